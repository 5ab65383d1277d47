import type { Arithmetic, Product } from './product.js';

/** Products in unrolled TypeScript: where WebAssembly SIMD is missing, and for what its tiles leave over. */
export class ScalarArithmetic implements Arithmetic {
  constructor(
    private readonly data: Float64Array,
    private readonly stride: number,
  ) {}

  sum(product: Product, first: number, count: number, from: number, to: number, keep: boolean): void {
    this.sumRows(product, 0, first, count, from, to, keep);
  }

  /** As `sum`, for the rows from `row` on. */
  sumRows(product: Product, row: number, first: number, count: number, from: number, to: number, keep: boolean): void {
    const source = product.source + first * this.stride;
    for (let i = row; i < product.rows; i++) {
      const target = product.target + i * product.targetStep;
      const weights = product.weights + i * product.weightStep + first;
      let column = from;
      for (; column + 8 <= to; column += 8) this.sumEight(target + column, weights, source + column, count, keep);
      for (; column < to; column++) this.sumOne(target + column, weights, source + column, count, keep);
    }
  }

  rescale({ target, targetStep, rows, before }: Product, from: number, to: number): void {
    const { data } = this;
    for (let i = 0; i < rows; i++) {
      const change = data[before + i];
      const row = target + i * targetStep;
      for (let at = row + from; at < row + to; at++) data[at] += change * data[at];
    }
  }

  private sumOne(target: number, weights: number, source: number, count: number, keep: boolean): void {
    const { data, stride } = this;
    let sum = 0;
    for (let k = 0, at = source; k < count; k++, at += stride) sum += data[weights + k] * data[at];
    data[target] = keep ? data[target] + sum : sum;
  }

  private sumEight(target: number, weights: number, source: number, count: number, keep: boolean): void {
    const { data, stride } = this;
    // prettier-ignore
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (let k = 0, at = source; k < count; k++, at += stride) {
      const weight = data[weights + k];
      s0 += weight * data[at];
      s1 += weight * data[at + 1];
      s2 += weight * data[at + 2];
      s3 += weight * data[at + 3];
      s4 += weight * data[at + 4];
      s5 += weight * data[at + 5];
      s6 += weight * data[at + 6];
      s7 += weight * data[at + 7];
    }
    if (!keep) for (let at = target; at < target + 8; at++) data[at] = 0;
    data[target] += s0;
    data[target + 1] += s1;
    data[target + 2] += s2;
    data[target + 3] += s3;
    data[target + 4] += s4;
    data[target + 5] += s5;
    data[target + 6] += s6;
    data[target + 7] += s7;
  }
}
