// The one place that calls nerdamer. It can be silently wrong, so nothing leaves here unchecked.
import nerdamer from 'nerdamer';
import 'nerdamer/Algebra.js';
import 'nerdamer/Calculus.js';
import { InputError } from '../../src/errors.js';
import { call, sym } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { formatFormula } from '../expression/format.js';
import { dependsOn, nodesOf, same } from '../expression/inspect.js';
import { parseFormula } from '../expression/parse.js';
import { polynomialInAlpha } from './rational-function.js';

/** It has no gamma, and reads a function that it does not know as a product. */
const UNDERSTOOD = new Set('add subtract multiply divide negate power sqrt exp log sin cos sinh cosh atan'.split(' '));
/** Deeper integration by parts can take minutes, and then fails. */
const DEPTH = 3;
const CHECK_POINTS = [
  { alpha: 0.31, s: 0.43 },
  { alpha: 0.77, s: 1.9 },
];

/** Replaces each symbol by an expression, without folding, so that 1/3 stays a fraction. */
export function replaceSymbols(formula: Expression, values: ReadonlyMap<string, Expression>): Expression {
  if (formula.kind === 'symbol') return values.get(formula.name) ?? formula;
  return formula.kind === 'number'
    ? formula
    : { ...formula, args: formula.args.map((arg) => replaceSymbols(arg, values)) };
}

/** Hides the constant parts behind names. Exponents stay, so that it can add them up. */
function withNamedConstants(formula: Expression, constants: Map<string, Expression>): Expression {
  if (dependsOn(formula, 's')) {
    if (formula.kind !== 'call') return formula;
    const isExponent = (arg: Expression, i: number): boolean =>
      formula.name === 'power' && i === 1 && !!polynomialInAlpha(arg);
    return {
      ...formula,
      args: formula.args.map((arg, i) => (isExponent(arg, i) ? arg : withNamedConstants(arg, constants))),
    };
  }
  if (polynomialInAlpha(formula)?.integer !== undefined) return formula;
  const name = [...constants].find(([, known]) => same(known, formula))?.[0] ?? `c${constants.size}`;
  constants.set(name, formula);
  return sym(name);
}

function withExponentials(formula: Expression): Expression {
  if (formula.kind !== 'call') return formula;
  const args = formula.args.map(withExponentials);
  return formula.name === 'power' && same(args[0], sym('e')) ? call('exp', args[1]) : { ...formula, args };
}

function ask(integrand: Expression): Expression | undefined {
  if (nodesOf(integrand).some((node) => node.kind === 'call' && !UNDERSTOOD.has(node.name))) return undefined;
  // Its types do not list this setting.
  nerdamer.set('integration_depth' as never, DEPTH as never);
  try {
    const answer = nerdamer(`expand(integrate(${formatFormula(integrand)}, s))`).text('fractions');
    return answer.includes('integrate') ? undefined : withExponentials(parseFormula(answer));
  } catch {
    return undefined;
  } finally {
    nerdamer.flush();
  }
}

function isAntiderivative(candidate: Expression, integrand: Expression): boolean {
  try {
    const slope = differentiate(candidate, 's');
    return CHECK_POINTS.every((point) => {
      const wanted = evaluateReal(integrand, point);
      return Math.abs(evaluateReal(slope, point) - wanted) <= 1e-9 * Math.abs(wanted);
    });
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** An antiderivative in s of a formula in s and alpha, if one is found and its derivative is the formula. */
export function antiderivative(integrand: Expression): Expression | undefined {
  const constants = new Map<string, Expression>();
  const answer = ask(withNamedConstants(integrand, constants));
  const candidate = answer && replaceSymbols(answer, constants);
  return candidate && isAntiderivative(candidate, integrand) ? candidate : undefined;
}
