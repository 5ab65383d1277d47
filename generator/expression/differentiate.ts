import { InputError } from '../../src/errors.js';
import { call, divide, isNumber, multiply, ONE, subtract, sum, ZERO } from './build.js';
import type { Call, Expression } from './expression.js';
import { FUNCTIONS } from './functions.js';
import { dependsOn, memoized } from './inspect.js';
import { applyRule, namedArguments } from './rules.js';

function partial({ name, args }: Call, index: number): Expression {
  const rule = FUNCTIONS.get(name)?.partials?.[index];
  if (rule) return applyRule(rule, namedArguments(args));
  const what = FUNCTIONS.has(name) ? `${name} by its argument ${index + 1}` : `a term that holds ${name}`;
  throw new InputError('not-differentiable', `The derivative of ${what} is needed, and fracgen has no formula for it.`);
}

/**
 * The derivative by a real symbol, taken piece by piece where a formula jumps. Split a formula first if abs, arg or
 * sign has a complex argument in it.
 */
export function differentiate(expression: Expression, symbol: string): Expression {
  const slope: (node: Expression) => Expression = memoized((node) => {
    if (!dependsOn(node, symbol)) return ZERO;
    if (node.kind !== 'call') return ONE;
    const [a, b, c] = node.args;
    if (node.name === 'if') return call('if', a, slope(b), slope(c));
    if (node.name === 'divide') return divide(subtract(slope(a), multiply(node, slope(b))), b);
    if (node.name === 're' || node.name === 'im' || node.name === 'conj') return call(node.name, slope(a));
    return sum(node.args.map((arg, i) => (isNumber(slope(arg), 0) ? ZERO : multiply(partial(node, i), slope(arg)))));
  });
  return slope(expression);
}
