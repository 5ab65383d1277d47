import { Interval, type Kernel } from '../kernel/kernel.js';
import type { Mesh } from '../mesh/mesh.js';
import type { PieceFormula } from './scheme.js';
import type { LagWeights, PieceParts, Weights } from './weights.js';

/** Yields the kernel's moments on the intervals of one level, from the last back to the first. */
class MomentWalk {
  private readonly interval = new Interval();
  private readonly moments: Float64Array;
  private k = 0;
  private lag = 0.5;
  /** What rounding has dropped from `lag`: a plain sum of a million widths would lose five digits. */
  private lost = 0.5;
  private covered = 0.5;

  constructor(
    private readonly mesh: Mesh,
    private readonly parts: PieceParts,
  ) {
    this.moments = new Float64Array(parts.layout.momentCount);
  }

  start(level: number): void {
    this.k = level;
    this.lag = this.lost = 0;
    this.covered = this.parts.offset;
  }

  readonly next = (): Float64Array => {
    const { interval } = this;
    interval.width = this.mesh.width(this.k--);
    interval.lag = this.lag;
    interval.covered = this.covered;
    this.parts.kernel.moments(interval, this.moments);
    const step = this.covered * interval.width + this.lost;
    this.lag += step;
    this.lost = step - (this.lag - interval.lag);
    this.covered = 1;
    return this.moments;
  };
}

class UniformLags implements LagWeights {
  readonly startColumns: number;
  private readonly interval = new Interval();
  private readonly moments: Float64Array;
  private readonly columns: Float64Array;

  constructor(
    private readonly width: number,
    private readonly parts: PieceParts,
  ) {
    const { head, ahead, back, momentCount } = parts.layout;
    this.startColumns = head + ahead + 1;
    this.moments = new Float64Array(momentCount);
    this.columns = new Float64Array(this.startColumns + back + ahead);
  }

  /** Adds intervals 1..last of a level, which may lie beyond the end of the mesh. */
  private addIntervals(level: number, last: number, out: Float64Array): void {
    const { interval, moments, width } = this;
    const { kernel, pieces, offset } = this.parts;
    interval.width = width;
    for (let k = 1; k <= last; k++) {
      interval.lag = k === level ? 0 : (level - k - 1 + offset) * width;
      interval.covered = k === level ? offset : 1;
      kernel.moments(interval, moments);
      pieces.add(level, k, moments, out, 0);
    }
  }

  byLag(count: number): Float64Array {
    const level = this.startColumns + count - 1;
    const row = new Float64Array(level + this.parts.layout.ahead + 1);
    this.addIntervals(level, level, row);
    return row.slice(this.startColumns, level + 1).reverse();
  }

  start(level: number, out: Float64Array): void {
    const { columns, startColumns } = this;
    for (let j = 0; j < columns.length; j++) columns[j] = 0;
    this.addIntervals(level, Math.min(level, startColumns - 1 + this.parts.layout.back), columns);
    for (let j = 0; j < startColumns; j++) out[j] = columns[j];
  }
}

export class PieceWeights implements Weights {
  readonly coupled: number;
  readonly parts: PieceParts;
  readonly lags?: LagWeights;
  private readonly walk: MomentWalk;

  constructor(
    formula: PieceFormula,
    readonly mesh: Mesh,
    kernel: Kernel,
    offset: number,
  ) {
    this.coupled = formula.layout.coupled;
    this.parts = { layout: formula.layout, pieces: formula.on(mesh), kernel, offset };
    this.walk = new MomentWalk(mesh, this.parts);
    if (mesh.uniform) this.lags = new UniformLags(mesh.width(1), this.parts);
  }

  row(level: number, out: Float64Array): void {
    out.fill(0, 0, Math.max(level, this.coupled) + 1);
    this.walk.start(level);
    this.parts.pieces.addLevel(level, this.walk.next, out);
  }
}
