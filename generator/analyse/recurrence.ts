// The interior of a scheme on a uniform mesh, applied to D u = lambda u.
import { powerKernel } from '../../src/kernel/power.js';
import { gradedMesh } from '../../src/mesh/graded.js';
import { PieceWeights } from '../../src/scheme/piece-weights.js';
import type { Scheme } from '../../src/scheme/scheme.js';
import { offsetAt } from '../../src/stepping/densities.js';

/** A power series in the backward shift z, which behaves like (1 - z)^exponent at z = 1. */
export interface Series {
  readonly terms: Float64Array;
  readonly exponent: number;
}

/** The scheme's modes are the zeros of derivative(z) - lambda value(z). One inside the unit circle grows. */
export interface Recurrence {
  readonly derivative: Series;
  readonly value: Series;
}

/** The series times a + b z. */
function timesLinear(terms: Float64Array, a: number, b: number): Float64Array {
  return terms.map((term, lag) => a * term + (lag > 0 ? b * terms[lag - 1] : 0));
}

/** The order that a scheme's offset and, in derivative form, its kernel are taken at. */
export function fractionOf(alpha: number): number {
  return alpha > 1 ? alpha - 1 : alpha;
}

export function recurrenceOf(scheme: Scheme, alpha: number, step: number, length: number): Recurrence {
  const { formula, form } = scheme;
  const mesh = gradedMesh(0, step * length, length);
  const fraction = fractionOf(alpha);
  const offset = offsetAt(scheme, fraction);
  const unit = new Float64Array(length).fill(1, 0, 1);
  const between = (terms: Float64Array): Float64Array => timesLinear(terms, offset, 1 - offset);
  const own = (order: number): Float64Array =>
    (formula.kind === 'pieces'
      ? new PieceWeights(formula, mesh, scheme.kernel(order), offset)
      : formula.weights(mesh, order)
    ).lags!.byLag(length);

  if (form === 'integral') {
    return { derivative: { terms: between(unit), exponent: 0 }, value: { terms: own(alpha), exponent: -alpha } };
  }
  const derivative = { terms: timesLinear(own(fraction), 1, -1), exponent: fraction };
  if (alpha <= 1) return { derivative, value: { terms: between(unit), exponent: 0 } };
  const integral =
    formula.kind === 'pieces' ? new PieceWeights(formula, mesh, powerKernel(2), 1) : formula.weights(mesh, -1);
  return { derivative, value: { terms: between(timesLinear(integral.lags!.byLag(length), 1, -1)), exponent: -1 } };
}

/** factor * D^order u, beside the highest derivative. A negative order is an integral. */
export interface LowerTerm {
  readonly order: number;
  readonly factor: number;
}

/** The recurrence of D^alpha u + the lower terms = lambda u. They are taken with the power kernel. */
export function recurrenceWith(
  lower: readonly LowerTerm[],
  scheme: Scheme,
  alpha: number,
  step: number,
  length: number,
): Recurrence {
  const { formula, form } = scheme;
  const { derivative, value } = recurrenceOf(scheme, alpha, step, length);
  const mesh = gradedMesh(0, step * length, length);
  const offset = offsetAt(scheme, alpha);
  const density = form === 'integral' ? alpha : Math.ceil(alpha);
  for (const { order, factor } of lower) {
    const weights =
      formula.kind === 'pieces'
        ? new PieceWeights(formula, mesh, powerKernel(density - order), form === 'integral' ? 1 : offset)
        : formula.weights(mesh, order - (density - 1));
    const byLag = weights.lags!.byLag(length);
    const terms = form === 'integral' ? timesLinear(byLag, offset, 1 - offset) : timesLinear(byLag, 1, -1);
    terms.forEach((term, lag) => (derivative.terms[lag] += factor * term));
  }
  return { derivative, value };
}

/** The logarithm of the factor by which the fastest mode grows in one step, measured on the response to an impulse. */
export function growthPerStep({ derivative, value }: Recurrence, lambda: { re: number; im: number }): number {
  const { length } = derivative.terms;
  const a = derivative.terms.map((term, lag) => term - lambda.re * value.terms[lag]);
  const b = value.terms.map((term) => -lambda.im * term);
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  const pivot = a[0] ** 2 + b[0] ** 2;
  for (let n = 0; n < length; n++) {
    let [x, y] = [n === 0 ? Math.sqrt(pivot) : 0, 0];
    for (let lag = 1; lag <= n; lag++) {
      x -= a[lag] * re[n - lag] - b[lag] * im[n - lag];
      y -= a[lag] * im[n - lag] + b[lag] * re[n - lag];
    }
    re[n] = (x * a[0] + y * b[0]) / pivot;
    im[n] = (y * a[0] - x * b[0]) / pivot;
    const size = Math.abs(re[n]) + Math.abs(im[n]);
    if (!(size < 1e100)) return Math.log(Math.min(size, Number.MAX_VALUE)) / n;
  }
  // A smooth window keeps the phase of an oscillation out of its energy.
  const third = Math.floor(length / 3);
  const energy = (from: number): number =>
    re
      .subarray(from, from + third)
      .reduce(
        (sum, x, i) => sum + Math.sin((Math.PI * i) / third) ** 4 * (x * x + im[from + i] ** 2),
        Number.MIN_VALUE,
      );
  return Math.log(energy(2 * third) / energy(third)) / (2 * third);
}
