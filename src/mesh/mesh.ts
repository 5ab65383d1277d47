/**
 * The time levels 0..steps. Interval k lies between levels k - 1 and k.
 *
 * `width` and `elapsed` measure the variable that the pieces are polynomials in: t, or z(t) under a scale function.
 * They are computed on their own, because differences of rounded times lose every digit on a graded mesh.
 */
export interface Mesh {
  readonly steps: number;
  /** All widths are equal. */
  readonly uniform: boolean;
  /** The size of interval k = 1..steps, to full relative precision. */
  width(k: number): number;
  /** The sum of the widths up to a level. */
  elapsed(level: number): number;
  time(level: number): number;
  /** The time at the given fraction of interval k's width. */
  timeWithin(k: number, fraction: number): number;
}
