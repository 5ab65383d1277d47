// The repeated integrals K_1, K_2, ... of a kernel from lag 0. Integration by parts writes every weight with them.
import { convolve } from '../../../src/special/convolve.js';
import { antiderivative } from '../../algebra/antiderivative.js';
import { factorial, range } from '../../algebra/numbers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { polynomialInAlpha, rationalFunctionOf } from '../../algebra/rational-function.js';
import {
  call,
  isNumber,
  multiply,
  num,
  ONE,
  power as raised,
  rewrite,
  substitute,
  sym,
  ZERO,
} from '../../expression/build.js';
import { evaluateReal } from '../../expression/evaluate.js';
import type { Expression } from '../../expression/expression.js';
import { argumentsOf, nodesOf, same } from '../../expression/inspect.js';
import { parseFormula } from '../../expression/parse.js';
import { kernelFormula } from '../../spec/kernel-spec.js';
import type { SchemeSpec } from '../../spec/spec.js';
import type { Equation } from '../document.js';
import {
  ALPHA,
  applied,
  atom,
  difference,
  type Formula,
  number,
  operation,
  polynomial,
  power,
  product,
  quotient,
  shifted,
  subscript,
  sum,
  typeset,
} from '../typeset.js';
import { factorialOf, integralTo, J, R, RHO, S, sumOver, X } from '../notation.js';

export const ONE_LESS_ALPHA = polynomial(Polynomial.of(1, -1));
export const RATE: Equation = { left: RHO, right: quotient(ALPHA, ONE_LESS_ALPHA) };

const CHECK_POINT = { alpha: 0.37, s: 0.8 };
/** Beyond this, closed forms of a user's kernel are longer than the integral that defines them. */
const MAX_CLOSED_INTEGRALS = 4;

export const repeatedIntegral = (j: Formula, at: Formula): Formula => applied(subscript('K', j), at);

/** p in the power kernel lag^(p - 1) / Gamma(p). */
export function kernelPower({ form }: SchemeSpec): Polynomial {
  return form === 'derivative' ? Polynomial.of(1, -1) : Polynomial.x;
}

/** result[j] times the next power is the integral of x^(p + j), so their products divide the repeated integrals of x^p. */
export function powerDivisors(p: Polynomial, count: number): Polynomial[] {
  return range(count).map((j) => {
    const moment = antiderivative(parseFormula(power(S, polynomial(p.plus(j))).text));
    const divisor =
      moment && rationalFunctionOf(substitute(moment, { s: ONE }), { alpha: Polynomial.x })?.power(-1)?.polynomial;
    if (!divisor) throw new Error(`nerdamer did not integrate the power ${polynomial(p.plus(j)).text}.`);
    return divisor;
  });
}

/** The limit at s = 0, where powers of s with a positive exponent vanish. */
function atZero(formula: Expression): Expression {
  return rewrite(formula, (node) => {
    const [base, exponent] = argumentsOf(node, 'power') ?? [];
    const vanishes = base && same(base, sym('s')) && (polynomialInAlpha(exponent)?.valueAt(CHECK_POINT.alpha) ?? 0) > 0;
    return vanishes || same(node, sym('s')) ? ZERO : undefined;
  });
}

function integralFromZero(formula: Expression): Expression | undefined {
  const found = antiderivative(formula);
  if (!found || isNumber(atZero(found), 0)) return found;
  return { kind: 'call', name: 'subtract', args: [found, atZero(found)] };
}

/** Term by term, the j-th integral of E_a(c s^a) is s^j E_(a, j + 1)(c s^a). */
function mittagLefflerIntegral(formula: Expression, j: number): Expression | undefined {
  if (!nodesOf(formula).some((node) => argumentsOf(node, 'ml'))) return undefined;
  return rewrite(formula, (node) => {
    const args = argumentsOf(node, 'ml');
    return args && multiply(raised(sym('s'), num(j)), call('ml', args[0], num(j + 1), args.at(-1)!));
  });
}

