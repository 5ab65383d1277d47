/** An interval seen from an evaluation point. Callers reuse one object, so that no number is boxed per call. */
export class Interval {
  /** From the end of the covered part to the evaluation point: 0 for the last interval. */
  lag = 0.5;
  width = 0.5;
  /** The fraction of the width that lies before the evaluation point: below 1 only for the last interval. */
  covered = 0.5;
}

/** What a kernel does at positive lags, which decides how its history can be summed. */
export type Memory =
  /** Nothing: the classical derivative. */
  | { readonly kind: 'none' }
  /** K(lag) = factor exp(-rate lag). */
  | { readonly kind: 'exponential'; readonly factor: number; readonly rate: number }
  /** K(lag) = lag^(power - 1) / Gamma(power), with power > 0. */
  | { readonly kind: 'power'; readonly power: number }
  /** Some other function, whose moments are its true integrals. */
  | { readonly kind: 'function'; readonly at: (lag: number) => number }
  /** The moments come from a rule, and are not those of one function. */
  | { readonly kind: 'rule' };

/** The K in the integral of K(t - s) q(s) ds, where q is a polynomial on each interval. */
export interface Kernel {
  readonly memory: Memory;
  /**
   * out[i] = (1 / width) * integral over the covered part of K(t - s) P_i(xi) ds, for each i below `out.length`.
   * P_i is the Legendre polynomial, and xi runs from -1 to 1 over the whole interval. These moments fall like
   * (width / lag)^i, and each has a small *relative* error: that is what keeps weights accurate on graded meshes.
   */
  moments(interval: Interval, out: Float64Array): void;
}

/** The integral of the kernel over the lags from 0 to `lag`, with any delta that it holds. */
export function massOf(kernel: Kernel, lag: number): number {
  const moment = new Float64Array(1);
  kernel.moments(Object.assign(new Interval(), { lag: 0, width: lag, covered: 1 }), moment);
  return moment[0] * lag;
}
