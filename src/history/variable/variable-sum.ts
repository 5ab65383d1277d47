import { Interval } from '../../kernel/kernel.js';
import type { Weights } from '../../scheme/weights.js';
import { Product, REPLACE } from '../../simd/product.js';
import type { HistoryMethod } from '../history.js';
import { OrderGrid } from './order-grid.js';
import type { Records } from './records.js';

/** The sum over the past for an order that changes from level to level, and perhaps from node to node. */
export interface VariableHistory {
  readonly method: HistoryMethod;
  append(samples: Float64Array, from: number): void;
  /**
   * As `History.recall`, for one order or for one per value. `newest` gets W[n][n] for each of the orders.
   */
  recall(orders: Float64Array, out: Float64Array, at: number, newest: Float64Array): void;
}

const FEWEST_ORDERS = 8;
const MORE_ORDERS = 4;

/** Where many nodes have different orders, sums for a few orders and interpolates between them. */
export class VariableSum implements VariableHistory {
  private readonly weightViews: Float64Array[];
  private readonly firstSums: Float64Array;
  private readonly product = new Product();
  private readonly interval = new Interval();
  private readonly moment = new Float64Array(1);
  /** It grows until it resolves the weights. Undefined once it would cost more than the nodes' own orders. */
  private grid: OrderGrid | undefined;
  private level = 0;

  constructor(
    readonly method: HistoryMethod,
    private readonly weightsOf: (order: number) => Weights,
    private readonly records: Records,
  ) {
    const { workspace, scratch } = records;
    this.weightViews = Array.from({ length: scratch.orders }, (_, i) =>
      workspace.view(scratch.weights + i * scratch.rowLength, scratch.rowLength),
    );
    this.firstSums = workspace.view(scratch.sums, workspace.width);
    this.grid = this.gridOf(FEWEST_ORDERS);
  }

  append(samples: Float64Array, from: number): void {
    this.records.append(samples, from);
    this.level++;
  }

  recall(orders: Float64Array, out: Float64Array, at: number, newest: Float64Array): void {
    let lowest = orders[0];
    let highest = lowest;
    for (let i = 1; i < orders.length; i++) {
      lowest = Math.min(lowest, orders[i]);
      highest = Math.max(highest, orders[i]);
    }
    if (lowest === highest) {
      this.records.weigh(this.weightsOf(lowest), this.weightViews[0]);
      this.sum(1);
      out.set(this.firstSums, at);
      newest.fill(this.weightViews[0][this.records.count]);
    } else if (!this.interpolate(lowest, highest, orders, out, at, newest)) {
      this.recallEach(orders, out, at, newest);
    }
  }

  private gridOf(count: number): OrderGrid | undefined {
    return count <= this.records.scratch.orders ? new OrderGrid(count) : undefined;
  }

  private sum(orders: number): void {
    const { workspace, scratch, rows, count } = this.records;
    this.product.into(scratch.sums, orders, workspace.stride).weighted(scratch.weights, scratch.rowLength);
    workspace.multiply(this.product.of(rows, count), REPLACE);
  }

  private recallEach(orders: Float64Array, out: Float64Array, at: number, newest: Float64Array): void {
    const { workspace, rows, count } = this.records;
    const { data, stride } = workspace;
    const weights = this.weightViews[0];
    for (let node = 0; node < orders.length; node++) {
      if (node === 0 || orders[node] !== orders[node - 1]) this.records.weigh(this.weightsOf(orders[node]), weights);
      let sum = 0;
      for (let j = 0; j < count; j++) sum += weights[j] * data[rows + node + j * stride];
      out[at + node] = sum;
      newest[node] = weights[count];
    }
  }

  private interpolate(
    lowest: number,
    highest: number,
    orders: Float64Array,
    out: Float64Array,
    at: number,
    newest: Float64Array,
  ): boolean {
    if (!this.grid) return false;
    // Weights go like elapsed^-order. Without that trend they are of one size, whatever the unit of time.
    const trend = Math.log(this.meanOfKernel(highest) / this.meanOfKernel(lowest)) / 2 || 0;
    while (this.grid && !this.weighOnGrid(this.grid, lowest, highest, trend)) {
      this.grid = this.gridOf(this.grid.count + MORE_ORDERS);
    }
    const { grid } = this;
    if (!grid) return false;
    const { workspace, scratch, count } = this.records;
    this.sum(grid.count);
    for (let node = 0; node < orders.length; node++) {
      const x = (2 * (orders[node] - lowest)) / (highest - lowest) - 1;
      const scale = Math.exp(trend * x);
      grid.moveTo(x);
      out[at + node] = scale * grid.interpolate(workspace.data, scratch.sums + node, workspace.stride);
      newest[node] = scale * grid.interpolate(workspace.data, scratch.weights + count, scratch.rowLength);
    }
    return true;
  }

  /** Writes the weights at the grid's orders, less the trend. False if the grid does not resolve them. */
  private weighOnGrid(grid: OrderGrid, lowest: number, highest: number, trend: number): boolean {
    const { workspace, scratch, count } = this.records;
    for (let i = 0; i < grid.count; i++) {
      const x = grid.points[i];
      const weights = this.weightViews[i];
      this.records.weigh(this.weightsOf(Math.min(highest, lowest + ((highest - lowest) * (x + 1)) / 2)), weights);
      const scale = Math.exp(-trend * x);
      for (let j = 0; j <= count; j++) weights[j] *= scale;
    }
    return grid.resolves(workspace.data, scratch.weights, scratch.rowLength, count + 1);
  }

  /** Over all the time so far. */
  private meanOfKernel(order: number): number {
    const { mesh, parts } = this.weightsOf(order);
    if (!parts) return 1;
    this.interval.lag = 0;
    this.interval.covered = 1;
    this.interval.width = mesh.elapsed(this.level);
    parts.kernel.moments(this.interval, this.moment);
    return this.moment[0];
  }
}
