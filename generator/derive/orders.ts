// A spec in, the orders of its formula and of its solutions out.
import { exactDecimal } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import type { SchemeSpec } from '../spec/spec.js';
import { convolutionTruncation } from './convolution.js';
import { classicalProfile, type KernelProfile, kernelProfile, profileAt } from './kernel-profile.js';
import { deriveOffset, isAtLevel, offsetTest } from './offset.js';
import { patternOf } from './piece-error.js';
import { predictSolution, type SolutionOrders } from './solution.js';
import { type Truncation, truncationOf } from './truncation.js';

export interface Orders extends Truncation {
  readonly solution: SolutionOrders;
}

/** The case that a derivation is for. */
export interface Regime {
  /** The order less 1 if it is above 1: a constant, or Polynomial.x for any value between 0 and 1. */
  readonly fraction: Polynomial;
  readonly aboveOne: boolean;
}

function profileIn(spec: SchemeSpec, { fraction, aboveOne }: Regime): KernelProfile {
  // Above 1, derivative form applies its pieces to u_t, and integral form keeps the whole order.
  const order = aboveOne && spec.form === 'integral' ? fraction.plus(1) : fraction;
  return order.integer === 1 ? classicalProfile(spec.form) : profileAt(kernelProfile(spec), order);
}

function ordersIn(spec: SchemeSpec, regime: Regime): Orders {
  const profile = profileIn(spec, regime);
  const offset = offsetTest(deriveOffset(spec), regime.fraction);
  const truncation = spec.convolution
    ? convolutionTruncation(spec.convolution, regime.fraction)
    : truncationOf(patternOf(spec), profile, offset);
  const atLevel = isAtLevel(spec, regime.fraction);
  return { ...truncation, solution: predictSolution({ spec, regime, profile, truncation, atLevel }) };
}

/**
 * Formulas that hold for 0 < alpha < 1; or, given an alpha in (0, 2], the constants that hold at just that order,
 * where more terms may cancel.
 */
export function deriveOrders(spec: SchemeSpec, alpha?: number): Orders {
  if (alpha === undefined) return ordersIn(spec, { fraction: Polynomial.x, aboveOne: false });
  const aboveOne = alpha > 1;
  return ordersIn(spec, { fraction: Polynomial.of(exactDecimal(alpha).sub(aboveOne ? 1 : 0)), aboveOne });
}

/** Only power kernels compose, so in integral form no other has an order above 1. */
export function allowsOrdersAboveOne({ form, kernel }: SchemeSpec): boolean {
  return form === 'derivative' || kernel.family === 'power';
}

/** For 1 < alpha < 2, in the variable alpha - 1. */
export function deriveOrdersAboveOne(spec: SchemeSpec): Orders {
  return ordersIn(spec, { fraction: Polynomial.x, aboveOne: true });
}
