import type { GridSystem } from '../space/linearisation.js';

/**
 * A problem after space is discretised: G(t, inputs) = 0 at every node.
 *
 * A *field* is a real unknown; a complex unknown is two adjacent fields. States, samples and residuals hold field f at
 * [f * nodes + node]. An *input* is anything that the equations read of one field, at [input * nodes + node]. Every
 * input is an affine function of its field's newest sample, so a step is a Newton iteration on that sample, whatever
 * the scheme's form. An ODE system has one node.
 */
export interface System {
  readonly nodes: number;
  readonly fields: number;
  /** The first `fields` inputs are the values of the fields, in order. */
  readonly inputs: readonly Input[];
  /** G is affine in the inputs that depend on the newest sample, so one correction solves a step. */
  readonly linear: boolean;
  /** The derivatives of G depend on nothing but the slopes, so factors can be reused. */
  readonly constantJacobian: boolean;
  readonly dirichlet?: Dirichlet;
  residual(instant: Instant, inputs: Float64Array, out: Float64Array): void;
  /** Present for a compiled problem with a domain. */
  readonly onGrid?: GridSystem;
  /** A solver for the Newton systems of this many levels at once. */
  createSolver(levels: number): StepSolver;
  /** For small systems: the Newton correction J^-1 G of one level in one unrolled call. False if J is singular. */
  correction?(instant: Instant, inputs: Float64Array, slopes: Slopes, out: Float64Array): boolean;
}

export type Input =
  /** The field at the evaluation point. */
  | { readonly kind: 'value'; readonly field: number }
  /** D(u, order) of the problem's operator, 0 < order <= 2. */
  | { readonly kind: 'derivative'; readonly field: number; readonly order: number }
  /** D(u, order) with 0 < order <= 1 frozen at the evaluation point. `order` writes one value, or one per node. */
  | {
      readonly kind: 'variable';
      readonly field: number;
      readonly perNode: boolean;
      order(instant: Instant, out: Float64Array): void;
    }
  /** The classical derivative of order 1 or 2. */
  | { readonly kind: 'rate'; readonly field: number; readonly order: number }
  /** I(u, order), 0 < order <= 2. */
  | { readonly kind: 'integral'; readonly field: number; readonly order: number }
  /** The field at t - lag. */
  | { readonly kind: 'delay'; readonly field: number; readonly lag: number }
  /** The field at level n - back. Before level 0, level 0 stands in. */
  | { readonly kind: 'level'; readonly field: number; readonly back: 0 | 1 | 2 };

/** The times that the equations of level n may read. One object is reused. */
export class Instant {
  /** The evaluation point. */
  time = 0.5;
  /** t_n, t_(n-1) and t_(n-2), or t_0 where there is no such level. */
  readonly levelTimes = new Float64Array(3);
  /** q in the linear extrapolation (1 + q) g_(n-1) - q g_(n-2) to the evaluation point. 0 at level 1. */
  extrapolation = 0.5;
}

/** Per input, its derivative by its field's sample: one number, or one per node for an order that varies in space. */
export type Slopes = readonly Float64Array[];

/** Prescribed values. The stepper sets their samples; their residuals are 0 and their Jacobian rows the identity's. */
export interface Dirichlet {
  /** Positions in a state. */
  readonly indices: Int32Array;
  /** Other equations read the memory terms at these positions, as a mass operator does. */
  readonly memoryIsRead: boolean;
  /** out[i] is the value for indices[i] at instant.levelTimes[0]. */
  values(instant: Instant, out: Float64Array): void;
}

/** Solves J x = b, where x and b hold one state-sized block per level. */
export interface StepSolver {
  /** Sets block (row, column) of J: the derivative of level `row`'s residual by level `column`'s sample. */
  setBlock(row: number, column: number, instant: Instant, inputs: Float64Array, slopes: Slopes): void;
  /** Called when all blocks are set. False if J is singular or not finite. */
  factor(): boolean;
  /** Overwrites b with x. Returns the cause if it fails. */
  solve(b: Float64Array): string | undefined;
}
