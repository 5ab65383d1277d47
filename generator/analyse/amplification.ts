// Pieces of a high degree overshoot where neighbouring steps differ widely, as at the start of a steeply graded mesh
// (Kumari, Singh, Mehandiratta and Mehra, "High order approximation to Caputo derivative on graded mesh").
import { BandLu } from '../../src/linear/band-lu.js';
import { gradedMesh } from '../../src/mesh/graded.js';
import type { Mesh } from '../../src/mesh/mesh.js';
import { formulaOn } from '../../src/mesh/sub-mesh.js';
import { PieceWeights } from '../../src/scheme/piece-weights.js';
import { type AnyScheme, isCollocation, type Scheme } from '../../src/scheme/scheme.js';
import { gamma } from '../../src/special/gamma.js';
import { mittagLeffler } from '../../src/special/mittag-leffler.js';
import { offsetAt } from '../../src/stepping/densities.js';
import { range } from '../algebra/numbers.js';
import { fractionOf } from './recurrence.js';

export interface Overshoot {
  /** The largest ratio of the computed solution to a bound on the true one. A sound run keeps it near 1. */
  readonly factor: number;
  /** The largest error, as a share of that bound at the final time. */
  readonly error: number;
}

/** By then the step ratios of a graded mesh have settled, and the overshoot has passed. */
const EARLY_LEVELS = 24;
const SAFE_FACTOR = 2;
/** Steeper meshes put their first step below what times and data can resolve. */
const MAX_GRADING = 12;
const GRADING_STEP = 0.5;

/**
 * Solves D y = (t/T)^growth - y/T^alpha, y(0) = 0, on the first levels. Without its last term the solution would be a
 * power of t, which bounds the true one. Undefined for schemes that have no such trouble.
 */
export function overshootOn(scheme: Scheme, order: number, mesh: Mesh, growth = 0): Overshoot | undefined {
  const { formula, form } = scheme;
  const alpha = form === 'derivative' ? fractionOf(order) : order;
  if (formula.kind !== 'pieces' || mesh.uniform || scheme.kernel(0.5).memory.kind !== 'power') return undefined;
  const offset = offsetAt(scheme, fractionOf(order));
  const weights = new PieceWeights(formulaOn(formula, form, mesh), mesh, scheme.kernel(alpha), offset);
  const count = Math.max(Math.min(EARLY_LEVELS, mesh.steps), weights.coupled);
  if (count > mesh.steps) return undefined;

  const length = mesh.elapsed(mesh.steps);
  const rate = length ** -alpha;
  const source = (t: number): number => (rate * gamma(alpha + growth + 1) * (t / length) ** growth) / gamma(growth + 1);
  const bounds = range(count + 1).map((level) => (mesh.elapsed(level) / length) ** (alpha + growth));
  const lu = new BandLu(count);
  const ratios = new Float64Array(count);
  for (const n of range(count, 1)) {
    const w = new Float64Array(count + 2);
    weights.row(n, w);
    const mean = (j: number): number => (j === n ? offset : j === n - 1 ? 1 - offset : 0);
    const entry = (j: number): number =>
      form === 'derivative' ? w[j] - w[j + 1] + rate * mean(j) : mean(j) + rate * w[j];
    const right =
      form === 'derivative'
        ? source(mesh.elapsed(n - 1) + offset * mesh.width(n))
        : bounds.reduce((sum, _, j) => sum + w[j] * source(mesh.elapsed(j)), 0);
    // The unknowns are the ratios to the bound, and each row is scaled to its largest entry.
    const row = range(count, 1).map((j) => entry(j) * bounds[j]);
    const scale = Math.max(...row.map(Math.abs));
    row.forEach((value, column) => (lu.entries[(n - 1) * lu.stride + column] = value / scale));
    ratios[n - 1] = right / scale;
  }
  if (!lu.factor()) return undefined;
  lu.solve(ratios);
  const exactRatio = (level: number): number =>
    gamma(alpha + growth + 1) * mittagLeffler(alpha, alpha + growth + 1, -rate * mesh.elapsed(level) ** alpha);
  // Above order 1 derivative form solves for the slope, whose early errors act on u only while they last.
  const effect = (level: number): number => bounds[level] * (alpha < order ? mesh.elapsed(level) / length : 1);
  return {
    factor: Math.max(...ratios.map(Math.abs)),
    error: Math.max(...ratios.map((ratio, i) => Math.abs(ratio - exactRatio(i + 1)) * effect(i + 1))),
  };
}

/** The grading, up to the one wanted, at which a solution like t^alpha does not overshoot and its early error is least. */
export function gradingUpTo(wanted: number, scheme: AnyScheme, alpha: number, steps: number): number {
  // A piece that reads only its own interval cannot overshoot, and needs no differences of times.
  if (isCollocation(scheme)) return wanted;
  if (scheme.formula.kind !== 'pieces') return 1;
  const at = (grading: number): Overshoot | undefined => overshootOn(scheme, alpha, gradedMesh(0, 1, steps, grading));
  let grading = Math.min(wanted, MAX_GRADING);
  for (let current = at(grading); current;) {
    const milder = (Math.ceil(grading / GRADING_STEP) - 1) * GRADING_STEP;
    const next = milder > 1 ? at(milder) : undefined;
    if (current.factor <= SAFE_FACTOR && !(next && next.error < current.error)) break;
    [grading, current] = [Math.max(1, milder), next];
  }
  return grading;
}
