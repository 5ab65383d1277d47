/**
 * A formula. Operators are calls too: add, subtract, multiply, divide and power take two arguments, negate takes one.
 * Nodes are immutable and freely shared.
 */
export type Expression =
  /** `literal` keeps the digits as the user typed them, for exact arithmetic. */
  | { readonly kind: 'number'; readonly value: number; readonly literal?: string }
  | { readonly kind: 'symbol'; readonly name: string }
  | Call;

export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Expression[];
}

export const IMAGINARY_UNIT = 'i';

export const REAL_CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);

/** The call whose arguments are a symbol and a formula in it: a function, as the argument of a quadrature. */
export const LAMBDA = 'lambda';

/** A call as it is written. The builders in `build.ts` fold theirs. */
export function unfolded(name: string, ...args: Expression[]): Call {
  return { kind: 'call', name, args };
}
