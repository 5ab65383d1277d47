import type { History } from '../history/history.js';
import type { Weights } from '../scheme/weights.js';
import type { Block, Stage, Term } from './block.js';
import type { SlotRun } from './runs.js';

/** factor * elapsed^exponent * values: what the initial data give a term. */
export interface InitialPart {
  readonly factor: number;
  readonly exponent: number;
  /** A state. */
  readonly values: Float64Array;
}

/** A weighted sum of a field's samples, plus the part of the initial data. */
export class MemoryTerm implements Term {
  /** Sample 0, which the first block reads directly. */
  private firstSamples: Float64Array | undefined = undefined;

  constructor(
    private readonly run: SlotRun,
    private readonly nodes: number,
    private readonly weights: Weights,
    private readonly offset: number,
    readonly history: History,
    private readonly initialParts: readonly InitialPart[],
  ) {}

  prepare({ stages }: Block): void {
    const { slot, count } = this.run;
    const first = stages[0];
    if (first.level > 1) {
      this.history.recall(first.known, slot * this.nodes);
      for (let i = 0; i < count; i++) first.slopes[0][slot + i][0] = this.history.newestWeight;
    } else {
      for (const stage of stages) this.prepareStart(stage);
    }
    for (let row = 0; row < stages.length; row++) {
      for (let part = 0; part < this.initialParts.length; part++) {
        const { factor, exponent, values } = this.initialParts[part];
        const scale = exponent === 0 ? factor : factor * this.elapsed(stages[row].level) ** exponent;
        for (let i = 0; i < count; i++) stages[row].addState(slot + i, values, scale);
      }
    }
  }

  private prepareStart({ level, known, slopes }: Stage): void {
    const { slot, count } = this.run;
    const row = new Float64Array(slopes.length + 1);
    if (level > 0) this.weights.row(level, row);
    for (let i = 0; i < count * this.nodes; i++) known[slot * this.nodes + i] = row[0] * (this.firstSamples?.[i] ?? 0);
    slopes.forEach((slopeOf, column) => slopeOf.slice(slot, slot + count).forEach((s) => s.fill(row[column + 1])));
  }

  private elapsed(level: number): number {
    const { mesh } = this.weights;
    return level === 0 ? 0 : mesh.elapsed(level - 1) + this.offset * mesh.width(level);
  }

  append(samples: Float64Array, from: number): void {
    const start = from + this.run.field * this.nodes;
    this.firstSamples ??= samples.slice(start, start + this.run.count * this.nodes);
    this.history.append(samples, start);
  }
}
