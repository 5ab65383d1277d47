import { expect, it } from 'vitest';
import { exponentialKernel } from '../../src/kernel/exponential.js';
import { powerKernel } from '../../src/kernel/power.js';
import { emitted, momentsOf, relativeError } from './helpers.js';

it.each([
  ['caputo', 'derivative', [0.01, 0.3, 0.99, 1], (alpha) => powerKernel(1 - alpha)],
  ['caputo', 'integral', [0.01, 0.3, 1, 1.7, 2], powerKernel],
  [
    'caputo-fabrizio',
    'derivative',
    [0.01, 0.3, 0.9],
    (alpha) => exponentialKernel(1 / (1 - alpha), alpha / (1 - alpha)),
  ],
])('emits series for %s in %s form that agree with the recurrences', (name, form, alphas, reference) => {
  let worst = 0;
  for (const count of [1, 2, 4, 9]) {
    const kernel = emitted(name, form, count);
    for (const alpha of alphas) {
      for (let width = 1e-20; width < 100; width *= 1.3) {
        for (const [lag, covered] of [
          [0, 1],
          [0, 0.7],
          [0.7, 1],
        ]) {
          const expected = momentsOf(reference(alpha), count, lag, width, covered);
          const values = momentsOf(kernel(alpha), count, lag, width, covered);
          worst = Math.max(worst, ...values.map((value, i) => relativeError(value, expected[i])));
        }
      }
    }
  }
  expect(worst).toBeLessThan(1e-14);
});

it('emits the classical derivative for the exponential kernel at order 1', () => {
  expect([...momentsOf(emitted('caputo-fabrizio', 'derivative', 2)(1), 2, 0, 0.5)]).toEqual([2, 2]);
});

it('emits (1 - alpha) delta + alpha as the inverse of the exponential kernel', () => {
  const kernel = emitted('caputo-fabrizio', 'integral', 2)(0.25);
  expect([...momentsOf(kernel, 2, 0, 0.5)]).toEqual([1.75, 1.5]);
  expect([...momentsOf(kernel, 2, 3, 0.5)]).toEqual([0.25, 0]);
});
