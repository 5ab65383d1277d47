import { locateTime } from './locate.js';
import type { Mesh, MeshPoint } from './mesh.js';

class TabulatedMesh implements Mesh {
  readonly steps: number;
  readonly uniform = false;
  readonly firstStep: Mesh['firstStep'];
  private readonly widths: Float64Array;
  private readonly sums: Float64Array;

  constructor(private readonly source: Mesh) {
    this.steps = source.steps;
    this.firstStep = source.firstStep;
    this.widths = new Float64Array(source.steps + 1);
    this.sums = new Float64Array(source.steps + 1);
    for (let k = 1; k <= source.steps; k++) {
      this.widths[k] = source.width(k);
      this.sums[k] = source.elapsed(k);
    }
  }

  width(k: number): number {
    return this.widths[k];
  }

  elapsed(level: number): number {
    return this.sums[level];
  }

  time(level: number): number {
    return this.source.time(level);
  }

  timeWithin(k: number, fraction: number): number {
    return this.source.timeWithin(k, fraction);
  }

  locate(k: number, fraction: number, lag: number, out: MeshPoint): void {
    locateTime(this.source, k, fraction, lag, out);
  }
}

/** The same mesh with its widths and their sums stored, for loops that read each of them many times. */
export function tabulatedMesh(mesh: Mesh): Mesh {
  return mesh.uniform || mesh instanceof TabulatedMesh ? mesh : new TabulatedMesh(mesh);
}
