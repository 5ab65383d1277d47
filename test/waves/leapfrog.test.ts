import { describe, expect, it } from 'vitest';
import { solve } from '../../workbench/solve/solve.js';
import { converge } from '../../workbench/study/converge.js';

const QUANTUM = 'examples/papers/guo-zakharov/quantum.yaml';
const SOLITON = 'examples/papers/guo-zakharov/soliton.yaml';

describe('the Zakharov system', () => {
  // From zakharov.py, at x = 0.
  it.each([
    [{}, [-0.6718774429181081, 0.6701418713321281, -1.1251531199301315]],
    [
      { space: 'fourier-galerkin', cells: 64, steps: 20 },
      [-0.6722602238287652, 0.6701303879160581, -1.126383034475165],
    ],
  ])('at H = 0.5 with %j', async (options, expected) => {
    const { final } = await solve(QUANTUM, options);
    const middle = final.R.length / 2;
    [...final.E[middle], final.R[middle]].forEach((value, j) => expect(value).toBeCloseTo(expected[j], 12));
  });

  it("gives the first entries of the paper's Table 1, which leave out the last level", async () => {
    const { error } = await solve(SOLITON, { steps: 15, cells: 1024, set: { T: (0.1 * 15) / 16 } });
    expect(error.max / 8.84707e-7).toBeCloseTo(1, 2);
  });

  it('shows order 2 in a study', async () => {
    const [{ predicted, rows }] = (await converge(SOLITON, { steps: [16, 32], set: { T: 1 }, unknown: 'E' })).series;
    expect(predicted.smooth).toBe(2);
    // Recomputed independently.
    expect(rows.map(({ error }) => error.toExponential(2))).toEqual(['5.33e-4', '1.33e-4']);
    expect(rows[1].order).toBeCloseTo(2, 1);
  });

  it.each([
    [0, 'fourier'],
    [0.5, 'fourier'],
    [0.5, 'fourier-galerkin'],
  ])('keeps mass and energy over 1,000 steps at H = %f by %s', async (H, space) => {
    const { monitor } = await solve(QUANTUM, { steps: 1000, cells: 32, space, set: { H, T: 20 } });
    expect(monitor.mass.initial).toBeCloseTo(3, 0);
    expect(monitor.mass.drift).toBeLessThan(1e-12);
    expect(monitor.energy.drift).toBeLessThan(1e-12);
  });
});

describe('other systems', () => {
  const [psi, phi] = ['exp(i*t)*cos(x + t)', 'sin(t + 1)*(1 + x^2)'];
  const flux = (u) => ({ left: u, right: { neumann: `dx(${u})` } });
  it.each([
    ['Dirichlet', { psi, phi }],
    ['Neumann', { psi: flux(psi), phi: flux(phi) }],
  ])('damped Klein-Gordon-Schrödinger has order 2 between %s ends', async (_, boundary) => {
    const problem = {
      let: { f: 'manufactured', g: 'manufactured' },
      equations: [
        'i*dt(psi) + dxx(psi) + (phi + dt(phi))*psi = f',
        'dtt(phi) + dt(phi) - dxx(phi) + sin(phi) = abs(psi)^2 + g',
      ],
      time: [0, 1],
      domain: { x: [0, 1] },
      initial: { psi, phi: [phi, `dt(${phi})`] },
      boundary,
      exact: { psi, phi },
      method: { solver: 'leapfrog', space: 'legendre', cells: 12 },
    };
    const [coarse, fine] = await Promise.all([40, 80].map((steps) => solve(problem, { steps })));
    expect(Math.log2(coarse.error.max / fine.error.max)).toBeCloseTo(2, 0.5);
  });

  it('keeps the energy of a cubic Schrödinger equation whose density is averaged', async () => {
    const problem = (density) => ({
      equations: [`i*dt(u) + laplacian(u) + ${density}*u = 0`],
      time: [0, 1],
      domain: { x: [0, '2*pi'], y: [0, '2*pi'] },
      initial: { u: '1 + cos(x)*exp(i*y)/2' },
      boundary: { u: 'periodic' },
      monitor: { energy: 'integral(re(conj(u)*laplacian(u)) + abs(u)^4/2)' },
      method: { solver: 'leapfrog', steps: 10, space: 'fourier', cells: 8 },
    });
    expect((await solve(problem('theta(abs(u)^2, 1/2)'))).monitor.energy.drift).toBeLessThan(1e-12);
    expect((await solve(problem('abs(u)^2'))).monitor.energy.drift).toBeGreaterThan(1e-5);
  });

  it('is the plain leap-frog on a lagged term', async () => {
    const method = { solver: 'leapfrog', steps: 10 };
    const { final } = await solve({ equations: ['dtt(u) = -lagged(u)'], time: [0, 1], initial: { u: [1, 0] }, method });
    // u_(n+1) = (2 - tau^2) u_n - u_(n-1) from u_1 = 1 - tau^2/2 is Chebyshev's recurrence.
    expect(final.u).toBeCloseTo(Math.cos(10 * Math.acos(1 - 0.01 / 2)), 13);
  });
});

it.each([27, 28])('Fourier Galerkin on %i nodes serves the schemes with memory too', async (cells) => {
  const u = '(1 + t)*exp(sin(x))';
  const { error } = await solve({
    let: { f: 'manufactured' },
    equations: ['D(u, 0.5) = dx((2 + cos(x))*dx(u)) - u*dx(u) + f'],
    time: [0, 1],
    domain: { x: [0, '2*pi'] },
    initial: { u },
    boundary: { u: 'periodic' },
    exact: { u },
    method: { scheme: 'l1', steps: 4, space: 'fourier-galerkin', cells },
  });
  expect(error.max).toBeLessThan(1e-12);
});

it('Fourier Galerkin solves to a tolerance', async () => {
  const options = { scheme: 'radau-5', tol: 1e-5, space: 'fourier-galerkin', cells: 16, set: { T: 0.01 } };
  const [adaptive, stepped] = [
    await solve(SOLITON, options),
    await solve(SOLITON, { ...options, scheme: undefined, tol: undefined }),
  ];
  adaptive.final.R.forEach((value, node) => expect(value).toBeCloseTo(stepped.final.R[node], 7));
});

it.each([
  [['D(u, 0.5) = v', 'dtt(v) = u'], {}, /keeps no past/],
  [['u = v', 'dtt(v) = u'], {}, /"u" has neither/],
  [['dt(u) = v', 'dtt(v) = dt(u)'], {}, /cannot read the rate or the new level of "u"/],
  [['dt(u) = dtt(v)', 'dtt(v) = u'], {}, /cannot read dtt\(v\)/],
  [['dt(u) = v', 'dtt(v) = u'], { grading: 2 }, /does not use "grading"/],
  [['dt(u) = v', 'dtt(v) = u'], { steps: undefined }, /needs "steps"/],
])('refuses %j with %j', async (equations, options, message) => {
  const problem = { equations, time: [0, 1], initial: { u: 1, v: [0, 1] } };
  await expect(solve(problem, { solver: 'leapfrog', steps: 4, ...options })).rejects.toThrow(message);
});
