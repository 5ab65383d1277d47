// The integral of a collocation scheme, outside any equation.
import { Interval, type Kernel } from '../kernel/kernel.js';
import type { Mesh } from '../mesh/mesh.js';
import type { CollocationFormula } from '../scheme/scheme.js';
import { Clusters } from './clusters.js';
import { pointWeights } from './integrals.js';

/** The times of the points of interval k. */
export function pointTimes({ points }: CollocationFormula, mesh: Mesh, k: number): number[] {
  return points.map((point) => mesh.timeWithin(k, point));
}

/** The weights, at a level, of the points of all intervals up to it. */
export function collocationWeights(formula: CollocationFormula, mesh: Mesh, kernel: Kernel, level: number): number[] {
  const interval = new Interval();
  interval.lag = 0;
  interval.covered = 1;
  const weights: number[][] = [];
  for (let k = level, lost = 0; k > 0; k--) {
    interval.width = mesh.width(k);
    weights.push(pointWeights(formula, kernel, interval));
    // Kahan's sum of the widths.
    const [before, step] = [interval.lag, interval.width + lost];
    interval.lag += step;
    lost = step - (interval.lag - before);
  }
  return weights.reverse().flat();
}

/** The integral of a function at every level. */
export function collocationIntegrals(
  formula: CollocationFormula,
  mesh: Mesh,
  kernel: Kernel,
  f: (t: number) => number,
): Float64Array {
  const past = new Clusters(1, kernel.memory.kind === 'function' ? [kernel] : []);
  const integrals = new Float64Array(mesh.steps + 1);
  for (let k = 1; k <= mesh.steps; k++) {
    const values = pointTimes(formula, mesh, k).map(f);
    past.append(
      mesh.width(k),
      Float64Array.from(formula.legendre, (row) => row.reduce((sum, entry, j) => sum + entry * values[j], 0)),
    );
    past.integrate(kernel, 0, 0, 1, integrals, k);
  }
  return integrals;
}
