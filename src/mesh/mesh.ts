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
  /** Present when the first step of `main` is cut into equal sub-steps: level `subSteps` is level 1 of `main`. */
  readonly firstStep?: { readonly subSteps: number; readonly main: Mesh };
  /** For meshes on which a search among the rounded times would not do. Call it through `locateTime`. */
  locate?(k: number, fraction: number, lag: number, out: MeshPoint): void;
}

/** A time, as a fraction of an interval's width. Interval 0 stands for the start and all times before it. */
export class MeshPoint {
  interval = 0;
  /** Above 0, and exactly 1 on a node. */
  fraction = 0.5;
}
