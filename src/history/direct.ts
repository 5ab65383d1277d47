import type { LagWeights, Weights } from '../scheme/weights.js';
import { Product, REPLACE } from '../simd/product.js';
import { Regions, Workspace, type WorkspaceOptions } from '../simd/workspace.js';
import type { Block, Past } from './blocked.js';

/** Where a direct sum keeps every sample, and the weights of one block. */
export class DirectRegions extends Regions {
  /** A power of two. */
  readonly blockSize: number;
  readonly sums: number;
  readonly samples: number;
  /** Whole rows of weights, or on a uniform mesh as much of them as the first blocks need. */
  readonly weightRows: number;
  readonly rowLength: number;
  /** The weights of the lags steps..0. */
  readonly fallingLags: number;

  constructor({ mesh: { steps }, coupled, lags }: Weights, width: number) {
    super(width);
    const sampleCount = Math.max(steps, coupled) + 1;
    // A longer block reads the past less often, but adds to the rows that are held and to each level's own terms.
    const worthwhile = Math.min(lags ? 64 : width, Math.sqrt(steps), 64);
    this.blockSize = 2 ** Math.max(2, Math.ceil(Math.log2(worthwhile)));
    this.rowLength = lags ? Math.max(lags.startColumns, coupled) + this.blockSize + 1 : sampleCount;
    this.sums = this.rows(this.blockSize);
    this.samples = this.rows(sampleCount);
    this.weightRows = this.table(this.blockSize * this.rowLength);
    this.fallingLags = this.table(lags ? steps + 1 : 0);
  }
}

/** The sum over every old sample, for a block of levels at once: a matrix product. */
export class DirectPast implements Past {
  readonly workspace: Workspace;
  readonly blockSize: number;
  readonly sums: number;
  readonly firstSamples: number;
  private readonly rowViews: Float64Array[];
  private readonly product = new Product();
  /** The position of the weight of lag 0. */
  protected readonly lagZero: number;

  constructor(
    protected readonly weights: Weights,
    private readonly regions: DirectRegions,
    options: WorkspaceOptions,
  ) {
    const { blockSize, weightRows, rowLength, fallingLags } = regions;
    const { steps } = weights.mesh;
    this.workspace = new Workspace(regions, options);
    this.blockSize = blockSize;
    this.sums = regions.sums;
    this.firstSamples = regions.samples;
    this.rowViews = Array.from({ length: blockSize }, (_, i) =>
      this.workspace.view(weightRows + i * rowLength, rowLength),
    );
    this.lagZero = fallingLags + steps;
    if (weights.lags) {
      const byLag = weights.lags.byLag(steps + 1);
      for (let lag = 0; lag <= steps; lag++) this.workspace.data[this.lagZero - lag] = byLag[lag];
    }
  }

  open(block: Block): void {
    const { lags } = this.weights;
    block.samples = this.sampleRow(block.first);
    this.product.into(this.sums, block.levels, this.workspace.stride);
    if (lags && block.first >= lags.startColumns) this.openByLags(block, lags);
    else this.openByRows(block);
  }

  protected sampleRow(sample: number): number {
    return this.firstSamples + sample * this.workspace.stride;
  }

  /** Adds the samples between the start columns and the block. */
  protected addOlderSamples(block: Block, lags: LagWeights): void {
    this.addByLags(block, lags.startColumns, block.first);
  }

  /** Adds the samples from..to-1 to the block's sums. */
  protected addByLags({ first }: Block, from: number, to: number): void {
    this.product.weighted(this.lagZero - (first - from), -1).of(this.sampleRow(from), to - from);
    this.workspace.multiply(this.product);
  }

  private openByRows(block: Block): void {
    for (let i = 0; i < block.levels; i++) this.weights.row(block.first + i, this.rowViews[i]);
    this.replaceByRows(block.first);
    block.near = this.regions.weightRows + block.first;
    block.nearStep = this.regions.rowLength;
  }

  private openByLags(block: Block, lags: LagWeights): void {
    for (let i = 0; i < block.levels; i++) lags.start(block.first + i, this.rowViews[i]);
    this.replaceByRows(lags.startColumns);
    this.addOlderSamples(block, lags);
    block.near = this.lagZero;
    block.nearStep = -1;
  }

  private replaceByRows(count: number): void {
    const { weightRows, rowLength } = this.regions;
    this.workspace.multiply(this.product.weighted(weightRows, rowLength).of(this.firstSamples, count), REPLACE);
  }
}
