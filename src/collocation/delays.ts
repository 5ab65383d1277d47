import { locateTime } from '../mesh/locate.js';
import { MeshPoint } from '../mesh/mesh.js';
import type { Block, Stage, Term } from '../stepping/block.js';
import { pastOf } from '../stepping/delay-term.js';
import type { Problem } from '../stepping/problem.js';
import type { CollocationSetting } from './integrals.js';
import { lagrangeAt } from './points.js';

/** Fills all delayed inputs, from the polynomial through the states at an interval's start and points. */
export class Delays implements Term {
  /** Fractions of the step. */
  readonly nodes: readonly number[];
  private readonly delays: readonly { slot: number; lag: number }[];
  /** By interval: the states at the nodes. */
  private readonly states = new Map<number, readonly Float64Array[]>();
  private readonly pastState: Float64Array;
  private readonly point = new MeshPoint();

  constructor(
    private readonly setting: CollocationSetting,
    private readonly problem: Problem,
    /** The state at the start of the interval being solved. */
    private readonly start: Float64Array,
  ) {
    this.nodes = [...new Set([0, ...setting.formula.points])];
    this.delays = problem.system.inputs.flatMap((input, slot) =>
      input.kind === 'delay' ? [{ slot, lag: input.lag }] : [],
    );
    this.pastState = new Float64Array(start.length);
  }

  /** The stages that lie at the nodes after the first. */
  private inner({ stages }: Block): readonly Stage[] {
    return stages.slice(stages.length + 1 - this.nodes.length);
  }

  prepare(block: Block): void {
    const { mesh, formula } = this.setting;
    const { point, problem } = this;
    block.stages.forEach((stage, row) => {
      for (const { slot, lag } of this.delays) {
        stage.clear(slot);
        locateTime(mesh, stage.level, formula.points[row], lag, point);
        if (point.interval === 0) {
          pastOf(problem)(Math.min(stage.instant.time - lag, problem.time[0]), this.pastState);
          stage.addState(slot, this.pastState, 1);
          continue;
        }
        const stored = this.states.get(point.interval) ?? [this.start];
        lagrangeAt(this.nodes, point.fraction).forEach((weight, j) => {
          if (j < stored.length) stage.addState(slot, stored[j], weight);
          else stage.addStage(slot, this.inner(block)[j - 1], weight);
        });
      }
    });
  }

  /** The states at the nodes of a solved block. */
  statesOf(block: Block): Float64Array[] {
    const inner = this.inner(block).map((stage) => {
      const state = new Float64Array(this.start.length);
      block.writeState(stage, state);
      return state;
    });
    return [this.start.slice(), ...inner];
  }

  keep(block: Block): void {
    const k = block.first;
    this.states.set(k, this.statesOf(block));
    locateTime(this.setting.mesh, k, 1, Math.max(...this.delays.map(({ lag }) => lag)), this.point);
    for (let old = this.point.interval - 2; this.states.has(old); old--) this.states.delete(old);
  }
}
