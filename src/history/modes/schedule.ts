import type { Mesh } from '../../mesh/mesh.js';
import type { PieceParts } from '../../scheme/weights.js';
import type { LagRange } from './exponential-sum.js';

/**
 * When intervals pass from the exact kernel to the states: at the first level of each block, all those that lie `gap`
 * or more before it. The states are then anchored at that level's evaluation point.
 */
export class Schedule {
  /** A multiple of the period, so that a level's place in its block decides its phase. */
  readonly blockSize: number;
  readonly gap: number;
  /** The most samples that are held at once. */
  readonly windowSize: number;

  constructor(
    readonly mesh: Mesh,
    readonly parts: PieceParts,
    blockSize: number,
    gap: number,
  ) {
    const { period, tail, ahead, back, coupled } = parts.layout;
    this.blockSize = period * Math.ceil(blockSize / period);
    this.gap = Math.max(gap, tail, ahead + 1);
    this.windowSize = Math.max(this.gap + back - 1, coupled + 1) + this.blockSize;
  }

  /** From the end of interval k < level to the level's evaluation point. */
  lag(k: number, level: number): number {
    let lag = this.parts.offset * this.mesh.width(level);
    for (let between = level - 1; between > k; between--) lag += this.mesh.width(between);
    return lag;
  }

  /** The lags at which the states are read. */
  range(): LagRange {
    const { mesh, gap, blockSize } = this;
    const longest = mesh.elapsed(mesh.steps);
    let shortest = longest / 2;
    for (let first = this.parts.layout.coupled + 1; first <= mesh.steps; first += blockSize) {
      if (first <= gap) continue;
      shortest = Math.min(shortest, this.lag(first - gap, first));
      if (mesh.uniform) break;
    }
    return { shortest, longest };
  }
}
