import Decimal from 'decimal.js';
import { expect, it } from 'vitest';
import { gradedMesh } from '../../src/mesh/graded.js';
import { tabulatedMesh } from '../../src/mesh/tabulated.js';

const Precise = Decimal.clone({ precision: 60 });

it.each([0.5, 1, 1.0001, 6.5, 12])('keeps the digits of every width with grading %d on [1, 3]', (grading) => {
  const steps = 1_000_000;
  const mesh = gradedMesh(1, 3, steps, grading);
  const offset = (n) => new Precise(n).div(steps).pow(grading).times(2);
  for (const k of [1, 2, 3, 1000, 999_999, steps]) {
    expect(Math.abs(mesh.width(k) / Number(offset(k).minus(offset(k - 1))) - 1)).toBeLessThan(3e-15);
  }
  expect([mesh.time(0), mesh.time(steps), mesh.timeWithin(steps, 1)]).toEqual([1, 3, 3]);
  expect(mesh.uniform).toBe(grading === 1);
});

it('tabulates without changing a value', () => {
  const mesh = tabulatedMesh(gradedMesh(1, 17, 4, 2));
  expect([0, 1, 2, 3, 4].map((n) => mesh.elapsed(n))).toEqual([0, 1, 4, 9, 16]);
  expect(mesh.width(3)).toBeCloseTo(5, 14);
  expect(mesh.timeWithin(2, 0.5)).toBeCloseTo(3.5, 14);
});

it.each([
  [[1, 1, 10, 1], /run forward/],
  [[0, Infinity, 10, 1], /finite ends/],
  [[0, 1, 2.5, 1], /whole number/],
  [[0, 1, 0, 1], /whole number/],
  [[0, 1, 10, 0], /positive number/],
  [[0, 1, 10, NaN], /positive number/],
  [[0, 1, 1000, 200], /milder grading/],
])('refuses %j', (args, message) => {
  expect(() => gradedMesh(...args)).toThrow(message);
});
