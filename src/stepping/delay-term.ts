import { InputError } from '../errors.js';
import { locateTime } from '../mesh/locate.js';
import { MeshPoint } from '../mesh/mesh.js';
import type { Block, Stage, Term } from './block.js';
import type { SlotRun } from './runs.js';
import type { Problem, StateFunction } from './problem.js';
import type { Setting } from './terms.js';

export function pastOf({ past }: Problem): StateFunction {
  if (past) return past;
  throw new InputError('missing-history', 'A delay needs the values before the start, under "history".');
}

/** A field at t - lag: the given past, or the line between two levels. */
export class DelayTerm implements Term {
  private readonly past: StateFunction;
  private readonly pastState: Float64Array;
  private readonly point = new MeshPoint();
  /** The earliest level that it will still read. */
  private readonly reader: { level: number };

  constructor(
    private readonly run: SlotRun,
    private readonly lag: number,
    private readonly offset: number,
    private readonly setting: Setting,
  ) {
    const { problem, slots, levels } = setting;
    this.past = pastOf(problem);
    this.pastState = new Float64Array(slots.size);
    this.reader = levels.addReader();
  }

  prepare(block: Block): void {
    const { mesh, levels } = this.setting;
    const { point, run } = this;
    for (const stage of block.stages) {
      stage.clear(run.slot);
      if (stage.level > 0) locateTime(mesh, stage.level, this.offset, this.lag, point);
      if (point.interval === 0) {
        this.readPast(stage);
      } else {
        levels.addTo(block, stage, run.slot, point.interval - 1, 1 - point.fraction);
        levels.addTo(block, stage, run.slot, point.interval, point.fraction);
        this.reader.level = point.interval - 1;
      }
    }
  }

  private readPast(stage: Stage): void {
    this.past(Math.min(stage.instant.time - this.lag, this.setting.problem.time[0]), this.pastState);
    stage.addState(this.run.slot, this.pastState, 1);
  }
}
