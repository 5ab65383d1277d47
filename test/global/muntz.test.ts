import { describe, expect, it } from 'vitest';
import { muntzRule, solve } from '../../workbench/index.js';
import { gamma } from '../../src/special/gamma.js';
import { expectNear, gapToSteps, ode, paper, rod } from './helpers.js';

const solver = 'muntz';
const GAS = paper('esmaeili-gas-solution/linear-compression');

// The paper's figures were recomputed independently, in 70 digits.
describe('Esmaeili', () => {
  it('table 1', async () => {
    const { nodes, weights } = await muntzRule(10, 0.5, 0.5);
    const expected = [
      0.0134282483843587, 0.0694871238506119, 0.165229282898357, 0.292182309608721, 0.438817309663802,
      0.591551320859218, 0.736030889552124, 0.858545000002092, 0.947393707327565, 0.994059476652251, 0.0343195412637486,
      0.077205134746572, 0.114617582317493, 0.145264568917587, 0.169221867374936, 0.187274168806872, 0.200396120129594,
      0.209464924712622, 0.215148632394853, 0.21788378613062,
    ];
    [...nodes, ...weights].forEach((value, k) => expectNear(value, expected[k], 1e-13));
  });

  it.each([
    [5, 1.2457842403635386],
    [10, 1.245676426887453],
    [15, 1.2456758356048712],
    [20, 1.2456758334249918],
    [25, 1.2456758334191151],
    [30, 1.2456758334191023],
  ])('table 2, degree %d', async (degree, value) => {
    const { final, warnings } = await solve(GAS, { solver, degree });
    expectNear(final.p, value, 1e-14);
    if (degree !== 15) expect(warnings).toHaveLength(degree < 15 ? 1 : 0);
  });

  it('example 1 is exact from degree 3', async () => {
    const { error, warnings } = await solve(paper('esmaeili-gas-solution/sudden-compression'));
    expect(error.max).toBeLessThan(1e-14);
    expect(warnings).toEqual([]);
  });

  it('warns where rapid compression defeats the expansion', async () => {
    const { at, warnings } = await solve(GAS, { solver, degree: 40, set: { lambda: 0.1 }, at: [0.5] });
    expectNear(at[0].values.p, 0.516, 1e-3);
    expect(warnings.join()).toContain('has not converged');
  });
});

it.each([
  [0.1, 0.9],
  [0.7, -2],
  [1.5, 0.5],
])('the rule for power %d and order %d has the exact moments', async (power, order) => {
  const { nodes, weights } = await muntzRule(30, power, order);
  for (const k of [0, 1, 17, 59]) {
    const beta = (gamma(power * (k + 1)) * gamma(1 - order)) / gamma(power * (k + 1) + 1 - order);
    expectNear(
      nodes.reduce((sum, x, j) => sum + weights[j] * x ** k, 0),
      power * beta,
      1e-12,
    );
  }
});

describe('against time steps', () => {
  it.each([
    ['a nonlinear equation', ode('D(u, 0.6) = 1 - u^3 + sin(t)', 0.5), {}],
    ['an order above 1, with an integral', ode('D(u, 1.5) + dt(u) + I(u, 0.5) = -sin(u)', [1, 2]), {}],
    [
      'a scale and a weight',
      ode('D(u, 0.5) = -u', 1, { time: [1, 3], operator: { scale: 'log(t)', weight: 't' } }),
      {},
    ],
    [
      'a rod',
      rod('D(u, 0.5) = dxx(u)/10 - u^2', 1, { left: '1 + t', right: { neumann: 0 } }),
      { space: 'compact4', cells: 6 },
    ],
  ])('%s', async (_, problem, options) => {
    const { gap, warnings } = await gapToSteps(problem, { solver, ...options });
    expect(gap).toBeLessThan(1e-8);
    expect(warnings).toEqual([]);
  });
});

it.each([
  ['a pulse between its points', ode('D(u, 0.6) = -u + 50*exp(-(1000*(t - 0.7))^2)', 1), { degree: 12 }],
  ['a layer before its first point', ode('dt(u) = -1e14*u', 1), { degree: 12, at: [1e-12] }],
])('warns of %s', async (_, problem, options) => {
  expect((await solve(problem, { solver, ...options })).warnings).toHaveLength(1);
});

it.each([
  [ode('D(u, 0.5) = if(t < 0.3, 1, 0)', 1), 'switch at t = 0.3'],
  [ode('D(u, 0.5) = -u', 1, { operator: 'caputo-fabrizio' }), "Caputo's kernel"],
  [ode('D(u, 0.5) = delay(u, 0.1)', 1, { history: { u: 1 } }), 'delay'],
])('refuses what it cannot follow (%#)', async (problem, reason) => {
  await expect(solve(problem, { solver })).rejects.toThrow(reason);
});
