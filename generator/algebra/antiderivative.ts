// The one place that calls nerdamer. It can be silently wrong, so nothing leaves here unchecked.
import nerdamer from 'nerdamer';
import 'nerdamer/Algebra.js';
import 'nerdamer/Calculus.js';
import { InputError } from '../../src/errors.js';
import { call, ONE, sym } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { formatFormula } from '../expression/format.js';
import { argumentsOf, dependsOn, nodesOf, same } from '../expression/inspect.js';
import { parseFormula } from '../expression/parse.js';
import { polynomialInAlpha } from './rational-function.js';

/** Of a linear argument, it integrates these at once. */
const SIMPLE_FUNCTIONS = new Set(['power', 'sqrt', 'exp', 'log', 'sin', 'cos']);
const CHECK_POINTS = [
  { alpha: 0.31, s: 0.43 },
  { alpha: 0.77, s: 1.9 },
];

/** Replaces each symbol by an expression, without folding, so that 1/3 stays a fraction. */
function replaceSymbols(formula: Expression, values: ReadonlyMap<string, Expression>): Expression {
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

const isLinear = (formula: Expression): boolean => !dependsOn(differentiate(formula, 's'), 's');

/** The factors of a term that hold s, whether above or below a fraction bar. */
function factorsOf(term: Expression): Expression[] {
  if (!dependsOn(term, 's')) return [];
  const isProduct = term.kind === 'call' && ['multiply', 'divide', 'negate'].includes(term.name);
  return isProduct ? term.args.flatMap(factorsOf) : [term];
}

/** On a product that needs integration by parts it can search for many minutes, so it is given none but s^p log(s). */
function isTractable(formula: Expression): boolean {
  if (formula.kind === 'call' && ['add', 'subtract', 'negate'].includes(formula.name))
    return formula.args.every(isTractable);
  const isSimple = (factor: Expression): boolean =>
    factor.kind !== 'call' ||
    isLinear(factor) ||
    (SIMPLE_FUNCTIONS.has(factor.name) && isLinear(factor.args[0]) && !dependsOn(factor.args[1] ?? ONE, 's'));
  const factors = factorsOf(formula);
  const others = factors.filter((factor) => !same(argumentsOf(factor, 'power')?.[0] ?? factor, sym('s')));
  const isDivisor = (factor: Expression): boolean =>
    nodesOf(formula).some((node) => argumentsOf(node, 'divide')?.slice(1).flatMap(factorsOf).includes(factor));
  if (
    !factors.every(isSimple) ||
    others.some((factor) => isDivisor(factor) && !argumentsOf(factor, 'power') && !isLinear(factor))
  )
    return false;
  return factors.length < 2 || others.length === 0 || (others.length === 1 && same(others[0], call('log', sym('s'))));
}

function ask(integrand: Expression): Expression | undefined {
  if (!isTractable(integrand)) return undefined;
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
