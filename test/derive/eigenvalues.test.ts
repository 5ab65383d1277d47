import { expect, it } from 'vitest';
import { eigenvalues } from '../../generator/analyse/eigenvalues.js';
import { derive } from '../../workbench/derive/derive.js';

it.each([1, 1e-9])('finds the eigenvalues of 2i + %d times a cyclic shift', (step) => {
  const count = 7;
  const indices = [...Array(count).keys()];
  const found = eigenvalues(
    indices.map((i) => indices.map((j) => ({ re: j === (i + 1) % count ? step : 0, im: i === j ? 2 : 0 }))),
  );
  for (const angle of indices.map((k) => (2 * Math.PI * k) / count)) {
    const distances = found.map(({ re, im }) =>
      Math.hypot(re - step * Math.cos(angle), im - 2 - step * Math.sin(angle)),
    );
    expect(Math.min(...distances)).toBeLessThan(1e-14);
  }
});

it("finds Gauss's points A-stable under the exponential kernel, whose matrices are nearly scalar", async () => {
  const scheme = {
    form: 'integral',
    kernel: 'caputo-fabrizio',
    pieces: [{ interval: 'rest', points: 'gauss', degree: 1 }],
  };
  expect((await derive(scheme)).stability.schrodinger).toEqual([[0, 1]]);
});
