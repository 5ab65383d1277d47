// Laplace inversion on the vertical line Re s = abscissa: u(t) = u(0) + exp(abscissa t) Re int exp(i y t) V dy / pi.
// A contour that bends to the left is cheaper, but loses the poles that it cuts off. A line has them all on one side:
// those near it are resolved by shorter panels, and any on its right show as a solution before the start.
import { SolveError } from '../errors.js';
import { combine, largestEntry, type Vector } from '../linear/vectors.js';
import type { Approximation, Work } from './approximation.js';
import { split } from './coupled-levels.js';
import { FilonPanel, PANEL_POINTS } from './filon-panel.js';
import type { ComplexState, Transformed } from './transformed.js';

/** Rates are over the length of the run. The first is no round number, so that no pole lies on the line. */
const FIRST_RATE = Math.SQRT2;
const LEAST_MOVE = Math.E;
const LARGEST_RATE = 700;
/** Panels grow fourfold, up to frequencies whose phase at the earliest time is lost in rounding. */
const LAST_PHASE = 2 ** 42;
const MOST_FIRST_PANELS = 100;
/** Poles on the right are sought at lags down to 4^-this of the run. */
const LAGS = 21;
const MAX_PANELS = 2000;
const MAX_STORED_NUMBERS = 2 ** 27;
/** The accuracy that is sought at least, since a weak pole on the right must stand out from the error. */
const ACCURACY = 1e-10;
/** An error that is this small beside its panel, and that halving does not lower, is noise of the linear solver. */
const NOISE = 1e-8;
const ROUNDING = 4 * Number.EPSILON;

const largest = (values: readonly number[]): number => Math.max(...values);

class Line {
  private readonly panels: FilonPanel[] = [];
  private readonly noisy = new Set<FilonPanel>();
  /** By field, |V| at the end of the last panel. What lies beyond adds about this over t. */
  private remainders: readonly number[] = [];

  constructor(
    private readonly transformed: Transformed,
    readonly abscissa: number,
    private readonly fields: number,
  ) {}

  *resolve(span: number, earliest: number, accuracy: number): Work<void> {
    const { panels, noisy, fields } = this;
    const edge = (k: number): number => (k === 0 ? 0 : 4 ** (k - 1) / span);
    for (let k = 0; k < MOST_FIRST_PANELS && edge(k) * earliest < LAST_PHASE; k++) {
      panels.push(this.panel(edge(k), edge(k + 1)));
      yield;
    }
    const parts = this.at(edge(panels.length)).map((part) => split(part, fields).map(largestEntry));
    this.remainders = parts[0].map((re, field) => re + parts[1][field]);

    const room = MAX_STORED_NUMBERS / (2 * PANEL_POINTS * this.transformed.start.initial.length);
    while (panels.length < Math.min(MAX_PANELS, room)) {
      const open = panels.filter((panel) => !noisy.has(panel));
      if (largest(this.total('errors', open)) <= accuracy * largest(this.total('sizes'))) return;
      this.halve(open.reduce((a, b) => (largest(a.errors) >= largest(b.errors) ? a : b)));
      yield;
    }
  }

  /** Without the factor exp(abscissa t). The errors are by field. */
  integral(t: number): { values: Vector; errors: number[] } {
    const values = new Float64Array(this.transformed.start.initial.length);
    for (const panel of this.panels) panel.addIntegral(t, values);
    const sizes = this.total('sizes');
    const errors = this.total('errors').map(
      (error, field) => error + ROUNDING * sizes[field] + this.remainders[field] / Math.abs(t),
    );
    return { values, errors };
  }

  /** A pole at p on the right gives exp((p - abscissa) t) for t < 0. How far the line should move, or 0 if it has none. */
  distanceToPoles(span: number): number {
    const lags = Array.from({ length: LAGS }, (_, k) => span * 4 ** -k);
    const echoes = lags.map((lag) => {
      const { values, errors } = this.integral(-lag);
      const sizes = split(values, this.fields).map(largestEntry);
      return largest(sizes.map((size, field) => (size > 4 * errors[field] ? size : 0)));
    });
    const loudest = largest(echoes);
    if (loudest === 0) return 0;
    // The echo has halved within four times this lag.
    const lag = lags[echoes.findIndex((echo) => echo >= loudest / 2)];
    return Math.max(LEAST_MOVE / span, Math.LN2 / (4 * lag));
  }

  private at(y: number): ComplexState {
    return this.transformed.at({ re: this.abscissa, im: y });
  }

  private panel(from: number, to: number): FilonPanel {
    return new FilonPanel(from, to, (y) => this.at(y), this.fields);
  }

  private total(key: 'sizes' | 'errors', panels = this.panels): number[] {
    return this.remainders.map((_, field) => panels.reduce((sum, panel) => sum + panel[key][field], 0));
  }

  private halve(panel: FilonPanel): void {
    const { from, to } = panel;
    const middle = from > 0 ? Math.sqrt(from * to) : to / 2;
    const halves = [this.panel(from, middle), this.panel(middle, to)];
    this.panels.splice(this.panels.indexOf(panel), 1, ...halves);
    const error = largest(panel.errors);
    // Noise stays in both halves, and a pole in one.
    if (error < NOISE * largest(panel.sizes) && halves.every((half) => largest(half.errors) > error / 16)) {
      for (const half of halves) this.noisy.add(half);
    }
  }
}

export interface LineOptions {
  readonly fields: number;
  /** The rate of the fastest exponential in the data. */
  readonly growth: number;
  readonly tolerance: number;
  /** The shortest elapsed time that is wanted. */
  readonly earliest: number;
}

export function* invertOnLine(
  transformed: Transformed,
  { fields, growth, tolerance, earliest }: LineOptions,
): Work<{ approximation: Approximation; abscissa: number }> {
  const { initial, time } = transformed.start;
  const span = time[1] - time[0];
  for (let abscissa = growth + FIRST_RATE / span; abscissa * span < LARGEST_RATE;) {
    const line = new Line(transformed, abscissa, fields);
    yield* line.resolve(span, earliest, Math.min(ACCURACY, tolerance / 100));
    const distance = line.distanceToPoles(span);
    abscissa += distance;
    if (distance > 0) continue;
    const approximation: Approximation = (t) => {
      if (t === time[0]) return { state: initial, error: new Float64Array(initial.length) };
      const { values, errors } = line.integral(t - time[0]);
      const factor = Math.exp(line.abscissa * (t - time[0])) / Math.PI;
      const error = initial.map((_, i) => factor * errors[Math.floor((i * fields) / initial.length)]);
      return { state: combine([1, initial], [factor, values]), error };
    };
    return { approximation, abscissa };
  }
  const cause = `the solution grows by more than exp(${LARGEST_RATE}) over the run. The problem may be ill posed.`;
  throw new SolveError('non-finite', cause, time[0]);
}
