import { InputError } from '../../src/errors.js';
import { splitComplex } from './complex.js';
import { IMAGINARY_UNIT, REAL_CONSTANTS, type Expression } from './expression.js';
import { FUNCTIONS, QUADRATURES } from './functions.js';
import { lambdaParts } from './inspect.js';
import { locationOf } from './parse.js';

export type Bindings = Readonly<Record<string, number>>;

function valueOfSymbol(symbol: Expression & { kind: 'symbol' }, bindings: Bindings): number {
  const { name } = symbol;
  const value = Object.hasOwn(bindings, name) ? bindings[name] : REAL_CONSTANTS.get(name);
  if (value !== undefined) return value;
  const message = name === IMAGINARY_UNIT ? 'This formula must be real.' : `Unknown name "${name}".`;
  throw new InputError('unknown-name', message, locationOf(symbol));
}

function argumentOfQuadrature(arg: Expression, bindings: Bindings): number | ((x: number) => number) {
  const inner = lambdaParts(arg);
  return inner ? (x) => evaluateReal(inner.body, { ...bindings, [inner.variable]: x }) : evaluateReal(arg, bindings);
}

/** Walks the tree: for checks and set-up. What runs per step or per node is printed and compiled. */
export function evaluateReal(expression: Expression, bindings: Bindings = {}): number {
  if (expression.kind === 'number') return expression.value;
  if (expression.kind === 'symbol') return valueOfSymbol(expression, bindings);
  const { name, args } = expression;
  if (name === 'if') return evaluateReal(args[evaluateReal(args[0], bindings) ? 1 : 2], bindings);
  const quadrature = QUADRATURES.get(name);
  if (quadrature) return quadrature.evaluate(...(args.map((arg) => argumentOfQuadrature(arg, bindings)) as never));
  const rule = FUNCTIONS.get(name);
  if (!rule) throw new Error(`${name} has no value at a point.`);
  return rule.evaluate(...args.map((arg) => evaluateReal(arg, bindings)));
}

export function evaluateComplex(expression: Expression, bindings: Bindings = {}): { re: number; im: number } {
  const { re, im } = splitComplex(expression);
  return { re: evaluateReal(re, bindings), im: evaluateReal(im, bindings) };
}
