import type { Kernel } from '../kernel/kernel.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Layout, Pieces } from './scheme.js';

/** Weights on a uniform mesh: after the coupled levels, W[n][j] depends on n - j alone for j >= startColumns. */
export interface LagWeights {
  readonly startColumns: number;
  /** The weights of the lags 0..count-1. */
  byLag(count: number): Float64Array;
  /** out[j] = W[level][j] for j < startColumns, with 0 for j > level. */
  start(level: number, out: Float64Array): void;
}

/** The parts of a piecewise formula, for histories that replace the kernel on distant intervals. */
export interface PieceParts {
  readonly layout: Layout;
  readonly pieces: Pieces;
  readonly kernel: Kernel;
  readonly offset: number;
}

/** One memory term on one mesh: its value at level n is the sum over j of W[n][j] * sample j. */
export interface Weights {
  readonly mesh: Mesh;
  readonly coupled: number;
  /** out[j] = W[level][j] for j = 0..max(level, coupled). */
  row(level: number, out: Float64Array): void;
  readonly lags?: LagWeights;
  readonly parts?: PieceParts;
}
