import { Product, REPLACE } from '../../simd/product.js';
import { Workspace, type WorkspaceOptions } from '../../simd/workspace.js';
import type { Block, Past } from '../blocked.js';
import type { Expansion } from './expansion.js';
import type { Schedule } from './schedule.js';
import { ModeStore, StoreRegions } from './store.js';

export class ModalRegions extends StoreRegions {
  readonly sums: number;
  /** Per level of a block, the weights of the states. */
  readonly readings: number;
  /** Per level of a block, the weights of the window's samples. */
  readonly recent: number;

  constructor(schedule: Schedule, expansion: Expansion, width: number) {
    super(schedule, expansion, width);
    const { blockSize, windowSize } = schedule;
    this.sums = this.rows(blockSize);
    this.readings = this.table(blockSize * expansion.kernels.length);
    this.recent = this.table(blockSize * windowSize);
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

  constructor(
    private readonly regions: ModalRegions,
    options: WorkspaceOptions,
  ) {
    const { blockSize, windowSize } = regions.schedule;
    this.workspace = new Workspace(regions, options);
    this.blockSize = blockSize;
    this.sums = regions.sums;
    this.firstSamples = regions.window;
    this.store = new ModeStore(regions, this.workspace);
    this.recentViews = Array.from({ length: blockSize }, (_, i) =>
      this.workspace.view(regions.recent + i * windowSize, windowSize),
    );
  }

  open(block: Block): void {
    const { store, product, workspace } = this;
    const { windowSize } = this.regions.schedule;
    const { recent, window, stride } = this.regions;
    const planned = store.steady;
    store.open(block.first);
    if (!planned) this.plan(block);
    const held = block.first - store.base;
    product.into(this.sums, block.levels, stride).weighted(recent, windowSize);
    workspace.multiply(product.of(window, held), REPLACE);
    this.addStates(block.levels);
    block.samples = store.rowOf(block.first);
    block.near = recent + held;
    block.nearStep = windowSize;
  }

  private plan({ first, levels }: Block): void {
    const { store } = this;
    const { data } = this.workspace;
    const { readings, recent, schedule, expansion } = this.regions;
    data.fill(0, recent, recent + levels * schedule.windowSize);
    for (let i = 0; i < levels; i++) {
      store.addRecentWeights(schedule.parts, first + i, this.recentViews[i]);
      expansion.writeReading(0, store.live, store.distanceTo(first + i), data, readings + i * expansion.kernels.length);
    }
  }

  private addStates(levels: number): void {
    const { store, product } = this;
    const { readings, stride } = this.regions;
    const { period } = this.regions.schedule.parts.layout;
    const stateCount = this.regions.expansion.kernels.length;
    for (let phase = 0; phase < period && phase < levels; phase++) {
      product.into(this.sums + phase * stride, Math.ceil((levels - phase) / period), period * stride);
      product.weighted(readings + phase * stateCount, period * stateCount);
      this.workspace.multiply(product.of(store.statesOf(phase), store.live));
    }
  }
}
