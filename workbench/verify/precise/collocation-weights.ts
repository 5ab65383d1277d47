// The weights of a collocation scheme from their definition: the kernel integrated against the basis of its points.
import { Precise, sum } from './decimal.js';
import { lagrangeBasis } from './lagrange.js';
import type { Moments } from './moments.js';
import { type NodeRange, preciseTime, type Reference, type ReferenceWeight, type Setting } from './reference.js';

export class PreciseCollocationWeights implements Reference {
  private readonly bases: Precise[][];
  private readonly shares = new Map<string, Precise[]>();

  constructor(
    points: readonly number[],
    private readonly moments: Moments,
    private readonly setting: Setting,
  ) {
    const places = points.map((point) => new Precise(point));
    this.bases = places.map((_, j) => lagrangeBasis(places, j));
  }

  nodes(level: number): NodeRange {
    return { first: 0, last: level * this.bases.length - 1, stride: this.bases.length };
  }

  /** A point's own weight may vanish, so it is measured against those of its interval. */
  weight(level: number, node: number): ReferenceWeight {
    const count = this.bases.length;
    const shares = this.sharesOf(level, Math.floor(node / count) + 1);
    return { value: shares[node % count].toNumber(), size: sum(shares.map((share) => share.abs())).toNumber() / count };
  }

  private sharesOf(level: number, k: number): Precise[] {
    const key = `${level} ${k}`;
    if (!this.shares.has(key)) {
      const [start, end, point] = [k - 1, k, level].map((index) => preciseTime(this.setting, index));
      const width = end.minus(start);
      const moments = this.moments(point.minus(end), width, this.bases.length);
      this.shares.set(
        key,
        this.bases.map((basis) => sum(basis.map((a, m) => a.times(moments[m]))).times(width)),
      );
    }
    return this.shares.get(key)!;
  }
}
