import { type Root, rootsOf } from '../../../generator/algebra/roots.js';
import { consistencyOf } from '../../../generator/derive/convolution.js';
import type { ConvolutionSpec } from '../../../generator/spec/convolution-spec.js';
import { discretise } from '../../../src/api/formula.js';
import { startPowers } from '../../../src/scheme/convolution-start.js';
import type { Scheme } from '../../../src/scheme/scheme.js';
import { gamma } from '../../../src/special/gamma.js';
import type { LoadedScheme } from '../../schemes/load.js';
import { range, SAMPLE_ALPHAS } from '../check.js';
import { exponentLadder, sampleOf } from '../extrapolate.js';
import { PreciseConvolutionWeights } from '../precise/convolution-weights.js';
import { taylorCoefficients } from '../test-function.js';
import type { Family, TruncationError } from './family.js';
import { historyRoutes } from './routes.js';

/** A zero or pole on the unit circle makes the error oscillate, as a rule with a period that divides this. */
const OSCILLATION_PERIOD = 12;
/** A generating function's series can only be found term by term. */
const LONGEST_SERIES = 5000;

const isOnCircle = ({ re, im }: Root): boolean => Math.abs(Math.hypot(re, im) - 1) < 1e-9;

/** The powers of t on which the formula is exact would add only rounding, and are left out of u. */
function truncation(scheme: Scheme, exactDegree: number, alpha: number, steps: number): TruncationError {
  const { weights } = discretise(scheme, { alpha, steps: 2 * steps, time: [0, 2] });
  const increment = (m: number, j: number): number => -((j / steps) ** m) * Math.expm1(m * Math.log1p(-1 / j));
  return (u, level) => {
    const row = new Float64Array(Math.max(level, weights.coupled) + 1);
    weights.row(level, row);
    const terms = taylorCoefficients(u, 0, exactDegree).flatMap((coefficient, m) => {
      if (coefficient === 0) return [];
      const exact = (gamma(m + 1) / gamma(m + 1 - alpha)) * (level / steps) ** (m - alpha);
      const discrete = Array.from(row.subarray(1), (weight, i) => weight * increment(m, i + 1));
      return [...discrete, -exact].map((term) => coefficient * term);
    });
    return sampleOf(1 / steps, terms);
  };
}

export function convolutionFamily({ module }: LoadedScheme, convolution: ConvolutionSpec): Family {
  const scheme = module.scheme as Scheme;
  const { order } = consistencyOf(convolution);
  const { poleOnCircle, numerator, corrections } = convolution;
  const corrected = corrections === 'weights';
  const degree = corrected ? order - 1 : 0;
  const correctedPowers = (alpha: number): number[] => (corrected ? startPowers(order, alpha).taken : []);
  return {
    startUp: order + 2,
    period: poleOnCircle > 0 || rootsOf(numerator).some(isOnCircle) ? OSCILLATION_PERIOD : 1,
    lowestDegree: degree,
    interiorDegree: degree,
    highestDegree: order,
    uniformOnly: true,
    longestMesh: LONGEST_SERIES,
    // At a small alpha starting weights leave terms of nearly equal orders, which no mesh can tell apart.
    alphas: corrected ? SAMPLE_ALPHAS.slice(-1) : SAMPLE_ALPHAS,
    correctedPowers,
    reference: (setting) => new PreciseConvolutionWeights(convolution, setting, correctedPowers(setting.alpha).length),
    otherRoutes: (setting, level) => historyRoutes(scheme, setting, level),
    // The first levels have the power -alpha, and a pole on the unit circle adds its multiples.
    ladder: (alpha) => exponentLadder(range(1, poleOnCircle + 1).map((j) => ({ exponent: -j * alpha, logarithms: 0 }))),
    truncation: (alpha, steps) => truncation(scheme, degree, alpha, steps),
  };
}
