import type { CollocationSpec } from '../../../generator/spec/collocation-spec.js';
import type { LoadedScheme } from '../../schemes/load.js';
import { range, SAMPLE_ALPHAS } from '../check.js';
import { ExactKernel } from '../exact-kernel.js';
import { sampleOf } from '../extrapolate.js';
import { PreciseCollocationWeights } from '../precise/collocation-weights.js';
import { preciseMoments } from '../precise/kernel.js';
import type { Family, TruncationError } from './family.js';
import { pieceErrorTerms } from './piece-error.js';

/** Every interval lists the weights of all its points. */
const LONGEST_MESH = 20_000;

function truncation(
  { spec, module }: LoadedScheme,
  points: readonly number[],
  alpha: number,
  steps: number,
): TruncationError {
  const kernel = new ExactKernel(spec, alpha);
  return (u, level) => {
    const { weights } = module.weights({ alpha, steps: 2 * steps, time: [0, 2], level });
    const terms = range(0, level - 1).flatMap((start) =>
      pieceErrorTerms(spec.form, kernel, u, 1 / steps, {
        degree: points.length - 1,
        places: points.map((point) => start + point),
        weights: weights.slice(start * points.length, (start + 1) * points.length),
        start,
        length: 1,
        lag: level - 1 - start,
      }),
    );
    return sampleOf(1 / steps, terms);
  };
}

export function collocationFamily(loaded: LoadedScheme, { points }: CollocationSpec): Family {
  const { spec } = loaded;
  const degree = points.length - 1;
  return {
    startUp: 2,
    period: 1,
    lowestDegree: degree,
    interiorDegree: degree,
    // Under a smooth kernel Gauss's points double the order.
    highestDegree: 2 * degree + 1,
    uniformOnly: false,
    longestMesh: LONGEST_MESH,
    alphas: SAMPLE_ALPHAS,
    correctedPowers: () => [],
    reference: (setting) => new PreciseCollocationWeights(points, preciseMoments(spec, setting.alpha), setting),
    otherRoutes: () => ({}),
    ladder: (alpha) => new ExactKernel(spec, alpha).ladder(degree),
    truncation: (alpha, steps) => truncation(loaded, points, alpha, steps),
  };
}
