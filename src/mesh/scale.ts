import { InputError } from '../errors.js';
import { convolve } from '../special/convolve.js';
import { type GaussRule, gaussLegendre } from '../special/gauss.js';

/** A scale function z(t) and its derivative. */
export interface ScaleFunction {
  value(t: number): number;
  slope(t: number): number;
}

const CHECKED_POINTS = 1024;
/** A difference of two values of z is trusted while it is at least this part of their size. */
const LEAST_DIFFERENCE = 1 / 16;
const MAX_ITERATIONS = 2000;

/** Differences and the inverse of an increasing scale function, both to full relative precision. */
export class Scale {
  private readonly coarse = gaussLegendre(3);
  private readonly fine = gaussLegendre(6);

  constructor(
    private readonly z: ScaleFunction,
    start: number,
    end: number,
  ) {
    for (let i = 0; i <= CHECKED_POINTS; i++) {
      const t = i === CHECKED_POINTS ? end : start + ((end - start) * i) / CHECKED_POINTS;
      const value = z.value(t);
      if (!Number.isFinite(value)) {
        const message = `The scale function is ${value} at t = ${t}. It must be finite from t = ${start} to ${end}.`;
        throw new InputError('invalid-scale', message);
      }
      if (z.slope(t) * (end - start) < -Number.EPSILON * Math.abs(value)) throw notIncreasing(t);
    }
  }

  /** z(from + span) - z(from). Where that cancels, or from + span is rounded, it is the integral of the slope. */
  rise(from: number, span: number): number {
    if (span === 0) return 0;
    const low = this.z.value(from);
    const difference = this.z.value(from + span) - low;
    if (difference > LEAST_DIFFERENCE * Math.abs(low) && span > LEAST_DIFFERENCE * Math.abs(from)) return difference;
    const integral = this.integrateSlope(this.fine, from, span);
    if (Math.abs(integral - this.integrateSlope(this.coarse, from, span)) <= 1e-9 * integral) return integral;
    // The slope is singular or has a kink here.
    const rounding = Number.EPSILON * (Math.abs(low) / difference + Math.abs(from) / span);
    if (difference > 0 && rounding < 1e-12) return difference;
    return convolve(
      () => 1,
      (s) => this.z.slope(from + s),
      0,
      span,
    );
  }

  private integrateSlope({ nodes, weights }: GaussRule, from: number, span: number): number {
    let sum = 0;
    for (let i = 0; i < nodes.length; i++) sum += weights[i] * this.z.slope(from + 0.5 * span * (1 + nodes[i]));
    return 0.5 * span * sum;
  }

  /** The span between `low` and `high` over which z gains `rise`: Newton's method, kept inside that bracket. */
  span(from: number, rise: number, low: number, high: number): number {
    let span = low > 0 ? low : high;
    for (let i = 0; i < MAX_ITERATIONS && high - low > Number.EPSILON * high; i++) {
      const excess = this.rise(from, span) - rise;
      if (Math.abs(excess) <= 2 * Number.EPSILON * rise) break;
      if (excess > 0) high = span;
      else low = span;
      const next = span - excess / this.z.slope(from + span);
      if (next > low && next < high && Math.abs(next - span) < 1e-10 * span) return next;
      span = next > low && next < high ? next : (low + high) / 2;
    }
    return span;
  }
}

export function notIncreasing(t: number): InputError {
  const message = `The scale function must increase strictly, and does not near t = ${Number(t.toPrecision(6))}.`;
  return new InputError('invalid-scale', message);
}
