import { PieceWeights } from '../../src/scheme/piece-weights.js';
import { loadScheme } from '../../workbench/schemes/load.js';

/** Seeded numbers in (0, 1). */
export function randomNumbers(seed = 1) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** A scheme's weights for any mesh and kernel. */
export async function weightsMaker(reference) {
  const { formula, offset } = (await loadScheme(reference)).module.scheme;
  return (mesh, kernel) => new PieceWeights(formula, mesh, kernel, typeof offset === 'number' ? offset : offset(0.4));
}

/** Backward pieces of rising degree, up to `degree`. */
export function ramp(degree, form = 'derivative') {
  const start = Array.from({ length: degree - 1 }, (_, i) => ({ interval: i + 1, degree: i + 1 }));
  return { name: `ramp-${degree}-${form}`, form, pieces: [...start, { interval: 'rest', degree }] };
}

/** Weights given by lag, with start columns of their own. */
export function lagWeights(mesh, byLag, startColumns = 3) {
  const weight = (n, j) => (j > n ? 0 : j < startColumns ? 1 / (n + j + 1) : byLag[n - j]);
  const write = (n, count, out) => {
    for (let j = 0; j < count; j++) out[j] = weight(n, j);
  };
  return {
    mesh,
    coupled: 1,
    row: (n, out) => write(n, n + 1, out),
    lags: { startColumns, byLag: (count) => byLag.slice(0, count), start: (n, out) => write(n, startColumns, out) },
  };
}

/** Sample j of a column, times row[j], summed plainly over j < level. `size` is the sum of the terms' sizes. */
export function plainSum(row, samples, column, level) {
  let value = 0;
  let size = 0;
  for (let j = 0; j < level; j++) {
    value += row[j] * samples[j][column];
    size += Math.abs(row[j] * samples[j][column]);
  }
  return { value, size };
}

/**
 * Runs a history through its mesh, and returns its largest departure from the plain sum over the rows of weights,
 * relative to the sizes of that sum's terms. Long meshes are checked at about 150 levels, and wide rows at 3 columns.
 */
export function departure(history, weights, width, sampleAt = randomNumbers()) {
  const { steps } = weights.mesh;
  const every = 1 + 2 * Math.floor(steps / 300);
  const columns = new Set([0, width >> 1, width - 1]);
  const row = new Float64Array(steps + 1);
  const out = new Float64Array(width + 1);
  const samples = [];
  let worst = 0;
  for (let n = 0; n <= steps; n++) {
    if (n > weights.coupled) history.recall(out, 1);
    if (n > weights.coupled && (n % every === 0 || n === steps)) {
      weights.row(n, row);
      worst = Math.max(worst, Math.abs(history.newestWeight - row[n]) / (Math.abs(row[n]) || 1));
      for (const column of columns) {
        const { value, size } = plainSum(row, samples, column + 2, n);
        worst = Math.max(worst, Math.abs(out[column + 1] - value) / (size || 1));
      }
    }
    samples.push(new Float64Array(width + 2).map((_, i) => sampleAt(n, i - 2)));
    history.append(samples[n], 2);
  }
  return worst;
}
