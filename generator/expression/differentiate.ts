import { InputError } from '../../src/errors.js';
import { call, divide, isNumber, multiply, ONE, subtract, sum, ZERO } from './build.js';
import { joinComplex, splitComplex } from './complex.js';
import { IMAGINARY_UNIT, type Call, type Expression } from './expression.js';
import { FUNCTIONS } from './functions.js';
import { dependsOn, memoized } from './inspect.js';
import { applyRule, namedArguments } from './rules.js';

function partial({ name, args }: Call, index: number): Expression {
  const rule = FUNCTIONS.get(name)?.partials?.[index];
  if (rule) return applyRule(rule, namedArguments(args));
  const what = FUNCTIONS.has(name) ? `${name} by its argument ${index + 1}` : `a term that holds ${name}`;
  throw new InputError('not-differentiable', `The derivative of ${what} is needed, and fracgen has no formula for it.`);
}

/** The functions of a complex number to which the chain rule does not apply. */
export const NOT_ANALYTIC: readonly string[] = ['re', 'im', 'conj', 'abs', 'arg', 'sign'];

/** The derivative by a real symbol, taken piece by piece where a formula jumps. Other symbols are taken to be real. */
export function differentiate(expression: Expression, symbol: string): Expression {
  const slope: (node: Expression) => Expression = memoized((node) => {
    if (!dependsOn(node, symbol)) return ZERO;
    if (node.kind !== 'call') return ONE;
    const [a, b, c] = node.args;
    if (node.name === 'if') return call('if', a, slope(b), slope(c));
    if (node.name === 'divide') return divide(subtract(slope(a), multiply(node, slope(b))), b);
    if (NOT_ANALYTIC.includes(node.name) && dependsOn(a, IMAGINARY_UNIT)) {
      const { re, im } = splitComplex(node);
      return joinComplex({ re: slope(re), im: slope(im) });
    }
    return sum(node.args.map((arg, i) => (isNumber(slope(arg), 0) ? ZERO : multiply(partial(node, i), slope(arg)))));
  });
  return slope(expression);
}
