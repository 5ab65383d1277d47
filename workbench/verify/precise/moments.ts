// Moments of the kernels in high precision. They share no formula with the emitted code.
import { gamma, DIGITS, ONE, Precise, ZERO } from './decimal.js';

/** The integrals of K(lag + width (1 - y)) y^m over 0 < y < 1, for m = 0..count-1. */
export type Moments = (lag: Precise, width: Precise, count: number) => Precise[];

/** Integration by parts gives upper(m) M_m + lower(m) M_(m-1) = right. */
interface Recurrence {
  upper(m: number): Precise;
  lower(m: number): Precise;
  readonly right: Precise;
  first(): Precise;
}

/** An error shrinks by `ratio` with each step down, and grows by its inverse with each step up. */
function solveRecurrence({ upper, lower, right, first }: Recurrence, ratio: number, count: number): Precise[] {
  if (ratio > 0.05) {
    const moments = [first()];
    for (let m = 1; m < count; m++) moments.push(right.minus(lower(m).times(moments[m - 1])).div(upper(m)));
    return moments;
  }
  const moments = [ZERO];
  for (let m = count + Math.ceil(DIGITS / -Math.log10(ratio)); m > 0; m--) {
    moments.unshift(right.minus(upper(m).times(moments[0])).div(lower(m)));
  }
  return moments.slice(0, count);
}

/** K(lag) = lag^(power - 1) / Gamma(power), which is a delta at lag 0 when the power is 0. */
export function powerMoments(power: Precise): Moments {
  const divisor = gamma(power.plus(1));
  const integral = (lag: Precise): Precise => (lag.isZero() ? ZERO : lag.pow(power).div(divisor));
  return (lag, width, count) => {
    const far = lag.plus(width);
    const upToLag = integral(lag);
    const recurrence: Recurrence = {
      upper: (m) => power.plus(m).times(width),
      lower: (m) => far.times(-m),
      right: power.times(upToLag).neg(),
      first: () => integral(far).minus(upToLag).div(width),
    };
    return solveRecurrence(recurrence, width.div(far).toNumber(), count);
  };
}

/** K(lag) = factor exp(-rate lag). */
export function exponentialMoments(factor: Precise, rate: Precise): Moments {
  return (lag, width, count) => {
    const z = rate.times(width);
    const atLag = rate.times(lag).neg().exp().times(factor);
    const recurrence: Recurrence = {
      upper: () => z,
      lower: (m) => new Precise(m),
      right: atLag,
      first: () => ONE.minus(z.neg().exp()).times(atLag).div(z),
    };
    return solveRecurrence(recurrence, z.toNumber(), count);
  };
}

/** Adds weight * delta(lag) to a kernel. */
export function withDelta(weight: Precise, rest: Moments): Moments {
  return (lag, width, count) => {
    const moments = rest(lag, width, count);
    return lag.isZero() ? moments.map((moment) => moment.plus(weight.div(width))) : moments;
  };
}
