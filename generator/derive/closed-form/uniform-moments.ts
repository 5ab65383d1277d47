// The integral of the kernel times a polynomial over the interval l steps back, on a uniform mesh, in closed form.
import Fraction from 'fraction.js';
import { alternating, range } from '../../algebra/numbers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { kernelFormula } from '../../spec/kernel-spec.js';
import type { SchemeSpec } from '../../spec/spec.js';
import type { Equation } from '../document.js';
import {
  ALPHA,
  applied,
  atom,
  combination,
  type Formula,
  number,
  polynomial,
  positiveFirst,
  power,
  product,
  quotient,
  subscript,
  sum,
  TAU,
} from '../typeset.js';
import {
  kernelIntegrals,
  kernelPower,
  ONE_LESS_ALPHA,
  powerDivisors,
  RATE,
  repeatedIntegral,
} from './kernel-integrals.js';
import { J, L, RHO, SIGMA, X } from '../notation.js';

export interface UniformMoments {
  /** Stands before the whole formula. */
  readonly factor: Formula;
  /** For the polynomial q on [0, 1], at any lag l. */
  general(q: Polynomial): Formula;
  /** At l = 0, where that differs. */
  readonly last?: (q: Polynomial) => Formula;
  readonly definitions: readonly Equation[];
}

/** Up to this degree of q the powers of the lag are written out. Beyond it they get a name. */
const WRITTEN_OUT = 2;
const ONE = number(1);

const derivativesOf = (q: Polynomial): Polynomial[] => range(q.degree + 1).map((j) => q.derivative(j));

/** primitive(j, x) / below(j) is the kernel's integral number j + 1 at x steps. */
function byParts(
  primitive: (j: number, x: Formula) => Formula,
  below: (j: number) => Formula,
  atLevel: boolean,
): Required<Pick<UniformMoments, 'general' | 'last'>> {
  const offset = atLevel ? ONE : SIGMA;
  const [far, near] = [sum([L, offset]), atLevel ? L : sum([L, SIGMA, number(-1)])];
  const terms = (q: Polynomial, ends: readonly Formula[]): Formula[] =>
    derivativesOf(q).map((slope, j) => {
      const factors = [slope.at(0), slope.at(1).neg()].slice(0, ends.length);
      return combination(
        factors,
        ends.map((end) => primitive(j, end)),
        below(j),
      );
    });
  return { general: (q) => sum(terms(q, [far, near]).reverse()), last: (q) => sum(terms(q, [offset]).reverse()) };
}

const named = (j: Formula, x: Formula): Formula => applied(subscript('P', j), x);

function powerMoments(spec: SchemeSpec, degree: number, atLevel: boolean): UniformMoments {
  const p = kernelPower(spec);
  const divisors = powerDivisors(p, degree).map((divisor) => polynomial(divisor));
  const raised = (j: number, x: Formula): Formula => power(x, polynomial(p.plus(j)));
  const below = (j: number): Formula => product(...divisors.slice(0, j));
  const writtenOut = degree <= WRITTEN_OUT;
  const { general, last } = writtenOut
    ? byParts(raised, below, atLevel)
    : byParts(
        (j, x) => named(number(j), x),
        () => ONE,
        atLevel,
      );
  const definition = (j: number): Formula =>
    j === 0 ? raised(0, X) : quotient(product(X, named(number(j - 1), X)), divisors[j - 1]);
  return {
    factor: quotient(
      power(TAU, spec.form === 'derivative' ? ALPHA.negated() : ALPHA),
      applied('gamma', polynomial(p.plus(1))),
    ),
    general,
    last: atLevel ? undefined : last,
    definitions: writtenOut ? [] : range(degree + 1).map((j) => ({ left: named(number(j), X), right: definition(j) })),
  };
}

function exponentialMoments(atLevel: boolean): UniformMoments {
  const [z, decay] = [atom('z'), atom('E')];
  const signed = (q: Polynomial): Polynomial[] => derivativesOf(q).map((slope, j) => slope.times(alternating(j)));
  const below = (j: number): Formula => power(z, number(j + 1));
  const whole = (slope: Polynomial, j: number): Formula =>
    combination([slope.at(1), slope.at(0).neg()], [ONE, decay], below(j));
  const part = (slope: Polynomial, j: number): Formula =>
    combination(
      [...slope.coefficients, slope.at(0).neg()],
      [...slope.coefficients.map((_, i) => power(SIGMA, number(i))), power(decay, SIGMA)],
      below(j),
    );
  const fading = power(decay, atLevel ? L : sum([L, SIGMA, number(-1)]));
  return {
    factor: quotient(ONE, ONE_LESS_ALPHA),
    general(q) {
      const terms = signed(q).map(whole);
      return q.degree > WRITTEN_OUT
        ? sum(terms.map((term) => product(term, fading)))
        : product(fading, positiveFirst(terms));
    },
    last: atLevel ? undefined : (q) => positiveFirst(signed(q).map(part)),
    definitions: [{ left: decay, right: applied('exp', z.negated()) }, { left: z, right: product(RHO, TAU) }, RATE],
  };
}

/** The inverse of the exponential kernel: (1 - alpha) delta + alpha. */
function constantMoments(atLevel: boolean): UniformMoments {
  const step = product(ALPHA, TAU);
  const atOffset = (q: Polynomial): Formula => (atLevel ? number(q.at(1)) : polynomial(q, SIGMA));
  const primitive = (q: Polynomial): Polynomial =>
    Polynomial.of(0, ...q.coefficients.map((value, i) => value.div(new Fraction(i + 1))));
  return {
    factor: ONE,
    general: (q) => combination([q.mean()], [step]),
    last: (q) => sum([product(atOffset(q), ONE_LESS_ALPHA), product(atOffset(primitive(q)), step)]),
    definitions: [],
  };
}

function formulaMoments(spec: SchemeSpec, degree: number, atLevel: boolean): UniformMoments {
  const { general, last } = byParts(
    (j, x) => named(number(j), x),
    () => ONE,
    atLevel,
  );
  const scaledIntegral = quotient(repeatedIntegral(sum([J, ONE]), product(X, TAU)), power(TAU, J));
  return {
    factor: spec.form === 'derivative' ? quotient(ONE, TAU) : ONE,
    general,
    last: atLevel && !kernelFormula(spec.kernel, spec.form).delta ? undefined : last,
    definitions: [{ left: named(J, X), right: scaledIntegral }, ...kernelIntegrals(spec, degree + 1)],
  };
}

/** For polynomials up to this degree. `atLevel` says that the offset is 1. */
export function uniformMoments(spec: SchemeSpec, degree: number, atLevel: boolean): UniformMoments {
  if (spec.kernel.family === 'power') return powerMoments(spec, degree, atLevel);
  if (spec.kernel.family === 'formula') return formulaMoments(spec, degree, atLevel);
  return spec.form === 'derivative' ? exponentialMoments(atLevel) : constantMoments(atLevel);
}
