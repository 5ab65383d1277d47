import { describe, expect, it } from 'vitest';
import { kernelWithDelta } from '../../src/kernel/sum.js';
import { exponentialKernel } from '../../src/kernel/exponential.js';
import { FixedPower } from '../../src/kernel/fixed-power.js';
import { powerKernel } from '../../src/kernel/power.js';
import { momentsOf, relativeError } from './helpers.js';
import { EXPONENTIAL_MOMENTS, INDICES, POWER_MOMENTS, WIDTH } from './reference-moments.js';

/** The count decides which recurrence runs, so each moment is checked as the highest one and among all 17. */
function expectMoments(kernel, lag, covered, expected) {
  INDICES.forEach((i, column) => {
    for (const count of [i + 1, 17]) {
      const value = momentsOf(kernel, count, lag, WIDTH, covered)[i];
      // On a partly covered interval a moment changes sign with the fraction: its size is that of its envelope.
      const size = Math.max(Math.abs(expected[column]), covered < 1 ? expected[0] / (2 * i + 1) : 1e-270);
      expect(Math.abs(value - expected[column]) / size, `moment ${i} of ${count}`).toBeLessThan(2e-14);
    }
  });
}

describe('the power kernel', () => {
  it.each(POWER_MOMENTS)('of power %d at lag %d, covered %d', (power, lag, covered, expected) => {
    expectMoments(powerKernel(power), lag, covered, expected);
  });

  it('is a delta at power 0', () => {
    const delta = powerKernel(0);
    expect(delta.memory.kind).toBe('none');
    expect([...momentsOf(delta, 3, 0, 0.5, 0.75)]).toEqual([2, 1, -0.25]);
    for (const lag of [1e-9, 1]) expect(momentsOf(delta, 3, lag, 0.5).map(Math.abs)).toEqual(new Float64Array(3));
  });
});

describe('the exponential kernel', () => {
  it.each(EXPONENTIAL_MOMENTS)('of rate %d at lag %d, covered %d', (rate, lag, covered, expected) => {
    expectMoments(exponentialKernel(1, rate), lag, covered, expected);
  });

  it('is a constant at rate 0', () => {
    expect([...momentsOf(exponentialKernel(3, 0), 3, 2, 0.5)]).toEqual([3, 0, 0]);
  });
});

it('adds a delta to the last interval alone', () => {
  const kernel = kernelWithDelta(3, exponentialKernel(1, 0));
  expect([...momentsOf(kernel, 2, 0, 0.5, 0.75)]).toEqual([6 + 0.75, 3 - 0.1875]);
  expect([...momentsOf(kernel, 2, 1, 0.5)]).toEqual([1, 0]);
});

it('gives the same power before and after it has made its tables', () => {
  const power = new FixedPower(-0.3);
  expect(new Set(Array.from({ length: 300 }, () => power.of(0.0123))).size).toBe(1);
});

it.each([-1, -0.3, 0, 0.01, 1])('raises to the fixed power %d as Math.pow does', (exponent) => {
  const power = new FixedPower(exponent);
  let worst = 0;
  for (let x = 1e-150; x < 1e150; x *= 1.0371) worst = Math.max(worst, relativeError(power.of(x), x ** exponent));
  expect(worst).toBeLessThan(1e-15);
});
