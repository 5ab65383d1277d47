import { describe, expect, it } from 'vitest';
import { formatFormula } from '../../generator/expression/format.js';
import { kernelFormula, readKernel } from '../../generator/spec/kernel-spec.js';
import { lagWeightedKernel } from '../../src/kernel/lag-weight.js';
import { powerKernel } from '../../src/kernel/power.js';
import { emitted, momentsOf, relativeError } from './helpers.js';
import { ATANGANA_BALEANU_MOMENTS, FORMULA_MOMENTS, INTERVALS } from './reference-formulas.js';

/** Quadrature towards lag 0 adds thousands of terms, each with its rounding. */
const TOLERANCE = 5e-14;

const own = (formula, form = 'derivative') => emitted({ name: 'own', formula }, form, 4);

function expectMoments(kernel, expected) {
  INTERVALS.forEach((interval, row) => {
    const moments = momentsOf(kernel, 4, ...interval);
    const size = Math.max(...expected[row].map(Math.abs), 1e-300);
    [0, 1, 3].forEach((i, column) => {
      expect(Math.abs(moments[i] - expected[row][column]) / size, `moment ${i} on ${interval}`).toBeLessThan(TOLERANCE);
    });
  });
}

describe('moments of a kernel given as a formula', () => {
  it.each(FORMULA_MOMENTS)('%s at alpha = %d', (formula, alpha, expected) =>
    expectMoments(own(formula)(alpha), expected),
  );

  it.each(ATANGANA_BALEANU_MOMENTS)('Atangana-Baleanu at alpha = %d', (alpha, expected) => {
    expectMoments(emitted('atangana-baleanu', 'derivative', 4)(alpha), expected);
  });

  it('fall like powers of width over lag on distant intervals', () => {
    const tabulated = lagWeightedKernel(powerKernel(0.7), { at: (s) => s ** 0.2, rule: 'exact' });
    for (const lag of [0.9, 1, 1.26]) {
      const [moments, plain] = [tabulated, powerKernel(0.9)].map((kernel) => momentsOf(kernel, 3, lag, 1e-40));
      expect(relativeError(moments[2] / moments[0], plain[2] / plain[0])).toBeLessThan(1e-10);
    }
  });

  it('take a closed form where there is one', () => {
    expect(own('s^(-alpha)/gamma(1 - alpha)')(0.25).memory).toEqual({ kind: 'power', power: 0.75 });
    expect(own('3*exp(1 - s/alpha)/e')(0.25).memory).toMatchObject({ kind: 'exponential', rate: 4 });
    expect(own('if(s < 9, exp(-s), 0)')(0.25).memory.kind).toBe('function');
  });

  it.each([
    ['ml(alpha, -alpha/(1 - alpha)*s^alpha)/(1 - alpha)', 2, 0],
    ['3*exp(-2*s)*s^(-alpha)/gamma(1 - alpha)', 6, 0],
    ['s^(-alpha)/gamma(1 - alpha) + 5', 7, 5],
    ['5*alpha', 5, 5],
  ])('of %s at alpha = 1 are the limit from below', (formula, last, earlier) => {
    const kernel = own(formula)(1);
    expect(relativeError(momentsOf(kernel, 1, 0, 0.5)[0], last)).toBeLessThan(1e-13);
    expect(momentsOf(kernel, 1, 1, 0.5)[0]).toBeCloseTo(earlier, 13);
  });

  it('of the inverse of Atangana-Baleanu are those of a delta and a power', () => {
    const [moment] = momentsOf(emitted('atangana-baleanu', 'integral', 1)(0.5), 1, 0, 0.25);
    expect(moment).toBeCloseTo(2 + 2 / Math.sqrt(Math.PI), 14);
  });

  it.each([
    ['s^(-2*alpha)', 0.6, /not integrable/],
    ['s^(-alpha)', 1, /not integrable/],
    ['1/abs(s - 0.3)^alpha', 0.5, /unbounded at the lag 0.3/],
    ['sqrt(0.3 - s)', 0.5, /NaN at the lag/],
  ])('of %s at alpha = %d are refused', (formula, alpha, message) => {
    expect(() => momentsOf(own(formula)(alpha), 1, 0, 1)).toThrow(message);
  });

  it('reach the end of the range in which the formula is defined', () => {
    expect(momentsOf(own('sqrt(1 - s)')(0.5), 1, 0, 1)[0]).toBeCloseTo(2 / 3, 14);
  });
});

