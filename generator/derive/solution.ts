// What the truncation error predicts for the error of a solution, provided that the scheme is stable.
import { startPowers } from '../../src/scheme/convolution-start.js';
import { exactDecimal, range } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import type { ConvolutionSpec } from '../spec/convolution-spec.js';
import type { SchemeSpec } from '../spec/spec.js';
import { firstLevelOrder } from './convolution.js';
import type { KernelProfile } from './kernel-profile.js';
import { least, Order, termFormula } from './order.js';
import { patternOf } from './piece-error.js';
import type { Regime } from './orders.js';
import { atom, type Formula, product } from './typeset.js';
import type { Truncation } from './truncation.js';

/** min(R * early, ceiling) on the mesh of grading R. */
class GradedOrder {
  constructor(
    readonly early: Order,
    readonly ceiling: Order,
  ) {}

  at(alpha: number, grading: number): number {
    return Math.min(grading * this.early.at(alpha), this.ceiling.at(alpha));
  }

  /** The least grading that reaches the ceiling. */
  bestGrading(alpha: number): number {
    return Math.max(1, this.ceiling.at(alpha) / this.early.at(alpha));
  }

  get uniform(): Order {
    return Order.of(this.early, this.ceiling);
  }

  formula(variable = Polynomial.x): Formula {
    const graded = this.early.terms.map((term) => product(termFormula(term, variable), atom('R')));
    return least([...graded, ...this.ceiling.terms.map((term) => termFormula(term, variable))]);
  }
}

export interface SolutionOrders {
  /** What the pieces interpolate is smooth: u in derivative form (u_t above order 1), and D^alpha u in integral form. */
  readonly smooth: { readonly finalTime: Order; readonly allLevels: Order };
  /** u - u(0) behaves like t^alpha. */
  readonly singular: { readonly finalTime: GradedOrder; readonly allLevels: GradedOrder };
}

interface Evidence {
  readonly spec: SchemeSpec;
  readonly regime: Regime;
  readonly profile: KernelProfile;
  readonly truncation: Truncation;
  /** The equation holds at the level, so that nothing is interpolated between levels. */
  readonly atLevel: boolean;
}

const TYPICAL_ALPHA = 0.5;

/** The least beta among the terms, if it is negative; else 0. A solution is smoother than the error by that much. */
function singularity({ terms }: KernelProfile): Polynomial {
  const betas = [Polynomial.zero, ...terms.map(({ beta }) => beta)];
  return betas.reduce((low, beta) => (beta.valueAt(TYPICAL_ALPHA) < low.valueAt(TYPICAL_ALPHA) ? beta : low));
}

/** The powers of the first step in the error that data like t^alpha leave at the first levels, less alpha. */
function firstLevelPowers({ spec, profile, atLevel }: Evidence): Order {
  if (spec.convolution) return Order.of(profile.terms[0].beta);
  const { distinctLevels, shapeAt } = patternOf(spec);
  const lastPieces = range(distinctLevels, 1).map((level) => shapeAt(level, level));
  const interpolates = atLevel && lastPieces.every(({ nodal, mean }) => !mean && nodal.at(1).equals(0));
  // A delta sees no error where the evaluation point is a node.
  const seen = profile.terms.filter(({ beta, logarithms }) => !(interpolates && beta.isZero && logarithms === 0));
  return Order.of(...seen.map(({ beta }) => beta));
}

/**
 * In integral form a smooth right side leaves the kernel's fractional powers of t in u, and an evaluation point
 * between the levels interpolates them. Beside a delta the right side must start at 0, which adds 1 to each.
 */
function interpolatedPowers({ spec, profile: { terms }, atLevel }: Evidence): Order {
  if (atLevel || spec.form === 'derivative') return Order.of();
  const fractional = terms.filter(({ beta }) => beta.integer === undefined).map(({ beta }) => beta);
  return Order.of(...fractional).plus(terms.some(({ beta }) => beta.isZero) ? 1 : 0);
}

/** With starting weights: the first power of t that they leave out. */
function firstUncorrected(order: Order, { fraction, aboveOne }: Regime): Order {
  if (fraction.degree > 0) return order;
  const { left } = startPowers(order.at(0), fraction.valueAt(0) + (aboveOne ? 1 : 0));
  return Order.of(order, ...left.map((power) => Polynomial.of(exactDecimal(power.toPrecision(12)))));
}

function correctedConvolution(
  { corrections, numerator, denominator }: ConvolutionSpec,
  { regime, truncation: { interior } }: Evidence,
  plain: { finalTime: Order; allLevels: Order },
): { finalTime: Order; allLevels: Order } {
  const { fraction } = regime;
  if (corrections === 'none') return plain;
  if (corrections === 'weights') {
    const early = firstUncorrected(interior, regime);
    return { finalTime: early.plus(fraction.times(-1).plus(1)), allLevels: early };
  }
  // At order 1 the one correction of a two-step difference makes it exact for u = t.
  const exactForLines = fraction.integer === 1 && numerator.degree === 1 && denominator.degree === 0;
  return { finalTime: interior, allLevels: exactForLines ? interior : plain.allLevels };
}

/**
 * An error e at the first levels, which decays like a summable power of the level, enters the solution there as
 * tau^gain e, and at a fixed time as tau e. Above order 1, u is one integral further on, and its first levels gain tau.
 */
export function predictSolution(evidence: Evidence): SolutionOrders {
  const { spec, regime, profile, truncation, atLevel } = evidence;
  const { interior, fixedTime, everyLevel } = truncation;
  const beta = singularity(profile);
  const gain = beta.times(-1);
  const cap = atLevel ? Order.of() : Order.of(2);
  const ceiling = Order.of(interior, cap);
  // A convolution's own start terms are undone by its inverse, which is again a convolution.
  const settled = spec.convolution ? interior : Order.of(fixedTime, cap);
  const firstLevels = spec.convolution
    ? Order.of(firstLevelOrder(spec.convolution, regime.fraction))
    : Order.of(everyLevel, interpolatedPowers(evidence));

  const power = regime.aboveOne && spec.form === 'integral' ? regime.fraction.plus(1) : regime.fraction;
  const plain = {
    finalTime: Order.of(power.plus(beta).plus(1)),
    allLevels: Order.of(firstLevelPowers(evidence).plus(power.plus(gain)), ...(atLevel ? [] : [power])),
  };
  const early = spec.convolution ? correctedConvolution(spec.convolution, evidence, plain) : plain;
  const singularFinal = new GradedOrder(early.finalTime, ceiling);
  const integrated = regime.aboveOne && spec.form === 'derivative';
  const singularAll = new GradedOrder(Order.of(early.allLevels.plus(integrated ? 1 : 0), early.finalTime), ceiling);

  const finalTime = Order.of(settled, firstLevels.plus(1));
  // At order 1 a solution like t^alpha is smooth, so the corrections made for the one serve the other.
  const smooth =
    spec.convolution?.corrections === 'first-steps' && regime.fraction.integer === 1
      ? { finalTime: singularFinal.uniform, allLevels: singularAll.uniform }
      : { finalTime, allLevels: Order.of(finalTime, firstLevels.plus(gain)) };
  return {
    smooth: integrated ? { ...smooth, allLevels: smooth.finalTime } : smooth,
    singular: { finalTime: singularFinal, allLevels: singularAll },
  };
}
