// Meshes under a scale function: their times are in t, and their widths in z.
import { roundingAt, SMALLEST_WIDTH } from './graded.js';
import { locateTime, searchNodes } from './locate.js';
import type { Mesh, MeshPoint } from './mesh.js';
import { notIncreasing, type Scale } from './scale.js';
import { tabulatedMesh } from './tabulated.js';

class MeshStatedInT implements Mesh {
  readonly uniform = false;
  readonly steps: number;

  constructor(
    private readonly inT: Mesh,
    private readonly scale: Scale,
  ) {
    this.steps = inT.steps;
  }

  width(k: number): number {
    const width = this.scale.rise(this.time(k - 1), this.inT.width(k));
    if (!(width >= SMALLEST_WIDTH)) throw notIncreasing(this.time(k));
    return width;
  }

  elapsed(level: number): number {
    return this.scale.rise(this.time(0), this.inT.elapsed(level));
  }

  time(level: number): number {
    return this.inT.time(level);
  }

  timeWithin(k: number, fraction: number): number {
    return this.inT.timeWithin(k, this.fractionInT(k, fraction));
  }

  locate(k: number, fraction: number, lag: number, out: MeshPoint): void {
    locateTime(this.inT, k, this.fractionInT(k, fraction), lag, out);
    const { interval } = out;
    if (out.fraction === 1) return;
    out.fraction =
      this.scale.rise(this.time(interval - 1), out.fraction * this.inT.width(interval)) / this.width(interval);
  }

  private fractionInT(k: number, fraction: number): number {
    if (fraction === 0 || fraction === 1) return fraction;
    const step = this.inT.width(k);
    return this.scale.span(this.time(k - 1), fraction * this.width(k), 0, step) / step;
  }
}

class MeshStatedInZ implements Mesh {
  readonly uniform: boolean;
  readonly steps: number;
  /** The times of the levels, less the start. */
  private readonly spans: Float64Array;

  constructor(
    private readonly inZ: Mesh,
    private readonly scale: Scale,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.uniform = inZ.uniform;
    this.steps = inZ.steps;
    this.spans = new Float64Array(inZ.steps + 1).fill(end - start, 1);
    for (let n = 1; n < inZ.steps; n++)
      this.spans[n] = scale.span(start, inZ.elapsed(n), this.spans[n - 1], end - start);
  }

  width(k: number): number {
    return this.inZ.width(k);
  }

  elapsed(level: number): number {
    return this.inZ.elapsed(level);
  }

  time(level: number): number {
    return level === this.steps ? this.end : this.start + this.spans[level];
  }

  timeWithin(k: number, fraction: number): number {
    if (fraction === 0 || fraction === 1) return this.time(k - 1 + fraction);
    const rise = this.elapsed(k - 1) + fraction * this.width(k);
    return this.start + this.scale.span(this.start, rise, this.spans[k - 1], this.spans[k]);
  }

  locate(k: number, fraction: number, lag: number, out: MeshPoint): void {
    const time = this.timeWithin(k, fraction);
    searchNodes(this, 'time', time - lag, roundingAt(Math.abs(time) + lag), out);
    if (out.fraction === 1) return;
    const left = this.time(out.interval - 1);
    out.fraction = Math.min(1, this.scale.rise(left, time - lag - left) / this.width(out.interval));
  }
}

export function meshStatedInT(inT: Mesh, scale: Scale): Mesh {
  return tabulatedMesh(new MeshStatedInT(inT, scale));
}

/** `inZ` runs from 0 to z(end) - z(start). */
export function meshStatedInZ(inZ: Mesh, scale: Scale, start: number, end: number): Mesh {
  return new MeshStatedInZ(inZ, scale, start, end);
}
