// The truncation error of an emitted piecewise formula, free of the rounding that hides it at high order.
//
// A piece is exact on polynomials of its degree. So each one is applied to u less its Taylor polynomial of that degree,
// which is as small as the piece's error itself.
import { pieceAt, pieceDegree } from '../../generator/spec/pieces.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import type { Weights } from '../../src/scheme/weights.js';
import { sum } from './check.js';
import { forEachPiece } from './emitted.js';
import type { ExactKernel } from './exact-kernel.js';
import type { ErrorSample } from './extrapolate.js';
import { slopeOf, taylorCoefficients, type TestFunction, valueAt } from './test-function.js';

/** The relative error of a piece's weights and of its exact integral. */
const ROUNDING = 1e-14;

/** Discrete minus exact, at one level of a uniform mesh. */
export function piecewiseError(
  spec: SchemeSpec,
  kernel: ExactKernel,
  { mesh, parts }: Weights,
  u: TestFunction,
  level: number,
): ErrorSample {
  const step = mesh.width(1);
  const differenced = spec.form === 'derivative';
  let [error, size] = [0, 0];
  forEachPiece(parts!, mesh, level, ({ lag, covered }, k, weights, firstSample) => {
    const piece = pieceAt(spec.rules, level, k);
    const middle = (piece.nodes[0] + piece.nodes[piece.nodes.length - 1]) / 2;
    const remainder = taylorCoefficients(u, middle * step, pieceDegree(piece));
    const density = differenced ? slopeOf(remainder) : remainder;
    const atLevel = (j: number): number => valueAt(remainder, (j - middle) * step);
    const sample = (j: number): number => (differenced ? atLevel(j) - atLevel(j - 1) : atLevel(j));
    const exact = kernel.integrate((y) => valueAt(density, (k - 1 - middle) * step + y), lag, covered * step);
    const terms = [...Array.from(weights, (weight, i) => weight * sample(firstSample + i)), -exact];
    error += sum(terms);
    size += sum(terms.map(Math.abs));
  });
  return { step, error, noise: ROUNDING * size };
}
