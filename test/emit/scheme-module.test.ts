import { readFileSync } from 'node:fs';
import gamma from '@stdlib/math-base-special-gamma';
import { describe, expect, it } from 'vitest';
import { readRecord } from '../../generator/emit/record.js';
import { emitScheme } from '../../generator/emit/scheme-module.js';
import * as cfPairs from '../../generated/cf-pairs.js';
import * as l1 from '../../generated/l1.js';
import * as l123 from '../../generated/l1-2-3.js';
import * as coupled from '../../generated/l2-coupled.js';
import * as trapezoid from '../../generated/product-trapezoid.js';
import { loadModuleSource, readScheme } from '../../workbench/schemes/load.js';

const compile = (data) => loadModuleSource({ text: emitScheme(readScheme(data)), file: 'module.ts' });
const largestGap = (values, expected) => Math.max(...Array.from(values, (value, i) => Math.abs(value - expected(i))));

describe('weights', () => {
  it('match the check values of Kumari et al. on a graded mesh', () => {
    const published = [-0.67815325, -0.66637487, 1.85696208, -2.78450523, 2.27207127];
    expect(largestGap(l123.weights({ alpha: 0.5, steps: 4, grading: 2 }).weights, (j) => published[j])).toBeLessThan(
      1e-8,
    );
  });

  it('look ahead at the first level as in Cao, Wang and Wang', () => {
    const alpha = 0.3;
    const closed = [(3 * alpha - 4) / 2, 2 * (1 - alpha), alpha / 2].map((w) => w / gamma(3 - alpha) / 0.1 ** alpha);
    expect(largestGap(coupled.weights({ alpha, steps: 10, level: 1 }).weights, (j) => closed[j])).toBeLessThan(1e-14);
  });

  it('become the classical formulas at alpha = 1', () => {
    const bdf3 = [0, 0, -1 / 3, 3 / 2, -3, 11 / 6];
    expect(largestGap(l123.weights({ alpha: 1, steps: 5, time: [0, 5] }).weights, (j) => bdf3[j])).toBeLessThan(1e-14);
    const bdf2 = [0, 0, 1 / 2, -2, 3 / 2];
    expect(largestGap(cfPairs.weights({ alpha: 1, steps: 4, time: [0, 4] }).weights, (j) => bdf2[j])).toBeLessThan(
      1e-14,
    );
    const ends = [0.5, 1, 1, 0.5];
    expect(largestGap(trapezoid.weights({ alpha: 1, steps: 3, time: [0, 3] }).weights, (j) => ends[j])).toBeLessThan(
      1e-14,
    );
  });

  // Both from Lagrange's polynomials, integrated in mpmath at 200 digits.
  it('keep the digits of a far node ahead, on a steep mesh', async () => {
    const nodes = [0, 1, 2, 3, 4, 5, 6, 7, 8];
    const start = nodes.slice(1, -1).map((interval) => ({ interval, nodes }));
    const { weights } = await compile({ pieces: [...start, { interval: 'rest', degree: 8 }] });
    const row = weights({ alpha: 0.01, steps: 48, grading: 12, level: 6 }).weights;
    expect(row[8] / -1.1618210041226126e-14).toBeCloseTo(1, 12);
  });

  it('reach above order 1 in integral form', () => {
    const expected = [0.06151016039773901, 0.22595205136131208, 0.3401914294147395, 0.12459913688988444];
    const row = trapezoid.weights({ alpha: 1.5, steps: 3, grading: 2 }).weights;
    expect(largestGap(row, (j) => expected[j])).toBeLessThan(1e-15);
  });

  it.each([
    { alpha: 0, steps: 4 },
    { alpha: 1.5, steps: 4 },
    { alpha: 0.5, steps: 2.5 },
    { alpha: 0.5, steps: 4, level: 5 },
    { alpha: 0.5, steps: 1 },
  ])('refuse %o', (options) =>
    expect(() => coupled.weights(options)).toThrow(expect.objectContaining({ name: 'InputError' })),
  );
});

