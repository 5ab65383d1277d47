import { Decimal } from 'decimal.js';

/** Recurrences and strong grading cost up to 20 of these digits. */
export const DIGITS = 80;

export const Precise = Decimal.clone({ precision: DIGITS });
export type Precise = Decimal;

export const ZERO = new Precise(0);
export const ONE = new Precise(1);
export const PI = Precise.acos(-1);

export function sum(terms: readonly Precise[]): Precise {
  return terms.reduce((total, term) => total.plus(term), ZERO);
}

/** Sums a series whose terms, once they are small, stay small. */
export function sumSeries(term: (k: number) => Precise): Precise {
  let total = ZERO;
  for (let k = 0, small = 0; small < 3; k++) {
    const next = term(k);
    total = total.plus(next);
    small = next.isZero() || !(next.e > total.e - DIGITS) ? small + 1 : 0;
  }
  return total;
}

/** The part of Euler's integral beyond this is below the working precision. */
const CUT = new Precise(Math.ceil(DIGITS * Math.LN10) + 10);
const reducedGammas = new Map<string, Precise>();

/** For 1 <= x < 2: the integral up to the cut c is c^x exp(-c) times the sum of c^k / (x (x + 1) ... (x + k)). */
function reducedGamma(x: Precise): Precise {
  const key = x.toString();
  if (!reducedGammas.has(key)) {
    let term = ONE.div(CUT);
    const series = sumSeries((k) => (term = term.times(CUT).div(x.plus(k))));
    reducedGammas.set(key, series.times(CUT.pow(x)).times(CUT.neg().exp()));
  }
  return reducedGammas.get(key)!;
}

export function gamma(x: Precise): Precise {
  if (!x.isFinite()) return x;
  let factor = ONE;
  let reduced = x;
  for (; reduced.lt(1); reduced = reduced.plus(1)) factor = factor.div(reduced);
  for (; reduced.gte(2); reduced = reduced.minus(1)) factor = factor.times(reduced.minus(1));
  return reduced.eq(1) ? factor : factor.times(reducedGamma(reduced));
}
