import { InputError } from '../../src/errors.js';
import type { Axis, Model } from '../equation/model.js';
import type { SpaceSpec } from './space-spec.js';

/** An axis with its cells. */
export interface AxisPlan extends Axis {
  readonly index: number;
  readonly periodic: boolean;
  readonly cells: number;
  /** The number of nodes, and the distance in a state between neighbours. */
  readonly count: number;
  readonly stride: number;
}

const MAX_NODES = 2 ** 24;
/** Legendre operators are dense, and setting them up costs the cube of the degree. */
const MAX_DEGREE = 512;

/** `cells` has one entry for all axes, or one per axis. */
export function planAxes(model: Model, space: SpaceSpec, cells: readonly number[]): AxisPlan[] {
  const { axes } = model;
  if (axes.length > 0 && cells.length !== 1 && cells.length !== axes.length) {
    const names = axes.map((axis) => axis.name).join(', ');
    refuse(`Cells are given for ${cells.length} axes, but the domain has ${axes.length} (${names}).`);
  }
  let nodes = 1;
  const plans = axes.map((axis, index) => {
    const periodic = model.unknowns.some((unknown) => unknown.boundary?.[index] === 'periodic');
    const along = cells[index] ?? cells[0];
    if (!Number.isInteger(along) || along < 2) refuse(`The axis ${axis.name} needs at least 2 cells, not ${along}.`);
    if (space.kind === 'legendre' && !periodic && along > MAX_DEGREE) {
      refuse(`For legendre the cells are the degree, and its limit is ${MAX_DEGREE}. Smooth solutions need 16 to 64.`);
    }
    const plan = { ...axis, index, periodic, cells: along, count: periodic ? along : along + 1, stride: nodes };
    nodes *= plan.count;
    return plan;
  });
  if (nodes > MAX_NODES) {
    refuse(
      `The grid has ${nodes.toLocaleString('en')} nodes, and the limit is ${MAX_NODES.toLocaleString('en')}. ` +
        'Use fewer cells, with a space method of higher order.',
    );
  }
  return plans;
}

export function nodeCount(axes: readonly AxisPlan[]): number {
  return axes.reduce((nodes, axis) => nodes * axis.count, 1);
}

function refuse(message: string): never {
  throw new InputError('invalid-cells', message);
}
