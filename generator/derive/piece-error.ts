// What a piece gets wrong. Lengths are in steps of a uniform mesh.
import Fraction from 'fraction.js';
import { factorial } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import { type Piece, pieceDegree } from '../spec/pieces.js';

/** A piece's nodes, counted from the start of its interval, which is then [0, 1]. */
export interface Shape {
  readonly nodes: readonly number[];
  readonly mean: boolean;
  readonly degree: number;
}

export function shapeOf(piece: Piece): Shape {
  return { nodes: piece.nodes.map((node) => node - piece.interval + 1), mean: piece.mean, degree: pieceDegree(piece) };
}

/** The same piece with time running backwards. */
export function mirrored(shape: Shape): Shape {
  return { ...shape, nodes: shape.nodes.map((node) => 1 - node) };
}

/** The piece minus the function, for u = (x - origin)^m / m!, as a polynomial in x - origin. */
export function pieceError({ nodes, mean, degree }: Shape, m: number, origin: number): Polynomial {
  if (m <= degree) return Polynomial.zero;
  const u = Polynomial.x.power(m).times(factorial(m).inverse());
  const places = nodes.map((node) => node - origin);
  if (mean) return Polynomial.of(u.at(places[0]).add(u.at(places[1])).div(2)).minus(u);
  return u.divide(Polynomial.withRoots(places)).remainder.minus(u);
}

/** The mean over the interval of the factor of u^(m)(x) in the error at x, with u expanded about x itself. */
export function meanError({ nodes, mean, degree }: Shape, m: number): Fraction {
  if (m <= degree) return new Fraction(0);
  const terms = nodes.map((node) => {
    const basis = mean ? Polynomial.of(new Fraction(1, 2)) : Polynomial.lagrange(nodes, node);
    return basis.times(Polynomial.of(node, -1).power(m));
  });
  return Polynomial.sum(terms).mean().div(factorial(m));
}
