import type { Mesh } from '../../mesh/mesh.js';
import type { PieceParts } from '../../scheme/weights.js';
import type { LagRange } from './exponential-sum.js';

/** Longer blocks pass over the states less often, and a longer gap needs fewer modes. Both add recent samples. */
export interface Pace {
  readonly blockSize: number;
  readonly gap: number;
  /** The steady products go through low-rank factors. */
  readonly factored?: boolean;
}

/** On a uniform mesh the coefficients are computed once, and only the products count. */
export const STEADY: Pace = { blockSize: 16, gap: 5 };
/** Factored products cost about as much per block whatever its length. */
export const FACTORED: Pace = { blockSize: 32, gap: 8, factored: true };
/** Each recent weight is computed anew at each level. */
export const CHANGING: Pace = { blockSize: 8, gap: 3 };
/** A few exact states cost little beside the recent samples, except in calls where the rows are short. */
export const EXACT: Pace = { blockSize: 4, gap: 1 };
export const EXACT_NARROW: Pace = { blockSize: 16, gap: 1 };

/**
 * When intervals pass from the exact kernel to the states: at the first level of each block, all those that lie `gap`
 * or more before it. The states are then anchored at that level's evaluation point.
 */
export class Schedule {
  /** A multiple of the period, so that a level's place in its block decides its phase. */
  readonly blockSize: number;
  readonly gap: number;
  readonly factored: boolean;
  /** How many samples from before a block its levels read. */
  readonly carried: number;
  /** Those and the block's own. */
  readonly windowSize: number;
  /** How many of them, from the oldest on, the intervals that pass to the states read. */
  readonly intakeSize: number;

  constructor(
    readonly mesh: Mesh,
    readonly parts: PieceParts,
    { blockSize, gap, factored = false }: Pace,
  ) {
    const { period, tail, ahead, back, coupled } = parts.layout;
    this.blockSize = period * Math.ceil(Math.max(blockSize, coupled + 1) / period);
    this.gap = Math.max(gap, tail, ahead + 1);
    this.factored = factored;
    this.carried = this.gap + back - 1;
    this.windowSize = this.carried + this.blockSize;
    this.intakeSize = this.blockSize + back + ahead;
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
    // Each further moment of a sum's error is about thirty times larger, relative to the kernel's. On equal steps the
    // higher moments hardly count, but where the steps change fast their coefficients are huge.
    const extraDigits = mesh.uniform ? 0 : Math.min(4, 1.5 * (this.parts.layout.momentCount - 1));
    return { shortest, longest, extraDigits };
  }
}
