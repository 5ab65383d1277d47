// The truncation error of an emitted convolution quadrature.
import type { Weights } from '../../src/scheme/weights.js';
import { gamma } from '../../src/special/gamma.js';
import { sum } from './check.js';
import type { ErrorSample } from './extrapolate.js';
import { taylorCoefficients, type TestFunction } from './test-function.js';

const ROUNDING = 1e-14;

/** Discrete minus exact, at one level. The powers of t that add only rounding are left out of u. */
export function convolutionError(
  exactDegree: number,
  alpha: number,
  weights: Weights,
  u: TestFunction,
  level: number,
): ErrorSample {
  const step = weights.mesh.width(1);
  const taylor = taylorCoefficients(u, 0, exactDegree);
  const row = new Float64Array(Math.max(level, weights.coupled) + 1);
  weights.row(level, row);
  const increment = (m: number, j: number): number => -((j * step) ** m) * Math.expm1(m * Math.log1p(-1 / j));
  const terms = taylor.flatMap((coefficient, m) => {
    if (coefficient === 0) return [];
    const exact = (gamma(m + 1) / gamma(m + 1 - alpha)) * (level * step) ** (m - alpha);
    const discrete = Array.from(row.subarray(1), (weight, i) => weight * increment(m, i + 1));
    return [...discrete, -exact].map((term) => coefficient * term);
  });
  return { step, error: sum(terms), noise: ROUNDING * sum(terms.map(Math.abs)) };
}