function agreesWithQuadrature(candidate: Expression, kernel: Expression, j: number): boolean {
  const { alpha, s } = CHECK_POINT;
  const integral =
    convolve(
      (lag) => evaluateReal(kernel, { alpha, s: lag }),
      (t) => t ** (j - 1),
      0,
      s,
    ) / factorial(j - 1).valueOf();
  return Math.abs(evaluateReal(candidate, CHECK_POINT) - integral) <= 1e-8 * Math.abs(integral);
}

function closedIntegrals(kernel: Expression, count: number): Expression[] | undefined {
  const integrals: Expression[] = [];
  for (let j = 1; j <= count; j++) {
    const next =
      mittagLefflerIntegral(kernel, j) ??
      (j > MAX_CLOSED_INTEGRALS ? undefined : integralFromZero(integrals.at(-1) ?? kernel));
    if (!next || !agreesWithQuadrature(next, kernel, j)) return undefined;
    integrals.push(next);
  }
  return integrals;
}

/** nerdamer writes 1 - alpha as -alpha + 1, and a quotient as a product with powers -1. */
function tidied(formula: Expression): Formula {
  const inAlpha = polynomialInAlpha(formula);
  if (inAlpha) return polynomial(inAlpha);
  if (formula.kind !== 'call') return typeset(formula, { s: X });
  const factorsOf = (node: Expression): Expression[] => argumentsOf(node, 'multiply')?.flatMap(factorsOf) ?? [node];
  const [above, below]: Formula[][] = [[], []];
  for (const factor of factorsOf(formula)) {
    const [negated] = argumentsOf(factor, 'negate') ?? [];
    const [base, exponent] = argumentsOf(negated ?? factor, 'power') ?? [];
    if (base && polynomialInAlpha(exponent)?.integer === -1)
      below.push(negated ? tidied(base).negated() : tidied(base));
    else above.push(factor === formula ? operation(formula.name, formula.args.map(tidied)) : tidied(factor));
  }
  return quotient(product(...above), product(...below));
}

function formulaIntegrals({ kernel, form }: SchemeSpec, count: number): Equation[] {
  const { formula, delta } = kernelFormula(kernel, form);
  const ofDelta = (exponent: Formula, divisor: Formula): Formula =>
    delta ? quotient(product(typeset(delta), power(X, exponent)), divisor) : number(0);
  const closed = closedIntegrals(formula, count);
  if (closed) {
    return closed.map((integral, i) => {
      const written = tidied(integral);
      const right = sum([ofDelta(number(i), number(factorial(i))), ...(written.terms ?? [written])]);
      return { left: repeatedIntegral(number(i + 1), X), right };
    });
  }
  const before = shifted('j', -1);
  const integral = integralTo(X, product(power(difference(X, S), before), typeset(formula)));
  const right = sum([
    ofDelta(before, factorialOf(before)),
    product(quotient(number(1), factorialOf(before)), integral),
  ]);
  return [{ left: repeatedIntegral(J, X), right }];
}

/** Definitions of K_1(x) to K_count(x), for x > 0. */
export function kernelIntegrals(spec: SchemeSpec, count: number): Equation[] {
  const left = repeatedIntegral(J, X);
  if (spec.kernel.family === 'power') {
    const exponent = spec.form === 'derivative' ? [J, ALPHA.negated()] : [J, number(-1), ALPHA];
    const argument = spec.form === 'derivative' ? [J, number(1), ALPHA.negated()] : [J, ALPHA];
    return [{ left, right: quotient(power(X, sum(exponent)), applied('gamma', sum(argument))) }];
  }
  if (spec.kernel.family === 'formula' || spec.form === 'integral') return formulaIntegrals(spec, count);
  const exponent = product(RHO, X).negated();
  const taylor = sumOver(R, atom('0'), shifted('j', -1), quotient(power(exponent, R), factorialOf(R)));
  const right = quotient(
    difference(applied('exp', exponent), taylor),
    product(ONE_LESS_ALPHA, power(RHO.negated(), J)),
  );
  return [{ left, right }, RATE];
}
