/** The sum over q of weights[q] exp(-rates[q] lag), with rising rates. */
export interface ExponentialSum {
  readonly rates: Float64Array;
  readonly weights: Float64Array;
  /** A mode may be left out wherever rate * lag exceeds this. */
  readonly cutoff: number;
}

/** The lags on which a sum has to stand in for a kernel. */
export interface LagRange {
  readonly shortest: number;
  readonly longest: number;
  /** How many more digits than TOLERANCE has are wanted there, up to 4. */
  readonly extraDigits?: number;
}

/** The relative error that a sum may have at any one lag. It oscillates, so an integral's error is smaller. */
export const TOLERANCE = 1e-11;

export function sumAt({ rates, weights }: ExponentialSum, lag: number): number {
  let sum = 0;
  for (let q = 0; q < rates.length; q++) sum += weights[q] * Math.exp(-rates[q] * lag);
  return sum;
}

/** How many modes, from the slowest on, still matter at this lag. */
export function liveModes({ rates, cutoff }: ExponentialSum, lag: number): number {
  let count = rates.length;
  while (count > 0 && rates[count - 1] * lag > cutoff) count--;
  return count;
}