describe('reading a kernel', () => {
  it.each([
    ['exp(-s)*s^(-alpha)', ['-alpha', '1 - alpha', '2 - alpha']],
    ['ml(alpha, -s^alpha)', ['0', 'alpha', '2*alpha']],
    ['(1 - cos(s))/s^(2 + alpha/3)', ['-1/3*alpha', '2 - 1/3*alpha', '4 - 1/3*alpha']],
    ['log(1 + 1/s)', ['0 log', '1', '2']],
  ])('expands %s at lag 0', (formula, terms) => {
    const { expansion } = kernelFormula(readKernel({ name: 'own', formula }), 'derivative');
    const written = expansion.map(({ exponent, logarithms }) => formatFormula(exponent) + ' log'.repeat(logarithms));
    expect(written.slice(0, 3)).toEqual(terms);
  });

  it('accepts a true inverse', () => {
    const kernel = readKernel({ name: 'own', formula: '2*exp(-3*s)', inverse: 'delta(s)/2 + 3/2' });
    expect(formatFormula(kernelFormula(kernel, 'integral').formula)).toBe('1.5');
  });

  it.each([
    ['kaputo', /Did you mean "caputo"/],
    [{ name: 'Caputo', formula: 1 }, /built-in operator/],
    [{ name: 'a b', formula: 1 }, /starts with a letter/],
    [{ name: 'own', formula: 's^(-1 - alpha)' }, /not integrable/],
    [{ name: 'own', formula: 's^(alpha/3 - 1)/s^(alpha/3)' }, /not integrable/],
    [{ name: 'own', formula: 'sin(1/s)' }, /argument of sin has no limit/],
    [{ name: 'own', formula: '1/log(s)' }, /reciprocal of a logarithm/],
    [{ name: 'own', formula: 's^(-alpha^2)' }, /a \+ b\*alpha/],
    [{ name: 'own', formula: 'sqrt(-s)' }, /not a finite real number/],
    [{ name: 'own', formula: 'exp(-t)' }, /formula in the lag s/],
    [{ name: 'own', formula: 's*delta(s)' }, /weight\*delta\(s\)/],
    [{ name: 'own', formula: '0' }, /is zero/],
    [{ name: 'own', formula: 's^(-alpha)', inverse: 's^(alpha - 1)' }, /not the inverse/],
  ])('refuses %j', (value, message) => expect(() => readKernel(value)).toThrow(message));

  it('refuses integral form without an inverse', () => expect(() => own('exp(-s)', 'integral')).toThrow(/"inverse"/));
});

describe('a weight of the lag', () => {
  const at = (lag) => Math.exp(-2 * lag);

  it.each(FORMULA_MOMENTS.slice(0, 2))('is integrated exactly in %s at alpha = %d', (_, alpha, expected) => {
    expectMoments(lagWeightedKernel(powerKernel(1 - alpha), { at, rule: 'exact' }), expected);
  });

  it('may itself behave like a power at lag 0', () => {
    const kernel = lagWeightedKernel(powerKernel(0.5), { at: (lag) => 1 + lag ** 0.1, rule: 'exact' });
    expect(relativeError(momentsOf(kernel, 1, 0, 1)[0], (2 + 1 / 0.6) / Math.sqrt(Math.PI))).toBeLessThan(TOLERANCE);
  });

  it.each(['exact', 'midpoint-secant'])('may cancel at lag 0 under the rule %s', (rule) => {
    const [cancelling, stable] = [(s) => (1 - Math.exp(-9 * s)) / s, (s) => (s > 0 ? -Math.expm1(-9 * s) / s : 9)].map(
      (weight) => momentsOf(lagWeightedKernel(powerKernel(0.1), { at: weight, rule }), 1, 0, 0.5)[0],
    );
    expect(relativeError(cancelling, stable)).toBeLessThan(TOLERANCE);
  });

  it.each([0, 0.6])('gives the closed form of the midpoint-and-secant rule at lag %d', (B) => {
    const [tau, e, A] = [0.3, 0.5, B + 0.3];
    const a = (A ** e - B ** e) / tau;
    const b = ((A ** (e + 1) - B ** (e + 1)) / (e + 1) - (tau / 2) * (A ** e + B ** e)) / tau ** 2;
    const expected = (at((A + B) / 2) * a + (at(B) - at(A)) * b) / (Math.sqrt(Math.PI) / 2);
    const kernel = lagWeightedKernel(powerKernel(e), { at, rule: 'midpoint-secant' });
    expect(momentsOf(kernel, 1, B, tau)[0]).toBeCloseTo(expected, 14);
  });

  it('is exact by that rule when it is linear, on a partly covered interval too', () => {
    const [exact, secant] = ['exact', 'midpoint-secant'].map((rule) =>
      momentsOf(lagWeightedKernel(powerKernel(0.3), { at: (lag) => 2 - lag, rule }), 3, 0, 0.5, 0.8),
    );
    secant.forEach((moment, i) => expect(moment).toBeCloseTo(exact[i], 13));
  });

  it('scales the classical derivative by its value at 0, which must be finite', () => {
    const weighted = (weight) => lagWeightedKernel(powerKernel(0), { at: weight, rule: 'exact' });
    expect(
      momentsOf(
        weighted((lag) => 3 + lag),
        1,
        0,
        0.5,
      )[0],
    ).toBe(6);
    expect(() => weighted((lag) => lag ** -0.1)).toThrow(/not finite at lag 0/);
  });
});
