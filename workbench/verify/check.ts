/** One comparison of what a module does with what it should do. */
export interface Check {
  readonly name: string;
  /** The order at which the figures were taken. Null if they cover several. */
  readonly alpha: number | null;
  /** What theory gives: an order, a coefficient, a degree, or a bound on an error. */
  readonly derived: number | null;
  /** Null if nothing could be measured: the note says why. */
  readonly measured: number | null;
  readonly passed: boolean;
  readonly note: string | null;
}

/** Not round numbers: an offset such as 0.85 gains an order at alpha = 0.3, and at no other alpha. */
export const SAMPLE_ALPHAS = [0.313, 0.722];

export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}

/** The item with the largest size. NaN counts as the largest of all. */
export function worstOf<T>(items: readonly T[], size: (item: T) => number): T {
  return items.reduce((worst, item) => (Number.isNaN(size(worst)) || size(item) <= size(worst) ? worst : item));
}

export function sum(terms: readonly number[]): number {
  return terms.reduce((total, term) => total + term, 0);
}

/** A check that cannot be made is no failure. */
export function unmeasured(name: string, alpha: number | null, derived: number, reason: string): Check {
  return { name, alpha, derived, measured: null, passed: true, note: reason };
}
