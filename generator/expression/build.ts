// Builders that fold as they go: constants, 0 and 1 vanish, and signs and numeric factors move to the front.
import { LAMBDA, type Expression } from './expression.js';
import { FUNCTIONS } from './functions.js';
import { argumentsOf, lambdaParts, memoized, same } from './inspect.js';

export function num(value: number): Expression {
  return { kind: 'number', value: value + 0 };
}

export function sym(name: string): Expression {
  return { kind: 'symbol', name };
}

export const ZERO = num(0);
export const ONE = num(1);

export function isNumber(expression: Expression, value?: number): boolean {
  return expression.kind === 'number' && (value === undefined || expression.value === value);
}

/** A constant that is not finite stays a call, so that it can be reported. */
function node(name: string, ...args: Expression[]): Expression {
  const values = args.flatMap((arg) => (arg.kind === 'number' ? [arg.value] : []));
  const value = values.length === args.length ? FUNCTIONS.get(name)?.evaluate(...values) : undefined;
  return value !== undefined && Number.isFinite(value) ? num(value) : { kind: 'call', name, args };
}

/** The expression as a number times the rest. */
export function splitFactor(expression: Expression): [number, Expression] {
  if (expression.kind === 'number') return [expression.value, ONE];
  const negated = argumentsOf(expression, 'negate');
  if (negated) return [-1, negated[0]];
  const [factor, rest] = argumentsOf(expression, 'multiply') ?? [];
  return factor?.kind === 'number' ? [factor.value, rest] : [1, expression];
}

function scaled(factor: number, rest: Expression): Expression {
  if (factor === 0 || isNumber(rest, 1)) return num(factor);
  if (Math.abs(factor) === 1) return factor > 0 ? rest : node('negate', rest);
  return node('multiply', num(factor), rest);
}

export function negate(a: Expression): Expression {
  const [factor, rest] = splitFactor(a);
  return scaled(-factor, rest);
}

export function add(a: Expression, b: Expression): Expression {
  if (isNumber(a, 0)) return b;
  if (isNumber(b, 0)) return a;
  const [[p, restOfA], [q, restOfB]] = [splitFactor(a), splitFactor(b)];
  if (same(restOfA, restOfB) && Number.isFinite(p + q)) return scaled(p + q, restOfA);
  return q < 0 ? node('subtract', a, negate(b)) : node('add', a, b);
}

export function subtract(a: Expression, b: Expression): Expression {
  return add(a, negate(b));
}

export function multiply(a: Expression, b: Expression): Expression {
  const [[p, restOfA], [q, restOfB]] = [splitFactor(a), splitFactor(b)];
  if (!Number.isFinite(p * q)) return node('multiply', a, b);
  if (isNumber(restOfA, 1)) return scaled(p * q, restOfB);
  return scaled(p * q, isNumber(restOfB, 1) ? restOfA : node('multiply', restOfA, restOfB));
}

/** 1/gamma(1 - alpha) is 0 at alpha = 1. */
function hasPoleOfGamma(expression: Expression): boolean {
  const [argument] = argumentsOf(expression, 'gamma') ?? [];
  if (argument?.kind === 'number') return argument.value <= 0 && Number.isInteger(argument.value);
  return argumentsOf(expression, 'multiply')?.some(hasPoleOfGamma) ?? false;
}

export function divide(a: Expression, b: Expression): Expression {
  if (hasPoleOfGamma(b) && !hasPoleOfGamma(a)) return ZERO;
  const [[p, restOfA], [q, restOfB]] = [splitFactor(a), splitFactor(b)];
  if (!Number.isFinite(p / q)) return node('divide', a, b);
  if (same(restOfA, restOfB)) return num(p / q);
  // Dividing by 3 is exact where multiplying by 1/3 is not, and a switch such as if(t/3 < 1, ...) can tell.
  if (isNumber(restOfB, 1)) return Math.abs(q) === 1 || isNumber(a, 0) ? scaled(p / q, restOfA) : node('divide', a, b);
  return isNumber(restOfA, 1) && p !== 0
    ? node('divide', num(p / q), restOfB)
    : scaled(p / q, node('divide', restOfA, restOfB));
}

export function power(base: Expression, exponent: Expression): Expression {
  if (isNumber(exponent, 0) || isNumber(base, 1)) return ONE;
  if (isNumber(exponent, 1)) return base;
  return isNumber(base, Math.E) ? node('exp', exponent) : node('power', base, exponent);
}

export function sum(terms: readonly Expression[]): Expression {
  return terms.reduce(add, ZERO);
}

export function product(factors: readonly Expression[]): Expression {
  return factors.reduce(multiply, ONE);
}

export function lambda(variable: string, body: Expression): Expression {
  return node(LAMBDA, sym(variable), body);
}

function choose(condition: Expression, a: Expression, b: Expression): Expression {
  if (condition.kind === 'number') return condition.value ? a : b;
  return same(a, b) ? a : node('if', condition, a, b);
}

const FOLDING = new Map<string, (...args: Expression[]) => Expression>(
  Object.entries({ add, subtract, multiply, divide, power, negate, if: choose }),
);

export function call(name: string, ...args: Expression[]): Expression {
  return FOLDING.get(name)?.(...args) ?? node(name, ...args);
}

/** Rebuilds an expression with folding. Where `replace` gives a replacement for a node, its arguments are not visited. */
export function rewrite(expression: Expression, replace: (node: Expression) => Expression | undefined): Expression {
  const visit: (node: Expression) => Expression = memoized(
    (node) => replace(node) ?? (node.kind === 'call' ? call(node.name, ...node.args.map(visit)) : node),
  );
  return visit(expression);
}

/** Replaces symbols all at once, and folds. */
export function substitute(expression: Expression, values: Readonly<Record<string, Expression>>): Expression {
  return rewrite(expression, (node) => {
    if (node.kind === 'symbol') return Object.hasOwn(values, node.name) ? values[node.name] : undefined;
    const inner = lambdaParts(node);
    return (
      inner && lambda(inner.variable, substitute(inner.body, { ...values, [inner.variable]: sym(inner.variable) }))
    );
  });
}
