import { Product } from '../simd/product.js';
import type { Workspace } from '../simd/workspace.js';
import type { History, HistoryMethod } from './history.js';

/** Consecutive levels, whose sums over the older samples are taken together. Positions are in the workspace. */
export class Block {
  first = 0;
  levels = 0;
  /** The row of sample `first`. The later samples of the block follow it. */
  samples = 0;
  /** W[first + i][first + j] is at near + i nearStep + j, for j <= i. */
  near = 0;
  nearStep = 0;
}

/** What keeps the samples that are older than a block. */
export interface Past {
  readonly workspace: Workspace;
  /** The most levels in a block. */
  readonly blockSize: number;
  /** A row for each level of a block. A level's sum is done with before its sample arrives, so they may share a row. */
  readonly sums: number;
  /** The row of sample 0. The samples before the first block follow it. */
  readonly firstSamples: number;
  /** Given `first` and `levels`: fills in the rest of the block, and sets each level's sum over the samples before it. */
  open(block: Block): void;
}

/** Up to this width a level's own few terms cost less than a call to a product. */
const NARROW = 4;
/** Levels read their block's earlier samples in groups, which saves passes over memory. */
const GROUP = 4;

/** Completes the sums of a block level by level, as its samples arrive. */
export class BlockedHistory implements History {
  newestWeight = NaN;
  private readonly workspace: Workspace;
  private readonly sumViews: Float64Array[];
  private readonly block = new Block();
  private readonly product = new Product();
  /** How many of the block's samples have arrived. */
  private filled = 0;

  constructor(
    readonly method: HistoryMethod,
    private readonly past: Past,
    coupled: number,
    private readonly steps: number,
  ) {
    const { workspace, blockSize, sums } = past;
    this.workspace = workspace;
    this.sumViews = Array.from({ length: blockSize }, (_, i) =>
      workspace.view(sums + i * workspace.stride, workspace.width),
    );
    this.block.levels = coupled + 1;
    this.block.samples = past.firstSamples;
  }

  append(samples: Float64Array, from: number): void {
    const { block, workspace } = this;
    workspace.write(block.samples + this.filled * workspace.stride, samples, from);
    if (++this.filled === block.levels) this.openNext();
    else if (workspace.width > NARROW && this.filled % GROUP === 0 && block.first > 0) {
      this.addSamples(this.filled, Math.min(GROUP, block.levels - this.filled), 0, this.filled);
    }
  }

  recall(out: Float64Array, at: number): void {
    const { block, filled } = this;
    const { data, width, stride } = this.workspace;
    const weights = block.near + filled * block.nearStep;
    this.newestWeight = data[weights + filled];
    if (width > NARROW) {
      this.addSamples(filled, 1, filled - (filled % GROUP), filled % GROUP);
      out.set(this.sumViews[filled], at);
      return;
    }
    const sums = this.past.sums + filled * stride;
    // Two columns share each weight. Past an odd width the second is a neighbour's, and is dropped.
    for (let column = 0; column < width; column += 2) {
      let left = data[sums + column];
      let right = data[sums + column + 1];
      for (let j = 0, from = block.samples + column; j < filled; j++, from += stride) {
        const weight = data[weights + j];
        left += weight * data[from];
        right += weight * data[from + 1];
      }
      out[at + column] = left;
      if (column + 1 < width) out[at + column + 1] = right;
    }
  }

  private openNext(): void {
    const { block, past } = this;
    block.first += block.levels;
    block.levels = Math.min(past.blockSize, this.steps + 1 - block.first);
    this.filled = 0;
    if (block.levels > 0) past.open(block);
  }

  /** Adds `count` of the block's samples, from `sample` on, to the sums of `levels` levels from `level` on. */
  private addSamples(level: number, levels: number, sample: number, count: number): void {
    const { block, workspace } = this;
    const { stride } = workspace;
    workspace.multiply(
      this.product
        .into(this.past.sums + level * stride, levels, stride)
        .weighted(block.near + level * block.nearStep + sample, block.nearStep)
        .of(block.samples + sample * stride, count),
    );
  }
}
