import { gamma, reciprocalGamma } from '../special/gamma.js';

/** The regularised incomplete beta function I(z; p, q), for p and q between 0 and 2. `rest` is 1 - z, unrounded. */
export function incompleteBeta(z: number, rest: number, p: number, q: number): number {
  if (z > rest) return 1 - incompleteBeta(rest, z, q, p);
  let sum = 1;
  for (let k = 1, term = 1; Math.abs(term) > Number.EPSILON; k++) {
    term *= (z * (k - q)) / k;
    sum += (term * p) / (p + k);
  }
  return sum * z ** p * gamma(p + q) * reciprocalGamma(p + 1) * reciprocalGamma(q);
}
