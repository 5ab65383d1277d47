import { sumAt, TOLERANCE, type ExponentialSum, type LagRange } from './exponential-sum.js';
import { PivotedBasis, removePart } from './pivoted-basis.js';

/** A function of the lag that is to be fitted. */
export interface FitTarget {
  at(lag: number): number;
  /** The nearest lag at which it is defined. */
  snap?(lag: number): number;
}

/** In the logarithm, tried in turn: a kernel like a power needs few rates, and one like a single exponential many. */
const RATE_SPACINGS = [0.33, 0.26, 0.16];
/** In the logarithm: of the lags that are fitted, and of those that are checked. */
const FIT_SPACING = 0.09;
const CHECK_SPACING = 0.023;
/** Each set of lags also has evenly spaced ones, for what happens late. */
const EVEN_FIT_LAGS = 40;
const EVEN_CHECK_LAGS = 499;
const SLOW_CANDIDATES = 16;
/** Fitted weights have both signs, so a mode is dropped only when it is far below the tolerance. */
const CUTOFF = 42;
const FASTEST = 32;
/** Modes that cancel by more than this would turn the rounding of their states into more than the tolerance. */
const MOST_CANCELLATION = 2e4;
/** Between the fitted lags the error is somewhat larger. */
const AIM = TOLERANCE / 4;
/** Closer than this a fit would follow the rounding errors of the function. */
const NOISE = 1e-13;
/** The fit's cost is cubic in the logarithm of the range. */
const WIDEST_RANGE = 1e40;

interface Samples {
  readonly lags: Float64Array;
  readonly values: Float64Array;
  /** What an error is measured against: the mean size up to that lag, which a zero or a fast decay leaves positive. */
  readonly sizes: Float64Array;
}

function sample(target: FitTarget, { shortest, longest }: LagRange, spacing: number, even: number): Samples {
  const geometric = Math.ceil(Math.log(longest / shortest) / spacing);
  const wanted = [
    ...Array.from({ length: geometric }, (_, i) => shortest * Math.exp(spacing * i)),
    // Fast modes differ from each other only just above the shortest lag.
    ...Array.from({ length: 8 }, (_, i) => Math.min(longest, shortest * Math.exp((spacing * (i + 1) ** 2) / 27))),
    ...Array.from({ length: even }, (_, i) => longest - ((longest - shortest) * i) / even),
  ];
  const lags = Float64Array.from(new Set(wanted.map((lag) => target.snap?.(lag) ?? lag))).sort();
  const values = lags.map((lag) => target.at(lag));
  let integral = 0;
  for (let lag = shortest; lag > 1e-6 * shortest; lag /= 2) integral += (Math.abs(target.at(lag / 2)) * lag) / 2;
  const sizes = lags.map((lag, i) => {
    integral += Math.abs(values[i]) * (lag - lags[Math.max(i - 1, 0)]);
    return Math.max(Math.abs(values[i]), integral / lag);
  });
  return { lags, values, sizes };
}

function candidateRates({ shortest, longest }: LagRange, spacing: number): number[] {
  const slow = 4 / longest;
  const fast = Math.ceil(Math.log(FASTEST / (shortest * slow)) / spacing);
  return [
    ...Array.from({ length: SLOW_CANDIDATES }, (_, i) => slow * (i / SLOW_CANDIDATES) ** 2),
    ...Array.from({ length: fast + 1 }, (_, i) => slow * Math.exp(spacing * i)),
  ];
}

/** Least squares on the most independent of the candidates, taking no more of them than an aim needs. */
class LeastSquares {
  private readonly scales: number[];
  private readonly basis: PivotedBasis;
  private readonly residual: Float64Array;
  private readonly parts: number[] = [];

  constructor(
    private readonly rates: readonly number[],
    { lags, values, sizes }: Samples,
  ) {
    const columns = rates.map((rate) => lags.map((lag, i) => Math.exp(-rate * lag) / sizes[i]));
    this.scales = columns.map((column) => 1 / Math.hypot(...column));
    this.basis = new PivotedBasis(columns.map((column, q) => column.map((value) => value * this.scales[q])));
    this.residual = values.map((value, i) => value / sizes[i]);
  }

  /** Goes on from the last aim. Undefined if the candidates run out first. */
  reach(aim: number): ExponentialSum | undefined {
    const { basis, residual, parts, rates, scales } = this;
    while (residual.some((error) => Math.abs(error) > aim)) {
      if (!basis.grow(1e-15)) return undefined;
      parts.push(removePart(residual, basis.units[parts.length]));
    }
    const modes = basis
      .combination(parts)
      .map((factor, k) => ({ rate: rates[basis.pivots[k]], weight: factor * scales[basis.pivots[k]] }))
      .sort((a, b) => a.rate - b.rate);
    return {
      rates: Float64Array.from(modes, ({ rate }) => rate),
      weights: Float64Array.from(modes, ({ weight }) => weight),
      cutoff: CUTOFF,
    };
  }
}

function holds(sum: ExponentialSum, { lags, values, sizes }: Samples): boolean {
  const magnitudes = { ...sum, weights: sum.weights.map(Math.abs) };
  return lags.every(
    (lag, i) =>
      Math.abs(sumAt(sum, lag) - values[i]) <= TOLERANCE * sizes[i] &&
      sumAt(magnitudes, lag) <= MOST_CANCELLATION * sizes[i],
  );
}

/**
 * Fits decaying exponentials to a function, and checks them on other lags. Undefined if they fail, as they do for a
 * function that oscillates, grows fast or has a kink.
 */
export function fitSum(target: FitTarget, range: LagRange): ExponentialSum | undefined {
  if (range.longest > WIDEST_RANGE * range.shortest) return undefined;
  const samples = sample(target, range, FIT_SPACING, EVEN_FIT_LAGS);
  if (!samples.sizes.every((size) => size > 0 && size < Infinity)) return undefined;
  const checks = sample(target, range, CHECK_SPACING, EVEN_CHECK_LAGS);
  const checked = (sum?: ExponentialSum): ExponentialSum | undefined => (sum && holds(sum, checks) ? sum : undefined);
  let adequate: ExponentialSum | undefined;
  for (const spacing of RATE_SPACINGS) {
    const fit = new LeastSquares(candidateRates(range, spacing), samples);
    adequate ??= checked(fit.reach(AIM));
    const wanted = range.extraDigits ? checked(fit.reach(Math.max(NOISE, AIM / 10 ** range.extraDigits))) : adequate;
    if (wanted) return wanted;
  }
  return adequate;
}
