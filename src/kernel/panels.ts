// A function of the lag as a polynomial on each of many panels, found when they are first needed. Every power of two
// starts a panel, so a singularity at lag 0 is always as far from a panel as the panel is wide.
import { InputError } from '../errors.js';

export const PANEL_TERMS = 20;
/** A polynomial is fitted on a range this much wider than its panel, so it also serves intervals that overlap an edge. */
const OVERLAP = 1.25;
const MAX_DEPTH = 46;
const MAX_FITS = 100_000;
/** The largest error, relative to the kernel's mass, that is put down to rounding in its formula. */
const LARGEST_NOISE = 1e-9;

const angleOf = (node: number): number => (Math.PI * node) / (PANEL_TERMS - 1);
/** cos(angleOf(j)) over a whole period. */
const COSINES = Float64Array.from({ length: 2 * (PANEL_TERMS - 1) }, (_, j) => Math.cos(angleOf(j)));

/** The coefficients of the Chebyshev series through values at the extreme points cos(angleOf(j)). */
function chebyshevCoefficients(values: Float64Array): Float64Array {
  const last = PANEL_TERMS - 1;
  const halfAtEnds = (j: number): number => (j === 0 || j === last ? 0.5 : 1);
  const middle = values[last >> 1];
  return values.map((_, n) => {
    let sum = 0;
    for (let j = 0; j <= last; j++) sum += halfAtEnds(j) * (values[j] - middle) * COSINES[(n * j) % (2 * last)];
    return (2 * halfAtEnds(n) * sum) / last + (n === 0 ? middle : 0);
  });
}

function monomialCoefficients(chebyshev: Float64Array): Float64Array {
  const sum = new Float64Array(chebyshev.length);
  let before = [0, 1];
  let current = [1];
  for (const coefficient of chebyshev) {
    current.forEach((part, power) => (sum[power] += coefficient * part));
    [before, current] = [current, [0, ...current].map((part, power) => 2 * part - (before[power] ?? 0))];
  }
  return sum;
}

export class Panel {
  readonly centre: number;
  readonly radius: number;
  /** In powers of (lag - centre) / radius. Absent where the panel is split. */
  coefficients: Float64Array | undefined = undefined;
  /** The size of the last Chebyshev coefficients. */
  misfit = Infinity;
  readonly halves: (Panel | undefined)[] = [undefined, undefined];

  constructor(
    readonly low: number,
    readonly high: number,
  ) {
    this.centre = (low + high) / 2;
    this.radius = (OVERLAP * (high - low)) / 2;
  }

  /** The Chebyshev series of f here, and the range of its values. Sets `misfit`. */
  sample(f: (lag: number) => number): { series: Float64Array; least: number; most: number } {
    const values = COSINES.slice(0, PANEL_TERMS).map((x) => f(this.centre + this.radius * x));
    const series = chebyshevCoefficients(values);
    this.misfit = Math.max(...series.slice(-3).map(Math.abs));
    return { series, least: Math.min(...values), most: Math.max(...values) };
  }

  /** Takes the terms that stand above the misfit. */
  accept(series: Float64Array): void {
    const degree = series.findLastIndex((coefficient) => Math.abs(coefficient) > this.misfit);
    this.coefficients = monomialCoefficients(series.subarray(0, Math.max(degree, 0) + 1));
  }

  at(lag: number): number {
    const coefficients = this.coefficients!;
    const x = (lag - this.centre) / this.radius;
    let sum = 0;
    for (let n = coefficients.length - 1; n >= 0; n--) sum = sum * x + coefficients[n];
    return sum;
  }
}

export class PanelTable {
  /** By exponent: the panel that ends at that power of two, which is always split. */
  private readonly binades = new Map<number, Panel>();
  private recent = new Panel(0, 0);
  private fits = 0;

  /** `subject` names the function in messages. */
  constructor(
    private readonly f: (lag: number) => number,
    private readonly subject: string,
  ) {}

  /** The panel with low < lag <= high. */
  panelAt(lag: number): Panel {
    if (lag > this.recent.low && lag <= this.recent.high) return this.recent;
    let panel = this.binadeAt(lag);
    for (let depth = 1; !panel.coefficients; depth++) {
      const side = lag > panel.centre ? 1 : 0;
      panel = panel.halves[side] ??= this.fitHalf(panel, side, depth);
    }
    return (this.recent = panel);
  }

  private binadeAt(lag: number): Panel {
    let exponent = Math.round(Math.log2(lag));
    if (lag > 2 ** exponent) exponent++;
    if (!this.binades.has(exponent)) this.binades.set(exponent, new Panel(2 ** (exponent - 1), 2 ** exponent));
    return this.binades.get(exponent)!;
  }

  private fitHalf(parent: Panel, side: number, depth: number): Panel {
    const panel = side === 0 ? new Panel(parent.low, parent.centre) : new Panel(parent.centre, parent.high);
    const { centre, radius } = panel;
    if (++this.fits > MAX_FITS) this.refuse('oscillates too fast, or loses its digits to cancellation,', centre);
    const { series, least, most } = panel.sample(this.f);

    // Rounding the lag alone moves the value by the lag times the slope.

    const rounding = Number.EPSILON * (Math.max(most, -least) + ((most - least) * centre) / (2 * radius));
    const stalled = panel.misfit > parent.misfit / 4;
    if (panel.misfit <= rounding || (stalled && panel.misfit <= this.noiseAt(centre, depth))) {
      if (depth > MAX_DEPTH / 2) this.checkBounded(panel, Math.max(most, -least));
      panel.accept(series);
    } else if (depth >= MAX_DEPTH) {
      // The formula may end here, as sqrt(1 - s) does at lag 1.
      const value = this.f(panel.low);
      if (!Number.isFinite(value)) this.refuse(`is ${value}`, centre);
      this.checkBounded(panel, Math.abs(value));
      panel.coefficients = Float64Array.of(value);
    }
    return panel;
  }

  /** An error that is small beside the kernel's mass so far. More is allowed the longer halving has failed to help. */
  private noiseAt(lag: number, depth: number): number {
    let mass = 0;
    for (let j = 0, s = lag; j < 32; j++, s /= 4) mass = Math.max(mass, s * Math.abs(this.f(s)) || 0);
    return (Math.min(LARGEST_NOISE, Number.EPSILON * 4 ** depth) * mass) / lag;
  }

  /** Panels this narrow close in on a jump, a kink or a pole. */
  private checkBounded({ centre, radius }: Panel, size: number): void {
    const beside = [-1024, 1024].map((distance) => Math.abs(this.f(centre + distance * radius)) || 0);
    if (size > 4 * Math.max(...beside)) this.refuse('is unbounded', centre);
  }

  private refuse(fault: string, lag: number): never {
    const message = `${this.subject} ${fault} at the lag ${Number(lag.toPrecision(6))}, so it cannot be integrated.`;
    throw new InputError('invalid-kernel', message);
  }
}
