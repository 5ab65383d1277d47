import { describe, expect, it } from 'vitest';
import { solve } from '../../workbench/index.js';
import { expectNear, gapToSteps, ode, paper, rod } from './helpers.js';

const solver = 'wavelets';

describe('Belhamiti and Absar', () => {
  // The errors of u and v at t = 0, 0.2, ..., 1 in tables 1 and 2, recomputed independently.
  it.each([
    [
      0.5,
      4,
      3,
      [0.00055507, 0.0012427, 0.0018676, 0.0034989, 0.01004, 0.052684],
      [0.0011409, 0.0013113, 0.0017612, 0.0035233, 0.010463, 0.05362],
    ],
    [
      1,
      4,
      3,
      [0.00064999, 0.00085993, 0.0010448, 0.0013531, 0.0019548, 0.0032464],
      [0.0010745, 0.00095314, 0.00079187, 0.0010931, 0.0017046, 0.0029653],
    ],
    [
      0.5,
      16,
      7,
      [6.6531e-6, 2.0792e-5, 3.0365e-5, 5.6061e-5, 0.00015111, 0.00073152],
      [8.5437e-5, 1.9069e-5, 2.8565e-5, 5.6381e-5, 0.00015771, 0.0007446],
    ],
    [
      1,
      16,
      7,
      [1.0137e-5, 1.378e-5, 1.667e-5, 2.1543e-5, 3.103e-5, 5.1372e-5],
      [9.2909e-5, 1.1247e-5, 1.2553e-5, 1.7334e-5, 2.6975e-5, 4.6887e-5],
    ],
  ])('order %d, %d elements, degree %d', async (alpha, steps, degree, u, v) => {
    const { at, estimate, error } = await solve(paper('belhamiti-reverse-osmosis/quadratic-pair'), {
      set: { alpha },
      steps,
      degree,
    });
    expect(at).toHaveLength(6);
    // At order 1 the source holds sqrt(t), and a plain Gauss rule on the first element would be off by about this much.
    const share = alpha === 1 ? 1e-2 : 1e-3;
    at.forEach(({ t, values }, k) => {
      expectNear(Math.abs(values.u - t ** 2), u[k], share);
      expectNear(Math.abs(values.v - t ** 1.5), v[k], share);
    });
    expect(estimate).toBeGreaterThan(error.max);
  });

  it('the membrane, against its series', async () => {
    const { final } = await solve(paper('belhamiti-reverse-osmosis/membrane'), { solver, steps: 16 });
    expectNear(final.W, 0.0011627290726, 1e-6);
    expectNear(final.S, 6.3532548002e-7, 1e-6);
  });
});

it.each([
  ['several terms', ode('dtt(u) + D(u, 0.5) + I(u, 0.5) = -u^3', [1, 1]), {}],
  ['a jump inside an element', ode('dt(u) = if(t < 1/3, 1, 0) - u', 0), {}],
  ['a rod', rod('D(u, 0.5) = dxx(u) + t^2*u', 0, 't^2'), { space: 'compact4', cells: 6 }],
])('has order 2 with %s', async (_, problem, options) => {
  const coarse = await gapToSteps(problem, { solver, steps: 4, ...options });
  const fine = await gapToSteps(problem, { solver, steps: 16, ...options });
  expectNear(Math.log2(coarse.gap / fine.gap) / 2, 2, 0.1);
  expect(fine.estimate).toBeGreaterThan(fine.gap);
});

it('chooses its elements for a tolerance', async () => {
  const problem = ode('D(u, 0.8) = -u', 1, { exact: { u: 'ml(0.8, -t^0.8)' } });
  const { error, warnings } = await solve(problem, { solver, tol: 1e-5, at: [0.3, 1] });
  expect(error.max).toBeLessThan(1e-5);
  expect(warnings).toEqual([]);
});

it('warns of a layer inside its first cell', async () => {
  expect((await solve(ode('D(u, 0.5) = -1e6*u', 1), { solver, steps: 8, at: [1e-14] })).warnings).toHaveLength(1);
});

it('refuses a mass operator above order 1', async () => {
  await expect(solve(rod('D(u, 1.7) = dxx(u)', [0, 0], 't^2'), { solver, space: 'compact4' })).rejects.toThrow(
    'unstable',
  );
});
