// The routes by which the runtime gets weights out of an emitted module, beside its `weights` function.
import { Interval } from '../../src/kernel/kernel.js';
import type { Mesh } from '../../src/mesh/mesh.js';
import type { PieceParts, Weights } from '../../src/scheme/weights.js';

/** Calls `use` with the weights on samples that each interval gives a level, from the last interval back. */
export function forEachPiece(
  { kernel, pieces, layout, offset }: PieceParts,
  mesh: Mesh,
  level: number,
  use: (interval: Readonly<Interval>, k: number, weights: Float64Array, firstSample: number) => void,
): void {
  const interval = new Interval();
  const moments = new Float64Array(layout.momentCount);
  const weights = new Float64Array(layout.back + layout.ahead + 1);
  interval.lag = 0;
  interval.covered = offset;
  for (let k = level; k >= 1; k--) {
    interval.width = mesh.width(k);
    kernel.moments(interval, moments);
    pieces.add(level, k, moments, weights.fill(0), k - layout.back);
    use(interval, k, weights, k - layout.back);
    interval.lag = mesh.uniform
      ? (level - k + offset) * interval.width
      : interval.lag + interval.covered * interval.width;
    interval.covered = 1;
  }
}

/** A level's weights on samples, by each route that a history may take. */
export function rowsForHistories({ mesh, coupled, parts, lags }: Weights, level: number): Record<string, Float64Array> {
  const rows: Record<string, Float64Array> = {};
  if (parts) {
    const row = (rows['interval by interval'] = new Float64Array(Math.max(level, coupled) + 1));
    forEachPiece(parts, mesh, level, (_, __, weights, first) => weights.forEach((w, i) => (row[first + i] += w)));
  }
  if (lags && level > coupled) {
    const row = new Float64Array(Math.max(level + 1, lags.startColumns));
    lags.start(level, row);
    if (level >= lags.startColumns) row.set(lags.byLag(level + 1 - lags.startColumns).toReversed(), lags.startColumns);
    rows['by lag'] = row.subarray(0, level + 1);
  }
  return rows;
}
