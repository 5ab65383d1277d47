/** Past this many orders, interpolation has failed: the weights are not smooth in the order. */
export const MOST_ORDERS = 48;
const SMOOTHNESS_TOLERANCE = 2e-13;

/** Chebyshev points of the second kind on [-1, 1], for barycentric interpolation in the order. */
export class OrderGrid {
  readonly points: Float64Array;
  private readonly signs: Float64Array;
  /** The Lagrange polynomials at the point last given to `moveTo`. */
  private readonly shares: Float64Array;

  constructor(readonly count: number) {
    this.points = Float64Array.from({ length: count }, (_, i) => -Math.cos((Math.PI * i) / (count - 1)));
    this.signs = this.points.map((_, i) => (i % 2 === 0 ? 1 : -1) * (i === 0 || i === count - 1 ? 0.5 : 1));
    this.shares = new Float64Array(count);
  }

  moveTo(x: number): void {
    const { points, signs, shares, count } = this;
    let total = 0;
    for (let i = 0; i < count; i++) {
      if (x === points[i]) {
        shares.fill(0)[i] = 1;
        return;
      }
      total += shares[i] = signs[i] / (x - points[i]);
    }
    const scale = 1 / total;
    for (let i = 0; i < count; i++) shares[i] *= scale;
  }

  /** Interpolates the values data[at + i step]. */
  interpolate(data: Float64Array, at: number, step: number): number {
    const { shares, count } = this;
    let sum = 0;
    for (let i = 0; i < count; i++) sum += shares[i] * data[at + i * step];
    return sum;
  }

  /**
   * Whether the grid resolves `length` functions, function j having the values data[at + j + i step]. Their last two
   * Chebyshev coefficients must be negligible beside the functions, in the sum over all of them.
   */
  resolves(data: Float64Array, at: number, step: number, length: number): boolean {
    const { points, signs, count } = this;
    let tails = 0;
    let sizes = 0;
    for (let j = 0; j < length; j++) {
      let last = 0;
      let beforeLast = 0;
      for (let i = 0; i < count; i++) {
        const value = signs[i] * data[at + j + i * step];
        last += value;
        beforeLast += value * points[i];
        sizes += Math.abs(value);
      }
      tails += Math.abs(last) + Math.abs(beforeLast);
    }
    return tails <= SMOOTHNESS_TOLERANCE * sizes;
  }
}
