// Splits a model into its equations of second and of first order in time, and compiles each group on its own.
import { InputError, type SourceLocation } from '../../src/errors.js';
import type { Group } from '../../src/stepping/leapfrog.js';
import type { Problem } from '../../src/stepping/problem.js';
import type { AxisBoundary, Condition, Model, ModelInput, ModelUnknown } from '../equation/model.js';
import { highestOrder, inputsIn, orderOf } from '../equation/structure.js';
import { substitute, sym } from '../expression/build.js';
import { Fields } from './fields.js';
import { loadProblem } from './load-problem.js';
import type { ProblemOptions } from './problem-module.js';

function refuse(reason: string, location?: SourceLocation): never {
  throw new InputError('unsuitable-solver', `The solver leapfrog ${reason}`, location);
}

function checkEquation({ name, residual, location }: ModelUnknown, order: number, { inputs, unknowns }: Model): void {
  const read = inputsIn(residual, inputs);
  const isLocal = (input: ModelInput): boolean =>
    ['value', 'level', 'rate'].includes(input.kind) || (input.kind === 'derivative' && Number.isInteger(input.order));
  if (!read.every(isLocal)) {
    refuse(
      'keeps no past, so it takes no fractional order in time, integral or delay. Name a scheme instead.',
      location,
    );
  }
  if (order < 1) refuse(`needs dt or dtt of every unknown, and "${name}" has neither.`, location);
  const isAhead = (input: ModelInput): boolean => input.kind !== 'value' && orderOf(input) >= 0;
  const early = read.find((input) =>
    order === 2 ? highestOrder(input.unknown, inputs) === 1 && isAhead(input) : orderOf(input) === 2,
  );
  if (!early) return;
  const other = unknowns[early.unknown].name;
  const what = order === 2 ? `the rate or the new level of "${other}"` : `dtt(${other})`;
  refuse(
    `advances the unknowns with dtt first and on their own, so the equation of "${name}" cannot read ${what}.`,
    location,
  );
}

/** A second condition belongs to a fourth derivative, which the other group's equations lack. */
function withFirstConditions(axis: AxisBoundary): AxisBoundary {
  const first = (condition: Condition): Condition =>
    condition.kind === 'dirichlet' ? { ...condition, second: undefined } : condition;
  return axis === 'periodic' ? axis : { lower: first(axis.lower), upper: first(axis.upper) };
}

/** Values of an earlier level are no unknowns to the compiler, which can then see that a group is linear. */
function canFreeze({ boundary = [] }: ModelUnknown): boolean {
  return boundary.every(
    (axis) => axis === 'periodic' || [axis.lower, axis.upper].every(({ kind }) => kind === 'dirichlet'),
  );
}

function groupOf(model: Model, order: 1 | 2, whole: Problem, options: ProblemOptions): Group {
  const others = [...model.unknowns.keys()].filter((unknown) => highestOrder(unknown, model.inputs) !== order);
  const idle = others.map((unknown): ModelInput => ({ kind: 'level', back: 0, unknown, symbol: `idle${unknown}` }));
  const frozen = others
    .filter((unknown) => canFreeze(model.unknowns[unknown]))
    .map((unknown): ModelInput => ({ kind: 'level', back: 1, unknown, symbol: `frozen${unknown}` }));
  const renamed = Object.fromEntries(frozen.map(({ unknown, symbol }) => [model.inputs[unknown].symbol, sym(symbol)]));
  const unknowns = model.unknowns.map((unknown, k) =>
    others.includes(k)
      ? { ...unknown, residual: sym(`idle${k}`), boundary: unknown.boundary?.map(withFirstConditions) }
      : { ...unknown, residual: substitute(unknown.residual, renamed) },
  );
  const part = { ...model, unknowns, inputs: [...model.inputs, ...idle, ...frozen] };
  const { system } = others.length === 0 ? whole : loadProblem(part, options);
  const { all, inputs } = new Fields(part);
  return {
    order,
    system,
    fields: all.filter(({ unknown }) => !others.includes(unknowns.indexOf(unknown))).map(({ index }) => index),
    readings: inputs.map(({ reading, field, index }) => {
      if (idle.includes(reading)) return { kind: 'idle', field: field.index };
      return frozen.includes(reading) ? { kind: 'value', field: field.index } : system.inputs[index];
    }),
  };
}

/** The groups in the order of solution. `whole` is the model, compiled with these options. */
export function leapfrogGroups(model: Model, whole: Problem, options: ProblemOptions): Group[] {
  const { scale, weight, lagWeight } = model.operator;
  if (scale || weight || lagWeight) refuse('takes no scale or weight under "operator".', model.locate(['operator']));
  const orders = model.unknowns.map((_, unknown) => highestOrder(unknown, model.inputs));
  model.unknowns.forEach((unknown, k) => checkEquation(unknown, orders[k], model));
  return ([2, 1] as const)
    .filter((order) => orders.includes(order))
    .map((order) => groupOf(model, order, whole, options));
}
