import type { Weights } from '../../scheme/weights.js';
import { Regions, Workspace, type WorkspaceOptions } from '../../simd/workspace.js';
import { Expansion } from '../modes/expansion.js';
import type { PowerSumFamily } from '../modes/power-sum.js';
import type { Schedule } from '../modes/schedule.js';
import { ModeStore, StoreRegions } from '../modes/store.js';
import { MOST_ORDERS } from './order-grid.js';

/** The past as rows that do not depend on the order. Any order's sum is a combination of them. */
export interface Records {
  readonly workspace: Workspace;
  readonly scratch: Scratch;
  /** The position of the first row. */
  readonly rows: number;
  /** How many rows the next level combines. */
  readonly count: number;
  append(samples: Float64Array, from: number): void;
  /** Writes the next level's weights of the rows, and after them that of its own sample. */
  weigh(weights: Weights, out: Float64Array): void;
}

/** Room for the weights and the sums of several orders. */
class Scratch {
  readonly orders: number;
  readonly weights: number;
  readonly sums: number;

  constructor(
    regions: Regions,
    readonly rowLength: number,
    perNode: boolean,
  ) {
    this.orders = perNode ? Math.min(MOST_ORDERS, regions.width) : 1;
    this.weights = regions.table(this.orders * rowLength);
    this.sums = regions.rows(this.orders);
  }
}

export class SampleRegions extends Regions {
  readonly samples: number;
  readonly scratch: Scratch;

  constructor({ mesh, coupled }: Weights, width: number, perNode: boolean) {
    super(width);
    const count = Math.max(mesh.steps, coupled) + 1;
    this.samples = this.rows(count);
    this.scratch = new Scratch(this, count, perNode);
  }
}

/** Every sample. */
export class SampleRecords implements Records {
  readonly workspace: Workspace;
  readonly scratch: Scratch;
  readonly rows: number;
  count = 0;

  constructor(regions: SampleRegions, options: WorkspaceOptions) {
    this.workspace = new Workspace(regions, options);
    this.scratch = regions.scratch;
    this.rows = regions.samples;
  }

  append(samples: Float64Array, from: number): void {
    this.workspace.write(this.rows + this.count++ * this.workspace.stride, samples, from);
  }

  weigh(weights: Weights, out: Float64Array): void {
    weights.row(this.count, out);
  }
}

export class ModeRegions extends StoreRegions {
  readonly scratch: Scratch;

  constructor(schedule: Schedule, family: PowerSumFamily, width: number, perNode: boolean) {
    super(schedule, new Expansion(family.sum), width);
    this.scratch = new Scratch(this, this.stateRows + schedule.windowSize, perNode);
  }
}

/** Modes with fixed rates, then the recent samples. Only the modes' weights depend on the order of a power kernel. */
export class ModeRecords implements Records {
  readonly workspace: Workspace;
  readonly scratch: Scratch;
  readonly rows: number;
  private readonly schedule: Schedule;
  private readonly store: ModeStore;
  private readonly stateRows: number;
  /** How far each mode has decayed from the anchor to the next level. */
  private readonly decays: Float64Array;
  private readonly recentWeights: Float64Array;
  private level = 0;
  private phase = 0;

  constructor(
    regions: ModeRegions,
    private readonly family: PowerSumFamily,
    options: WorkspaceOptions,
  ) {
    const { schedule } = regions;
    this.workspace = new Workspace(regions, options);
    this.scratch = regions.scratch;
    this.rows = regions.states;
    this.schedule = schedule;
    this.store = new ModeStore(regions, this.workspace);
    this.stateRows = regions.stateRows;
    this.decays = new Float64Array(family.sum.rates.length);
    this.recentWeights = new Float64Array(schedule.windowSize);
  }

  get count(): number {
    return this.stateRows + this.level - this.store.base;
  }

  append(samples: Float64Array, from: number): void {
    const { store, decays } = this;
    const { mesh, blockSize, parts } = this.schedule;
    this.workspace.write(store.rowOf(this.level++), samples, from);
    const position = this.level - parts.layout.coupled - 1;
    if (position < 0 || this.level > mesh.steps) return;
    if (position % blockSize === 0) store.open(this.level);
    this.phase = position % parts.layout.period;
    const distance = store.distanceTo(this.level);
    for (let q = 0; q < store.live; q++) decays[q] = Math.exp(-this.family.sum.rates[q] * distance);
  }

  weigh({ parts }: Weights, out: Float64Array): void {
    const { store, decays, recentWeights, stateRows } = this;
    const memory = parts?.kernel.memory;
    if (!parts || (memory?.kind !== 'power' && memory?.kind !== 'none')) throw new Error('Not a power kernel');
    const modeWeights = this.family.weightsFor(memory.kind === 'power' ? memory.power : 0);
    out.fill(0, 0, stateRows);
    const states = this.phase * modeWeights.length;
    for (let q = 0; q < store.live; q++) out[states + q] = modeWeights[q] * decays[q];
    store.addRecentWeights(parts, this.level, recentWeights.fill(0));
    out.set(recentWeights, stateRows);
  }
}
