import { describe, expect, it } from 'vitest';
import { gamma } from '../../src/special/gamma.js';
import { apply } from '../../workbench/apply/apply.js';

/** D^alpha t^p, or for a negative alpha its integral. */
const ofPower = (p, alpha, t) => (gamma(p + 1) / gamma(p + 1 - alpha)) * t ** (p - alpha);
const worstError = ({ t, values }, exact) => Math.max(...t.map((time, n) => Math.abs(values[n] - exact(time))));
const irregular = (steps) => Array.from({ length: steps + 1 }, (_, n) => (n + 0.4 * Math.sin(n * n)) / steps);

describe('a formula', () => {
  it.each([0.01, 0.5, 1, 1.3, 2])('of degree 2 is differentiated exactly to the order %d', async (alpha) => {
    const result = await apply('7 + t^2', { alpha, steps: 9, time: [0, 2] });
    expect(worstError(result, (t) => ofPower(2, alpha, t))).toBeLessThan(1e-13);
  });

  it.each([-0.01, -0.5, -1, -1.7, -2])(
    'of degree 1 is integrated exactly to the order %d, in either form',
    async (alpha) => {
      for (const scheme of [undefined, 'l1-2']) {
        const result = await apply('3*t - 1', { alpha, scheme, steps: 9, grading: 2 });
        expect(worstError(result, (t) => 3 * ofPower(1, alpha, t) - ofPower(0, alpha, t))).toBeLessThan(1e-14);
      }
    },
  );

  it('is integrated by collocation, even where it is singular at the start', async () => {
    const smooth = await apply('t^2', { alpha: -1.5, scheme: 'gauss-4', steps: 3 });
    expect(worstError(smooth, (t) => ofPower(2, -1.5, t))).toBeLessThan(1e-14);
    const singular = await apply('t^(-0.25)', { alpha: -1, scheme: 'gauss-4', grading: 6 });
    expect(worstError(singular, (t) => ofPower(-0.25, -1, t))).toBeLessThan(1e-7);
  });

  it('is itself at order 0, with its limit where it has no value', async () => {
    expect((await apply('sin(t)/t', { alpha: 0, steps: 1 })).values).toEqual([1, Math.sin(1)]);
    expect((await apply('2 + t*log(t)', { alpha: 0, steps: 1 })).values).toEqual([2, 2]);
  });

  it('is evaluated where the scheme says', async () => {
    const result = await apply('t^2', { alpha: 0.5, scheme: 'l2-1sigma', steps: 4 });
    expect(result.t).toEqual([0, 0.1875, 0.4375, 0.6875, 0.9375]);
    // The last interval is linear, with an error that this evaluation point cancels on quadratics.
    expect(worstError(result, (t) => ofPower(2, 0.5, t))).toBeLessThan(1e-14);
  });

  it("takes the scheme's kernel, or its inverse", async () => {
    const derivative = await apply('t', { alpha: 0.5, scheme: 'cf-l1' });
    expect(worstError(derivative, (t) => -2 * Math.expm1(-t))).toBeLessThan(1e-14);
    const scheme = {
      name: 'own',
      kernel: 'atangana-baleanu',
      form: 'integral',
      pieces: [{ interval: 'rest', degree: 1 }],
    };
    const integral = await apply('1', { alpha: -0.3, scheme });
    expect(worstError(integral, (t) => 0.7 + 0.3 * ofPower(0, -0.3, t))).toBeLessThan(1e-13);
  });

  it('warns where steps are too small for its digits', async () => {
    expect((await apply('1 + t', { alpha: 0.9, grading: 9 })).warnings).toEqual([expect.stringMatching(/rounding/)]);
    expect((await apply('t', { alpha: 0.9, grading: 9 })).warnings).toEqual([]);
  });
});

describe('data on irregular times', () => {
  it.each([
    [0.4, 1.6],
    [1, 1],
    [1.5, 1.5],
    [2, 1],
    [-0.5, 2],
    [-1.5, 2],
  ])('converge for the order %d like %d', async (alpha, rate) => {
    const errorWith = async (steps) => {
      const t = irregular(steps);
      const result = await apply({ t: t.map((time) => 5 + time), values: t.map((time) => time ** 4) }, { alpha });
      return worstError(result, (time) => ofPower(4, alpha, time - 5));
    };
    expect(Math.abs(Math.log2((await errorWith(100)) / (await errorWith(1600))) / 4 - rate)).toBeLessThan(0.15);
  });

  it('may be long', async () => {
    const t = irregular(20_000);
    expect(worstError(await apply({ t, values: t }, { alpha: 0.3 }), (time) => ofPower(1, 0.3, time))).toBeLessThan(
      1e-10,
    );
  });
});

it.each([
  ['t', { alpha: 2.1 }, /between -2 and 2/],
  ['x', { alpha: 0.5 }, /formula in t/],
  ['absent.csv', { alpha: 0.5 }, /no such file/],
  ['1/t', { alpha: -0.5 }, /t = 0 is not a finite/],
  ['sqrt(t)', { alpha: 1.5 }, /slope at t = 0/],
  ['t', { alpha: 0.5, scheme: 'product-mean' }, /only integrates/],
  ['t', { alpha: -0.5, scheme: 'cf-l1' }, /cannot integrate/],
  [{ t: [0, 1], values: [0, 1] }, { alpha: -1, scheme: 'gauss-4' }, /needs a formula/],
  ['t', { alpha: 0.5, columns: [1, 2] }, /for CSV files/],
  [{ t: [0, 1], values: [0, 1] }, { alpha: 0.5, steps: 4 }, /their own times/],
  [{ t: [0, 1], values: [0, 1] }, { alpha: 1.5 }, /at least 3 times/],
  [{ t: [0, 1], values: [0, null] }, { alpha: 0.5 }, /t = 1 is not a finite/],
  [{ t: [0, 1], values: [0] }, { alpha: 0.5 }, /2 times but 1 values/],
])('refuses %j with %j', async (input, options, message) => {
  await expect(apply(input, options)).rejects.toThrow(message);
});
