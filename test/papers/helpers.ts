// The expected values in this folder are entries of the papers' tables as recomputed by separate model-written programs,
// which share no code with fracgen. About one printed entry in five differs from them.
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { solve } from '../../workbench/index.js';

export function solveExample(name, options = {}) {
  return solve(fileURLToPath(new URL(`../../examples/papers/${name}.yaml`, import.meta.url)), options);
}

/** The entries have five digits or more. `rounding` is what the linear solves of a fine grid add. */
export function expectEntry(computed, entry, rounding = 0) {
  expect(Math.abs(computed - entry), `${computed} against ${entry}`).toBeLessThanOrEqual(
    1e-4 * Math.abs(entry) + rounding,
  );
}

export function largestDifference(a, b) {
  return Math.max(...a.map((value, i) => Math.abs(value - b[i])));
}
