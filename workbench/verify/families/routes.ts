// The routes by which the histories get weights out of an emitted module.
import { discretise, nodalWeights } from '../../../src/api/formula.js';
import { Interval } from '../../../src/kernel/kernel.js';
import type { Mesh } from '../../../src/mesh/mesh.js';
import type { Scheme } from '../../../src/scheme/scheme.js';
import type { LagWeights, PieceParts } from '../../../src/scheme/weights.js';
import { range } from '../check.js';
import type { Setting } from '../precise/reference.js';

/** What interval k gives the samples from `firstSample` on. */
interface IntervalWeights {
  readonly k: number;
  readonly firstSample: number;
  readonly shares: Float64Array;
}

/** From the last interval of a level back to the first. */
export function weightsByInterval(
  { kernel, pieces, layout, offset }: PieceParts,
  mesh: Mesh,
  level: number,
): IntervalWeights[] {
  const interval = new Interval();
  const moments = new Float64Array(layout.momentCount);
  interval.lag = 0;
  interval.covered = offset;
  return range(1, level)
    .reverse()
    .map((k) => {
      const [firstSample, shares] = [k - layout.back, new Float64Array(layout.back + layout.ahead + 1)];
      interval.width = mesh.width(k);
      kernel.moments(interval, moments);
      pieces.add(level, k, moments, shares, firstSample);
      interval.lag = mesh.uniform
        ? (level - k + offset) * interval.width
        : interval.lag + interval.covered * interval.width;
      interval.covered = 1;
      return { k, firstSample, shares };
    });
}

function rowByInterval(parts: PieceParts, mesh: Mesh, level: number): Float64Array {
  const row = new Float64Array(Math.max(level, parts.layout.coupled) + 1);
  for (const { firstSample, shares } of weightsByInterval(parts, mesh, level)) {
    shares.forEach((share, i) => (row[firstSample + i] += share));
  }
  return row;
}

function rowByLag(lags: LagWeights, level: number): Float64Array {
  const { startColumns } = lags;
  const row = new Float64Array(Math.max(level + 1, startColumns));
  lags.start(level, row);
  if (level >= startColumns) row.set(lags.byLag(level + 1 - startColumns).toReversed(), startColumns);
  return row.subarray(0, level + 1);
}

export function historyRoutes(scheme: Scheme, setting: Setting, level: number): Record<string, number[]> {
  const { mesh, coupled, parts, lags } = discretise(scheme, setting).weights;
  const routes: Record<string, number[]> = {};
  if (parts) routes['by interval'] = nodalWeights(scheme.form, rowByInterval(parts, mesh, level));
  if (lags && level > coupled) routes['by lag'] = nodalWeights(scheme.form, rowByLag(lags, level));
  return routes;
}
