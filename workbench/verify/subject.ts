import type { LoadedScheme } from '../schemes/load.js';
import { range } from './check.js';
import { collocationFamily } from './families/collocation.js';
import { convolutionFamily } from './families/convolution.js';
import type { Family } from './families/family.js';
import { piecewiseFamily } from './families/pieces.js';

/** A module under test, with the spec that it is held against. */
export interface Subject extends LoadedScheme, Family {
  /** Doubling numbers of steps, all alike in their residue, and well beyond the start-up. */
  readonly stepCounts: readonly number[];
  /** A polynomial of this degree has enough derivatives to stand for a general smooth function. */
  readonly richDegree: number;
}

const FEWEST_STEPS = 24;
const HALVINGS = 5;
const SPARE_DEGREES = 4;

function familyOf(loaded: LoadedScheme): Family {
  const { collocation, convolution } = loaded.spec;
  if (collocation) return collocationFamily(loaded, collocation);
  return convolution ? convolutionFamily(loaded, convolution) : piecewiseFamily(loaded);
}

export function subjectOf(loaded: LoadedScheme): Subject {
  const family = familyOf(loaded);
  const { startUp, period, highestDegree } = family;
  // Collocation has many points in a step, and reaches rounding level with few steps.
  const fewest = loaded.spec.collocation ? FEWEST_STEPS / 6 : FEWEST_STEPS;
  const coarsest = period * Math.ceil(Math.max(fewest, 3 * startUp) / period);
  const stepCounts = range(0, HALVINGS).map((halvings) => coarsest * 2 ** halvings);
  return { ...loaded, ...family, stepCounts, richDegree: highestDegree + SPARE_DEGREES };
}
