import { Interval } from '../../src/kernel/kernel.js';

export function momentsOf(kernel, count, lag, width, covered = 1) {
  const out = new Float64Array(count).fill(NaN);
  kernel.moments(Object.assign(new Interval(), { lag, width, covered }), out);
  return out;
}

export function relativeError(value, expected) {
  return Math.abs(value - expected) / Math.max(Math.abs(expected), 1e-270);
}
