import { range } from './numbers.js';
import type { Polynomial } from './polynomial.js';

export interface Root {
  readonly re: number;
  readonly im: number;
  readonly multiplicity: number;
}

type Point = readonly [re: number, im: number];

const SWEEPS = 500;

const times = ([a, b]: Point, [c, d]: Point): Point => [a * c - b * d, a * d + b * c];

/** The Durand-Kerner iteration, for a polynomial whose roots are simple. */
function simpleRoots({ coefficients, degree }: Polynomial): Point[] {
  const monic = coefficients.map((value) => value.div(coefficients[degree]).valueOf());
  const radius = Math.abs(monic[0]) ** (1 / degree) || 1;
  const angles = range(degree).map((i) => 0.4 + (2 * Math.PI * i) / degree);
  const roots = angles.map((angle): Point => [radius * Math.cos(angle), radius * Math.sin(angle)]);
  for (let sweep = 0, moved = true; sweep < SWEEPS && moved; sweep++) {
    moved = false;
    roots.forEach((z, i) => {
      const value = monic.reduceRight<Point>((sum, c) => [times(sum, z)[0] + c, times(sum, z)[1]], [0, 0]);
      const [re, im] = roots.reduce((all, w, j) => (j === i ? all : times(all, [z[0] - w[0], z[1] - w[1]])), [1, 0]);
      const step = times(value, [re / (re * re + im * im), -im / (re * re + im * im)]);
      roots[i] = [z[0] - step[0], z[1] - step[1]];
      moved ||= Math.hypot(...step) > 1e-13 * Math.hypot(...z);
    });
  }
  return roots;
}

/** The complex roots in floating point. Their multiplicities are exact. */
export function rootsOf(polynomial: Polynomial, multiplicity = 1): Root[] {
  if (polynomial.degree < 1) return [];
  const repeated = polynomial.gcd(polynomial.derivative());
  const distinct = polynomial.over(repeated);
  const single = distinct.over(distinct.gcd(repeated));
  return [...simpleRoots(single).map(([re, im]) => ({ re, im, multiplicity })), ...rootsOf(repeated, multiplicity + 1)];
}
