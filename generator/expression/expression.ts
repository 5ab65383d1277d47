/**
 * A formula. Operators are calls too: add, subtract, multiply, divide and power take two arguments, negate takes one.
 */
export type Expression =
  /** `literal` keeps the digits as the user typed them, for exact arithmetic. */
  | { readonly kind: 'number'; readonly value: number; readonly literal?: string }
  | { readonly kind: 'symbol'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] };
