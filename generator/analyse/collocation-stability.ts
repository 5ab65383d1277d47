// For collocation the weights of each lag are a matrix, and D u = lambda u has a mode wherever 1 / lambda is an
// eigenvalue of their series.
import { Interval } from '../../src/kernel/kernel.js';
import { BandLu } from '../../src/linear/band-lu.js';
import type { CollocationScheme } from '../../src/scheme/scheme.js';
import type { ComplexNumber } from '../../src/special/complex-number.js';
import { range } from '../algebra/numbers.js';
import { eigenvalues } from './eigenvalues.js';
import { growthAngle, RESOLUTION, type Stability, taper, trialSteps } from './stability.js';

/** By lag, row and column. */
type MatrixSeries = number[][][];

const SERIES_LENGTH = 384;
const GRID = 16;
const REFINEMENTS = 12;
const IMPULSE_LENGTH = 128;

export function lagMatrices(
  { formula: { points, legendre }, kernel }: CollocationScheme,
  alpha: number,
  width: number,
): MatrixSeries {
  const ofOrder = kernel(alpha);
  const moments = new Float64Array(points.length);
  const series = range(SERIES_LENGTH).map((lag) =>
    points.map((point) => {
      const place = lag === 0 ? { lag: 0, covered: point } : { lag: (lag - 1 + point) * width, covered: 1 };
      if (place.covered > 0) ofOrder.moments(Object.assign(new Interval(), { width, ...place }), moments);
      else moments.fill(0);
      return points.map((_, j) => width * moments.reduce((sum, moment, i) => sum + moment * legendre[i][j], 0));
    }),
  );
  if (points[0] > 0 || points.at(-1) !== 1) return series;
  // A point at 0 is the last point of the interval before, and no unknown of its own.
  const last = points.length - 2;
  return series.map((matrix, lag) =>
    matrix
      .slice(1)
      .map((row, i) => row.slice(1).map((entry, j) => entry + (j === last && lag > 0 ? series[lag - 1][i + 1][0] : 0))),
  );
}

/** The eigenvalues at z = exp(i theta). */
export function eigenvaluesAt(series: MatrixSeries, tapers: readonly number[], theta: number): ComplexNumber[] {
  const sum = series[0].map((row) => row.map(() => ({ re: 0, im: 0 })));
  series.forEach((matrix, lag) => {
    const [re, im] = [tapers[lag] * Math.cos(lag * theta), tapers[lag] * Math.sin(lag * theta)];
    for (let i = 0; i < sum.length; i++) {
      for (let j = 0; j < sum.length; j++) {
        sum[i][j].re += re * matrix[i][j];
        sum[i][j].im += im * matrix[i][j];
      }
    }
  });
  return eigenvalues(sum);
}

/** The largest |arg| among them. */
function argumentAt(series: MatrixSeries, tapers: readonly number[], theta: number): number {
  return Math.max(
    ...eigenvaluesAt(series, tapers, theta).map(({ re, im }) => (Math.abs(Math.atan2(im, re)) * 180) / Math.PI),
  );
}

/** The best of a grid of angles, improved by halving the spacing about it. At z = -1 itself an eigenvalue may be 0. */
function largestArgument(series: MatrixSeries): number {
  const tapers = series.map((_, lag) => taper(lag / SERIES_LENGTH));
  const [first, last] = [RESOLUTION / SERIES_LENGTH, Math.PI - 1e-4];
  let spacing = (last - first) / GRID;
  let best = { theta: first, argument: -1 };
  const consider = (theta: number): void => {
    const argument = argumentAt(series, tapers, theta);
    if (argument > best.argument) best = { theta, argument };
  };
  for (const i of range(GRID + 1)) consider(first + i * spacing);
  for (let i = 0; i < REFINEMENTS; i++) {
    spacing /= 2;
    [best.theta - spacing, best.theta + spacing].filter((theta) => theta > first && theta < last).forEach(consider);
  }
  return best.argument;
}

/** Whether the inverse series grows, as it does when the determinant has a zero inside the circle. */
function stiffModesGrow(series: MatrixSeries): boolean {
  const lu = new BandLu(series[0].length);
  series[0].forEach((row, i) => lu.entries.set(row, i * lu.stride));
  if (!lu.factor()) return true;
  const response: Float64Array[] = [];
  for (const n of range(IMPULSE_LENGTH)) {
    const next = Float64Array.from(series[0], (_, i) =>
      response.reduce(
        (sum, old, k) => old.reduce((rest, value, j) => rest - series[n - k][i][j] * value, sum),
        n === 0 ? i + 1 : 0,
      ),
    );
    lu.solve(next);
    response.push(next);
  }
  const [start, middle, end] = [0, IMPULSE_LENGTH / 2, IMPULSE_LENGTH - 1].map((n) => Math.hypot(...response[n]));
  return !(end <= 1.1 * middle + 1e-9 * start);
}

export function collocationStability(scheme: CollocationScheme, alpha: number): Stability {
  const all = trialSteps(scheme).map((step) => lagMatrices(scheme, alpha, step));
  return {
    maxArgument: Math.max(growthAngle(scheme, alpha), ...all.map(largestArgument)),
    zerosInside: { derivative: 0, value: Number(all.some(stiffModesGrow)) },
  };
}
