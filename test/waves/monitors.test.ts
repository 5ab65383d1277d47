import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { solve } from '../../workbench/solve/solve.js';
import { scratch } from '../support/command.js';

const INSULATED = {
  equations: ['D(u, 0.6) = dx((1 + u^2)*dx(u))'],
  time: [0, 1],
  domain: { x: [0, 2] },
  initial: { u: '1 + cos(pi*x)' },
  boundary: { u: { neumann: 0 } },
  method: { scheme: 'l1', steps: 8, cells: 24 },
};
/** L1 gives u = t exactly. */
const RAMP = { equations: ['dt(u) = 1'], time: [0, 1], initial: { u: 0 }, method: { scheme: 'l1', steps: 2 } };

it.each(['central2', 'legendre'])('%s keeps the integral that its own rule gives', async (space) => {
  const monitor = { mass: 'integral(u)', peak: 'maximum(u)', mean: 'integral(u)/integral(1) + t' };
  const result = await solve({ ...INSULATED, monitor }, { space });
  expect(result.monitor.mass.initial).toBeCloseTo(2, 13);
  expect(result.monitor.mass.drift).toBeLessThan(1e-12);
  expect(result.monitor.peak).toMatchObject({ initial: 2, final: Math.max(...result.final.u) });
  expect(result.monitor.mean.drift).toBeCloseTo(1, 12);
});

it('differentiates by the space method, in two dimensions and to a tolerance', async () => {
  const { monitor } = await solve({
    equations: ['dt(u) = laplacian(u)'],
    time: [0, 0.5],
    domain: { x: [0, '2*pi'], y: [0, 'pi'] },
    initial: { u: 'sin(x)*sin(y)' },
    boundary: { u: { left: 'periodic', right: 'periodic', bottom: 0, top: 0 } },
    monitor: { energy: 'integral(dx(u)^2 + dy(u)^2)' },
    method: { space: 'legendre', cells: '4x14', tol: 1e-8 },
  });
  expect(monitor.energy.initial).toBeCloseTo(Math.PI ** 2, 8);
  expect(monitor.energy.final).toBeCloseTo(Math.PI ** 2 * Math.exp(-2), 6);
});

it('follows the energy of a Riesz derivative', async () => {
  const { monitor } = await solve({
    ...INSULATED,
    equations: ['i*dt(u) = dxRiesz(u, 1.4)'],
    initial: { u: 'x*(2 - x)' },
    boundary: { u: 0 },
    monitor: { energy: 'integral(re(conj(u)*dxRiesz(u, 1.4)))' },
    method: { solver: 'leapfrog', steps: 20, cells: 32 },
  });
  expect(monitor.energy.initial).toBeLessThan(-1);
  expect(monitor.energy.drift).toBeLessThan(1e-12);
});

it('reads the unknown itself under a weight', async () => {
  const problem = { ...RAMP, equations: ['D(u, 0.5) = 1'], operator: { weight: 'exp(t)' }, monitor: { twice: '2*u' } };
  const { monitor, final } = await solve(problem);
  expect(monitor.twice.final).toBeCloseTo(2 * final.u, 14);
});

it('is written by out, and starts a level late if it reads the one before', async () => {
  const problem = { ...RAMP, monitor: { square: 'u^2', slope: 'dt(u) + lagged(u)' } };
  const [csv, json] = ['csv', 'json'].map((extension) => join(scratch(), `levels.${extension}`));
  const { monitor } = await solve(problem, { out: csv });
  await solve(problem, { out: json });
  expect(monitor.slope).toEqual({ initial: 1, final: 1.5, drift: 0.5 });
  expect(readFileSync(csv, 'utf8')).toBe('t,u,square,slope\n0,0,0,\n0.5,0.5,0.25,1\n1,1,1,1.5\n');
  expect(JSON.parse(readFileSync(json, 'utf8')).levels[0]).toEqual({ t: 0, u: 0, square: 0, slope: null });
});

it('leaves out a level that is not finite, and says so', async () => {
  const { monitor, warnings } = await solve({ ...RAMP, monitor: { inverse: '1/u' } });
  expect(monitor.inverse).toEqual({ initial: 2, final: 1, drift: 1 });
  expect(warnings).toEqual([expect.stringMatching(/"inverse" is not finite at t = 0/)]);
});

it.each([
  [INSULATED, { q: 'u' }, /one number/],
  [INSULATED, { q: 'x*integral(u)' }, /one number/],
  [INSULATED, { q: 'integral(u - integral(u))' }, /cannot stand inside/],
  [INSULATED, { q: 'integral(D(u, 0.6))' }, /only dt, lagged and theta/],
  [INSULATED, { q: 'integral(i*u)' }, /must be real/],
  [INSULATED, { u: 'integral(u)' }, /cannot name a monitor/],
  [RAMP, { q: 'integral(u)' }, /there is none/],
])('refuses %#', async (problem, monitor, message) => {
  await expect(solve({ ...problem, monitor })).rejects.toThrow(message);
});
