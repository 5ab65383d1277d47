import { Product, REPLACE } from '../../simd/product.js';
import { Workspace, type WorkspaceOptions } from '../../simd/workspace.js';
import type { Block, Past } from '../blocked.js';
import type { Expansion } from './expansion.js';
import { factorIntake, factorReadings, LowRankProduct, LowRankRegions } from './low-rank.js';
import type { Schedule } from './schedule.js';
import { ModeStore, StoreRegions } from './store.js';

export class ModalRegions extends StoreRegions {
  /** Per level of a block, the weights of the states. */
  readonly readings: number;
  /** Per level of a block, the weights of the window's samples. */
  readonly recent: number;
  readonly lowRank?: LowRankRegions;

  constructor(schedule: Schedule, expansion: Expansion, width: number) {
    super(schedule, expansion, width);
    const { blockSize, windowSize } = schedule;
    this.readings = this.table(blockSize * expansion.kernels.length);
    this.recent = this.table(blockSize * windowSize);
    if (schedule.factored) this.lowRank = new LowRankRegions(this, expansion.kernels.length, windowSize);
  }
}

/** A block's sums over the past, from the states of an expansion and the samples that they have not yet taken in. */
export class ModalPast implements Past {
  readonly workspace: Workspace;
  readonly blockSize: number;
  readonly sums: number;
  readonly firstSamples: number;
  private readonly store: ModeStore;
  private readonly recentViews: Float64Array[];
  private readonly product = new Product();
  private readingBy: Pick<Workspace, 'multiply'>;

  constructor(
    private readonly regions: ModalRegions,
    options: WorkspaceOptions,
  ) {
    const { blockSize, windowSize, carried } = regions.schedule;
    this.readingBy = this.workspace = new Workspace(regions, options);
    this.store = new ModeStore(regions, this.workspace);
    this.blockSize = blockSize;
    this.sums = regions.window + carried * regions.stride;
    this.firstSamples = this.store.rowOf(0);
    this.recentViews = Array.from({ length: blockSize }, (_, i) =>
      this.workspace.view(regions.recent + i * windowSize, windowSize),
    );
  }

  open(block: Block): void {
    const { store, product, workspace } = this;
    const { recent, window, stride, schedule } = this.regions;
    const planned = store.steady;
    store.open(block.first);
    if (!planned) this.plan(block);
    product.into(this.sums, block.levels, stride).weighted(recent, schedule.windowSize);
    workspace.multiply(product.of(window, schedule.carried), REPLACE);
    this.addStates(block.levels);
    block.samples = this.sums;
    block.near = recent + schedule.carried;
    block.nearStep = schedule.windowSize;
  }

  private plan({ first, levels }: Block): void {
    const { store } = this;
    const { data } = this.workspace;
    const { readings, recent, schedule, expansion, lowRank } = this.regions;
    data.fill(0, recent, recent + levels * schedule.windowSize);
    for (let i = 0; i < levels; i++) {
      store.addRecentWeights(schedule.parts, first + i, this.recentViews[i]);
      expansion.writeReading(0, store.live, store.distanceTo(first + i), data, readings + i * expansion.kernels.length);
    }
    if (lowRank && store.steady && store.live > 0) this.factor(lowRank);
  }

  private factor({ intake, readings, coordinates }: LowRankRegions): void {
    const { workspace, store, regions, blockSize } = this;
    const { schedule, expansion } = regions;
    const perState = (vectorOf: (state: number) => Float64Array): Float64Array[] =>
      Array.from({ length: store.live }, (_, state) => vectorOf(state));

    const intakes = perState((state) =>
      workspace.view(regions.intake + state * schedule.windowSize, schedule.intakeSize),
    );
    const taken = factorIntake(intakes, expansion, schedule.range());
    if (taken) store.intakeBy = new LowRankProduct(workspace, taken.ofStates, taken.ofTimes, intake, coordinates);

    const columns = perState((state) =>
      new Float64Array(blockSize).map(
        (_, i) => workspace.data[regions.readings + i * expansion.kernels.length + state],
      ),
    );
    const read = factorReadings(columns, expansion, schedule.range());
    if (read) this.readingBy = new LowRankProduct(workspace, read.ofTimes, read.ofStates, readings, coordinates);
  }

  private addStates(levels: number): void {
    const { store, product } = this;
    const { readings, stride, schedule, expansion } = this.regions;
    const { period } = schedule.parts.layout;
    const stateCount = expansion.kernels.length;
    for (let phase = 0; phase < period && phase < levels; phase++) {
      product.into(this.sums + phase * stride, Math.ceil((levels - phase) / period), period * stride);
      product.weighted(readings + phase * stateCount, period * stateCount);
      this.readingBy.multiply(product.of(store.statesOf(phase), store.live));
    }
  }
}
