// Every method is held against the plain sum over rows of weights, which shares no code with it.
import { describe, expect, it } from 'vitest';
import { createHistory, estimateHistoryBytes } from '../../src/history/create-history.js';
import { directPlan } from '../../src/history/plans.js';
import { SlicedHistory, slicesOf } from '../../src/history/slices.js';
import { exponentialKernel } from '../../src/kernel/exponential.js';
import { lagWeightedKernel } from '../../src/kernel/lag-weight.js';
import { powerKernel } from '../../src/kernel/power.js';
import { buildMesh } from '../../src/mesh/build.js';
import { gradedMesh } from '../../src/mesh/graded.js';
import { departure, lagWeights, ramp, randomNumbers, weightsMaker } from './helpers.js';

const UNUSUAL = {
  name: 'unusual',
  pieces: [
    { interval: 'last', degree: 1 },
    { interval: 'last-1', degree: 1 },
    { interval: 'last-2', degree: 1 },
    { interval: 1, nodes: [0, 1, 2, 3] },
    { interval: 2, nodes: [0, 1, 2, 3] },
    { interval: 'rest', span: 3, degree: 3 },
  ],
  evaluate: 0.75,
};
const makers = {
  l1: await weightsMaker('l1'),
  'l1-2-3': await weightsMaker('l1-2-3'),
  'l2-1sigma': await weightsMaker('l2-1sigma'),
  'l2-coupled': await weightsMaker('l2-coupled'),
  'cf-pairs': await weightsMaker('cf-pairs'),
  'product-trapezoid': await weightsMaker('product-trapezoid'),
  unusual: await weightsMaker(UNUSUAL),
};
const meshes = {
  uniform: gradedMesh(0, 3, 150),
  graded: gradedMesh(1, 2, 150, 6.5),
  shrinking: gradedMesh(0, 1e4, 150, 0.3),
  regraded: buildMesh({ time: [0, 2], steps: 150, grading: 4, breakpoints: [1] }),
};

function check(weights, width, options, method, tolerance, sampleAt?) {
  const history = createHistory(weights, width, options);
  expect(history.method).toBe(method);
  expect(departure(history, weights, width, sampleAt)).toBeLessThan(tolerance);
}

describe.each(Object.entries(makers))('%s', (_, make) => {
  describe.each(Object.entries(meshes))('on a %s mesh', (_, mesh) => {
    it('is summed directly, with and without SIMD', () => {
      for (const width of [1, 2, 5, 19]) {
        for (const simd of [true, false]) {
          check(make(mesh, powerKernel(0.7)), width, { method: 'direct', simd }, 'direct', 1e-13);
        }
      }
    });

    it('is summed by modes, for falling and for growing kernels', () => {
      for (const [i, power] of [1e-6, 0.01, 0.3, 0.99, 1.01, 1.7, 2.4, 3.9].entries()) {
        check(make(mesh, powerKernel(power)), [1, 2, 9][i % 3], { method: 'soe', simd: i !== 2 }, 'soe', 2e-11);
      }
    });

    it('has an exact recurrence for exponential and polynomial kernels, and for none', () => {
      const kernels = [0, 1e-9, 2, 1e3].map((rate) => exponentialKernel(3, rate / mesh.elapsed(mesh.steps)));
      for (const [i, kernel] of [...kernels, exponentialKernel(1, 1e200), ...[0, 1, 2, 4].map(powerKernel)].entries()) {
        check(make(mesh, kernel), [1, 3, 9][i % 3], {}, 'recurrence', 1e-13);
      }
    });
  });

  it('is summed by FFT', () => {
    check(make(gradedMesh(0, 1, 4300), powerKernel(0.3)), 3, { method: 'fft' }, 'fft', 1e-13);
  });

  it('is summed on meshes shorter than a block', () => {
    for (let steps = 3; steps < 9; steps++) {
      for (const method of ['direct', 'fft', 'soe']) {
        check(make(gradedMesh(0, 1, steps), powerKernel(0.3)), 2, { method }, method, 2e-11);
      }
    }
  });
});

describe('modes', () => {
  it.each([
    ['l1', 0.02],
    ['l1-2-3', 0.6],
    ['product-trapezoid', 1.5],
  ])('keep their accuracy through low-rank factors: %s with power %d', (name, power) => {
    const weights = makers[name](gradedMesh(0, 1, 2100), powerKernel(power));
    check(weights, 1000, { method: 'soe' }, 'soe', 2e-11, (n, column) => (column === 0 ? +(n === 70) : 1 + (n % 3)));
  });

  it.each([
    ['derivative', 3],
    ['derivative', 8],
    ['integral', 8],
  ])('follow pieces of degree 6 in %s form under grading %d, whose weights are huge', async (form, grading) => {
    const mesh = gradedMesh(0, 1, 200, grading);
    const u = (n) => Math.sin(3 * mesh.time(Math.max(n, 0))) + mesh.time(Math.max(n, 0)) ** 0.4;
    const weights = (await weightsMaker(ramp(6, form)))(mesh, powerKernel(0.4));
    check(weights, 1, { method: 'soe' }, 'soe', 2e-11, (n) => (form === 'integral' ? u(n) : u(n) - u(n - 1)));
  });

  it.each(['uniform', 'graded'])('are fitted to a tempered kernel on a %s mesh', (name) => {
    const kernel = lagWeightedKernel(powerKernel(0.4), { at: (lag) => Math.exp(-2 * lag), rule: 'exact' });
    check(makers['l1-2-3'](meshes[name], kernel), 2, { method: 'soe' }, 'soe', 5e-11);
  });

  it('are fitted to weights by lag', () => {
    // The coefficients of (1 - z)^-0.6, and an oscillating part such as a multistep formula has.
    const byLag = new Float64Array(3001).fill(1);
    for (let lag = 1; lag <= 3000; lag++) byLag[lag] = (byLag[lag - 1] * (lag - 0.4)) / lag;
    const weights = lagWeights(
      gradedMesh(0, 1, 3000),
      byLag.map((weight, lag) => weight + 0.6 ** lag * Math.cos(lag)),
    );
    check(weights, 2, { method: 'soe' }, 'soe', 2e-11);
  });

  it('need no more memory for more steps than a few modes take', () => {
    const bytes = (steps) => estimateHistoryBytes(makers.l1(gradedMesh(0, 1, steps), powerKernel(0.5)), 999);
    expect(bytes(1e9)).toBeLessThan(1.5 * bytes(1e4));
    expect(bytes(1e6)).toBeLessThan(1e6);
  });
});

