/** A sparse matrix that can be filled again without allocating. */
export class SparseMatrix {
  /** Row i has lengths[i] entries from i * capacity on, by rising column. */
  capacity = 1;
  columns: Int32Array;
  values: Float64Array;
  readonly lengths: Int32Array;

  constructor(readonly rows: number) {
    this.columns = new Int32Array(rows);
    this.values = new Float64Array(rows);
    this.lengths = new Int32Array(rows);
  }

  clear(): void {
    this.lengths.fill(0);
  }

  add(row: number, column: number, value: number): void {
    const start = row * this.capacity;
    const end = start + this.lengths[row];
    const { columns, values } = this;
    let at = end;
    while (at > start && columns[at - 1] > column) at--;
    if (at > start && columns[at - 1] === column) {
      values[at - 1] += value;
    } else if (end - start === this.capacity) {
      this.widen();
      this.add(row, column, value);
    } else {
      for (let to = end; to > at; to--) {
        columns[to] = columns[to - 1];
        values[to] = values[to - 1];
      }
      columns[at] = column;
      values[at] = value;
      this.lengths[row]++;
    }
  }

  /** out += factor * this * x. */
  addProduct(factor: number, x: Float64Array, out: Float64Array): void {
    const { columns, values, lengths, capacity } = this;
    for (let row = 0; row < this.rows; row++) {
      let sum = 0;
      for (let at = row * capacity, end = at + lengths[row]; at < end; at++) sum += values[at] * x[columns[at]];
      out[row] += factor * sum;
    }
  }

  setToProduct(left: SparseMatrix, right: SparseMatrix): void {
    this.clear();
    for (let row = 0; row < this.rows; row++) {
      for (let at = row * left.capacity, end = at + left.lengths[row]; at < end; at++) {
        const inner = left.columns[at];
        for (let other = inner * right.capacity, last = other + right.lengths[inner]; other < last; other++) {
          this.add(row, right.columns[other], left.values[at] * right.values[other]);
        }
      }
    }
  }

  private widen(): void {
    const { columns, values, lengths, capacity, rows } = this;
    this.capacity += 1 + (capacity >> 1);
    this.columns = new Int32Array(rows * this.capacity);
    this.values = new Float64Array(rows * this.capacity);
    for (let row = 0; row < rows; row++) {
      for (let j = 0; j < lengths[row]; j++) {
        this.columns[row * this.capacity + j] = columns[row * capacity + j];
        this.values[row * this.capacity + j] = values[row * capacity + j];
      }
    }
  }
}
