/** LU factors of a band matrix, with partial pivoting. A dense matrix is a band as wide as it is large. */
export class BandLu {
  /** The matrix before `factor`, and its factors after. Entry (row, column) is at row * stride + column. */
  readonly entries: Float64Array;
  readonly stride: number;
  private readonly pivots: Int32Array;
  /** The last entry that is not zero, in each row of U and in each column of L. Most rows use little of the band. */
  private readonly lastColumn: Int32Array;
  private readonly lastRow: Int32Array;

  constructor(
    readonly size: number,
    private readonly halfWidth = size - 1,
  ) {
    // Row exchanges can double the upper band.
    this.stride = Math.min(3 * halfWidth, size);
    this.entries = new Float64Array((size - 1) * this.stride + size);
    this.pivots = new Int32Array(size);
    this.lastColumn = new Int32Array(size);
    this.lastRow = new Int32Array(size);
  }

  /** False if the matrix is singular or not finite. */
  factor(): boolean {
    const { entries, stride, size, halfWidth, lastColumn } = this;
    for (let row = 0; row < size; row++) {
      let last = Math.min(row + halfWidth, size - 1);
      while (last > row && entries[row * stride + last] === 0) last--;
      lastColumn[row] = last;
    }
    for (let k = 0; k < size; k++) {
      if (!this.choosePivot(k)) return false;
      const top = k * stride;
      const inverse = (entries[top + k] = 1 / entries[top + k]);
      const last = lastColumn[k];
      for (let row = k + 1; row <= this.lastRow[k]; row++) {
        const at = row * stride;
        const multiplier = (entries[at + k] *= inverse);
        if (multiplier === 0) continue;
        for (let column = k + 1; column <= last; column++) entries[at + column] -= multiplier * entries[top + column];
        if (lastColumn[row] < last) lastColumn[row] = last;
      }
    }
    return true;
  }

  /** Overwrites b with the solution. */
  solve(b: Float64Array): void {
    const { entries, stride, size, pivots, lastColumn, lastRow } = this;
    for (let k = 0; k < size; k++) {
      const value = b[pivots[k]];
      b[pivots[k]] = b[k];
      b[k] = value;
      for (let row = lastRow[k]; row > k; row--) b[row] -= entries[row * stride + k] * value;
    }
    for (let k = size - 1; k >= 0; k--) {
      const at = k * stride;
      let value = b[k];
      for (let column = lastColumn[k]; column > k; column--) value -= entries[at + column] * b[column];
      b[k] = value * entries[at + k];
    }
  }

  /** Brings the largest entry of column k to the diagonal. */
  private choosePivot(k: number): boolean {
    const { entries, stride, lastColumn } = this;
    let pivot = k;
    let largest = 0;
    let lastRow = k;
    for (let row = k, end = Math.min(k + this.halfWidth, this.size - 1); row <= end; row++) {
      const size = Math.abs(entries[row * stride + k]);
      if (size === 0) continue;
      if (!(size < Infinity)) return false;
      lastRow = row;
      if (size > largest) {
        largest = size;
        pivot = row;
      }
    }
    this.pivots[k] = pivot;
    this.lastRow[k] = lastRow;
    if (pivot === k) return largest > 0;

    const last = Math.max(lastColumn[k], lastColumn[pivot]);
    for (let column = k; column <= last; column++) {
      const entry = entries[k * stride + column];
      entries[k * stride + column] = entries[pivot * stride + column];
      entries[pivot * stride + column] = entry;
    }
    lastColumn[k] = lastColumn[pivot] = last;
    return true;
  }
}
