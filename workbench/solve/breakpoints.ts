// The times at which a solution may be singular: where the data jump or kink, and where delays repeat that.
import type { Model } from '../../generator/equation/model.js';
import type { Expression } from '../../generator/expression/expression.js';
import { roundingAt } from '../../src/mesh/graded.js';
import { pulseCentres, switchTimes } from './data-features.js';

const MAX_ECHOES = 512;
/** Each delay smooths a singularity by the equation's order. Beyond this much, none is left to speak of. */
const SMOOTH_ENOUGH = 8;

const lagsOf = ({ inputs }: Model): number[] => inputs.flatMap((input) => (input.kind === 'delay' ? [input.lag] : []));
const pastsOf = ({ unknowns }: Model): Expression[] => unknowns.flatMap(({ past }) => past ?? []);

export function dataOf({ unknowns, inputs }: Model): Expression[] {
  const conditions = unknowns.flatMap(({ boundary = [] }) =>
    boundary.flatMap((axis) => (axis === 'periodic' ? [] : [axis.lower, axis.upper])),
  );
  const orders = inputs.flatMap((input) => (input.kind === 'variable' ? [input.order] : []));
  return [...unknowns.map(({ residual }) => residual), ...conditions.map(({ value }) => value), ...orders];
}

/** Times that a mesh should hold, so that the data are sampled there. */
export function findPulseCentres(model: Model): number[] {
  const [start, end] = model.time;
  const delayed = lagsOf(model).flatMap((lag) =>
    pulseCentres(pastsOf(model), start - lag, start).map((time) => time + lag),
  );
  return [...pulseCentres(dataOf(model), start, end), ...delayed.filter((time) => time > start && time < end)];
}

/** Rising, and strictly inside the run. */
export function findBreakpoints(model: Model, given: readonly number[] = []): number[] {
  const [start, end] = model.time;
  const rounding = 4 * roundingAt(Math.abs(start) + Math.abs(end));
  const lags = lagsOf(model);
  const orders = model.inputs.flatMap((input) => (input.kind === 'derivative' ? [input.order] : []));
  const times: number[] = [];
  const addNew = (candidates: readonly number[]): number[] =>
    candidates.filter((time) => {
      const inside = time > start + rounding && time < end - rounding;
      return inside && times.every((other) => Math.abs(other - time) > rounding) && times.push(time) > 0;
    });

  const before = lags.length > 0 ? switchTimes(pastsOf(model), start - Math.max(...lags), start) : [];
  let sources = [...before, start, ...addNew([...switchTimes(dataOf(model), start, end), ...given])];
  const limit = times.length + MAX_ECHOES;
  for (let smoothness = 0; smoothness < SMOOTH_ENOUGH && times.length < limit; smoothness += Math.min(1, ...orders)) {
    sources = addNew(sources.flatMap((time) => lags.map((lag) => time + lag)));
  }
  return times.sort((a, b) => a - b);
}
