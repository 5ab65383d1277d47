import { expect } from 'vitest';
import { solve } from '../../workbench/index.js';

export const paper = (file) => `examples/papers/${file}.yaml`;

export const ode = (equation, initial, rest = {}) => ({
  equations: [equation],
  time: [0, 1],
  initial: { u: initial },
  ...rest,
});

export const rod = (equation, initial, boundary, rest = {}) =>
  ode(equation, initial, { domain: { x: [0, 1] }, boundary: { u: boundary }, ...rest });

export function largestGap(a, b) {
  const [first, second] = [a, b].map((values) => Object.values(values).flat(2));
  expect(first).toHaveLength(second.length);
  return Math.max(...first.map((value, i) => Math.abs(value - second[i])));
}

/** The largest distance at the end from adaptive time steps on the same grid, which share no numerics in time. */
export async function gapToSteps(problem, options) {
  const { space, cells } = options;
  const [result, reference] = [await solve(problem, options), await solve(problem, { space, cells, tol: 1e-10 })];
  return { ...result, gap: largestGap(result.final, reference.final) };
}

export function expectNear(value, expected, share) {
  expect(Math.abs(value - expected), `${value} for ${expected}`).toBeLessThanOrEqual(share * Math.abs(expected));
}
