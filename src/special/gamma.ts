import gamma from '@stdlib/math-base-special-gamma';

export { gamma };
export { default as digamma } from '@stdlib/math-base-special-digamma';
/** log |Gamma(x)|. */
export { default as logGamma } from '@stdlib/math-base-special-gammaln';

/** 1 / Gamma(x), which is 0 at the poles 0, -1, -2, ... */
export function reciprocalGamma(x: number): number {
  return x <= 0 && Number.isInteger(x) ? 0 : 1 / gamma(x);
}
