import type { Instant, Slopes, StepSolver } from '../stepping/system.js';
import { BandLu } from './band-lu.js';
import { Tridiagonal } from './tridiagonal.js';

/** Equations on a line of nodes. An ODE system has one node and reach 0, and its band is the dense matrix. */
export interface BandShape {
  readonly nodes: number;
  readonly fields: number;
  /** An equation reads no node further than this from its own. */
  readonly reach: number;
  readonly periodic?: boolean;
  /** Positions in a state whose values are prescribed. What is added to their rows and columns is dropped. */
  readonly fixed?: Int32Array;
}

export interface JacobianBlock {
  /** Adds to the derivative of equation `field` at `node` by the sample of `byField` at `byNode`. */
  add(field: number, node: number, byField: number, byNode: number, value: number): void;
  /** The same at every node whose entry of `byNodes` is not negative, with the values of a state-sized array. */
  addRows(field: number, byField: number, byNodes: Int32Array, values: Float64Array): void;
}

export type Jacobian = (instant: Instant, inputs: Float64Array, slopes: Slopes, block: JacobianBlock) => void;

/** Direct solution of Newton systems. The unknowns of a node, over all fields and levels, are numbered together. */
export class BandedSolver implements StepSolver, JacobianBlock {
  private readonly matrix: BandLu;
  private readonly tridiagonal?: Tridiagonal;
  private factors?: BandLu | Tridiagonal;
  /** For each position in a block vector, its row of the matrix. */
  private readonly rowOf: Int32Array;
  private readonly isFixed: Uint8Array;
  /** A vector in the matrix's order, where that is not a block vector's. */
  private readonly reordered?: Float64Array;
  private readonly nodes: number;
  private rowStart = 0;
  private columnStart = 0;

  constructor(
    private readonly shape: BandShape,
    private readonly levels: number,
    private readonly jacobian: Jacobian,
  ) {
    const { nodes, fields, reach, periodic = false } = shape;
    const perNode = levels * fields;
    const size = nodes * perNode;
    // A ring is numbered 0, last, 1, last - 1, ..., which keeps neighbours near at twice the width.
    const rank = (node: number): number => (periodic ? Math.min(2 * node, 2 * (nodes - node) - 1) : node);
    const halfWidth = Math.min(((periodic ? 2 : 1) * reach + 1) * perNode, size) - 1;

    this.nodes = nodes;
    this.matrix = new BandLu(size, halfWidth);
    this.tridiagonal = halfWidth === 1 && size > 2 ? new Tridiagonal(size) : undefined;
    this.rowOf = new Int32Array(size).map((_, at) => rank(at % nodes) * perNode + Math.floor(at / nodes));
    this.reordered = this.rowOf.some((row, at) => row !== at) ? new Float64Array(size) : undefined;
    this.isFixed = new Uint8Array(size);
    for (let level = 0; level < levels; level++) {
      for (const at of shape.fixed ?? []) this.isFixed[level * fields * nodes + at] = 1;
    }
  }

  setBlock(row: number, column: number, instant: Instant, inputs: Float64Array, slopes: Slopes): void {
    if (this.factors) this.matrix.entries.fill(0);
    this.factors = undefined;
    this.rowStart = row * this.shape.fields * this.nodes;
    this.columnStart = column * this.shape.fields * this.nodes;
    this.jacobian(instant, inputs, slopes, this);
  }

  add(field: number, node: number, byField: number, byNode: number, value: number): void {
    const row = this.rowStart + field * this.nodes + node;
    const column = this.columnStart + byField * this.nodes + byNode;
    if (this.isFixed[row] | this.isFixed[column]) return;
    this.matrix.entries[this.rowOf[row] * this.matrix.stride + this.rowOf[column]] += value;
  }

  addRows(field: number, byField: number, byNodes: Int32Array, values: Float64Array): void {
    const { nodes, isFixed, rowOf } = this;
    const { entries, stride } = this.matrix;
    const rows = this.rowStart + field * nodes;
    const columns = this.columnStart + byField * nodes;
    for (let node = 0; node < nodes; node++) {
      const column = columns + byNodes[node];
      if (column < columns || isFixed[rows + node] | isFixed[column]) continue;
      entries[rowOf[rows + node] * stride + rowOf[column]] += values[field * nodes + node];
    }
  }

  factor(): boolean {
    const { matrix, shape } = this;
    for (let level = 0; shape.fixed && level < this.levels; level++) {
      for (let k = 0; k < shape.fixed.length; k++) {
        matrix.entries[this.rowOf[level * shape.fields * this.nodes + shape.fixed[k]] * (matrix.stride + 1)] = 1;
      }
    }
    this.factors = this.tridiagonal?.factor(matrix) ? this.tridiagonal : matrix;
    return this.factors !== matrix || matrix.factor();
  }

  solve(b: Float64Array): undefined {
    const { factors, reordered, rowOf } = this;
    if (!factors) throw new Error('The matrix has not been factored.');
    if (reordered) for (let at = 0; at < rowOf.length; at++) reordered[rowOf[at]] = b[at];
    factors.solve(reordered ?? b);
    if (reordered) for (let at = 0; at < rowOf.length; at++) b[at] = reordered[rowOf[at]];
  }
}
