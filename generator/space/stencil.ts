import type Fraction from 'fraction.js';
import { InputError } from '../../src/errors.js';
import { firstDefect, solveFormula, sum, type DifferenceFormula } from './difference-formula.js';
import type { StencilSpec } from './space-spec.js';

export interface Stencil extends DifferenceFormula {
  readonly order: number | 'inconsistent';
  /**
   * The differences minus the weighted derivatives are coefficient h^power u^(derivative) + ...
   * The power is the order, or at most 0 for an inconsistent stencil. Null if every coefficient is zero.
   */
  readonly leadingError: { readonly coefficient: Fraction; readonly power: number; readonly derivative: number } | null;
}

export interface ConsistentStencil extends Stencil {
  readonly order: number;
}

/** The interior formula of a space method for one derivative, with its true order. */
export function deriveStencil(space: StencilSpec, derivative: number): Stencil {
  const given = derivative === 2 ? { weights: space.weights, mass: space.massWeights } : {};
  const formula = solveFormula({ derivative, offsets: space.offsets, massOffsets: space.mass, ...given });
  const defect = firstDefect(formula);
  const leadingError = defect ? { ...defect, power: defect.derivative - derivative } : null;
  const consistent = leadingError && leadingError.power > 0 && !sum(formula.mass).equals(0);
  return { ...formula, order: consistent ? leadingError.power : 'inconsistent', leadingError };
}

/** `deriveStencil` for those who will compute with the result. */
export function consistentStencil(space: StencilSpec, derivative: number): ConsistentStencil {
  const stencil = deriveStencil(space, derivative);
  if (stencil.order !== 'inconsistent') return { ...stencil, order: stencil.order };
  throw new InputError(
    'inconsistent-stencil',
    `The stencil is inconsistent: as the grid is refined it does not tend to derivative ${derivative} of u. ` +
      'Correct its coefficients, or give offsets alone and they will be derived.',
  );
}

/** Which end of an axis: 0 is the lower. */
export type End = 0 | 1;
export const ENDS: readonly End[] = [0, 1];

export interface ClosureOptions {
  /** The order of the closures. */
  readonly order: number;
  /** This derivative of u is known at the end itself, and is read in place of one more node. */
  readonly known?: number;
  /** How far the formula's points lie inside the end, less a whole number: 1/2 for midpoints. */
  readonly pointInset?: number;
  /** The same for the points that it reads. */
  readonly sourceInset?: number;
}

/**
 * One-sided formulas for the points near an end where `interior` does not fit, from the end inwards. A closure keeps
 * the mass operator where that fits, and has none elsewhere.
 */
export function closures(interior: DifferenceFormula, end: End, options: ClosureOptions): DifferenceFormula[] {
  const { order, known, pointInset = 0, sourceInset = 0 } = options;
  const { derivative, offsets, massOffsets, mass } = interior;
  const inward = end === 0 ? 1 : -1;
  const fits = (points: readonly number[], distance: number): boolean =>
    points.every((offset) => distance + inward * offset >= 0);

  const formulas: DifferenceFormula[] = [];
  for (let distance = pointInset; !fits([...offsets, ...massOffsets], distance); distance++) {
    const count = order + derivative - (known === undefined ? 0 : 1);
    // Adding 0 turns -0 into 0.
    const sources = Array.from({ length: count }, (_, j) => inward * (j + sourceInset - distance) + 0);
    formulas.push(
      solveFormula({
        derivative,
        offsets: sources.toSorted((a, b) => a - b),
        ...(fits(massOffsets, distance) ? { massOffsets, mass } : {}),
        known: known === undefined ? undefined : { derivative: known, offset: -inward * distance },
      }),
    );
  }
  return formulas;
}

/** The formulas at nodes 1, 2, ... from an end with a prescribed value, as far as the stencil does not fit. */
export function dirichletClosures(stencil: ConsistentStencil, end: End): DifferenceFormula[] {
  return closures(stencil, end, { order: stencil.order }).slice(1);
}
