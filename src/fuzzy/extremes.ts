// The least and the greatest value of a polynomial on a box. They need not lie at its corners.
import type { Vector } from '../linear/vectors.js';
import { chebyshevPoints } from './surrogate.js';

export type Range = readonly [low: number, high: number];

/** A search shortens its steps this often, each time fourfold. */
const SEARCH_ROUNDS = 8;
/** A range below this share of its values is rounding, whose peaks are not worth a search. */
const FLAT = 1e-13;

/** The Lagrange polynomials of Chebyshev's points, in barycentric form. */
function weightsAt(points: readonly number[], x: number): number[] {
  if (points.includes(x)) return points.map((point) => Number(point === x));
  const terms = points.map((point, j) => ((j % 2 ? -1 : 1) * (j % (points.length - 1) ? 2 : 1)) / (x - point));
  const total = terms.reduce((sum, term) => sum + term);
  return terms.map((term) => term / total);
}

/** Applies a matrix along each axis. Each pass moves its axis from the fastest place to the slowest. */
function transformed(values: Vector, matrices: readonly (readonly number[][])[]): Vector {
  return matrices.reduce((before, rows) => {
    const width = rows[0].length;
    const lines = before.length / width;
    const after = new Float64Array(rows.length * lines);
    for (let at = 0; at < after.length; at++) {
      const row = rows[Math.floor(at / lines)];
      for (let j = 0, from = (at % lines) * width; j < width; j++) after[at] += row[j] * before[from + j];
    }
    return after;
  }, values);
}

/** Scans a grid twice as fine as the polynomial's own, and climbs from each of its peaks. */
export class BoxSearch {
  private readonly points: readonly number[][];
  private readonly grid: readonly number[][];
  private readonly toGrid: readonly number[][][];

  constructor(
    degrees: readonly number[],
    private readonly box: readonly Range[],
  ) {
    this.points = degrees.map(chebyshevPoints);
    this.grid = box.map(([low, high], axis) =>
      low === high ? [low] : chebyshevPoints(2 * degrees[axis]).map((x) => (1 - x) * low + x * high),
    );
    this.toGrid = this.grid.map((places, axis) => places.map((x) => weightsAt(this.points[axis], x)));
  }

  /** `values` are the polynomial's at its own points. */
  range(values: Vector): Range {
    const scan = transformed(values, this.toGrid);
    const [low, high] = [Math.min, Math.max].map((pick) => scan.reduce((a, b) => pick(a, b)));
    if (!(high - low > FLAT * Math.abs(high))) return [low, high];
    return [-this.greatest(values, scan, -1), this.greatest(values, scan, 1)];
  }

  private greatest(values: Vector, scan: Vector, sign: number): number {
    let best = -Infinity;
    for (let at = 0; at < scan.length; at++) {
      const place = this.peakAt(scan, at, sign);
      if (place) best = Math.max(best, this.climb(values, place, sign * scan[at], sign));
    }
    return best;
  }

  /** The place of a grid point that no neighbour exceeds. Of equal ones, the first counts. */
  private peakAt(scan: Vector, at: number, sign: number): number[] | undefined {
    const place: number[] = [];
    let stride = 1;
    for (const places of this.grid) {
      const j = Math.floor(at / stride) % places.length;
      if (j > 0 && sign * scan[at - stride] >= sign * scan[at]) return undefined;
      if (j < places.length - 1 && sign * scan[at + stride] > sign * scan[at]) return undefined;
      place.push(places[j]);
      stride *= places.length;
    }
    return place;
  }

  private climb(values: Vector, place: number[], height: number, sign: number): number {
    const { box, grid, points } = this;
    const rows = place.map((x, axis) => [weightsAt(points[axis], x)]);
    const moves = (axis: number, step: number): boolean => {
      const [low, high] = box[axis];
      const x = Math.min(high, Math.max(low, place[axis] + (step * (high - low)) / grid[axis].length));
      if (x === place[axis]) return false;
      const row = [weightsAt(points[axis], x)];
      const found = sign * transformed(values, rows.with(axis, row))[0];
      if (!(found > height)) return false;
      [place[axis], rows[axis], height] = [x, row, found];
      return true;
    };
    for (let round = 0, step = 0.5; round < SEARCH_ROUNDS; round++, step /= 4) {
      while (box.some((_, axis) => moves(axis, step) || moves(axis, -step)));
    }
    return height;
  }
}
