import { Arena, SHORTEST_VECTOR } from '../simd/arena.js';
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
  private readonly ones: Float64Array;
  private readonly x: Float64Array;
  private readonly arena: Arena;

  /** At least 3 rows. */
  constructor(private readonly size: number) {
    this.middle = size >> 1;
    const arena = (this.arena = new Arena(size < SHORTEST_VECTOR ? 0 : 6 * size));
    this.inverse = arena.allocate(size);
    this.outer = arena.allocate(size);
    this.inner = arena.allocate(size);
    this.ones = arena.allocate(size).fill(1);
    this.x = arena.allocate(size);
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
    const { size, middle, inverse, outer, inner, arena, x } = this;
    const last = size - 1;
    // With an even size the upper half has one more row.
    const even = size % 2 === 0;
    x.set(b);
    x[0] *= inverse[0];
    x[last] *= inverse[last];
    arena.substitute(x, inverse, outer, 1, last - 1, last - middle - 1);
    if (even) x[middle - 1] = x[middle - 1] * inverse[middle - 1] - outer[middle - 1] * x[middle - 2];
    x[middle] = x[middle] * inverse[middle] - outer[middle] * x[middle - 1] - inner[middle] * x[middle + 1];
    arena.substitute(x, this.ones, inner, middle + 1, middle - 1, last - middle);
    if (even) x[0] -= inner[0] * x[1];
    b.set(x);
  }
}
