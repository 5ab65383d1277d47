import { BandLu } from '../linear/band-lu.js';
import type { Block, Slots, Stage } from './block.js';
import type { Instant } from './system.js';

/** Values that are given and not solved for: Dirichlet data, or a whole state from the exact solution. */
export class Prescribed {
  private readonly targets: Float64Array;

  constructor(
    /** Positions in a state. */
    readonly indices: Int32Array,
    private readonly source: { values(instant: Instant, out: Float64Array): void },
    /** A gap this small is left open: closing it would feed rounding errors to an inversion that can be unstable. */
    private readonly negligible = 0,
  ) {
    this.targets = new Float64Array(indices.length);
  }

  /** Writes the values over the known parts. That is enough when nothing reads these positions' samples. */
  overwrite(stages: readonly Stage[], slots: Slots): void {
    const { indices, targets } = this;
    for (let row = 0; row < stages.length; row++) {
      const { instant, known } = stages[row];
      this.source.values(instant, targets);
      for (let i = 0; i < indices.length; i++) known[slots.level * slots.nodes + indices[i]] = targets[i];
    }
  }

  /** Sets the samples so that the scheme itself arrives at the values. False if it cannot. */
  solveSamples(block: Block): boolean {
    const { stages, samples, slots } = block;
    const { indices, targets } = this;
    for (let row = 0; row < stages.length; row++) {
      const { instant, known } = stages[row];
      this.source.values(instant, targets);
      for (let i = 0; i < indices.length; i++) {
        const gap = targets[i] - known[slots.level * slots.nodes + indices[i]];
        samples[row * slots.size + indices[i]] = Math.abs(gap) <= this.negligible ? 0 : gap;
      }
    }
    if (stages.length > 1) return this.divideCoupled(block);
    const slopes = stages[0].slopes[0];
    for (let i = 0; i < indices.length; i++) {
      if (samples[indices[i]] === 0) continue;
      const slope = slopes[slots.level + Math.floor(indices[i] / slots.nodes)][0];
      if (slope === 0) return false;
      samples[indices[i]] /= slope;
    }
    return true;
  }

  private divideCoupled({ stages, samples, slots }: Block): boolean {
    const count = stages.length;
    const column = new Float64Array(count);
    for (let field = 0; field < slots.fields; field++) {
      const factors = new BandLu(count);
      factors.entries.set(stages.flatMap(({ slopes }) => slopes.map((slopeOf) => slopeOf[slots.level + field][0])));
      const regular = factors.factor();
      for (const index of this.indices.filter((index) => Math.floor(index / slots.nodes) === field)) {
        for (let row = 0; row < count; row++) column[row] = samples[row * slots.size + index];
        if (column.every((value) => value === 0)) continue;
        if (!regular) return false;
        factors.solve(column);
        for (let row = 0; row < count; row++) samples[row * slots.size + index] = column[row];
      }
    }
    return true;
  }
}