describe('an emitted operator', () => {
  const first = (count, degree) =>
    Array.from({ length: count }, (_, i) => ({
      interval: i + 1,
      nodes: Array.from({ length: degree + 1 }, (_, j) => j),
    }));

  it.each([
    ['degree 8', 8, { pieces: [...first(7, 8), { interval: 'rest', degree: 8 }] }],
    ['triples', 3, { pieces: [...first(2, 3), { interval: 'rest', span: 3, degree: 3 }] }],
    [
      'gaps',
      2,
      { pieces: [...first(2, 2), { interval: 'rest', nodes: ['k-3', 'k-1', 'k'] }], evaluate: '1 - alpha/3' },
    ],
    [
      'extrapolation',
      2,
      { form: 'integral', pieces: [...first(2, 2), { interval: 'rest', nodes: ['k-3', 'k-2', 'k-1'] }] },
    ],
    [
      'centred pieces',
      3,
      {
        form: 'integral',
        pieces: [
          ...first(2, 3),
          { interval: 'last', degree: 3 },
          { interval: 'rest', nodes: ['k-2', 'k-1', 'k', 'k+1'] },
        ],
      },
    ],
  ])('with %s is exact on polynomials of degree %i, and no higher', async (_, degree, data) => {
    const { operator } = await compile(data);
    const alpha = 0.37;
    const order = data.form === 'integral' ? -alpha : alpha;
    const errorOn = (power, grading) => {
      const { t, values } = operator((s) => s ** power, { alpha, steps: 13, grading });
      return largestGap(values, (n) => (gamma(power + 1) / gamma(power + 1 - order)) * t[n] ** (power - order));
    };
    for (const grading of [1, 1.7]) {
      expect(errorOn(degree, grading)).toBeLessThan(1e-13);
      expect(errorOn(degree + 1, grading)).toBeGreaterThan(1e-7);
    }
  });
});

describe('the text of a module', () => {
  it('is the committed one', () => {
    expect(emitScheme(readScheme('l2-1sigma'))).toBe(readFileSync('generated/l2-1sigma.ts', 'utf8'));
  });

  it("keeps a user's words out of its code", async () => {
    const description = '*/ throw new Error("ran"); /*\n\u2028throw 1; {{kernel}} `${1}`';
    const data = { description, pieces: [{ interval: 'rest', degree: 1 }] };
    expect((await compile(data)).weights({ alpha: 0.5, steps: 3 })).toEqual(l1.weights({ alpha: 0.5, steps: 3 }));
    expect(JSON.parse(readRecord(emitScheme(readScheme(data))).json).description).toContain(
      'throw 1; {{kernel}} `${1}`',
    );
  });

  it('says when it was made for another runtime', async () => {
    const text = readFileSync('generated/l1.ts', 'utf8').replace(/requireRuntime\(\d+\)/, 'requireRuntime(0)');
    await expect(loadModuleSource({ text, file: 'old.ts' })).rejects.toThrow(/version 0.*fracgen generate/);
  });
});

describe('solve on plain functions', () => {
  it('solves a nonlinear system, with a Jacobian or without', () => {
    // u = t^2 and v = 1 + t, which quadratic pieces hold exactly.
    const rhs = (t, [u, v]) => [
      (2 * t ** 1.4) / gamma(2.4) + u * v - t ** 2 * (1 + t),
      t ** 0.7 / gamma(1.7) + t ** 4 - u ** 2,
    ];
    const jacobian = (_, [u, v]) => [
      [v, u],
      [-2 * u, 0],
    ];
    for (const given of [{}, { jacobian }]) {
      const { t, u } = coupled.solve(
        { alpha: [0.6, 0.3], time: [0, 0.5], initial: [0, 1], rhs, ...given },
        { steps: 20, grading: 1.5 },
      );
      expect(
        largestGap(
          u.map((state) => state[0]),
          (n) => t[n] ** 2,
        ),
      ).toBeLessThan(1e-13);
      expect(
        largestGap(
          u.map((state) => state[1]),
          (n) => 1 + t[n],
        ),
      ).toBeLessThan(1e-13);
    }
  });

  it.each([
    ['central2', 3],
    ['compact4', 5],
    ['central4', 5],
    ['compact6', 7],
  ])("uses the spec's stencil %s up to the boundary", async (space, degree) => {
    const { solve } = await compile({ pieces: [{ interval: 'rest', degree: 1 }], space });
    const exact = (x, t) => (1 + t) * x ** degree;
    const problem = {
      alpha: 0.5,
      time: [0, 1],
      domain: [0.5, 1.25],
      diffusion: 2,
      initial: (x) => exact(x, 0),
      boundary: exact,
      reaction: (u, x, t) => exact(x, t) ** 2 - u ** 2,
      source: (x, t) => (t ** 0.5 / gamma(1.5)) * x ** degree - 2 * degree * (degree - 1) * (1 + t) * x ** (degree - 2),
    };
    const { x, u } = solve(problem, { steps: 5, cells: 12 });
    expect(largestGap(u[5], (i) => exact(x[i], 1))).toBeLessThan(1e-12);
  });

  it('stops at a blow-up, and does not jump to another root of the step equation', () => {
    const cubic = { alpha: 1, time: [0, 1], initial: [1], rhs: (_, [u]) => [u ** 3] };
    // u = (1 - 2t)^(-1/2) ends at t = 1/2.
    expect(() => trapezoid.solve(cubic, { steps: 1000 })).toThrow(
      expect.objectContaining({ time: expect.closeTo(0.5, 2) }),
    );
  });
});
