// What a piece gets wrong. Lengths are in steps of a uniform mesh, and the piece's interval is [0, 1].
import type Fraction from 'fraction.js';
import { alternating, binomial, factorial, range } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import type { CollocationSpec } from '../spec/collocation-spec.js';
import { distinctLevels, type Piece, pieceAt, ruleExtents } from '../spec/pieces.js';
import type { SchemeSpec } from '../spec/spec.js';

export interface Shape {
  /** Its roots are the nodes. Its coefficients are rational even where they are not. */
  readonly nodal: Polynomial;
  /** The piece is the mean of the values at its two nodes. */
  readonly mean: boolean;
}

/** The pieces of a scheme, and how they repeat. */
export interface Pattern extends ReturnType<typeof ruleExtents> {
  readonly distinctLevels: number;
  shapeAt(level: number, k: number): Shape;
}

/** A piece's nodes, counted from the start of its interval. */
export function localNodes({ nodes, interval }: Piece): number[] {
  return nodes.map((node) => node - interval + 1);
}

/** Legendre's polynomial on [0, 1]. */
function legendre(n: number): Polynomial {
  return Polynomial.of(
    ...range(n + 1).map((k) =>
      binomial(n, k)
        .mul(binomial(n + k, k))
        .mul(alternating(n - k)),
    ),
  );
}

export function collocationPolynomial(collocation: CollocationSpec): Polynomial {
  if (collocation.family === 'listed')
    return Polynomial.product(collocation.exact.map((point) => Polynomial.of(point.neg(), 1)));
  const count = collocation.points.length;
  return collocation.family === 'gauss' ? legendre(count) : legendre(count).minus(legendre(count - 1));
}

export function patternOf({ rules, collocation }: SchemeSpec): Pattern {
  if (collocation) {
    const shape = { nodal: collocationPolynomial(collocation), mean: false };
    return { head: 0, tail: 0, period: 1, distinctLevels: 2, shapeAt: () => shape };
  }
  const known = new Map<string, Shape>();
  const shapeAt = (level: number, k: number): Shape => {
    const piece = pieceAt(rules, level, k);
    const key = `${localNodes(piece)} ${piece.mean}`;
    if (!known.has(key)) known.set(key, { nodal: Polynomial.withRoots(localNodes(piece)), mean: piece.mean });
    return known.get(key)!;
  };
  return { ...ruleExtents(rules), distinctLevels: distinctLevels(rules), shapeAt };
}

export const degreeOf = ({ nodal, mean }: Shape): number => (mean ? 0 : nodal.degree - 1);

/** The same piece with time running backwards. */
export function mirrored({ nodal, mean }: Shape): Shape {
  return { nodal: nodal.after(Polynomial.of(1, -1)), mean };
}

/** The piece minus the function, for u = (x - origin)^m / m!, as a polynomial in x - origin. */
export function pieceError(shape: Shape, m: number, origin: 0 | 1): Polynomial {
  if (m <= degreeOf(shape)) return Polynomial.zero;
  const u = Polynomial.x.power(m).times(factorial(m).inverse());
  const nodal = origin === 0 ? shape.nodal : shape.nodal.after(Polynomial.of(origin, 1));
  const interpolant = u.divide(nodal).remainder;
  if (!shape.mean) return interpolant.minus(u);
  const middle = nodal.coefficient(1).div(nodal.coefficient(2)).div(-2);
  return Polynomial.of(interpolant.at(middle)).minus(u);
}

/** The mean over the interval of the factor of u^(m)(x) in the error at x, with u expanded about x itself. */
export function meanError(shape: Shape, m: number): Fraction {
  const shift = (power: number): Polynomial => Polynomial.of(0, -1).power(power).times(factorial(power).inverse());
  const lowest = degreeOf(shape) + 1;
  return Polynomial.sum(range(m + 1 - lowest, lowest).map((a) => pieceError(shape, a, 0).times(shift(m - a)))).mean();
}
