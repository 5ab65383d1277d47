// The stability angle: D u = lambda u is stable at every step size if |arg lambda| is larger.
import FFT from 'fft.js';
import type { AnyScheme, Scheme } from '../../src/scheme/scheme.js';
import { erfc } from '../../src/special/erf.js';
import { fractionOf, type Recurrence, recurrenceOf, type Series } from './recurrence.js';

export interface Stability {
  /** The largest unwrapped |arg| of derivative(z) / value(z) on the unit circle, in degrees. */
  readonly maxArgument: number;
  /**
   * The zeros inside the circle, with which the angle promises nothing. One of the `derivative` series makes the scheme
   * diverge as the step shrinks. One of the `value` series makes it unstable for large steps or stiff problems.
   */
  readonly zerosInside: { readonly derivative: number; readonly value: number };
}

const DEGREES = 180 / Math.PI;
/** Angles are good to this many degrees. */
export const ANGLE_TOLERANCE = 0.005;
/** The argument of diffusion's spectrum, less a margin: a locus that reaches the negative axis has met it. */
export const NEGATIVE_AXIS = 179.9;
/** A window of L terms sums a series to full accuracy at angles beyond this over L from its singular points. */
export const RESOLUTION = 90;
const FAR_LAG = 1e30;
const FULL_LENGTH = 4096;
/** Only the power kernel looks the same at every step size. For the others the worst of these counts. */
const TRIAL_STEPS = [0.001, 0.1, 10];

/** The smooth window under which a series is summed, at a share of its length. */
export function taper(share: number): number {
  return erfc(10 * share - 5) / 2;
}

export function trialSteps(scheme: AnyScheme): number[] {
  return scheme.kernel(0.5).memory.kind === 'power' ? [1] : TRIAL_STEPS;
}

/**
 * The argument in degrees on the upper half of the circle, unwrapped from the first angle that is resolved. The series
 * converges slowly there or not at all, so its first `length` terms are summed under a smooth window.
 */
function argumentsOf({ terms, exponent }: Series, length: number, fft: FFT): Float64Array {
  const windowed = new Float64Array(fft.size);
  for (let lag = 0; lag < length; lag++) windowed[lag] = terms[lag] && terms[lag] * taper(lag / length);
  const values = new Float64Array(2 * fft.size);
  fft.realTransform(values, windowed);
  const first = Math.ceil((RESOLUTION * fft.size) / (2 * Math.PI * terms.length));
  // The transform takes z = exp(-i theta), where 1 - z starts at the argument 90.
  let angle = 90 * exponent;
  const modulus = (bin: number): number => Math.hypot(values[2 * bin], values[2 * bin + 1]);
  const last = fft.size / 2;
  return new Float64Array(last + 1 - first).map((_, i) => {
    // At z = -1 a zero has no argument. A pole, as spans give, must be followed to its peak, or it hides a zero inside.
    if (first + i === last && modulus(last) < modulus(last - 1)) return angle;
    const turn = DEGREES * Math.atan2(values[2 * (first + i) + 1], values[2 * (first + i)]) - angle;
    return (angle += turn - 360 * Math.round(turn / 360));
  });
}

/** `limit` is the argument as z tends to 1. */
export function stabilityOfRecurrence(recurrence: Recurrence, limit: number): Stability {
  const { length } = recurrence.derivative.terms;
  const fft = new FFT(2 * length);
  const under = (window: number): Float64Array[] =>
    [recurrence.derivative, recurrence.value].map((series) => argumentsOf(series, window, fft));
  const [derivative, value] = under(length);
  // A zero on the circle at z = -1 turns the argument by 90 degrees only, and does not count.
  const zerosOf = (angles: Float64Array): number => Math.max(0, Math.floor(0.25 - angles.at(-1)! / 180));
  const zerosInside = { derivative: zerosOf(derivative), value: zerosOf(value) };

  // Near a singular point the sum depends on the window. A second one tells where, if the answer hangs on it.
  let shorter: Float64Array[] | undefined;
  let maxArgument = limit;
  for (let i = 0; i < derivative.length; i++) {
    const argument = derivative[i] - value[i];
    if (Math.abs(argument) <= maxArgument) continue;
    shorter ??= under(length / 2);
    if (Math.abs(argument - (shorter[0][i] - shorter[1][i])) < ANGLE_TOLERANCE) maxArgument = Math.abs(argument);
  }
  return { maxArgument, zerosInside };
}

/** The argument as z tends to 1, set by how the kernel fades. Within this angle the equation's own solutions grow. */
export function growthAngle(scheme: AnyScheme, alpha: number): number {
  const fraction = fractionOf(alpha);
  if (scheme.kernel(0.5).memory.kind === 'power' || fraction === 1) return 90 * alpha;
  const { memory } = scheme.kernel(fraction);
  const exponent = memory.kind === 'function' ? Math.log2(memory.at(2 * FAR_LAG) / memory.at(FAR_LAG)) : NaN;
  const order = scheme.form === 'derivative' ? -exponent : 1 + exponent;
  return 90 * (alpha - fraction + (Number.isNaN(order) ? 1 : Math.min(1, Math.max(0, order))));
}

export function stabilityOf(scheme: Scheme, alpha: number, length = FULL_LENGTH): Stability {
  const limit = growthAngle(scheme, alpha);
  const all = trialSteps(scheme).map((step) => stabilityOfRecurrence(recurrenceOf(scheme, alpha, step, length), limit));
  const most = (measure: (stability: Stability) => number): number => Math.max(...all.map(measure));
  return {
    maxArgument: most(({ maxArgument }) => maxArgument),
    zerosInside: {
      derivative: most(({ zerosInside }) => zerosInside.derivative),
      value: most(({ zerosInside }) => zerosInside.value),
    },
  };
}

export function hasZeroInside({ zerosInside }: Stability): boolean {
  return zerosInside.derivative + zerosInside.value > 0;
}

/** Whether every lambda with this |arg|, in degrees, is stable at every step size. */
export function isStableAt(stability: Stability, argument: number): boolean {
  return !hasZeroInside(stability) && stability.maxArgument <= argument + ANGLE_TOLERANCE;
}
