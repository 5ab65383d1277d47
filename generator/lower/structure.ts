// Questions about the form of a formula.
import { divide, multiply, num, ONE } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import { freeSymbols, memoized } from '../expression/inspect.js';

/**
 * The degree of a formula as a polynomial in some symbols, or Infinity. Derivatives would not do: that of sign(u)
 * is zero.
 */
export function degreeIn(degreeOfSymbol: (name: string) => number): (expression: Expression) => number {
  const degree: (node: Expression) => number = memoized((node) => {
    if (node.kind !== 'call') return node.kind === 'symbol' ? degreeOfSymbol(node.name) : 0;
    const degrees = node.args.map(degree);
    const highest = Math.max(...degrees);
    if (node.name === 'multiply') return degrees[0] + degrees[1];
    const linear =
      ['add', 'subtract', 'negate'].includes(node.name) ||
      (node.name === 'divide' && degrees[1] === 0) ||
      (node.name === 'if' && degrees[0] === 0);
    return linear || highest === 0 ? highest : Infinity;
  });
  return degree;
}

/** The factors of a product or quotient, multiplied together by kind. Signs count as constant factors. */
export function factorsByKind<Kind>(
  expression: Expression,
  kindOf: (factor: Expression) => Kind,
): Map<Kind, Expression> {
  const above = new Map<Kind, Expression>();
  const below = new Map<Kind, Expression>();
  const collect = (node: Expression, into: typeof above, other: typeof above): void => {
    const [a, b] = node.kind === 'call' ? node.args : [];
    const name = node.kind === 'call' && freeSymbols(node).size > 0 ? node.name : undefined;
    if (name === 'multiply' || name === 'divide' || name === 'negate') {
      collect(a, into, other);
      if (name === 'divide') collect(b, other, into);
      else collect(b ?? num(-1), into, other);
    } else into.set(kindOf(node), multiply(into.get(kindOf(node)) ?? ONE, node));
  };
  collect(expression, above, below);
  const kinds = new Set([...above.keys(), ...below.keys()]);
  return new Map([...kinds].map((kind) => [kind, divide(above.get(kind) ?? ONE, below.get(kind) ?? ONE)]));
}

type Sign = 'positive' | 'nonnegative' | 'any';

/** What the form of a formula shows of its sign, whatever its symbols are. */
export const signOf: (expression: Expression) => Sign = memoized((node): Sign => {
  if (node.kind !== 'call') return node.kind === 'number' && node.value > 0 ? 'positive' : 'any';
  const signs = node.args.map(signOf);
  const exponent = node.args[1]?.kind === 'number' ? node.args[1].value : NaN;
  if (node.name === 'exp' || node.name === 'cosh') return 'positive';
  if (node.name === 'power' || node.name === 'sqrt' || node.name === 'abs') {
    if (signs[0] === 'positive') return 'positive';
    return node.name !== 'power' || exponent % 2 === 0 ? 'nonnegative' : 'any';
  }
  if (signs.includes('any')) return 'any';
  if (node.name === 'add') return signs.includes('positive') ? 'positive' : 'nonnegative';
  if (node.name === 'multiply' || node.name === 'divide')
    return signs.includes('nonnegative') ? 'nonnegative' : 'positive';
  return 'any';
});
