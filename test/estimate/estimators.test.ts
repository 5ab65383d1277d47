import { describe, expect, test } from 'vitest';
import { incompleteBeta } from '../../src/estimate/incomplete-beta.js';
import { sourceOf } from '../../workbench/files/read.js';
import { readScheme } from '../../workbench/schemes/load.js';
import { isBrokenLine, prepareLinearJob } from '../../workbench/solve/barrier-problem.js';
import { readJob } from '../../workbench/solve/read-job.js';
import { solve } from '../../workbench/solve/solve.js';
import { ode, paperProblem, rod, SUITABLE } from './problems.js';
import { SINGULAR, SMOOTH } from './tables.js';

function expectEnclosed({ estimate, estimateKind, estimators: { lower, upper, error } }) {
  expect(estimateKind).toBe('bound');
  expect(estimate).toBeGreaterThan(Math.hypot(error.final, error.energy));
  expect(lower).toBeLessThan(error.combined);
  expect(upper).toBeGreaterThan(error.combined);
}

describe.each([
  ['smooth', SMOOTH],
  ['singular', SINGULAR],
])("Cao, Xiao and Wang's %s example", (name, { columns, rows }) => {
  test.each(rows)('order %d, %d steps', async (alpha, steps, ...expected) => {
    const result = await solve(paperProblem(name), { steps, set: { alpha }, estimate: true });
    const { reconstruction, source, interpolation, memory, error } = result.estimators;
    const computed = {
      ...result.estimators,
      ...error,
      // The paper puts the constants of the squared bounds on the norms themselves.
      lowerIndex: reconstruction / 5 / (1.25 * error.energy),
      upperIndex: (reconstruction + 4 * (source + interpolation + memory)) / (error.final + 1.25 * error.energy),
    };
    columns.forEach((column, i) => expect(Math.abs(computed[column] / expected[i] - 1), column).toBeLessThan(1e-4));
    expectEnclosed(result);
  });
});

test.each(Object.entries(SUITABLE))('the bounds hold and are close: %s', async (_, [problem, options]) => {
  const result = await solve(problem, { ...options, steps: 24, grading: 2, estimate: true });
  expectEnclosed(result);
  expect(result.estimate).toBeLessThan(20 * result.estimators.error.combined);
});

test('levels that round to one time are passed over', async () => {
  expectEnclosed(await solve(SUITABLE['late start'][0], { steps: 40, grading: 12, estimate: true }));
});

test('a pulse that falls between the quadrature points is not given a bound', async () => {
  const result = await solve(ode('D(u, 0.5) = -u + if(abs(t - 0.55) < 1e-5, 1e6, 0)'), { steps: 10, estimate: true });
  expect(result.estimateKind).toBe('estimate');
});

test.each(['sin(500*t)', '1e5*exp(-(1e5*(t - 0.6))^2)'])('nor is %s, which the rules cannot follow', async (source) => {
  const result = await solve(ode(`D(u, 0.5) = -u + ${source}`), { steps: 4, estimate: true });
  expect(result.estimateKind).toBe('estimate');
});

test('a scheme is recognised by its spec', async () => {
  const chords = { name: 'chords', pieces: [{ interval: 'rest', nodes: ['k-1', 'k'] }] };
  expect(isBrokenLine(readScheme(chords))).toBe(true);
  for (const scheme of ['l1-2', 'product-trapezoid', 'grunwald', 'cf-l1', { ...chords, name: 'l1', evaluate: 0.5 }]) {
    const run = solve(ode('D(u, 0.5) = -u'), { scheme, steps: 8, estimate: true });
    await expect(run).rejects.toMatchObject({ code: 'unsuitable-scheme' });
  }
});

const mode = (cells, length) => ((2 * cells * Math.sin(Math.PI / (2 * cells))) / length) ** 2;

test.each([
  [rod('2*D(u, 0.5) = dxx(u)'), 2000, mode(2000, 1) / 2],
  [rod('D(u, 0.5) = dxx(u) + 9*u'), 50, mode(50, 1) - 9],
  [rod('D(u, 0.5) = laplacian(u)', { domain: { x: [0, 1], y: [0, 30] } }), 20, mode(20, 1) + mode(20, 30)],
  // Eigenvalues repeat, so Lanczos' method runs out of directions early.
  [rod('D(u, 0.5) = laplacian(u)', { domain: { x: [0, 1], y: [0, 1], z: [0, 1] } }), 5, 3 * mode(5, 1)],
  [rod('D(u, 0.5) = laplacian(u)', { domain: { x: [0, 1], y: [0, 1] } }), 8, 2 * mode(8, 1)],
])('the least eigenvalue is found, %#', async (problem, cells, expected) => {
  const { leastEigenvalue } = await prepareLinearJob(readJob(sourceOf(problem, 'problem'), { cells }));
  expect(leastEigenvalue / expected).toBeGreaterThan(0.999);
  expect(leastEigenvalue / expected).toBeLessThan(1 + 1e-9);
});

test.each([
  [ode('D(u, 0.5) = -u^3'), /not linear/],
  [ode('D(u, 0.5) = -t*u'), /changes with time/],
  [ode('D(u, 0.5) + D(u, 0.2) = -u'), /several orders/],
  [ode('D(u, 1.5) = -u', { initial: { u: [1, 0] } }), /above 1/],
  [ode('D(u, 0.5) = -delay(u, 0.3)', { history: { u: 1 } }), /a delay/],
  [ode('D(u, 0.5) = -u', { operator: { type: 'caputo', scale: 't^2' } }), /plain Caputo/],
  [ode('D(u, 0.5) = -u + t^(-0.2)'), /not finite at the start/],
  [ode('D(u, 0.5) = u'), /negative eigenvalue/],
  [ode('D(u, 0.5) = 1'), /singular/],
  [ode('D(u, 0.5) = -(1 + i)*u'), /not self-adjoint/],
  // The eigenvalue nearest to 0 is positive.
  [rod('D(u, 0.5) = dxx(u) + 35*u'), /negative eigenvalue/],
  [rod('D(u, 0.5) = dxx(u) + 0.01*dx(u)'), /not self-adjoint/],
  [rod('D(u, 0.5) = dxx(u)', { boundary: { u: { left: { neumann: 0 }, right: { neumann: 0 } } } }), /singular/],
  [rod('D(u, 0.5) = dxx(u)', { boundary: { u: 'periodic' } }), /singular/],
  [rod('D(u, 0.5) = dxx(u)', { boundary: { u: 't' }, method: { space: 'compact4' } }), /boundary values change/],
])('an unsuitable problem is refused with the reason, %#', async (problem, reason) => {
  await expect(solve(problem, { steps: 4, estimate: true })).rejects.toThrow(reason);
});

// By mpmath's betainc.
test.each([
  [1e-30, 1, 1.3, 0.7, 6.603028394877977e-40],
  [0.5, 0.5, 0.05, 0.95, 0.9633188222537893],
  [0.7, 0.3, 1.9, 0.1, 0.055034459621024795],
  [1, 1e-20, 0.9, 0.1, 0.9901636835691654],
])('the incomplete beta function at %d', (z, rest, p, q, expected) => {
  expect(incompleteBeta(z, rest, p, q) / expected).toBeCloseTo(1, 13);
});
