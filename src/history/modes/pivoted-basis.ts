import { dot } from '../../linear/vectors.js';

/** Takes the part along a unit vector out of `vector`, and returns its size. */
export function removePart(vector: Float64Array, unit: Float64Array): number {
  const part = dot(vector, unit);
  for (let i = 0; i < vector.length; i++) vector[i] -= part * unit[i];
  return part;
}

/** Gram-Schmidt with pivoting: an orthonormal basis that grows by the vector that it represents worst. */
export class PivotedBasis {
  readonly units: Float64Array[] = [];
  /** Which vector each unit came from. */
  readonly pivots: number[] = [];
  /** parts[k][j] is the part of vector j along unit k. */
  readonly parts: Float64Array[] = [];

  /** The vectors are overwritten by what the basis leaves of them. */
  constructor(private readonly remainders: readonly Float64Array[]) {}

  /** Adds a unit, unless no remainder is longer than `negligible`. */
  grow(negligible: number): boolean {
    const squares = this.remainders.map((remainder) => dot(remainder, remainder));
    const largest = Math.max(0, ...squares);
    if (!(largest > negligible * negligible)) return false;
    const pivot = squares.indexOf(largest);
    // A remainder is far shorter than its vector was, so it needs a second pass to be orthogonal to working precision.
    const direction = this.remainders[pivot].slice();
    for (const unit of this.units) removePart(direction, unit);
    const length = Math.sqrt(dot(direction, direction));
    const unit = direction.map((value) => value / length);
    this.units.push(unit);
    this.pivots.push(pivot);
    this.parts.push(Float64Array.from(this.remainders, (remainder) => removePart(remainder, unit)));
    return true;
  }

  /** The combination of the pivot vectors that has these parts along the units. */
  combination(parts: readonly number[]): number[] {
    const factors = [...parts];
    for (let k = factors.length - 1; k >= 0; k--) {
      for (let l = k + 1; l < factors.length; l++) factors[k] -= this.parts[k][this.pivots[l]] * factors[l];
      factors[k] /= this.parts[k][this.pivots[k]];
    }
    return factors;
  }
}
