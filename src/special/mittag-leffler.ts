// The Mittag-Leffler function E(z) = sum over k of z^k / Gamma(alpha k + beta), for alpha > 0 and any real beta.
import { Complex } from './complex.js';
import { logGamma, reciprocalGamma } from './gamma.js';
import { addResidues, LaplaceContour } from './mittag-leffler-contour.js';

const SERIES_RADIUS = 0.5;
const MAX_TERMS = 64;
const NEGLIGIBLE = 1e-18;
/** The asymptotic series is off by about exp(-|z|^(1/alpha)): it is tried when that exponent is beyond this. */
const ASYMPTOTIC_EXPONENT = 50;
/** A formula uses few pairs of parameters, and its Jacobian two more for each. */
const CACHED_PARAMETERS = 12;

/** One pair of parameters. Each method's table is made when an argument first needs it. */
class MittagLeffler {
  private readonly asymptoticRadius: number;
  /** With whole parameters and beta <= alpha the Laplace transform is rational: E is a sum of exponentials. */
  private readonly elementary: boolean;
  private series?: Float64Array;
  private asymptotic?: Float64Array;
  private contour?: LaplaceContour;

  constructor(
    readonly alpha: number,
    readonly beta: number,
  ) {
    this.elementary = Number.isInteger(alpha) && Number.isInteger(beta) && beta <= alpha;
    this.asymptoticRadius = Math.max(2, (ASYMPTOTIC_EXPONENT + 4 * Math.abs(beta)) ** alpha);
  }

  evaluate(re: number, im: number, out: Complex): void {
    const { alpha, beta } = this;
    const modulus = im === 0 ? Math.abs(re) : Math.hypot(re, im);
    if (modulus <= SERIES_RADIUS) {
      horner((this.series ??= seriesCoefficients(alpha, beta)), re, im, out);
    } else if (this.elementary && modulus ** (1 / alpha) > alpha) {
      out.set(0, 0);
      addResidues(alpha, beta, re, im, out);
    } else if (modulus >= this.asymptoticRadius) {
      this.asymptotic ??= asymptoticCoefficients(alpha, beta, this.asymptoticRadius);
      horner(this.asymptotic, re / modulus / modulus, -im / modulus / modulus, out);
      addResidues(alpha, beta, re, im, out);
    } else {
      (this.contour ??= new LaplaceContour(alpha, beta)).invert(re, im, out);
    }
    if (im === 0) out.im = 0;
  }
}

function horner(coefficients: Float64Array, re: number, im: number, out: Complex): void {
  let sumRe = 0;
  let sumIm = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const next = sumRe * re - sumIm * im + coefficients[k];
    sumIm = sumRe * im + sumIm * re;
    sumRe = next;
  }
  out.set(sumRe, sumIm);
}

function seriesCoefficients(alpha: number, beta: number): Float64Array {
  const coefficients: number[] = [];
  let largest = 0;
  for (let k = 0; ; k++) {
    coefficients.push(reciprocalGamma(alpha * k + beta));
    const term = Math.abs(coefficients[k]) * SERIES_RADIUS ** k;
    largest = Math.max(largest, term);
    const pastZeros = alpha * k + beta > 0 || k > 2 * MAX_TERMS;
    if (pastZeros && term <= NEGLIGIBLE * largest) return Float64Array.from(coefficients);
  }
}

/** The coefficients -1 / Gamma(beta - alpha k) of z^-k, as far as they matter at the given |z|. */
function asymptoticCoefficients(alpha: number, beta: number, radius: number): Float64Array {
  const coefficients = [0];
  let largest = 0;
  let lastBound = Infinity;
  for (let k = 1; k <= 2 * MAX_TERMS; k++) {
    const x = beta - alpha * k;
    // |1 / Gamma(x)| without the factor sin(pi x), whose zeros say nothing about the terms that follow.
    const bound = Math.exp((x < 0.5 ? logGamma(1 - x) : -logGamma(x)) - k * Math.log(radius));
    if (bound < NEGLIGIBLE * largest || (x < -2 && bound > lastBound)) break;
    coefficients.push(-reciprocalGamma(x));
    largest = Math.max(largest, Math.abs(coefficients[k]) / radius ** k);
    lastBound = bound;
  }
  return Float64Array.from(coefficients);
}

const cache: MittagLeffler[] = [];
const result = new Complex();

function withParameters(alpha: number, beta: number): MittagLeffler {
  for (const entry of cache) if (entry.alpha === alpha && entry.beta === beta) return entry;
  if (cache.length === CACHED_PARAMETERS) cache.pop();
  cache.unshift(new MittagLeffler(alpha, beta));
  return cache[0];
}

/** NaN unless alpha > 0 and all arguments are finite. */
export function complexMittagLeffler(alpha: number, beta: number, re: number, im: number, out: Complex): void {
  if (alpha > 0 && Number.isFinite(alpha + beta + re + im)) withParameters(alpha, beta).evaluate(re, im, out);
  else out.set(NaN, NaN);
}

export function mittagLeffler(alpha: number, beta: number, x: number): number {
  complexMittagLeffler(alpha, beta, x, 0, result);
  return result.re;
}
