// The truncation error of a piecewise formula, free of the rounding that hides it at high order.
//
// A piece is exact on polynomials of its degree. So each one is applied to u less its Taylor polynomial of that degree,
// which is as small as the piece's error itself.
import type { Form } from '../../../src/scheme/scheme.js';
import { sum } from '../check.js';
import type { ExactKernel } from '../exact-kernel.js';
import { slopeOf, taylorCoefficients, type TestFunction, valueAt } from '../test-function.js';

/** A piece of the emitted formula on a uniform mesh. Places and lengths are in steps. */
export interface EmittedPiece {
  readonly degree: number;
  /** The places of its nodes, rising, and the weights of the values there. */
  readonly places: readonly number[];
  readonly weights: readonly number[];
  /** The part that it integrates over, and the lag of that part's end. */
  readonly start: number;
  readonly length: number;
  readonly lag: number;
}

/** Terms whose sum is the piece's error. */
export function pieceErrorTerms(
  form: Form,
  kernel: ExactKernel,
  u: TestFunction,
  step: number,
  piece: EmittedPiece,
): number[] {
  const { degree, places, weights, start, length, lag } = piece;
  const middle = sum(places) / places.length;
  const remainder = taylorCoefficients(u, middle * step, degree);
  const density = form === 'derivative' ? slopeOf(remainder) : remainder;
  const exact = kernel.integrate((y) => valueAt(density, (start - middle) * step + y), lag * step, length * step);
  return [...weights.map((weight, i) => weight * valueAt(remainder, (places[i] - middle) * step)), -exact];
}
