import { symmetricEigen } from '../linear/symmetric-eigen.js';
import { type LinearProblem, refuse } from './linear-problem.js';
import { addMultiple, combine, type Vector } from '../linear/vectors.js';

const LANCZOS_STEPS = 40;
/** Relative to the size of the operator, anything smaller is rounding. */
const NEGLIGIBLE = 1e-9;
/** With eigenvalues further apart than this, the least one cannot be told from 0. */
const MAX_CONDITION = 1e14;

interface Extremes {
  readonly least: number;
  readonly greatest: number;
  /** An eigenvalue lies within this distance of `greatest`. */
  readonly uncertainty: number;
}

/** The outermost Ritz values of a self-adjoint map, by Lanczos' method. */
function extremes(linear: LinearProblem, map: (vector: Vector) => Vector): Extremes {
  const basis: Vector[] = [];
  const diagonal: number[] = [];
  const links: number[] = [];
  let next = linear.irregularVector(1);
  while (basis.length < LANCZOS_STEPS) {
    const vector = combine([1 / linear.norm(next), next]);
    const image = linear.free(map(vector));
    basis.push(vector);
    diagonal.push(linear.inner(vector, image));
    next = image.slice();
    // Twice, since one pass leaves the rounding of what it took out.
    for (const old of [...basis, ...basis]) addMultiple(next, -linear.inner(old, next), old);
    links.push(linear.norm(next));
    if (!(linear.norm(next) > NEGLIGIBLE * linear.norm(image))) break;
  }
  const entry = (i: number, j: number): number =>
    i === j ? diagonal[i] : Math.abs(i - j) === 1 ? links[Math.min(i, j)] : 0;
  const { values, vectors } = symmetricEigen(
    diagonal.map((_, i) => Float64Array.from(diagonal, (_, j) => entry(i, j))),
  );
  const greatest = Math.max(...values);
  const uncertainty = Math.abs(links.at(-1)! * (vectors[values.indexOf(greatest)]?.at(-1) ?? NaN));
  return { least: Math.min(...values), greatest, uncertainty };
}

/** Tried on A^-1 too, because A alone would hide a term of low order, such as a slow drift. */
function isSelfAdjoint(linear: LinearProblem, map: (vector: Vector) => Vector): boolean {
  const [u, v] = [linear.irregularVector(1), linear.irregularVector(2)];
  const [imageOfU, imageOfV] = [map(u), map(v)];
  const gap = Math.abs(linear.inner(imageOfU, v) - linear.inner(u, imageOfV));
  return gap <= NEGLIGIBLE * linear.norm(imageOfU) * linear.norm(v);
}

/** The least eigenvalue of A, rounded down. Refuses an A that is not self-adjoint and positive. */
export function leastEigenvalue(linear: LinearProblem): number {
  const apply = (vector: Vector): Vector => linear.apply(vector);
  const invert = (vector: Vector): Vector => linear.invert(vector);
  const asymmetry =
    'A is not self-adjoint, as with a drift, an uneven coupling, a one-sided stencil or a coefficient of D that varies';
  if (!isSelfAdjoint(linear, apply)) refuse(asymmetry);
  const [direct, inverse] = [extremes(linear, apply), extremes(linear, invert)];
  const size = ({ least, greatest }: Extremes): number => Math.max(-least, greatest);
  if (!(size(direct) * size(inverse) < MAX_CONDITION)) refuse('A is singular, or nearly so');
  if (!isSelfAdjoint(linear, invert)) refuse(asymmetry);
  // A negative eigenvalue shows at the end of one spectrum or the other.
  if (direct.least <= 0 || inverse.least <= 0) refuse('A has a negative eigenvalue, so the solution may grow');
  return 1 / (inverse.greatest + inverse.uncertainty);
}
