import { describe, expect, it } from 'vitest';
import { sumAt, TOLERANCE } from '../../src/history/modes/exponential-sum.js';
import { fitSum } from '../../src/history/modes/fit.js';
import { powerSum, PowerSumFamily } from '../../src/history/modes/power-sum.js';
import { reciprocalGamma } from '../../src/special/gamma.js';
import { mittagLeffler } from '../../src/special/mittag-leffler.js';

const POWERS = [1e-9, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 1 - 1e-9, 1];
const RANGES = [
  { shortest: 0.5, longest: 1 },
  { shortest: 3e-4, longest: 50 },
  { shortest: 1e-30, longest: 1e-3 },
];

function relativeError(sum, exact, { shortest, longest }) {
  const lags = Array.from({ length: 1501 }, (_, i) => shortest * (longest / shortest) ** (i / 1500));
  return Math.max(...lags.map((lag) => Math.abs(sumAt(sum, lag) / exact(lag) - 1)));
}

const powerAt = (power) => (lag) => lag ** (power - 1) * reciprocalGamma(power);

describe.each(RANGES)('on lags from $shortest to $longest', (range) => {
  it.each(POWERS)('the power %d has positive modes within the tolerance', (power) => {
    const sum = powerSum(power, range);
    expect(Math.min(...sum.weights)).toBeGreaterThan(0);
    expect(relativeError(sum, powerAt(power), range)).toBeLessThan(TOLERANCE);
  });

  it('one set of rates serves every power', () => {
    const family = new PowerSumFamily(range);
    for (const power of POWERS) {
      const sum = { ...family.sum, weights: family.weightsFor(power) };
      expect(relativeError(sum, powerAt(power), range)).toBeLessThan(TOLERANCE);
    }
  });
});

it.each(POWERS)('gives three more digits of the power %d on request', (power) => {
  const range = { shortest: 1e-3, longest: 1, extraDigits: 3 };
  expect(relativeError(powerSum(power, range), powerAt(power), range)).toBeLessThan(2e-3 * TOLERANCE);
});

it('takes at most 38 modes for 65,536 steps', () => {
  expect(powerSum(0.5, { shortest: 8, longest: 65536 }).rates.length).toBeLessThanOrEqual(38);
});

describe('a fit', () => {
  const range = { shortest: 1e-5, longest: 2 };

  it.each([
    ['a Mittag-Leffler kernel', (lag) => mittagLeffler(0.7, 1, -(lag ** 0.7))],
    ['a logarithm', (lag) => Math.log1p(1 / lag)],
    ['a bell', (lag) => Math.exp(-0.1 * lag * lag)],
  ])('follows %s', (_, at) => {
    expect(relativeError(fitSum({ at }, range), at, range)).toBeLessThan(5 * TOLERANCE);
  });

  it.each([
    ['a kink', (lag) => Math.max(0, 1 - lag)],
    ['a wave', (lag) => Math.cos(30 * lag)],
    ['a bump between the fitted lags', (lag) => 1 + Math.exp(-(((lag - 1.323) / 0.001) ** 2))],
    ['a function that is not finite', (lag) => Math.sqrt(1 - lag)],
  ])('fails on %s', (_, at) => {
    expect(fitSum({ at }, range)).toBeUndefined();
  });
});
