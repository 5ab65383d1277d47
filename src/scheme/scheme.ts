import type { Kernel } from '../kernel/kernel.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Weights } from './weights.js';

/**
 * Weights apply to *samples*. In derivative form sample j is u_j - u_(j-1), and sample 0 is zero.
 * In integral form sample j is the value F_j.
 */
export type Form = 'derivative' | 'integral';

/** Which intervals and samples the rules of a spec reach. */
export interface Layout {
  /** How many Legendre moments of the kernel a piece reads, at most. */
  readonly momentCount: number;
  /** Levels 1..coupled read samples up to `coupled`, and are solved together. 1 when nothing looks ahead. */
  readonly coupled: number;
  /** Intervals 1..head may have rules of their own. */
  readonly head: number;
  /** The last `tail` intervals of a level may have rules of their own. */
  readonly tail: number;
  /** Before those, the piece on interval k depends on the level n only through (n - k) mod period. */
  readonly period: number;
  /** The piece on interval k reads no sample outside k - back .. k + ahead. */
  readonly back: number;
  readonly ahead: number;
}

/** A scheme's pieces on one mesh. */
export interface Pieces {
  /** Adds to out[j - base] what interval k gives sample j at this level, from the kernel's moments on that interval. */
  add(level: number, k: number, moments: Float64Array, out: Float64Array, base: number): void;
  /** Adds all intervals of a level to out[j]. `next` yields their moments, from the last interval back to the first. */
  addLevel(level: number, next: () => Float64Array, out: Float64Array): void;
}

export interface PieceFormula {
  readonly kind: 'pieces';
  readonly layout: Layout;
  on(mesh: Mesh): Pieces;
}

/** Convolution quadrature. It is in derivative form, has the power kernel and the offset 1, and needs a uniform mesh. */
export interface ConvolutionFormula {
  readonly kind: 'convolution';
  /**
   * The weights, on increments, of D^order (u - u0) for an order of either sign up to 1. Starting weights take u to
   * be a series in powers of t and t^singularity, which is the order unless it is given. If it is above 1, they take
   * u to be the slope of such a series.
   */
  weights(mesh: Mesh, order: number, singularity?: number): Weights;
  /** Level n adds the sum over j of sourceCorrections[n - 1][j] * F(t_j, u0) to its right side. */
  readonly sourceCorrections: readonly (readonly number[])[];
}

/** Each interval has points of its own, at which the equation holds. The samples are the density's values there. */
export interface CollocationFormula {
  readonly kind: 'collocation';
  /** Fractions of the step, rising. */
  readonly points: readonly number[];
  /** legendre[i][j] is the coefficient of P_i in the polynomial that is 1 at point j and 0 at the others. */
  readonly legendre: readonly (readonly number[])[];
}

/** What a generated module gives the runtime. */
export interface Scheme<Formula = PieceFormula | ConvolutionFormula> {
  readonly name: string;
  readonly form: Form;
  readonly kernelName: string;
  /** The kernel of D^alpha in derivative form, or of its inverse in integral form. */
  kernel(alpha: number): Kernel;
  /** Level n is evaluated at this fraction of interval n. A function when it depends on the order. */
  readonly offset: number | ((alpha: number) => number);
  readonly formula: Formula;
}

export type CollocationScheme = Scheme<CollocationFormula>;
export type AnyScheme = Scheme | CollocationScheme;

export function isCollocation(scheme: AnyScheme): scheme is CollocationScheme {
  return scheme.formula.kind === 'collocation';
}
