// The leading error of a formula as a function of its evaluation point, and the point at which it vanishes.
import { reciprocalGamma } from '../special/gamma.js';
import { hurwitzZeta } from '../special/hurwitz-zeta.js';

/**
 * factor * w^(beta + power) / Gamma(beta + derivative + 1), at the node that lies w = offset + node steps before the
 * evaluation point. With a period above 0 it recurs at every period-th node before that one, and sums to a zeta value.
 */
export interface ErrorTerm<Factor = number> {
  readonly factor: Factor;
  readonly node: number;
  readonly period: number;
  readonly power: number;
  readonly derivative: number;
}

const SEARCH_CELLS = 32;

/** The error's coefficient, against the kernel lag^(beta - 1) / Gamma(beta). */
export function errorCoefficient(terms: readonly ErrorTerm[], beta: number, offset: number): number {
  return terms.reduce((sum, { factor, node, period, power, derivative }) => {
    const exponent = beta + power;
    const w = offset + node;
    const powers = period === 0 ? w ** exponent : period ** exponent * hurwitzZeta(-exponent, w / period);
    return sum + factor * powers * reciprocalGamma(beta + derivative + 1);
  }, 0);
}

/** The largest offset in (0, 1] at which the coefficient changes sign, or NaN. Later points are the more stable ones. */
export function cancellingOffset(terms: readonly ErrorTerm[], beta: number): number {
  const signAt = (offset: number): number => Math.sign(errorCoefficient(terms, beta, offset));
  const lastSign = signAt(1);
  for (let cell = SEARCH_CELLS; cell > 0; cell--) {
    let [low, high] = [Math.max((cell - 1) / SEARCH_CELLS, 1e-9), cell / SEARCH_CELLS];
    if (signAt(low) === lastSign) continue;
    while (high - low > Number.EPSILON * high) {
      const middle = (low + high) / 2;
      if (signAt(middle) === lastSign) high = middle;
      else low = middle;
    }
    return high;
  }
  return NaN;
}
