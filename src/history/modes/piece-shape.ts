import type { Interval, Kernel } from '../../kernel/kernel.js';
import type { PieceParts } from '../../scheme/weights.js';

/** The weights that one interval's piece gives its samples under many kernels. It is linear in their moments. */
export class PieceShape {
  private readonly moments: Float64Array;
  /** Per moment, the weights of the samples k - back .. k + ahead when that moment is 1 and the others are 0. */
  private readonly byMoment: Float64Array[];
  /** Most pieces reach far less far back than the longest, above all after sub-steps. */
  private firstRead = 0;

  constructor(private readonly parts: PieceParts) {
    const { momentCount, ahead, back } = parts.layout;
    this.moments = new Float64Array(momentCount);
    this.byMoment = Array.from({ length: momentCount }, () => new Float64Array(back + ahead + 1));
  }

  /** Takes the piece that this level has on interval k. */
  find(level: number, k: number): void {
    const { moments, byMoment } = this;
    const { pieces, layout } = this.parts;
    this.firstRead = layout.back;
    for (let i = 0; i < byMoment.length; i++) {
      const weights = byMoment[i];
      for (let j = 0; j < moments.length; j++) moments[j] = i === j ? 1 : 0;
      for (let j = 0; j < weights.length; j++) weights[j] = 0;
      pieces.add(level, k, moments, weights, k - layout.back);
      for (let j = 0; j < this.firstRead; j++) if (weights[j] !== 0) this.firstRead = j;
    }
  }

  /** Adds its weights under a kernel to out, with sample k - back at `at`. */
  add(kernel: Kernel, interval: Interval, out: Float64Array, at: number): void {
    const { moments, byMoment } = this;
    kernel.moments(interval, moments);
    for (let j = this.firstRead; j < byMoment[0].length; j++) {
      let weight = 0;
      for (let i = byMoment.length - 1; i >= 0; i--) weight += moments[i] * byMoment[i][j];
      out[at + j] += weight;
    }
  }
}
