// Weights that depend on the lag alone need no pieces to be summed by modes: each sample counts as an interval with
// one moment, its weight, and the modes are fitted to the sequence itself.
import type { Kernel } from '../../kernel/kernel.js';
import type { Mesh } from '../../mesh/mesh.js';
import type { Pieces } from '../../scheme/scheme.js';
import type { LagWeights, PieceParts } from '../../scheme/weights.js';
import type { History, HistoryMethod } from '../history.js';
import { checkFitsOneMemory } from '../slices.js';
import { Expansion } from './expansion.js';
import { fitSum } from './fit.js';

/** A multistep formula's weights also have oscillating parts, which die out after some such number of lags. */
const FIRST_FITTED_LAGS = [24, 64, 200];

const SAMPLE_PIECES: Pieces = {
  add(_level, k, moments, out, base) {
    out[k - base] += moments[0];
  },
  addLevel(level, next, out) {
    for (let k = level; k > 0; k--) out[k] += next()[0];
  },
};

/** A table of weights by lag, on a uniform mesh. */
export class LagSequence {
  private readonly byLag: Float64Array;
  private readonly width: number;

  constructor(
    lags: LagWeights,
    private readonly mesh: Mesh,
    private readonly coupled: number,
  ) {
    // The formula works on several tables of this length.
    checkFitsOneMemory(4 * mesh.steps);
    this.byLag = lags.byLag(mesh.steps + 1);
    this.width = mesh.width(1);
  }

  /** How many lags have a weight, where all later ones together are below rounding. */
  support(): number {
    const { byLag } = this;
    let count = byLag.length;
    for (let rest = 0; count > 1; count--) {
      rest += Math.abs(byLag[count - 1]);
      if (!(rest <= Number.EPSILON * Math.abs(byLag[0]))) break;
    }
    return count;
  }

  /** Parts that keep the weights of the lags below `tail` exact. */
  parts(tail: number): PieceParts {
    const kernel: Kernel = { memory: { kind: 'rule' }, moments: ({ lag }, out) => (out[0] = this.at(lag)) };
    const layout = { momentCount: 1, coupled: this.coupled, head: 0, tail, period: 1, back: 0, ahead: 0 };
    return { layout, pieces: SAMPLE_PIECES, kernel, offset: 1 };
  }

  fit(): { parts: PieceParts; expansion: Expansion } | undefined {
    const { width, mesh } = this;
    const target = { at: (lag: number) => this.at(lag), snap: (lag: number) => Math.round(lag / width) * width };
    for (const tail of FIRST_FITTED_LAGS) {
      if (tail >= mesh.steps) return { parts: this.parts(mesh.steps + 1), expansion: Expansion.NONE };
      const sum = fitSum(target, { shortest: tail * width, longest: mesh.steps * width });
      if (!sum) continue;
      // A mode's moment is its mean over the interval, where the fit took its value at the interval's end.
      const means = sum.rates.map((rate) => (rate === 0 ? 1 : -Math.expm1(-rate * width) / (rate * width)));
      const weights = sum.weights.map((weight, q) => weight / means[q]);
      return { parts: this.parts(tail), expansion: new Expansion({ ...sum, weights }) };
    }
    return undefined;
  }

  private at(lag: number): number {
    return this.byLag[Math.round(lag / this.width)];
  }
}

/** Keeps the samples of the start columns, whose weights are their own, from a history that knows only lags. */
export class StartColumnHistory implements History {
  readonly method: HistoryMethod;
  newestWeight = NaN;
  private level = 0;
  private readonly startWeights: Float64Array;
  /** Those that are not all zero. */
  private readonly startSamples: { column: number; values: Float64Array }[] = [];

  constructor(
    private readonly byLags: History,
    private readonly lags: LagWeights,
    private readonly width: number,
  ) {
    this.method = byLags.method;
    this.startWeights = new Float64Array(lags.startColumns);
  }

  append(samples: Float64Array, from: number): void {
    const column = this.level++;
    if (column >= this.startWeights.length) return this.byLags.append(samples, from);
    const values = samples.slice(from, from + this.width);
    if (values.some((value) => value !== 0)) this.startSamples.push({ column, values });
    this.byLags.append(new Float64Array(this.width), 0);
  }

  recall(out: Float64Array, at: number): void {
    const { level, startWeights, startSamples } = this;
    this.byLags.recall(out, at);
    if (startSamples.length > 0 || level < startWeights.length) this.lags.start(level, startWeights);
    this.newestWeight = level < startWeights.length ? startWeights[level] : this.byLags.newestWeight;
    for (let j = 0; j < startSamples.length; j++) {
      const { column, values } = startSamples[j];
      for (let i = 0; i < values.length; i++) out[at + i] += startWeights[column] * values[i];
    }
  }
}
