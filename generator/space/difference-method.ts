import type Fraction from 'fraction.js';
import type { Row } from '../../src/space/row-operator.js';
import { solveFormula, sum, type DifferenceFormula } from './difference-formula.js';
import { differencePlan, EMPTY_ROW, liftPlan } from './difference-operator.js';
import type { AxisPlan } from './grid-plan.js';
import type { AxisMethod, BoundedOperator, CompactMethod, EndRows, OperatorPlan } from './operator-plan.js';
import type { StencilSpec } from './space-spec.js';
import { closures, consistentStencil, ENDS, type ConsistentStencil, type End } from './stencil.js';

/** Where an operator's results and sources lie past the nodes of their slots: at 0, or at 1/2 for midpoints. */
interface Staggering {
  readonly pointInset: number;
  readonly sourceInset: number;
}

const NODES: Staggering = { pointInset: 0, sourceInset: 0 };
const TO_MIDPOINTS: Staggering = { pointInset: 0.5, sourceInset: 0 };
const FROM_MIDPOINTS: Staggering = { pointInset: 0, sourceInset: 0.5 };
const OPEN: EndRows = ['open', 'open'];

/** Beyond this, whole-number weights would no longer be exact in doubles. */
const MAX_DENOMINATOR = 1e9;

/**
 * Finite differences. The spec's stencil serves where it can; every other derivative gets a centred formula of the
 * same order, so no term lowers the order.
 */
export function differenceMethod(space: StencilSpec, axis: AxisPlan): AxisMethod {
  const stencil = consistentStencil(space, 2);
  const hasMass = space.mass.some((offset) => offset !== 0);
  const reach = Math.ceil(stencil.order / 2);
  const centred = (derivative: number, points: number): Formula => {
    const offsets = Array.from({ length: points }, (_, j) => j - (points - 1) / 2);
    return { ...solveFormula({ derivative, offsets }), order: 2 * reach };
  };
  const { name } = axis;
  const build = (title: string, formula: Formula, ends: EndRows, staggering = NODES): BoundedOperator =>
    boundedOperator(title, axis, formula, ends, staggering);

  return {
    derivative: (order, ends) =>
      build(`d${name.repeat(order)}`, hasMass ? centred(order, 2 * reach + 1) : consistentStencil(space, order), ends),
    divergence: (ends) => build(`${name}Divergence`, centred(1, 2 * reach), ends, FROM_MIDPOINTS),
    midpoints: {
      value: () => build(`${name}Mean`, centred(0, 2 * reach), OPEN, TO_MIDPOINTS).operator,
      slope: () => build(`${name}Slope`, centred(1, 2 * reach), OPEN, TO_MIDPOINTS).operator,
    },
    compact: hasMass ? compactMethod(stencil, axis) : undefined,
  };
}

function compactMethod(stencil: ConsistentStencil, axis: AxisPlan): CompactMethod {
  const { name } = axis;
  const method = {
    mass: () => massOperator(stencil, axis),
    differences: (ends: EndRows) => boundedOperator(`d${name}${name}`, axis, stencil, ends, NODES),
  };
  const { offsets, massOffsets, mass, order } = stencil;
  if (order !== 4 || [...offsets, ...massOffsets].some((offset) => Math.abs(offset) > 1)) return method;

  const central = { ...solveFormula({ derivative: 1, offsets }), order: 2 };
  // Its own error is what the other corrections cancel.
  const slope = { ...boundedOperator(`d${name}`, axis, central, OPEN, NODES).operator, order };
  const spread = mass[0].div(sum(mass)).valueOf() * ((axis.end - axis.start) / axis.cells) ** 2;
  return { ...method, convection: { slope, spread } };
}

type Formula = DifferenceFormula & { readonly order: number };

function boundedOperator(
  name: string,
  axis: AxisPlan,
  formula: Formula,
  ends: EndRows,
  staggering: Staggering,
): BoundedOperator {
  const { order, derivative } = formula;
  const denominator = commonDenominator(formula.weights.map((weight) => weight.div(sum(formula.mass))));
  const scale = (axis.cells / (axis.end - axis.start)) ** derivative / denominator;
  const scaled = (weight: Fraction, { mass }: DifferenceFormula): number =>
    weight.div(sum(mass)).mul(denominator).valueOf();
  const rowOf = (row: DifferenceFormula): Row => ({
    offsets: row.offsets.map((offset) => offset + staggering.pointInset - staggering.sourceInset),
    weights: row.weights.map((weight) => scaled(weight, row)),
  });
  const interior = rowOf(formula);

  const atEnd = (end: End): { rows: Row[]; lift?: OperatorPlan } => {
    if (axis.periodic) return { rows: [] };
    if (ends[end] !== 'flux') {
      const rows = closures(formula, end, { order, ...staggering }).map(rowOf);
      return ends[end] === 'open' ? { rows } : { rows: [EMPTY_ROW, ...rows.slice(1)], lift: liftPlan(axis, end, [1]) };
    }
    // An error of one order less in the last rows does not show in the solution. At order 2 that gives the half-cell
    // balance, which conserves mass and keeps the matrix tridiagonal.
    const rows = closures(formula, end, { order: order > 2 ? order : 1, known: derivative - 1, ...staggering });
    const weights = rows.map((row) => scaled(row.knownWeight as Fraction, row));
    return {
      rows: rows.map(rowOf),
      lift: liftPlan(axis, end, weights, axis.cells / (axis.end - axis.start) / denominator),
    };
  };
  const [lower, upper] = ENDS.map(atEnd);
  // The slot past the last midpoint repeats it.
  if (staggering.pointInset > 0 && !axis.periodic) upper.rows.unshift(shiftedBack(upper.rows[0] ?? interior));

  const rows = { scale, interior, lower: lower.rows, upper: upper.rows };
  const lastSource = axis.count - 1 - 2 * staggering.sourceInset;
  return { operator: differencePlan(name, axis, rows, { order, lastSource }), lifts: [lower.lift, upper.lift] };
}

function massOperator(stencil: ConsistentStencil, axis: AxisPlan): OperatorPlan {
  const shares = ({ mass }: DifferenceFormula): Fraction[] => mass.map((weight) => weight.div(sum(mass)));
  const denominator = commonDenominator(shares(stencil));
  const rowOf = (row: DifferenceFormula): Row => ({
    offsets: row.massOffsets,
    weights: shares(row).map((share) => share.mul(denominator).valueOf()),
  });
  const [lower, upper] = ENDS.map((end) =>
    axis.periodic ? [] : closures(stencil, end, { order: stencil.order }).map(rowOf),
  );
  return differencePlan(`${axis.name}Mass`, axis, { scale: 1 / denominator, interior: rowOf(stencil), lower, upper });
}

function shiftedBack({ offsets, weights }: Row): Row {
  return { offsets: offsets.map((offset) => offset - 1), weights };
}

/** With whole-number weights, the differences of a constant are exactly zero. */
function commonDenominator(weights: readonly Fraction[]): number {
  const denominator = weights.reduce((common, weight) => common * weight.mul(common).d, 1n);
  return denominator > MAX_DENOMINATOR ? 1 : Number(denominator);
}
