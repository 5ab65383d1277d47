import type { Product } from './product.js';

/** Rows of `columns` numbers, `stride` apart, in a memory that threads share. */
export interface SharedRows {
  readonly memory: WebAssembly.Memory;
  readonly stride: number;
  readonly columns: number;
}

/** Spreads products over threads. Each column is summed as one thread would sum it, so the results are identical. */
export interface Executor {
  /** Returns a function that computes a product on these rows, and returns when it is complete. */
  attach(rows: SharedRows): (product: Product) => void;
}
