import { expect, test } from 'vitest';
import { mittagLeffler } from '../../src/special/mittag-leffler.js';
import { runSolve, solve } from '../../workbench/solve/solve.js';
import { fracgen, scratch } from '../support/command.js';
import { ode, paperProblem, SUITABLE } from './problems.js';

const singular = (barrier, alpha, tol, more) =>
  solve(paperProblem('singular'), { barrier, tol, set: { alpha }, ...more });

// The counts are those of Cao, Xiao and Wang. The errors come from an independent program.
test.each([
  ['uniform', 0.7, 1e-3, 63, 1.0115e-4],
  ['decaying', 0.4, 1e-3, 49, 1.5327e-3],
])('the %s barrier at order %d and tolerance %d takes %d steps', async (barrier, alpha, tol, steps, error) => {
  const result = await singular(barrier, alpha, tol, { estimate: true });
  expect(result.steps).toBe(steps);
  expect(Math.abs(result.estimators.error.max / error - 1)).toBeLessThan(1e-3);
});

test('where steps are rejected, it needs about as many as that program, which takes 276', async () => {
  const { steps, estimators } = await singular('uniform', 0.7, 1e-5, { cells: 16, estimate: true });
  expect(Math.abs(steps / 276 - 1)).toBeLessThan(0.02);
  expect(estimators.error.max).toBeLessThan(1e-5);
});

test('a first step that is far too long for the data is taken back', async () => {
  const problem = ode('D(u, 0.5) = -u', { initial: { u: 100 }, exact: { u: '100*ml(0.5, -sqrt(t))' } });
  expect((await solve(problem, { barrier: 'uniform', tol: 0.05 })).error.max).toBeLessThan(0.05);
});

test('a run that stalls if the ends of its steps go untested reaches the end', async () => {
  const { time, final, estimate, estimateKind } = await singular('uniform', 0.4, 1e-5, { cells: 16 });
  const error = Math.hypot(...final.u.map((u, i) => u - 2 * (i / 16) * (1 - i / 16))) / 4;
  expect([time, estimateKind]).toEqual([1, 'estimate']);
  expect(error).toBeLessThan(estimate);
  expect(estimate).toBeLessThan(1e-5);
});

test('the decaying barrier keeps the error below tol t^(alpha - 1)', async () => {
  const shares = [];
  const problem = ode('D(u, 0.5) = -u + gamma(1.5) + 1 + sqrt(t)', { time: [0, 50] });
  const onLevel = (t, { u }) => shares.push((Math.abs(u - 1 - Math.sqrt(t)) * Math.sqrt(t)) / 1e-4);
  await solve(problem, { barrier: 'decaying', tol: 1e-4, onLevel });
  expect(Math.max(...shares)).toBeLessThan(1);
  expect(Math.max(...shares)).toBeGreaterThan(0.1);
});

test.each(Object.entries(SUITABLE))('the uniform barrier meets its tolerance: %s', async (_, [problem, options]) => {
  const { estimators } = await solve(problem, { ...options, barrier: 'uniform', tol: 5e-3, estimate: true });
  expect(estimators.error.max).toBeLessThan(5e-3);
});

test('a pulse between the test points is found', async () => {
  const { final } = await solve(ode('D(u, 0.5) = -u + 1e3*exp(-(1e4*(t - 0.6))^2)'), { barrier: 'uniform', tol: 0.03 });
  // The pulse's area is sqrt(pi) / 10, and it is too short for its shape to matter.
  const response = mittagLeffler(0.5, 0.5, -Math.sqrt(0.4)) / Math.sqrt(0.4);
  expect(Math.abs(final.u - mittagLeffler(0.5, 1, -1) - (Math.sqrt(Math.PI) / 10) * response)).toBeLessThan(0.03);
});

test('a jump in the source ends the run there', async () => {
  const { result, failure } = await runSolve(ode('D(u, 0.5) = -u + if(t < 0.6, 0, 1)'), {
    barrier: 'uniform',
    tol: 1e-2,
  });
  expect(failure.message).toMatch(/jump/);
  expect(result.time).toBeCloseTo(0.6, 9);
});

test.each([
  [{ barrier: 'uniform' }, /needs a tolerance/],
  [{ barrier: 'uniform', tol: 1e-3, history: 'soe' }, /history/],
  [{ estimate: true, tol: 1e-3 }, /needs a mesh/],
  [{ estimate: true, steps: 1e6 }, /at most 10000 steps/],
])('%o is refused', async (options, reason) => {
  await expect(solve(ode('D(u, 0.5) = -u'), options)).rejects.toThrow(reason);
});

test('the command takes both flags', () => {
  const folder = scratch({ 'decay.json': JSON.stringify(SUITABLE.relaxation[0]) });
  const { status, json } = fracgen(folder, 'solve decay.json --tol 1e-2 --barrier uniform --estimate --json');
  expect(status).toBe(0);
  expect(json.error.final).toBeLessThan(json.estimate);
  expect(json.estimators.error.max).toBeCloseTo(json.error.max, 12);
});
