import { InputError } from '../../src/errors.js';
import { grunwaldSymbol, type GrunwaldFormula } from '../../src/space/grunwald.js';
import type { Row } from '../../src/space/row-operator.js';
import { range } from '../algebra/numbers.js';
import type { RationalFunction } from '../algebra/rational-function.js';
import { code, joinCode, type Code } from '../emit/code.js';
import { truth } from '../lower/module-scope.js';
import { sum, type DifferenceFormula } from './difference-formula.js';
import type { AxisPlan } from './grid-plan.js';
import { deriveGrunwald, grunwaldOrder, wholePart, type GrunwaldStencil } from './grunwald-stencil.js';
import type { OperatorPlan } from './operator-plan.js';
import type { StencilSpec } from './space-spec.js';

const STABILITY_SAMPLES = 256;

export interface GrunwaldPlan extends OperatorPlan {
  /** How many nodes the left derivative reads to the right of its own. */
  readonly lead: number;
}

function composed(a: Row, b: Row): Row {
  const weights = new Map<number, number>();
  for (const [i, first] of a.offsets.entries()) {
    for (const [j, second] of b.offsets.entries()) {
      weights.set(first + second, (weights.get(first + second) ?? 0) + a.weights[i] * b.weights[j]);
    }
  }
  return { offsets: [...weights.keys()], weights: [...weights.values()] };
}

function formulaAt({ shifts, weights, massOffsets, mass }: GrunwaldStencil, power: number): GrunwaldFormula {
  const at = ({ numerator, denominator }: RationalFunction): number =>
    numerator.valueAt(power) / denominator.valueAt(power);
  return {
    power,
    differences: { offsets: shifts, weights: weights.map(at) },
    mass: { offsets: massOffsets, weights: mass.map(at) },
  };
}

function withWholePart({ power, differences, mass }: GrunwaldFormula, whole: DifferenceFormula): GrunwaldFormula {
  if (whole.mass.some((weight, j) => !weight.equals(whole.mass.at(-1 - j)!))) {
    throw new InputError(
      'invalid-space',
      'A fractional order above 3 needs a stencil whose mass weights are symmetric.',
    );
  }
  const row = (offsets: readonly number[], weights: DifferenceFormula['weights']): Row => ({
    offsets,
    weights: weights.map((weight) => weight.div(sum(whole.mass)).valueOf()),
  });
  return {
    power,
    differences: composed(differences, row(whole.offsets, whole.weights)),
    mass: composed(mass, row(whole.massOffsets, whole.mass)),
  };
}

/** The real part of the derivative's factor on a wave is negative for orders up to 3, and positive above. */
function keepsSign(formula: GrunwaldFormula, order: number): boolean {
  return range(STABILITY_SAMPLES, 1).every((j) => {
    const [re, im] = grunwaldSymbol(formula, (Math.PI * j) / STABILITY_SAMPLES);
    return (order <= 3 ? re : -re) <= 1e-12 * (1 + Math.abs(im));
  });
}

/** For an order in [1, 2]: whether no wave grows under the differences, as none does under the derivative. */
export function isStable(stencil: GrunwaldStencil, order: number): boolean {
  return keepsSign(formulaAt(stencil, order), order);
}

function rowCode({ offsets, weights }: Row): Code {
  return code`{ offsets: [${joinCode(offsets, ', ')}], weights: [${joinCode(weights, ', ')}] }`;
}

/** sides[0] times the left derivative of this order, plus sides[1] times the right one. */
export function grunwaldPlan(
  name: string,
  space: StencilSpec,
  axis: AxisPlan,
  order: number,
  sides: readonly number[],
): GrunwaldPlan {
  const stencil = deriveGrunwald(space);
  const whole = wholePart(space, order);
  const power = order - (whole?.derivative ?? 0);
  const formula = whole ? withWholePart(formulaAt(stencil, power), whole) : formulaAt(stencil, power);
  if (!keepsSign(formula, order)) {
    throw new InputError(
      'invalid-space',
      `The shifts ${stencil.shifts.join(', ')} are unstable for ${name} of order ${order}: short waves would grow, and ` +
        'the faster the finer the grid. Use shifts: [0, 1], or shifts: [-1, 0, 1] with mass: [-1, 0, 1].',
    );
  }
  const { differences, mass } = formula;
  const scale = (axis.cells / (axis.end - axis.start)) ** order;
  const scaled = sides.map((side) => side * scale);
  const options = code`{
power: ${power},
differences: ${rowCode(differences)},
mass: ${rowCode(mass)},
sides: [${joinCode(scaled, ', ')}],
zeroClosure: ${truth(space.closure === 'zero')},
}`;
  return {
    name,
    order: grunwaldOrder(space, stencil, order),
    lead: Math.max(...differences.offsets),
    define: (scope) => code`new ${scope.runtime('GrunwaldDerivative')}(grid, ${axis.index}, ${options})`,
    reads(box) {
      const [first, last] = box[axis.index];
      if (first > 0 && last < axis.cells) return box.with(axis.index, [0, axis.cells]);
      throw new InputError(
        'unsupported-boundary',
        `${name} has no value at the ends of ${axis.name}. So it cannot stand inside another operator along ` +
          `${axis.name}, and the unknown of its equation needs Dirichlet conditions there.`,
      );
    },
  };
}