describe('a recurrence', () => {
  it.each([
    [1, 1e-7],
    [9, 0.3],
  ])('loses no digits over a million steps at width %i and rate %d', (width, rate) => {
    const steps = 1e6;
    const history = createHistory(makers.l1(gradedMesh(0, 1, steps), exponentialKernel(1, rate)), width);
    const [sample, out] = [new Float64Array(width).fill(1 / steps), new Float64Array(width)];
    for (let n = 0; n < steps; n++) history.append(sample, 0);
    history.recall(out, 0);
    // The integral of exp(-rate lag) over [0, 1], for u = t.
    const exact = -Math.expm1(-rate) / rate;
    expect(Math.abs((out[0] + history.newestWeight / steps) / exact - 1)).toBeLessThan(1e-14);
  });

  it('is taken for a kernel without memory, whatever was asked', () => {
    for (const method of ['direct', 'fft', 'soe']) {
      check(makers['l1-2-3'](meshes.graded, powerKernel(0)), 2, { method }, 'recurrence', 1e-14);
    }
  });

  it('is taken for weights by lag that end', () => {
    const byLag = new Float64Array(151);
    byLag.set([11 / 6, -7 / 6, 1 / 3]);
    check(lagWeights(meshes.uniform, byLag), 9, {}, 'recurrence', 1e-14);
  });
});

describe('the FFT', () => {
  it('keeps a small column accurate beside a large one', () => {
    const random = randomNumbers();
    const weights = makers.l1(gradedMesh(0, 1, 2500), powerKernel(0.5));
    check(weights, 2, { method: 'fft' }, 'fft', 1e-13, (_, column) => random() * (column === 0 ? 1e20 : 1e-20));
  });
});

describe('the choice of method', () => {
  const wave = lagWeightedKernel(powerKernel(0.5), { at: (lag) => Math.cos(40 * lag), rule: 'exact' });
  const rule = lagWeightedKernel(powerKernel(0.5), { at: (lag) => Math.exp(-lag), rule: 'midpoint-secant' });
  const chosen = (mesh, kernel, method?) => createHistory(makers.l1(mesh, kernel), 4, { method }).method;

  it('is direct for few steps and modes for many', () => {
    expect(chosen(gradedMesh(0, 1, 20), powerKernel(0.5))).toBe('direct');
    expect(chosen(gradedMesh(0, 1, 1e5), powerKernel(0.5))).toBe('soe');
    expect(chosen(gradedMesh(0, 1, 2000, 3), powerKernel(0.5))).toBe('soe');
  });

  it('falls back where no modes fit', () => {
    expect(chosen(gradedMesh(0, 1, 1e5), wave)).toBe('fft');
    expect(chosen(gradedMesh(0, 1, 1e4, 2), wave)).toBe('direct');
  });

  it('refuses what cannot apply, with the reason', () => {
    expect(() => chosen(meshes.graded, powerKernel(0.5), 'fft')).toThrow(/needs a uniform mesh/);
    expect(() => chosen(meshes.uniform, wave, 'soe')).toThrow(/oscillates/);
    expect(() => chosen(meshes.graded, rule, 'soe')).toThrow(/come from a rule/);
  });
});

describe('a history beyond one memory', () => {
  const weights = makers.l1(meshes.uniform, powerKernel(0.5));

  it('is cut into slices that give the same sums', () => {
    const plan = directPlan(weights);
    const slices = slicesOf(plan, 50, 5000);
    expect(slices.length).toBeGreaterThan(2);
    const history = new SlicedHistory(
      slices,
      slices.map(({ width }) => plan.create(width, {})),
    );
    expect(departure(history, weights, 50)).toBeLessThan(1e-13);
  });

  it('is estimated without being allocated', () => {
    const bytes = estimateHistoryBytes(makers.l1(gradedMesh(0, 1, 1e5), powerKernel(0.5)), 3e5, { method: 'direct' });
    expect(bytes / (8 * 1e5 * 3e5)).toBeCloseTo(1, 1);
  });

  it('is refused when one column does not fit', () => {
    const long = makers.l1(gradedMesh(0, 1, 1e9), powerKernel(0.5));
    expect(() => createHistory(long, 1, { method: 'direct' })).toThrow(/about 17 GB .* single unknown/);
    expect(() => createHistory(lagWeights(long.mesh, []), 1)).toThrow(/single unknown/);
  });
});
