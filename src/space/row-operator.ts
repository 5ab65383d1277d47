import { wrap, type Grid } from './grid.js';

/** A linear operator that acts along one axis. */
export interface LineOperator {
  readonly axis: number;
  /** The real and imaginary part of its factor on exp(i wavenumber x), away from the ends. */
  symbol(wavenumber: number): readonly [number, number];
}

/** Weights on the nodes at some offsets from the row's own. */
export interface Row {
  readonly offsets: readonly number[];
  readonly weights: readonly number[];
}

/** One row for the interior, and rows of their own for the first nodes from each end. */
export interface DifferenceRows {
  readonly scale: number;
  readonly interior: Row;
  readonly lower?: readonly Row[];
  readonly upper?: readonly Row[];
}

/** A line operator held as the rows of its matrix. */
export class RowOperator implements LineOperator {
  private readonly steps: Int32Array[];
  private readonly weights: Float64Array[];

  constructor(
    grid: Grid,
    readonly axis: number,
    /** On a periodic axis, offsets may pass the ends. */
    readonly rows: readonly Row[],
    readonly symbol: LineOperator['symbol'],
  ) {
    const count = rows.length;
    const stride = grid.strides[axis];
    const inside = (i: number): boolean => rows[i].offsets.every((offset) => wrap(i + offset, count) === i + offset);
    this.steps = [];
    this.weights = [];
    rows.forEach((row, i) => {
      const repeats = row === rows[i - 1] && inside(i - 1) && inside(i);
      this.steps.push(
        repeats ? this.steps[i - 1] : Int32Array.from(row.offsets, (to) => (wrap(i + to, count) - i) * stride),
      );
      this.weights.push(repeats ? this.weights[i - 1] : Float64Array.from(row.weights));
    });
  }

  /** The result at the node that is at position `at` of `source`, and at index i along the axis. */
  at(source: Float64Array, at: number, i: number): number {
    const steps = this.steps[i];
    const weights = this.weights[i];
    let sum = 0;
    for (let j = 0; j < steps.length; j++) sum += weights[j] * source[at + steps[j]];
    return sum;
  }
}

export function differenceOperator(grid: Grid, axis: number, rows: DifferenceRows): RowOperator {
  const { nodes, length, periodic } = grid.axes[axis];
  const spacing = length / (periodic ? nodes.length : nodes.length - 1);
  const scaled = ({ offsets, weights }: Row): Row => ({ offsets, weights: weights.map((w) => w * rows.scale) });
  const interior = scaled(rows.interior);
  const all = Array.from(nodes, (_, i) => {
    const closure = rows.lower?.[i] ?? rows.upper?.[nodes.length - 1 - i];
    return closure ? scaled(closure) : interior;
  });

  // cos(a) = 1 - 2 sin(a/2)^2, and the weights of a derivative sum to 0: the low modes then lose no digits.
  const total = rows.interior.weights.reduce((a, b) => a + b, 0);
  const size = rows.interior.weights.reduce((a, b) => a + Math.abs(b), 0);
  const mean = Math.abs(total) < 1e-14 * size ? 0 : total * rows.scale;
  return new RowOperator(grid, axis, all, (wavenumber) => {
    let [re, im] = [mean, 0];
    interior.offsets.forEach((offset, j) => {
      const angle = wavenumber * offset * spacing;
      re -= 2 * interior.weights[j] * Math.sin(angle / 2) ** 2;
      im += interior.weights[j] * Math.sin(angle);
    });
    return [re, im];
  });
}
