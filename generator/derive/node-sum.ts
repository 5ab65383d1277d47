// The error against the kernel lag^(beta - 1) / Gamma(beta), for u = (s - t)^m / m!, as a sum over the nodes.
//
// Integration by parts leaves only the jumps of the error's derivatives: the jump of derivative j at a node that lies
// w steps before t is multiplied by w^(beta + j) / Gamma(beta + j + 1).
import Fraction from 'fraction.js';
import type { ErrorTerm } from '../../src/scheme/offset.js';
import { alternating, binomial, factorial, range } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import { pieceError, type Shape } from './piece-error.js';

export type NodeSum = readonly ErrorTerm<Fraction>[];

/** A polynomial in the offset, by rising power, whose coefficients are polynomials in alpha. */
export type Condition = readonly Polynomial[];

type Jump = Pick<ErrorTerm<Fraction>, 'factor' | 'power' | 'derivative'>;

/** The jumps at the node between two pieces. Where `earlier` is absent, the past has no error. */
function jumps(later: Shape, earlier: Shape | undefined, m: number): Jump[] {
  // About the node, u is the sum over a of x^a / a! times (-w)^(m - a) / (m - a)!.
  return range(m + 1).flatMap((a) => {
    const jump = pieceError(later, a, 0).minus(earlier ? pieceError(earlier, a, 1) : Polynomial.zero);
    const scale = factorial(m - a).mul(alternating(m - a));
    return jump.coefficients
      .map((value, j) => ({ factor: value.mul(factorial(j)).div(scale), power: j + m - a, derivative: j }))
      .filter(({ factor }) => !factor.equals(0));
  });
}

function collected(terms: NodeSum): NodeSum {
  const byKey = new Map<string, ErrorTerm<Fraction>>();
  for (const term of terms) {
    const key = [term.node, term.period, term.power, term.derivative].join();
    byKey.set(key, { ...term, factor: term.factor.add(byKey.get(key)?.factor ?? 0) });
  }
  return [...byKey.values()].filter(({ factor }) => !factor.equals(0));
}

/** For the pieces of one level, from the last interval back to the first. */
export function finiteSum(shapes: readonly Shape[], m: number): NodeSum {
  return shapes.flatMap((shape, node) =>
    jumps(shape, shapes[node + 1], m).map((jump) => ({ ...jump, node, period: 0 })),
  );
}

/** For pieces without end. shapeAt(i) lies i intervals back, and repeats with the period from i = special on. */
export function endlessSum(shapeAt: (i: number) => Shape, special: number, period: number, m: number): NodeSum {
  const jumpsAt = (node: number): Jump[] => jumps(shapeAt(node), shapeAt(node + 1), m);
  const regular = range(period).map((node) => jumpsAt(node + special * period));
  return collected([
    ...regular.flatMap((row, node) => row.map((jump) => ({ ...jump, node, period }))),
    ...range(special).flatMap((node) => {
      const replaced = regular[node % period].map((jump) => ({ ...jump, factor: jump.factor.neg() }));
      return [...jumpsAt(node), ...replaced].map((jump) => ({ ...jump, node, period: 0 }));
    }),
  ]);
}

/** For a whole beta the sum is a polynomial in the offset: its zeta values are Bernoulli polynomials. */
export function polynomialSum(terms: NodeSum, beta: number): Polynomial {
  const parts = terms.map(({ factor, node, period, power, derivative }) => {
    if (beta + derivative < 0) return Polynomial.zero;
    const w = Polynomial.of(node, 1);
    const exponent = beta + power;
    const powers =
      period === 0
        ? w.power(exponent)
        : Polynomial.hurwitzZeta(exponent)
            .after(w.times(new Fraction(1, period)))
            .times(new Fraction(period).pow(exponent));
    return powers.times(factor.div(factorial(beta + derivative)));
  });
  return Polynomial.sum(parts);
}

/**
 * What must vanish for the sum to vanish. Unless beta is whole, the powers w^beta of different nodes and the zeta
 * values of different arguments are linearly independent, so the factor of each must vanish by itself.
 */
export function conditionsOf(terms: NodeSum, beta: Polynomial): Condition[] {
  const conditions = new Map<string, Polynomial[]>();
  if (beta.integer !== undefined) {
    const { coefficients } = polynomialSum(terms, beta.integer);
    return coefficients.length > 0 ? [coefficients.map((value) => Polynomial.of(value))] : [];
  }
  const highest = Math.max(...terms.map(({ derivative }) => derivative));
  for (const { factor, node, period, power, derivative } of terms) {
    // The sum is multiplied by Gamma(beta + highest + 1).
    const gammaRatio = Polynomial.product(range(highest - derivative, derivative + 1).map((i) => beta.plus(i)));
    const key = period === 0 ? `node ${node}` : `zeta ${node} ${power}`;
    const condition = conditions.get(key) ?? [];
    const degree = period === 0 ? power : 0;
    for (const i of range(degree + 1)) {
      const share = factor.mul(binomial(degree, i)).mul(new Fraction(BigInt(node) ** BigInt(degree - i)));
      condition[i] = gammaRatio.times(share).plus(condition[i] ?? 0);
    }
    conditions.set(key, condition);
  }
  return [...conditions.values()].filter((condition) => condition.some((value) => !value.isZero));
}

export function inDoubles(terms: NodeSum): ErrorTerm[] {
  return terms.map((term) => ({ ...term, factor: term.factor.valueOf() }));
}
