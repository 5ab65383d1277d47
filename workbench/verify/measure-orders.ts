// The three truncation orders, measured on a uniform mesh.
import { discretise } from '../../src/api/formula.js';
import type { LoadedScheme } from '../schemes/load.js';
import { range } from './check.js';
import { convolutionError } from './convolution-truncation.js';
import { ExactKernel } from './exact-kernel.js';
import { exponentLadder, type LeadingTerm, leadingTerm } from './extrapolate.js';
import { outlineOf, stepCounts } from './outline.js';
import type { TestFunction } from './test-function.js';
import { piecewiseError } from './truncation.js';

/** An order is Infinity if the error is at rounding level on every mesh. */
export interface MeasuredOrders {
  readonly interior: number;
  readonly fixedTime: number;
  readonly everyLevel: number;
  /** The c in c u^(m)(t) tau^interior, for a given m. */
  coefficient(derivative: number): number;
}

/** The test functions have this many more derivatives than the formula resolves. */
const SPARE_DEGREES = 4;

const orderOf = (term: LeadingTerm | undefined): number => term?.order ?? Infinity;

export function measureOrders({ spec, module }: LoadedScheme, alpha: number): MeasuredOrders {
  const { convolution } = spec;
  const kernel = new ExactKernel(spec, alpha);
  const outline = outlineOf(spec);
  // A pole of the generating function on the unit circle adds powers of its own.
  const poles = range(1, 1 + (convolution?.poleOnCircle ?? 0)).map((j) => ({ exponent: -j * alpha, logarithms: 0 }));
  const ladderFrom = (degree: number): number[] => (convolution ? exponentLadder(poles) : kernel.ladder(degree));
  // The mesh runs on past t = 1, so that levels just after that time can be taken too.
  const meshes = stepCounts(outline).map((steps) => ({
    steps,
    ...discretise(module.scheme, { alpha, steps: 2 * steps, time: [0, 2] }),
  }));

  const measure = (u: TestFunction, degree: number, levelAt: (steps: number) => number): LeadingTerm | undefined => {
    const samples = meshes.map(({ steps, weights }) =>
      convolution
        ? convolutionError(outline.lowestDegree, alpha, weights, u, levelAt(steps))
        : piecewiseError(spec, kernel, weights, u, levelAt(steps)),
    );
    return leadingTerm(samples, ladderFrom(degree));
  };
  const power = outline.highestDegree + SPARE_DEGREES;
  const general = { shift: 2, power };
  // t^power starts too flat to add an error there.
  const interior = measure({ shift: 0, power }, outline.interiorDegree, (steps) => steps);
  const atFixedTime = range(0, outline.period - 1).map((residue) =>
    measure(general, outline.interiorDegree, (steps) => steps + residue),
  );
  const atFirstLevels = range(1, outline.startUp).map((level) => measure(general, outline.lowestDegree, () => level));
  return {
    interior: orderOf(interior),
    fixedTime: Math.min(...atFixedTime.map(orderOf)),
    everyLevel: Math.min(...[...atFixedTime, ...atFirstLevels].map(orderOf)),
    coefficient: (derivative) =>
      range(power - derivative + 1, power).reduce((c, factor) => c / factor, interior?.coefficient ?? NaN),
  };
}
