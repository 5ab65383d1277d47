// Rough times in nanoseconds for a whole run, from which `auto` chooses. They need only be right near the crossovers.
import type { Weights } from '../scheme/weights.js';
import { SHORTEST_RUN } from './fft.js';

/** One multiplication and addition in a product. */
const TERM = 0.1;
/** One weight of a row, with its moments. */
const WEIGHT = 50;
/** One point of one column through one length of transform, there and back. */
const TRANSFORMED_POINT = 15;
/** One mode at one level of a mesh that is not uniform. */
const MODE_COEFFICIENTS = 70;
/** Finding the modes of a power, or fitting them to anything else. A graded mesh has a far wider range to fit. */
const POWER_MODES = 1e6;
const FITTED_MODES = 3e7;

export function directCost({ mesh: { steps }, lags }: Weights, width: number): number {
  const weightCount = (steps * steps) / 2;
  return weightCount * width * TERM + (lags ? 4 * steps : weightCount) * WEIGHT;
}

export function fftCost({ mesh: { steps } }: Weights, width: number): number {
  const lengths = Math.max(1, Math.log2((2 * steps) / SHORTEST_RUN));
  return steps * ((width + 1) * (lengths * TRANSFORMED_POINT + (SHORTEST_RUN / 2) * TERM) + 4 * WEIGHT);
}

export function soeCost({ mesh: { steps, uniform }, parts }: Weights, width: number): number {
  const modes = 12 + 2.7 * Math.log(steps);
  const phases = parts?.layout.period ?? 1;
  const perLevel = ((1 + phases) * modes + 20) * width * TERM + (uniform ? 0 : phases * modes * MODE_COEFFICIENTS);
  return steps * perLevel + (parts?.kernel.memory.kind === 'power' ? POWER_MODES : FITTED_MODES * (uniform ? 1 : 5));
}
