import type { BandLu } from './band-lu.js';

/** Elimination without pivoting is trusted while it changes a diagonal entry by no more than this many row sums. */
const MAX_GROWTH = 8;

/**
 * Factors of a tridiagonal matrix, eliminated from both ends towards the middle. A substitution waits on its previous
 * row, so two independent chains take half the time of one.
 */
export class Tridiagonal {
  private readonly middle: number;
  /** Per row: 1 / pivot, and its entries towards the nearer end and towards the middle, both over the pivot. */
  private readonly inverse: Float64Array;
  private readonly outer: Float64Array;
  private readonly inner: Float64Array;

  /** At least 3 rows. */
  constructor(private readonly size: number) {
    this.middle = size >> 1;
    this.inverse = new Float64Array(size);
    this.outer = new Float64Array(size);
    this.inner = new Float64Array(size);
  }

  /** Factors the entries of `matrix`, and leaves them as they are. False if they need pivoting. */
  factor(matrix: BandLu): boolean {
    const { size, middle, inverse, outer, inner } = this;
    const { entries, stride } = matrix;
    for (let count = 0; count < size; count++) {
      // Rows 0, size - 1, 1, size - 2, ..., which ends on the middle.
      const step = count & 1 ? -1 : 1;
      const row = count & 1 ? size - 1 - (count >> 1) : count >> 1;
      const at = row * stride + row;
      const behind = count < 2 ? 0 : entries[at - step];
      const ahead = entries[at + step];
      let change = count < 2 ? 0 : behind * inner[row - step];
      if (row === middle) change += ahead * inner[row + step];
      const pivot = entries[at] - change;
      const rowSum = Math.abs(behind) + Math.abs(entries[at]) + Math.abs(ahead);
      if (!(Math.abs(change) <= MAX_GROWTH * rowSum && pivot !== 0 && rowSum < Infinity)) return false;
      const scale = (inverse[row] = 1 / pivot);
      // The middle row counts as one of the upper half.
      const flipped = row === middle && step < 0;
      outer[row] = (flipped ? ahead : behind) * scale;
      inner[row] = (flipped ? behind : ahead) * scale;
    }
    return true;
  }

  /** Overwrites b with the solution. */
  solve(b: Float64Array): void {
    const { size, middle, inverse, outer, inner } = this;
    let top = 0;
    let bottom = 0;

    // With an even size the upper half has one more row.
    let i = 1 - (size & 1);
    if (i === 1) top = b[0] *= inverse[0];
    for (let j = size - 1; i < middle; i++, j--) {
      b[i] = top = b[i] * inverse[i] - outer[i] * top;
      b[j] = bottom = b[j] * inverse[j] - outer[j] * bottom;
    }
    b[middle] = top = bottom = b[middle] * inverse[middle] - outer[middle] * top - inner[middle] * bottom;
    i = middle - 1;
    for (let j = middle + 1; j < size; i--, j++) {
      b[i] = top = b[i] - inner[i] * top;
      b[j] = bottom = b[j] - inner[j] * bottom;
    }
    if (i === 0) b[0] -= inner[0] * top;
  }
}
