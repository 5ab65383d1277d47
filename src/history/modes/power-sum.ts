// For 0 < p < 1, lag^(p - 1) / Gamma(p) = (sin(pi p) / pi) times the integral over s > 0 of s^-p exp(-s lag).
// The trapezoid rule in log s turns that into a sum with positive weights. Its infinitely many slow modes are all nearly
// polynomials on the range of lags, so a few others replace them.
import { gaussFromRecurrence, type Recurrence } from '../../special/gauss.js';
import type { ExponentialSum, LagRange } from './exponential-sum.js';

/** Modes slower than SLOW / longest lag are replaced. Of all such pairs of numbers this one needs the fewest modes. */
const SLOW = 4;
const GAUSS_MODES = 7;
/** Interpolation at fixed rates has half the degree of a Gauss rule. */
const FIXED_SLOW = 1;
const FIXED_MODES = 10;
/** A mode this many e-foldings below the slow ones is a constant. */
const SLOW_DEPTH = 36;

/** The rule's relative error is about 2 |Gamma(1 - p + 2 pi i / step)| / Gamma(1 - p), which goes like exp(-pi^2 / step). */
function stepFor(power: number, { extraDigits = 0 }: LagRange): number {
  return 1 / (1 / (0.345 + 0.04 * power) + (extraDigits * Math.LN10) / Math.PI ** 2);
}

/** What faster modes would add is below exp(-cutoff), relatively. */
function cutoffFor({ extraDigits = 0 }: LagRange): number {
  return 25.5 + extraDigits * Math.LN10;
}

/** The rates slow * exp(step * j), for j = 1, 2, ... */
function fastRates(slow: number, step: number, range: LagRange): number[] {
  const count = Math.max(0, Math.floor(Math.log(cutoffFor(range) / (range.shortest * slow)) / step));
  return Array.from({ length: count }, (_, j) => slow * Math.exp(step * (j + 1)));
}

/** The slow modes' rates as fractions of the fastest of them, down to 0. */
function slowFractions(step: number): Float64Array {
  const count = Math.ceil(SLOW_DEPTH / step);
  return Float64Array.from({ length: count + 1 }, (_, j) => (j < count ? Math.exp(-step * j) : 0));
}

/** The weight of the mode with rate 1. */
function unitWeight(power: number, step: number): number {
  return (step * Math.sin(Math.PI * Math.min(power, 1 - power))) / Math.PI;
}

/** The weights that go with `slowFractions`. The last is that of all slower modes, a geometric series. */
function writeSlowWeights(power: number, step: number, slow: number, out: Float64Array): void {
  const last = out.length - 1;
  const ratio = Math.exp((power - 1) * step);
  let weight = unitWeight(power, step) * slow ** (1 - power);
  for (let j = 0; j < last; j++, weight *= ratio) out[j] = weight;
  out[last] = power === 1 ? 1 : weight / -Math.expm1((power - 1) * step);
}

/** Stieltjes' procedure, for point masses that sum to 1. */
function discreteRecurrence(points: Float64Array, masses: Float64Array, count: number): Recurrence {
  const centres = new Float64Array(count);
  const links = new Float64Array(count + 1);
  let before = new Float64Array(points.length);
  let current = masses.map(Math.sqrt);
  for (let k = 0; k < count; k++) {
    centres[k] = current.reduce((sum, value, j) => sum + points[j] * value * value, 0);
    const next = current.map((value, j) => (points[j] - centres[k]) * value - links[k] * before[j]);
    links[k + 1] = Math.hypot(...next);
    before = current;
    current = next.map((value) => value / links[k + 1]);
  }
  return { centres, links };
}

/** lag^(power - 1) / Gamma(power) for 0 < power <= 1, to the relative error TOLERANCE. */
export function powerSum(power: number, range: LagRange): ExponentialSum {
  if (power === 1) return { rates: Float64Array.of(0), weights: Float64Array.of(1), cutoff: Infinity };
  const step = stepFor(power, range);
  const slow = SLOW / range.longest;
  const points = slowFractions(step).map((fraction) => 2 * fraction - 1);
  const masses = new Float64Array(points.length);
  writeSlowWeights(power, step, slow, masses);
  const mass = masses.reduce((sum, each) => sum + each);
  const shares = masses.map((each) => each / mass);
  const count = GAUSS_MODES + Math.ceil((range.extraDigits ?? 0) / 2);
  const rule = gaussFromRecurrence(discreteRecurrence(points, shares, count), mass);
  const fast = fastRates(slow, step, range);
  return {
    rates: Float64Array.of(...rule.nodes.map((x) => Math.max(0, (slow * (x + 1)) / 2)), ...fast),
    weights: Float64Array.of(...rule.weights, ...fast.map((rate) => unitWeight(power, step) * rate ** (1 - power))),
    cutoff: cutoffFor(range),
  };
}

/** Sums for every power in [0, 1] that share their rates, so that one set of modes serves a changing order. */
export class PowerSumFamily {
  /** Its weights are those last asked for. */
  readonly sum: ExponentialSum;
  private readonly step: number;
  private readonly slow: number;
  /** Each fixed rate's Lagrange polynomial, at the slow modes that they replace. */
  private readonly shares: Float64Array[];
  private readonly slowWeights: Float64Array;

  constructor(range: LagRange) {
    const count = FIXED_MODES + Math.ceil(range.extraDigits ?? 0);
    const nodes = Array.from({ length: count }, (_, i) => Math.sin((Math.PI * i) / (2 * count - 2)) ** 2);
    this.step = stepFor(0, range);
    const fractions = slowFractions(this.step);
    this.slow = FIXED_SLOW / range.longest;
    const rates = Float64Array.of(...nodes.map((x) => this.slow * x), ...fastRates(this.slow, this.step, range));
    this.sum = { rates, weights: new Float64Array(rates.length), cutoff: cutoffFor(range) };
    this.shares = nodes.map((node) =>
      fractions.map((x) =>
        nodes.reduce((all, other) => (other === node ? all : (all * (x - other)) / (node - other)), 1),
      ),
    );
    this.slowWeights = new Float64Array(fractions.length);
  }

  weightsFor(power: number): Float64Array {
    const { step, slowWeights } = this;
    const { weights } = this.sum;
    writeSlowWeights(power, step, this.slow, slowWeights);
    for (let q = 0; q < this.shares.length; q++) {
      const shares = this.shares[q];
      let sum = 0;
      for (let j = 0; j < shares.length; j++) sum += shares[j] * slowWeights[j];
      weights[q] = sum;
    }
    const growth = Math.exp((1 - power) * step);
    let weight = slowWeights[0];
    for (let q = this.shares.length; q < weights.length; q++) weights[q] = weight *= growth;
    return weights;
  }
}
