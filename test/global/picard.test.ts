import { describe, expect, it } from 'vitest';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { parseFormula } from '../../generator/expression/parse.js';
import { solve } from '../../workbench/index.js';
import { expectNear, gapToSteps, largestGap, ode, paper, rod } from './helpers.js';

const solver = 'picard';
const valueOf = (formula, bindings) =>
  evaluateReal(parseFormula(formula, undefined, { variables: Object.keys(bindings), declared: [] }), bindings);

// The figures were recomputed independently.
describe('Haghbin and Jafari', () => {
  it.each([
    [
      'stiff',
      0.8,
      [
        ['u', 1, -0.04294685096123],
        ['u', 2, 0.00111917495407],
        ['u', 3, -2.146781900926e-5],
        ['v', 1, 429.4685096123],
        ['v', 2, -11.1917495407],
        ['v', 3, -2653468009.921],
        ['w', 3, 2653468.010136],
      ],
    ],
    [
      'stiff',
      1,
      [
        ['u', 1, -0.04],
        ['u', 2, 0.0008],
        ['u', 3, -1.066666666667e-5],
        ['v', 1, 400.0],
        ['v', 2, -8.0],
        ['v', 3, -1599999999.893],
        ['w', 3, 1600000.0],
      ],
    ],
    [
      'chain',
      0.8,
      [
        ['u', 1, -1.073671274031],
        ['u', 2, 0.6994843462938],
        ['u', 3, -0.3354346720197],
        ['v', 1, 1.073671274031],
        ['v', 2, -0.6994843462938],
        ['v', 3, -0.2173711634253],
        ['w', 3, 0.5528058354449],
      ],
    ],
    [
      'chain',
      1,
      [
        ['u', 1, -1.0],
        ['u', 2, 0.5],
        ['u', 3, -0.1666666666667],
        ['v', 1, 1.0],
        ['v', 2, -0.5],
        ['v', 3, -0.1666666666667],
        ['w', 3, 0.3333333333333],
      ],
    ],
  ])('the series of %s at order %d', async (file, alpha, coefficients) => {
    const { series } = await solve(paper(`haghbin-reactors/${file}`), { set: { alpha } });
    const other = await solve(paper(`haghbin-reactors/${file}`), { set: { alpha: 0.5 } });
    const termOf = ({ terms }, name, power) => terms[name].find((term) => Math.abs(term.power - power) < 1e-9);
    for (const [name, k, value] of coefficients) {
      expectNear(termOf(series, name, k * alpha).coefficient, value, 1e-12);
      // A formula that was made at one order holds at every other.
      expectNear(valueOf(termOf(other.series, name, k / 2).formula, { alpha, t: 1 }), value, 1e-12);
    }
  });

  it('with the linear terms in the kernel, the third iterate of the tanks is exact', async () => {
    const expected = [3.7198572643, 0.74408020642, 1.2584118227, 0.22974859014];
    const tanks = paper('haghbin-reactors/tanks');
    const { final, warnings } = await solve(tanks);
    expect(largestGap(final, expected)).toBeLessThan(4e-8);
    expect(warnings).toEqual([]);
    expect((await solve(tanks, { iterations: 2 })).warnings).toHaveLength(1);
    expect((await solve(tanks, { resolvent: false })).warnings).toHaveLength(1);
  });
});

it('knows how far an iterate is valid', async () => {
  const problem = (end) => ode('dt(u) = u^2', 1, { time: [0, end], exact: { u: '1/(1 - t)' } });
  const { series, warnings } = await solve(problem(0.9), { solver, iterations: 4 });
  expect(warnings).toHaveLength(1);
  const { error } = await solve(problem(series.validUntil), { solver, iterations: 4 });
  expect(error.max).toBeLessThan(1e-6);
  expect(error.max).toBeGreaterThan(1e-7);
});

it('stops before the series diverges, unless an iterate is named', async () => {
  const failure = await solve(ode('dt(u) = -u^2', 1, { time: [0, 3] }), { solver }).catch((error) => error);
  expect(failure.code).toBe('tolerance-not-met');
  expectNear(failure.time, 0.9, 0.11);
});

it('takes several orders, a slope and powers of t', async () => {
  const problem = {
    equations: ['2*D(u, 1.3) = t*v - u^2', 'D(v, 0.55) = sqrt(t) - u*v'],
    time: [0, 0.02],
    initial: { u: [1, 2], v: 1 },
  };
  const { gap, series } = await gapToSteps(problem, { solver, tol: 1e-8 });
  expect(gap).toBeLessThan(1e-8);
  expect(series.terms.v[1].formula).toBe('-1/gamma(alpha_v + 1)*t^alpha_v');
});

it.each([
  [ode('D(u, 0.5) = sin(u)', 1), 'polynomial'],
  [ode('D(u, 0.5) = 1/u', 1), 'polynomial'],
  [ode('u*D(u, 0.5) = 1', 1), 'polynomial'],
  [ode('D(u, 0.5) + dt(u) = 1', 1), 'one derivative'],
  [ode('D(u, 0.5) = i*u', 1), 'real'],
  [rod('D(u, 0.5) = dxx(u)', 0, 0), 'grid'],
])('refuses what has no such series (%#)', async (problem, reason) => {
  await expect(solve(problem, { solver })).rejects.toThrow(reason);
});
