// The leading term of the interior error: the formula's value minus the exact one.
import Fraction from 'fraction.js';
import { errorCoefficient, type ErrorTerm } from '../../src/scheme/offset.js';
import { Polynomial } from '../algebra/polynomial.js';
import type { SchemeSpec } from '../spec/spec.js';
import { kernelProfile } from './kernel-profile.js';
import { inDoubles, polynomialSum } from './node-sum.js';
import { derivativeOf, integralTo, operatorAt, S, sampled, SIGMA, T } from './notation.js';
import { deriveOffset, isAtLevel } from './offset.js';
import { deriveOrders } from './orders.js';
import type { InteriorTerm } from './truncation.js';
import {
  ALPHA,
  applied,
  atom,
  difference,
  type Formula,
  number,
  polynomial,
  positiveFirst,
  power,
  product,
  quotient,
  scaled,
  sum,
  TAU,
} from './typeset.js';

/** The interior error is coefficient * (that derivative at the evaluation point) * tau^order. */
export interface LeadingError {
  readonly derivative: number;
  readonly coefficient: number;
}

type LocalTerm = Extract<InteriorTerm, { kind: 'local' }>;

/** Null unless the kernel is a power and the leading term is local. */
export function leadingError(spec: SchemeSpec, alpha: number): LeadingError | null {
  const [term, ...others] = deriveOrders(spec, alpha).leading;
  if (spec.kernel.family !== 'power' || others.length > 0) return null;
  const fraction = alpha > 1 ? alpha - 1 : alpha;
  const derivative = term.derivative + (alpha > 1 && spec.form === 'derivative' ? 1 : 0);
  if (term.kind === 'local') {
    return {
      derivative,
      coefficient: errorCoefficient(inDoubles(term.sum), term.beta.valueAt(0), deriveOffset(spec).at(fraction)),
    };
  }
  // At a whole order a convolution's operator is a classical derivative.
  return spec.convolution && fraction === 1
    ? { derivative: derivative + 1, coefficient: term.coefficient.valueAt(0) }
    : null;
}

function nodeTerm(
  { factor, node, period, power: shift, derivative }: ErrorTerm<Fraction>,
  beta: Polynomial,
  atLevel: boolean,
): Formula {
  const exponent = beta.plus(shift);
  const distance = atLevel ? number(node + 1) : sum([SIGMA, number(node)]);
  const argument = atLevel ? number(new Fraction(node + 1, period || 1)) : quotient(distance, number(period || 1));
  const zeta = applied('zeta', polynomial(exponent.times(-1)), ...(argument.text === '1' ? [] : [argument]));
  const powers =
    period === 0 ? power(distance, polynomial(exponent)) : product(power(number(period), polynomial(exponent)), zeta);
  return scaled(factor, powers, applied('gamma', polynomial(beta.plus(derivative + 1))));
}

function localCoefficient({ sum: terms, beta }: LocalTerm, atLevel: boolean): Formula {
  if (beta.integer === undefined) return positiveFirst(terms.map((term) => nodeTerm(term, beta, atLevel)));
  const inOffset = polynomialSum(terms, beta.integer);
  return atLevel ? number(inOffset.at(1)) : polynomial(inOffset, SIGMA);
}

/** The factor of lag^(beta - 1) / Gamma(beta) in the exponential kernel's derivative, or in its inverse. */
function exponentialFactor({ form }: SchemeSpec, { beta }: LocalTerm): Formula {
  const oneLessAlpha = polynomial(Polynomial.of(1, -1));
  if (form === 'integral') return beta.isZero ? oneLessAlpha : ALPHA;
  const j = beta.integer!;
  const size = quotient(power(ALPHA, number(j)), power(oneLessAlpha, number(j + 1)));
  return j % 2 === 0 ? size : size.negated();
}

function historyIntegral(spec: SchemeSpec, derivative: Formula): Formula {
  const { form } = spec;
  const isIntegrable = form === 'integral' || kernelProfile(spec).terms.every(({ beta }) => beta.valueAt(0.5) >= 0);
  if (!isIntegrable || spec.kernel.family === 'power') return operatorAt(form, T, derivative);
  return integralTo(
    T,
    product(applied(derivativeOf('K', form === 'derivative' ? 1 : 0), difference(T, S)), applied(derivative, S)),
  );
}

/** The leading terms for any alpha between 0 and 1, and the coefficients that they name. */
export function leadingErrorFormula(spec: SchemeSpec): {
  error: Formula;
  coefficients: [Formula, Formula | undefined][];
} {
  const { leading } = deriveOrders(spec);
  const coefficients: [Formula, Formula | undefined][] = [];
  const locals = leading.filter(({ kind }) => kind === 'local').length;
  const terms = leading.map((term) => {
    const derivative = derivativeOf(sampled(spec.form), term.derivative);
    const size = power(TAU, polynomial(term.order));
    if (term.kind === 'history') return product(polynomial(term.coefficient), size, historyIntegral(spec, derivative));
    const name = locals > 1 ? atom(`c${coefficients.length + 1}`, `c_{${coefficients.length + 1}}`) : atom('c');
    const isKnown = spec.kernel.family !== 'formula';
    const coefficient = isKnown ? localCoefficient(term, isAtLevel(spec)) : undefined;
    coefficients.push([
      name,
      coefficient && spec.kernel.family !== 'power' ? product(coefficient, exponentialFactor(spec, term)) : coefficient,
    ]);
    return product(name, size, power(applied('log', TAU), number(term.logarithms)), applied(derivative, T));
  });
  return { error: sum(terms), coefficients };
}
