// Expected values are from mpmath at 40 digits: see mittag-leffler.py.
import { describe, expect, test } from 'vitest';
import { Complex, complexArgument } from '../../src/special/complex.js';
import { erfc } from '../../src/special/erf.js';
import { gamma, reciprocalGamma } from '../../src/special/gamma.js';
import { gaussJacobi, gaussLegendre } from '../../src/special/gauss.js';
import { complexMittagLeffler, mittagLeffler } from '../../src/special/mittag-leffler.js';
import reference from './mittag-leffler.json';

const out = new Complex();
const errorOf = (re, im) => Math.hypot(out.re - re, out.im - im) / Math.hypot(re, im);

test('the reciprocal of gamma vanishes at the poles', () => {
  expect([0, -1, -7].map(reciprocalGamma)).toEqual([0, 0, 0]);
  expect(reciprocalGamma(-1.3)).toBeCloseTo(1 / 3.32834700678861, 14);
});

test('a negative number lies on the upper side of the cut, whatever the sign of its zero', () => {
  expect(complexArgument(-1, -0)).toBe(Math.PI);
});

describe('Gauss rules', () => {
  test.each([
    [1, 0, 0],
    [7, 0, 0],
    [64, 0, 0],
    [12, 0, -0.99],
    [30, -0.5, -0.5],
    [20, 2.5, -0.3],
  ])('%i nodes for the exponents %f and %f integrate powers of 1 + x exactly', (count, a, b) => {
    const { nodes, weights } = gaussJacobi(count, a, b);
    for (let k = 0; k < 2 * count; k++) {
      const sum = weights.reduce((total, weight, i) => total + weight * ((1 + nodes[i]) / 2) ** k, 0);
      const eulerBeta = (gamma(a + 1) * gamma(b + k + 1)) / gamma(a + b + k + 2);
      expect(sum / (2 ** (a + b + 1) * eulerBeta)).toBeCloseTo(1, 12);
    }
  });

  test('the three-point Legendre rule', () => {
    const { nodes, weights } = gaussLegendre(3);
    expect(nodes[2]).toBeCloseTo(Math.sqrt(0.6), 15);
    expect(weights[1]).toBeCloseTo(8 / 9, 14);
  });
});

describe('the Mittag-Leffler function', () => {
  test('agrees with its series, to a few roundings of its argument', () => {
    for (const [alpha, beta, re, im, valueRe, valueIm] of reference) {
      complexMittagLeffler(alpha, beta, re, im, out);
      const grows = Math.abs(Math.atan2(im, re)) < (alpha * Math.PI) / 2;
      const condition = grows ? Math.hypot(re, im) ** (1 / alpha) / alpha : 0;
      expect(errorOf(valueRe, valueIm), `${[alpha, beta, re, im]}`).toBeLessThan(1e-14 + 3e-16 * condition);
    }
  });

  test('is exp(x^2) erfc(-x) for alpha = 1/2, wherever the pole lies among the nodes', () => {
    for (let x = -8; x < 3; x += 0.0137) {
      expect(mittagLeffler(0.5, 1, x) / (Math.exp(x * x) * erfc(-x))).toBeCloseTo(1, 13);
    }
  });

  test('is (1 - cos x) / x^2 for alpha = 2 and beta = 3', () => {
    for (let x = 0.1; x < 80; x += 0.0731) {
      expect(mittagLeffler(2, 3, -x * x)).toBeCloseTo((2 * Math.sin(x / 2) ** 2) / (x * x), 14);
    }
  });

  test('keeps the relative accuracy of exp', () => {
    for (const x of [-20, -300]) expect(mittagLeffler(1, 1, x) / Math.exp(x)).toBeCloseTo(1, 14);
  });

  test('at the edges of its domain', () => {
    expect(mittagLeffler(0.4, 1, 0)).toBe(1);
    expect(mittagLeffler(0.1, 1, 1e40)).toBe(Infinity);
    expect(mittagLeffler(0.5, 1, -1e300) * 1e300).toBeCloseTo(1 / Math.sqrt(Math.PI), 14);
    expect(mittagLeffler(0, 1, 0.2)).toBeNaN();
    expect(mittagLeffler(0.5, 1, NaN)).toBeNaN();
  });
});
