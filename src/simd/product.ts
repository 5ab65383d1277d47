/**
 * A matrix product inside one array of doubles. For each row i below `rows` and each column c,
 *
 *   data[target + i targetStep + c] += sum over k < count of data[weights + i weightStep + k] data[source + k stride + c].
 *
 * A `weightStep` of -1 reads a Toeplitz matrix from one table. Callers keep one object and change its fields.
 */
export class Product {
  target = 0;
  targetStep = 0;
  rows = 0;
  weights = 0;
  weightStep = 0;
  source = 0;
  count = 0;
  /** What becomes of the target first: ADD, REPLACE, or the position of numbers c_i by which row i grows by c_i times itself. */
  before = ADD;

  into(target: number, rows: number, step: number): this {
    this.target = target;
    this.rows = rows;
    this.targetStep = step;
    return this;
  }

  weighted(weights: number, step: number): this {
    this.weights = weights;
    this.weightStep = step;
    return this;
  }

  of(source: number, count: number): this {
    this.source = source;
    this.count = count;
    return this;
  }
}

export const ADD = -1;
export const REPLACE = -2;

/** The arithmetic of a product on the columns from..to-1. A column's result does not depend on that range. */
export interface Arithmetic {
  /** Takes the terms first..first+count-1, with count > 0, and keeps or discards what the target held. */
  sum(product: Product, first: number, count: number, from: number, to: number, keep: boolean): void;
  rescale(product: Product, from: number, to: number): void;
}

/** Columns are taken in panels and terms in runs, so that what a run reads stays in the nearest cache. */
const PANEL_COLUMNS = 256;
const WIDE_RUN = 48;
const NARROW_RUN = 1024;
export const TILE_COLUMNS = 8;

export function multiplyColumns(arithmetic: Arithmetic, product: Product, from: number, to: number): void {
  const { count, before } = product;
  const run = to < TILE_COLUMNS ? NARROW_RUN : WIDE_RUN;
  const panel = product.rows === 1 ? to : PANEL_COLUMNS;
  for (let left = from; left < to; left += panel) {
    const right = Math.min(left + panel, to);
    if (before >= 0) arithmetic.rescale(product, left, right);
    for (let first = 0; first < count; first += run) {
      arithmetic.sum(product, first, Math.min(run, count - first), left, right, first > 0 || before !== REPLACE);
    }
  }
}
