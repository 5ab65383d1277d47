import { Interval, type Kernel } from '../kernel/kernel.js';
import { Product, REPLACE } from '../simd/product.js';
import { Regions, Workspace } from '../simd/workspace.js';
import type { Vector } from '../linear/vectors.js';

/** Every point sums over all steps before it, so the work grows with the square of their number. */
export const MAX_STEPS = 10_000;
/** How many points one call may ask for. */
const MAX_POINTS = 32;
const FIRST_CAPACITY = 64;

/** Memory terms at one point of the newest step. */
export interface Sums {
  /** D U, for the broken line U. */
  readonly derivative: Vector;
  /** What D gains from the parabolas on steps 2, 3, ..., less the share of the line on step 1. */
  readonly gain: Vector;
}

class Layout extends Regions {
  readonly sums = this.rows(2 * MAX_POINTS);
  readonly increments: number;
  readonly weights: number;

  constructor(
    width: number,
    readonly capacity: number,
  ) {
    super(width);
    this.increments = this.rows(capacity);
    this.weights = this.table(2 * MAX_POINTS * capacity);
  }
}

/**
 * The parabola through three levels has the second derivative (newer d_n - older d_(n-1)) / k_n^2, for the increments d
 * and the widths k. No width is ever squared here, since first steps can lie below 1e-200.
 */
export function bendFactors(width: number, widthBefore: number): { newer: number; older: number } {
  const newer = (2 * width) / (width + widthBefore);
  return { newer, older: (newer * width) / widthBefore };
}

/** The steps of a mesh that is not known in advance. The newest can be taken back. */
export class Increments {
  readonly widths: number[] = [];
  private layout: Layout;
  private workspace: Workspace;

  constructor(
    private readonly kernel: Kernel,
    size: number,
  ) {
    this.layout = new Layout(size, FIRST_CAPACITY);
    this.workspace = new Workspace(this.layout, {});
  }

  push(width: number, increment: Vector): void {
    if (this.widths.length === this.layout.capacity) this.grow();
    this.workspace.write(this.layout.increments + this.widths.length * this.layout.stride, increment, 0);
    this.widths.push(width);
  }

  pop(): void {
    this.widths.pop();
  }

  /** The sums at these fractions of the newest step. They are valid until the next call. */
  sumsAt(fractions: readonly number[]): Sums[] {
    const { workspace } = this;
    const { sums, increments, weights, capacity, stride, width } = this.layout;
    const weightRow = (row: number): Float64Array => workspace.view(weights + row * capacity, capacity);
    const sumRow = (row: number): Vector => workspace.view(sums + row * stride, width);
    fractions.forEach((fraction, i) => this.weigh(fraction, weightRow(2 * i), weightRow(2 * i + 1)));
    const product = new Product().into(sums, 2 * fractions.length, stride);
    workspace.multiply(product.weighted(weights, capacity).of(increments, this.widths.length), REPLACE);
    return fractions.map((_, i) => ({ derivative: sumRow(2 * i), gain: sumRow(2 * i + 1) }));
  }

  /** A line's weight is the kernel's moment 0. A parabola's slope is odd about the middle, so it takes moment 1. */
  private weigh(fraction: number, derivative: Float64Array, gain: Float64Array): void {
    const { widths, kernel } = this;
    const interval = Object.assign(new Interval(), { lag: 0, covered: fraction });
    const moments = new Float64Array(2);
    let fromNewer = 0;
    for (let j = widths.length - 1; j >= 0; j--) {
      interval.width = widths[j];
      kernel.moments(interval, moments);
      interval.lag += interval.covered * widths[j];
      interval.covered = 1;
      derivative[j] = moments[0];
      if (j === 0) break;
      const { newer, older } = bendFactors(widths[j], widths[j - 1]);
      gain[j] = fromNewer + (newer * moments[1]) / 2;
      fromNewer = (-older * moments[1]) / 2;
    }
    gain[0] = fromNewer - derivative[0];
  }

  private grow(): void {
    const { width, capacity, increments, stride } = this.layout;
    const kept = this.workspace.view(increments, capacity * stride);
    this.layout = new Layout(width, 2 * capacity);
    this.workspace = new Workspace(this.layout, {});
    this.workspace.data.set(kept, this.layout.increments);
  }
}
