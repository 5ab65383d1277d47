import { describe, expect, it } from 'vitest';
import errorsOf from '../../examples/papers/karamali-laplace/series.js';
import { solve } from '../../workbench/index.js';
import { expectNear, gapToSteps, ode, paper, rod } from './helpers.js';

const solver = 'laplace';
const contour = [2, 0.5, 1, 0.25, 150];

describe('Karamali and Mohammadi-Firouzjaei', () => {
  // Tables 1 to 3 at 20 cells, recomputed independently: the errors of the real and the imaginary part.
  it.each([
    [1, 2, 3, 'central2', 0.0004118, 0.00311115],
    [0.5, 2, 3.75, 'compact4', 4.18466e-5, 7.58264e-5],
    [0.5, 1.75, 3.75, 'compact4', 3.60659e-5, 7.16247e-5],
  ])('order %d, space order %d, t^%d, %s', async (alpha, gamma, beta, space, ...errors) => {
    const found = await errorsOf(undefined, { set: { alpha, gamma, beta }, space, cells: 20 });
    Object.values(found).forEach((error, part) => expectNear(error, errors[part], 1e-4));
  });

  it('example 5.4', async () => {
    expectNear((await solve(paper('karamali-laplace/two-modes'))).error.final, 2.5e-6, 0.02);
  });

  it.each([
    [0.8, 0.28],
    [0.9, 0.62],
    [1, 1],
  ])('at order %d the hyperbola loses a pole and says so, and the line does not', async (alpha, loss) => {
    const problem = ode(`i*D(u, ${alpha}) = 3*u`, 1, { exact: { u: `ml(${alpha}, -3*i*t^${alpha})` } });
    const fixed = await solve(problem, { solver, contour, at: [1] });
    expectNear(fixed.error.final, loss, 0.02);
    expectNear(fixed.estimate, loss, 0.02);
    expect(fixed.warnings).toHaveLength(1);
    expect((await solve(problem, { solver })).error.max).toBeLessThan(1e-11);
  });
});

describe('closed forms', () => {
  it.each([
    ['a fast undamped wave', ode('dtt(u) = -1e8*u', [0, 1e4], { exact: { u: 'sin(1e4*t)' } })],
    ['resonance', ode('dtt(u) + 9*u = cos(3*t)', [0, 0], { time: [0, 30], exact: { u: 't*sin(3*t)/6' } })],
    ['a late start', ode('D(u, 0.3) = -u', 1, { time: [5, 500], exact: { u: 'ml(0.3, -(t - 5)^0.3)' } })],
    ['complex forcing', ode('dt(u) = i*t*exp(2*i*t)', 0, { exact: { u: '(t/2 + i/4)*exp(2*i*t) - i/4' } })],
  ])('%s', async (_, problem) => {
    const { error, estimate, warnings } = await solve(problem, { solver });
    expect(error.max).toBeLessThan(Math.min(1e-9, 10 * estimate));
    expect(warnings).toEqual([]);
  });

  it('finds growth that starts from 1e-14 beside an unknown of size 1', async () => {
    const problem = { equations: ['dt(u) = -u', 'dt(v) = 35*v'], time: [0, 1], initial: { u: 1, v: 1e-14 } };
    expectNear((await solve(problem, { solver })).final.v, 1e-14 * Math.exp(35), 1e-7);
  });

  it('serves times from 1e-20 to 1e6 in one run', async () => {
    const problem = ode('D(u, 0.1) = -u', 1, { time: [0, 1e6], exact: { u: 'ml(0.1, -t^0.1)' } });
    expect((await solve(problem, { solver, at: [1e-20, 1e-3, 1e6] })).error.max).toBeLessThan(1e-11);
  });
});

describe('against time steps', () => {
  const ends = { left: 'exp(-t)', right: { robin: { a: 1, b: 2, value: 'sin(2*t)' } } };
  const plate = { domain: { x: [0, 1], y: [0, 1] } };
  it.each([
    ['several terms and an integral', ode('D(u, 1.6) + D(u, 0.4) + I(u, 0.7) + u = t^0.3*cos(t)^2', [1, -2]), {}],
    ['Caputo-Fabrizio', ode('D(u, 0.6) = 1 + t - u', 1, { operator: 'caputo-fabrizio' }), {}],
    ['Atangana-Baleanu', ode('D(u, 0.6) = 1 + sinh(t) - u', 1, { operator: 'atangana-baleanu' }), {}],
    ['a lag weight', ode('D(u, 0.6) = -u', 1, { operator: { lagWeight: 'exp(-2*s)' } }), {}],
    ['moving boundary data', rod('D(u, 0.7) = dxx(u) + sin(x - t)', '1 - x/3', ends), { space: 'compact4', cells: 12 }],
    [
      'a flux, spectrally',
      rod('D(u, 0.7) = dx((1 + x)*dx(u)) + 9*u', '1 - x/3', ends),
      { space: 'legendre', cells: 8 },
    ],
    ['a plate', rod('D(u, 0.5) = laplacian(u) + t', 'x*y', 'x*y + t', plate), { cells: 6 }],
  ])('%s', async (_, problem, options) => {
    expect((await gapToSteps(problem, { solver, ...options })).gap).toBeLessThan(1e-8);
  });
});

it.each([
  ['D(u, 0.5) = -u^2', 'not linear'],
  ['D(u, 0.5) = -t*u', 'also depends on t'],
  ['D(u, 0.5) = 1/(1 + t)', 'not that of'],
  ['D(u, 0.5 + t/4) = -u', 'order that varies'],
  ['D(u, 0.5) = lagged(u)', 'time steps'],
])('refuses %s', async (equation, reason) => {
  await expect(solve(ode(equation, 1), { solver })).rejects.toThrow(reason);
});
