// What the checks need to know of a scheme, whether it is made of pieces or is a convolution quadrature.
import { consistencyOf } from '../../generator/derive/convolution.js';
import type { ConvolutionSpec } from '../../generator/spec/convolution-spec.js';
import { distinctLevels, pieceDegree, piecesAt, ruleExtents } from '../../generator/spec/pieces.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import { startPowers } from '../../src/scheme/convolution-start.js';
import { range } from './check.js';

export interface Outline {
  /** Levels 1..this show every special case of the formula. */
  readonly startUp: number;
  /** The formula and its error repeat after this many levels. */
  readonly period: number;
  /** It is exact on polynomials of this degree. */
  readonly lowestDegree: number;
  /** The same, if the start is left aside. */
  readonly interiorDegree: number;
  /** No part of it resolves more. */
  readonly highestDegree: number;
}

/** A zero or pole of a generating function on the unit circle makes the error oscillate, as a rule with a divisor of this. */
const CONVOLUTION_PERIOD = 12;

export function outlineOf({ rules, convolution }: SchemeSpec): Outline {
  if (convolution) {
    const { order } = consistencyOf(convolution);
    const degree = convolution.corrections === 'weights' ? order - 1 : 0;
    const degrees = { lowestDegree: degree, interiorDegree: degree, highestDegree: order };
    return { startUp: order + 2, period: CONVOLUTION_PERIOD, ...degrees };
  }
  const startUp = distinctLevels(rules);
  const { head, period } = ruleExtents(rules);
  const degrees = range(1, startUp).flatMap((level) => piecesAt(rules, level).map(pieceDegree));
  return {
    startUp,
    period,
    lowestDegree: Math.min(...degrees),
    interiorDegree: Math.min(...piecesAt(rules, startUp).slice(head).map(pieceDegree)),
    highestDegree: Math.max(...degrees),
  };
}

/** The powers of t for which a convolution quadrature has starting weights. */
export function correctedPowers(convolution: ConvolutionSpec, alpha: number): number[] {
  return convolution.corrections === 'weights' ? startPowers(consistencyOf(convolution).order, alpha).taken : [];
}

const FEWEST_STEPS = 24;
const HALVINGS = 5;

/** Doubling numbers of steps, all alike in their residue, and well beyond the start-up. */
export function stepCounts({ startUp, period }: Outline): number[] {
  const coarsest = period * Math.ceil(Math.max(FEWEST_STEPS, 3 * startUp) / period);
  return range(0, HALVINGS).map((halvings) => coarsest * 2 ** halvings);
}
