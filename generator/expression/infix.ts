// How operators are written, and when their operands need brackets. Emitted code and messages share this.

export interface Written {
  readonly text: string;
  readonly precedence: number;
}

export const CHOICE = 0;
export const SIGN = 6;
export const ATOM = 8;

const INFIX = new Map<string, { code: string; formula: string; precedence: number }>(
  (
    [
      ['or', ' || ', ' or ', 1],
      ['and', ' && ', ' and ', 2],
      ['equal', ' === ', ' == ', 3],
      ['unequal', ' !== ', ' != ', 3],
      ['less', ' < ', ' < ', 3],
      ['lessOrEqual', ' <= ', ' <= ', 3],
      ['greater', ' > ', ' > ', 3],
      ['greaterOrEqual', ' >= ', ' >= ', 3],
      ['add', ' + ', ' + ', 4],
      ['subtract', ' - ', ' - ', 4],
      ['multiply', ' * ', '*', 5],
      ['divide', ' / ', '/', 5],
    ] as const
  ).map(([name, code, formula, precedence]) => [name, { code, formula, precedence }]),
);

export function atom(text: string): Written {
  return { text, precedence: text.startsWith('-') ? SIGN : ATOM };
}

export function bracketed({ text, precedence }: Written, needed: number): string {
  return precedence < needed ? `(${text})` : text;
}

export function called(name: string, args: readonly Written[]): Written {
  return atom(`${name}(${args.map(({ text }) => text).join(', ')})`);
}

/** The operation, if it is an infix one or a sign. Brackets keep the order of operations, on which rounding depends. */
export function infix(name: string, [a, b]: readonly Written[], style: 'code' | 'formula'): Written | undefined {
  if (name === 'negate') return { text: `-${bracketed(a, SIGN + 1)}`, precedence: SIGN };
  const operator = INFIX.get(name);
  if (!operator) return undefined;
  const { precedence } = operator;
  return { text: bracketed(a, precedence) + operator[style] + bracketed(b, precedence + 1), precedence };
}
