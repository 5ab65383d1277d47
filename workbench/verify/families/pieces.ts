import { deriveOffset } from '../../../generator/derive/offset.js';
import { distinctLevels, pieceAt, pieceDegree, piecesAt, ruleExtents } from '../../../generator/spec/pieces.js';
import { discretise, nodalWeights } from '../../../src/api/formula.js';
import type { Scheme } from '../../../src/scheme/scheme.js';
import type { LoadedScheme } from '../../schemes/load.js';
import { range, SAMPLE_ALPHAS } from '../check.js';
import { ExactKernel } from '../exact-kernel.js';
import { sampleOf } from '../extrapolate.js';
import { preciseMoments } from '../precise/kernel.js';
import { PrecisePieceWeights } from '../precise/piece-weights.js';
import type { Family, TruncationError } from './family.js';
import { type EmittedPiece, pieceErrorTerms } from './piece-error.js';
import { historyRoutes, weightsByInterval } from './routes.js';

function truncation({ spec, module }: LoadedScheme, alpha: number, steps: number): TruncationError {
  const { mesh, weights } = discretise(module.scheme as Scheme, { alpha, steps: 2 * steps, time: [0, 2] });
  const kernel = new ExactKernel(spec, alpha);
  const { offset } = weights.parts!;
  const emittedPieces = (level: number): EmittedPiece[] =>
    weightsByInterval(weights.parts!, mesh, level).map(({ k, firstSample, shares }) => {
      const piece = pieceAt(spec.rules, level, k);
      // An increment also reads the node before it.
      const nodal = nodalWeights(spec.form, Float64Array.of(0, ...shares));
      return {
        degree: pieceDegree(piece),
        places: piece.nodes,
        weights: piece.nodes.map((node) => nodal[node - firstSample + 1]),
        start: k - 1,
        length: k === level ? offset : 1,
        lag: k === level ? 0 : level - k - 1 + offset,
      };
    });
  return (u, level) =>
    sampleOf(
      1 / steps,
      emittedPieces(level).flatMap((piece) => pieceErrorTerms(spec.form, kernel, u, 1 / steps, piece)),
    );
}

export function piecewiseFamily(loaded: LoadedScheme): Family {
  const { spec, module } = loaded;
  const startUp = distinctLevels(spec.rules);
  const { head, period } = ruleExtents(spec.rules);
  const degrees = range(1, startUp).map((level) => piecesAt(spec.rules, level).map(pieceDegree));
  return {
    startUp,
    period,
    lowestDegree: Math.min(...degrees.flat()),
    interiorDegree: Math.min(...degrees[startUp - 1].slice(head)),
    highestDegree: Math.max(...degrees.flat()),
    uniformOnly: false,
    longestMesh: Infinity,
    alphas: SAMPLE_ALPHAS,
    correctedPowers: () => [],
    reference: (setting) =>
      new PrecisePieceWeights(spec, preciseMoments(spec, setting.alpha), deriveOffset(spec).at(setting.alpha), setting),
    otherRoutes: (setting, level) => historyRoutes(module.scheme as Scheme, setting, level),
    ladder: (alpha, degree) => new ExactKernel(spec, alpha).ladder(degree),
    truncation: (alpha, steps) => truncation(loaded, alpha, steps),
  };
}
