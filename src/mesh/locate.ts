import { roundingAt } from './graded.js';
import type { Mesh, MeshPoint } from './mesh.js';

/** Finds the time that lies `lag` before the given fraction of interval k. */
export function locateTime(mesh: Mesh, k: number, fraction: number, lag: number, out: MeshPoint): void {
  if (mesh.locate) return mesh.locate(k, fraction, lag, out);
  const time = mesh.timeWithin(k, fraction);
  searchNodes(mesh, 'time', time - lag, roundingAt(Math.abs(time) + lag), out);
}

/** Finds where `measure` reaches `target`, linearly between nodes. A node within `tolerance` is taken as a hit. */
export function searchNodes(
  mesh: Mesh,
  measure: 'time' | 'elapsed',
  target: number,
  tolerance: number,
  out: MeshPoint,
): void {
  let low = 0;
  let high = mesh.steps;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (mesh[measure](middle) < target - tolerance) low = middle + 1;
    else high = middle;
  }
  const end = mesh[measure](low);
  const start = mesh[measure](Math.max(low - 1, 0));
  out.interval = low;
  out.fraction = low === 0 || end <= target + tolerance ? 1 : (target - start) / (end - start);
}
