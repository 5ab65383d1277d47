import type { SparseMatrix } from './sparse-matrix.js';

/** LU factors with no entries beyond those of the matrix: ILU(0). A row without a pivot makes its unknown 0. */
export class IncompleteLu {
  private values = new Float64Array(0);
  private readonly inverses: Float64Array;
  /** Where each row's entries left of the diagonal end, and those right of it start. */
  private readonly lowerEnds: Int32Array;
  private readonly upperStarts: Int32Array;

  constructor(private readonly matrix: SparseMatrix) {
    this.inverses = new Float64Array(matrix.rows);
    this.lowerEnds = new Int32Array(matrix.rows);
    this.upperStarts = new Int32Array(matrix.rows);
  }

  factor(): void {
    const { columns, lengths, capacity, rows } = this.matrix;
    if (this.values.length !== columns.length) this.values = new Float64Array(columns.length);
    const { values, inverses, lowerEnds, upperStarts } = this;
    values.set(this.matrix.values);
    for (let row = 0; row < rows; row++) {
      const end = row * capacity + lengths[row];
      let at = row * capacity;
      for (; at < end && columns[at] < row; at++) {
        const above = columns[at];
        const multiplier = (values[at] *= inverses[above]);
        const aboveEnd = above * capacity + lengths[above];
        for (let mine = at + 1, theirs = upperStarts[above]; mine < end && theirs < aboveEnd;) {
          if (columns[mine] < columns[theirs]) mine++;
          else if (columns[mine] > columns[theirs]) theirs++;
          else values[mine++] -= multiplier * values[theirs++];
        }
      }
      lowerEnds[row] = at;
      const pivot = at < end && columns[at] === row ? values[at++] : 0;
      inverses[row] = pivot === 0 ? 0 : 1 / pivot;
      upperStarts[row] = at;
    }
  }

  /** Overwrites b. */
  solve(b: Float64Array): void {
    const { columns, lengths, capacity, rows } = this.matrix;
    const { values, inverses, lowerEnds, upperStarts } = this;
    for (let row = 0; row < rows; row++) {
      let value = b[row];
      for (let at = row * capacity; at < lowerEnds[row]; at++) value -= values[at] * b[columns[at]];
      b[row] = value;
    }
    for (let row = rows - 1; row >= 0; row--) {
      let value = b[row];
      for (let at = row * capacity + lengths[row] - 1; at >= upperStarts[row]; at--)
        value -= values[at] * b[columns[at]];
      b[row] = value * inverses[row];
    }
  }
}
