import { describe, expect, it } from 'vitest';
import { converge, derive, solve } from '../../workbench/index.js';
import { expectNear, ode, paper } from './helpers.js';

const triangle = (...triangular) => ({ triangular });
/** u(t) = t times a formula of the parameters. */
const ramp = (formula, parameters) => ode(`dt(u) = ${formula}`, 0, { parameters, method: { scheme: 'l1', steps: 1 } });
const cut = (values, level) => [values[`lower(u)@${level}`], values[`upper(u)@${level}`]];

function expectCut(values, level, expected, digits = 6) {
  cut(values, level).forEach((bound, side) => expect(bound).toBeCloseTo(expected[side], digits));
}

describe('Zureigat and others', () => {
  // u at x = 5.4 for k = 0.1, recomputed independently for the printed and the rescaled scheme.
  it.each([
    [1.5, 0, 0.000570499834942],
    [1.5, 0.5, 0.000573088014343],
    [1, 0, 0.000527251738596],
    [1, 0.5, 0.000528408954742],
  ])('speed %d, weight %d', async (speed, weight, value) => {
    const { final } = await solve(paper('zureigat-convection/fuzzy'), { set: { speed, weight } });
    for (const level of [0, 0.2, 0.8]) {
      cut(final, level).forEach((bound, side) => expectNear(bound[9], (2 * side - 1) * (1 - level) * value, 1e-9));
    }
  });

  it('derive finds the printed stencil inconsistent, and the rescaled one of order 2', async () => {
    expect((await derive(paper('zureigat-convection/printed-stencil'))).order.space).toBe('inconsistent');
    expect((await derive(paper('zureigat-convection/rescaled-stencil'))).order.space).toBe('2');
  });
});

it('finds extremes inside a cut', async () => {
  const { final, warnings } = await solve(ramp('sin(k)', { k: { trapezoidal: [0, 1, 2, 6] } }));
  expectCut(final, 0, [-1, 1]);
  expectCut(final, 0.5, [Math.sin(4), 1]);
  expectCut(final, 1, [Math.sin(1), 1]);
  expect(warnings).toEqual([]);
});

it('finds them for two parameters that interact', async () => {
  const parameters = { a: triangle(-1, 0, 1), b: triangle(-1, 0, 1), c: 'a - 0.3' };
  const { final } = await solve(ramp('c^2 + c*(b + 0.1) + (b + 0.1)^2', parameters), { cuts: [0, 1] });
  expectCut(final, 0, [0, 1.69 + 1.17 + 0.81], 8);
  expectCut(final, 1, [0.07, 0.07], 12);
});

it.each([{}, { solver: 'muntz' }, { solver: 'laplace' }])('takes a fuzzy order around %j', async (options) => {
  // u(1) = 1/gamma(1 + alpha) peaks at the minimum of the gamma function, 0.8856031944.
  const problem = ode('D(u, alpha) = 1', 0, {
    parameters: { alpha: triangle(0.2, 0.5, 1) },
    exact: { u: 't^alpha/gamma(1 + alpha)' },
  });
  const { at, error } = await solve(problem, { ...options, at: [0.5, 1], cuts: '0' });
  expectCut(at[1].values, 0, [1, 1 / 0.8856031944]);
  expect(error.max).toBeLessThan(1e-6);
});

it('warns where the solution is not smooth in a parameter', async () => {
  expect((await solve(ramp('abs(k - 0.3)', { k: triangle(0, 0.5, 1) }))).warnings.join()).toContain('not smooth');
});

it('is an ordinary problem once the parameter is set, and refused by a study until then', async () => {
  const problem = ramp('k', { k: triangle(0, 1, 2) });
  expect((await solve(problem, { set: { k: 3 } })).final).toEqual({ u: 3 });
  await expect(converge(problem, { steps: [2, 4] })).rejects.toThrow('"k" is fuzzy');
});

it.each([
  [ramp('k', { k: triangle(0, 2, 1) }), 'rise'],
  [ramp('k', { k: {} }), 'triangular'],
  [{ ...ramp('k', { k: triangle(1, 2, 3) }), time: [0, 'k'] }, 'must not change "time"'],
  [ode('dt(u) = k*u^2', 1, { parameters: { k: triangle(0, 0.5, 2) } }), 'for k = '],
])('refuses or fails with the cause (%#)', async (problem, message) => {
  await expect(solve(problem)).rejects.toThrow(message);
});
