import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { solve } from '../../workbench/solve/solve.js';
import { errorAt, PROBLEMS } from './set.js';

/** What the references and the rounding of a run may add to an error. */
const FLOOR = 1e-13;

test('every model has a reference', () => {
  const files = readdirSync('examples/models').filter((file) => file.endsWith('.yaml'));
  expect(new Set(PROBLEMS.map(({ file }) => file))).toEqual(new Set(files));
});

describe.each(PROBLEMS)('$name', (problem) => {
  test.each([1e-4, 1e-7, 1e-10])('is solved to %d, with an honest estimate', async (tol) => {
    const { at, estimate, estimateKind } = await solve(problem.path, { tol, set: problem.set, at: problem.times });
    const error = Math.max(...problem.times.map((_, index) => errorAt(problem, index, at[index].values)));
    expect(error).toBeLessThan(tol);
    expect(estimate).toBeLessThanOrEqual(tol);
    expect(error).toBeLessThan(estimate + FLOOR);
    expect(estimateKind).toBe('estimate');
  });
});
