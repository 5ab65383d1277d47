// Expected values follow from D^alpha z^p = Gamma(p + 1) / Gamma(p + 1 - alpha) z^(p - alpha), unless said otherwise.
import { expect, test } from 'vitest';
import { SolveError } from '../../src/errors.js';
import { convolve, convolveDerivative } from '../../src/special/convolve.js';
import { gamma } from '../../src/special/gamma.js';

const caputo = (alpha) => (lag) => lag ** -alpha / gamma(1 - alpha);
const powerRule = (alpha, p, z) => (gamma(p + 1) / gamma(p + 1 - alpha)) * z ** (p - alpha);
const logarithm = { value: Math.log, slope: (t) => 1 / t };

test.each([0.01, 0.3, 0.99])('powers of the time, for alpha = %f', (alpha) => {
  for (const p of [0.05, 0.5, 1, 3.5]) {
    for (const start of [0, 1, -3]) {
      const value = convolve(caputo(alpha), (t) => p * (t - start) ** (p - 1), start, start + 0.75);
      expect(value / powerRule(alpha, p, 0.75)).toBeCloseTo(1, 13);
    }
  }
});

test.each([
  ['log(t)', logarithm, 1, 2],
  ['log(t), just after the start', logarithm, 1, 1 + 1e-12],
  ['t^2', { value: (t) => t * t, slope: (t) => 2 * t }, 0, 2],
  ['sqrt(t)', { value: Math.sqrt, slope: (t) => 0.5 / Math.sqrt(t) }, 0, 2],
])('the scale function %s', (_, z, start, t) => {
  const value = convolve(caputo(0.7), (s) => 0.2 * z.value(s) ** -0.8 * z.slope(s), start, t, z);
  expect(value / powerRule(0.7, 0.2, z.value(t))).toBeCloseTo(1, 13);
});

test('several singular powers at a start other than 0', () => {
  const u = {
    value: (t) => Math.log(t) ** 0.1 + Math.log(t) ** 0.2,
    slope: (t) => (0.1 * Math.log(t) ** -0.9 + 0.2 * Math.log(t) ** -0.8) / t,
  };
  const expected = powerRule(0.3, 0.1, Math.LN2) + powerRule(0.3, 0.2, Math.LN2);
  expect(convolveDerivative(caputo(0.3), u, 1, 2, logarithm)).toBeCloseTo(expected, 13);
});

test('the first double after the start', () => {
  expect(convolve(caputo(0.3), (t) => 0.3 * t ** -0.7, 0, Number.MIN_VALUE)).toBeCloseTo(gamma(1.3), 10);
});

test('a jump and a kink', () => {
  expect(convolve(caputo(0.3), (t) => (t > 0.3 ? 1 : 0), 0, 1)).toBeCloseTo(powerRule(0.3, 1, 0.7), 13);
  expect(convolve(caputo(0.3), (t) => 2 * Math.max(0, t - 0.3), 0, 1)).toBeCloseTo(powerRule(0.3, 2, 0.7), 13);
});

test('other kernels', () => {
  // The first two values are from mpmath's quad.
  const tempered = (lag) => lag ** -0.75 * Math.exp(-2 * lag);
  expect(convolve(tempered, (t) => Math.cos(40 * t), 0, 1)).toBeCloseTo(-0.49426329421005305, 13);
  expect(convolve((lag) => -Math.log(lag), Math.exp, 0, 2)).toBeCloseTo(5.31955472658715, 13);
  const narrow = (lag) => 1e6 * Math.exp(-1e6 * lag);
  expect(convolve(narrow, (t) => t, 0, 1)).toBeCloseTo(1 - 1e-6, 13);
});

test('rounding noise in a formula is no failure', () => {
  expect(convolve(caputo(0.3), (t) => 2 - 2 * Math.cos(t), 0, 1e-5) / powerRule(0.3, 3, 1e-5)).toBeCloseTo(1 / 3, 5);
});

test.each([
  ['diverges at the start', (t) => 1 / t],
  ['diverges on the way', (t) => 1 / Math.abs(t - Math.SQRT1_2)],
  ['is not defined everywhere', (t) => Math.sqrt(0.5 - t)],
])('an integral that %s is an error', (_, f) => {
  expect(() => convolve(caputo(0.3), f, 0, 1)).toThrow(SolveError);
});
