// Terms that need no sum over the past.
import type { Mesh } from '../mesh/mesh.js';
import type { Block, Term } from './block.js';
import type { Levels } from './levels.js';
import type { StateFunction } from './problem.js';
import type { SlotRun } from './runs.js';

/** u_n = u_(n-1) + sample n. */
export class SummedIncrements implements Term {
  constructor(
    private readonly run: SlotRun,
    private readonly levels: Levels,
  ) {}

  prepare({ stages, slots: { nodes } }: Block): void {
    const { slot, field, count } = this.run;
    const state = this.levels.state(this.levels.newest);
    const length = count * nodes;
    for (let row = 0; row < stages.length; row++) {
      const { known, slopes } = stages[row];
      if (length === state.length && length > 32) known.set(state, slot * nodes);
      else for (let i = 0; i < length; i++) known[slot * nodes + i] = state[field * nodes + i];
      for (let column = 0; column <= row; column++) {
        for (let i = 0; i < count; i++) slopes[column][slot + i][0] = 1;
      }
    }
  }
}

/** In integral form the highest derivative is the sample itself. */
export class SampleTerm implements Term {
  constructor(private readonly run: SlotRun) {}

  prepare({ stages }: Block): void {
    const { slot, count } = this.run;
    for (let row = 0; row < stages.length; row++) {
      for (let i = 0; i < count; i++) stages[row].slopes[row][slot + i][0] = 1;
    }
  }
}

/** weight * u_(n - back) + (1 - weight) * u_(n - back - 1). */
export class LevelMean implements Term {
  constructor(
    private readonly slot: number,
    private readonly levels: Levels,
    private readonly back: number,
    private readonly weight: number,
  ) {}

  prepare(block: Block): void {
    const { slot, levels, back, weight } = this;
    for (const stage of block.stages) {
      stage.clear(slot);
      levels.addTo(block, stage, slot, Math.max(stage.level - back, 0), weight);
      levels.addTo(block, stage, slot, Math.max(stage.level - back - 1, 0), 1 - weight);
    }
  }
}

/** The slot holds offset * u_n + (1 - offset) * u_(n-1): turns it into u_n. */
export class LevelFromMean implements Term {
  constructor(
    private readonly slot: number,
    private readonly levels: Levels,
    private readonly offset: number,
  ) {}

  prepare(block: Block): void {
    if (block.first === 0) return;
    for (const stage of block.stages) {
      this.levels.addTo(block, stage, this.slot, stage.level - 1, this.offset - 1);
      stage.scale(this.slot, 1 / this.offset);
    }
  }
}

/** In integral form: adds the exact integral of the source to every field's value. */
export class IntegratedSource implements Term {
  private readonly values: Float64Array;

  constructor(
    private readonly integral: StateFunction,
    private readonly mesh: Mesh,
    private readonly offset: number,
    size: number,
  ) {
    this.values = new Float64Array(size);
  }

  prepare(block: Block): void {
    if (block.first === 0) return;
    const { values, mesh, offset } = this;
    for (const { level, known } of block.stages) {
      this.integral(offset === 1 ? mesh.time(level) : mesh.timeWithin(level, offset), values);
      for (let i = 0; i < values.length; i++) known[i] += values[i];
    }
  }
}
