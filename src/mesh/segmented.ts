import { geometricMesh } from './geometric.js';
import { gradedMesh, roundingAt } from './graded.js';
import { searchNodes } from './locate.js';
import type { Mesh, MeshPoint } from './mesh.js';

/** The exponent of a graded mesh, or the first width of a geometric one as a part of its length. */
export type Grading = number | { readonly geometric: number };

interface Segment {
  readonly mesh: Mesh;
  /** The level and the time at which it starts. */
  readonly level: number;
  readonly start: number;
}

/** Each segment measures from its own start, so steps far below the spacing of doubles there keep their digits. */
class SegmentedMesh implements Mesh {
  readonly uniform = false;
  readonly steps: number = 0;
  private readonly segments: Segment[] = [];

  constructor(meshes: readonly Mesh[]) {
    for (const mesh of meshes) {
      this.segments.push({ mesh, level: this.steps, start: mesh.time(0) });
      this.steps += mesh.steps;
    }
  }

  /** The last segment whose level or start is below `bound`, or else the first. */
  private segmentBefore(key: 'level' | 'start', bound: number): Segment {
    let low = 0;
    let high = this.segments.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.segments[middle][key] < bound) low = middle;
      else high = middle - 1;
    }
    return this.segments[low];
  }

  width(k: number): number {
    const { mesh, level } = this.segmentBefore('level', k);
    return mesh.width(k - level);
  }

  elapsed(n: number): number {
    const { mesh, level, start } = this.segmentBefore('level', n);
    return start - this.segments[0].start + mesh.elapsed(n - level);
  }

  time(n: number): number {
    const { mesh, level } = this.segmentBefore('level', n);
    return mesh.time(n - level);
  }

  timeWithin(k: number, fraction: number): number {
    const { mesh, level } = this.segmentBefore('level', k);
    return mesh.timeWithin(k - level, fraction);
  }

  /** Where the lag leads from one segment's start to another's, the search compares offsets and not rounded times. */
  locate(k: number, fraction: number, lag: number, out: MeshPoint): void {
    const { mesh, level, start } = this.segmentBefore('level', k);
    const offset = mesh.elapsed(k - level - 1) + fraction * mesh.width(k - level);
    const rounding = roundingAt(Math.abs(start) + offset + lag);
    const earlier = this.segmentBefore('start', start - lag + rounding);
    const length = earlier.mesh.elapsed(earlier.mesh.steps);
    if (Math.abs(earlier.start - (start - lag)) > rounding || offset > length + rounding) {
      return searchNodes(this, 'time', start - lag + offset, rounding, out);
    }
    // Segments that repeat have lengths, and so offsets, that differ by the rounding of their ends.
    const tolerance = offset * (roundingAt(Math.abs(start) + length) / length + 16 * Number.EPSILON);
    searchNodes(earlier.mesh, 'elapsed', offset, tolerance, out);
    out.interval += earlier.level;
  }
}

/**
 * Graded afresh after each of the rising `ends`. The segments share the steps by length. Equal lengths get equal
 * counts, so that a delay leads from node to node, and the total may therefore differ a little from `steps`.
 */
export function segmentedMesh(ends: readonly number[], steps: number, grading: Grading, refine: number): Mesh {
  const start = ends[0];
  const end = ends[ends.length - 1];
  const meshes = ends.slice(1).map((right, i) => {
    const share = steps * ((right - ends[i]) / (end - start));
    // Lengths that differ only by rounding must not fall on the two sides of a half.
    const count = Math.max(1, Math.round(share + 1e-6));
    if (typeof grading === 'number') return gradedMesh(ends[i], right, count * refine, grading);
    return geometricMesh(ends[i], right, count, grading.geometric, refine);
  });
  if (meshes.length === 1) return meshes[0];
  const segmented = new SegmentedMesh(meshes);
  if (grading !== 1) return segmented;
  const uniform = gradedMesh(start, end, segmented.steps);
  const rounding = roundingAt(Math.abs(start) + Math.abs(end));
  const fits = meshes.every((mesh) => Math.abs(mesh.width(1) - uniform.width(1)) * mesh.steps <= rounding);
  return fits ? uniform : segmented;
}
