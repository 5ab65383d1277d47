// The times at which a solution may be singular: where the data jump or kink, and where delays repeat that.
import type { Model } from '../../generator/equation/model.js';
import { TIME } from '../../generator/equation/symbols.js';
import { call, num, subtract } from '../../generator/expression/build.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { type Expression, REAL_CONSTANTS } from '../../generator/expression/expression.js';
import { dependsOn, freeSymbols, memoized, nodesOf } from '../../generator/expression/inspect.js';
import { roundingAt } from '../../src/mesh/graded.js';

const SAMPLES = 4096;
const MAX_ECHOES = 512;
/** Each delay smooths a singularity by the equation's order. Beyond this much, none is left to speak of. */
const SMOOTH_ENOUGH = 8;

const OF_TWO_SIDES = ['less', 'lessOrEqual', 'greater', 'greaterOrEqual', 'min', 'max'];

/** A formula whose value changes just where this call switches from one smooth branch to another. */
function branchOf(node: Expression): { branch: Expression; gap: Expression } | undefined {
  if (node.kind !== 'call') return undefined;
  const [a, b] = node.args;
  if (node.name === 'floor' || node.name === 'ceil')
    return { branch: node, gap: subtract(a, call('floor', subtract(a, num(-0.5)))) };
  const gap = OF_TWO_SIDES.includes(node.name)
    ? subtract(a, b)
    : node.name === 'abs' || node.name === 'sign'
      ? a
      : undefined;
  return gap && { branch: call('less', gap, num(0)), gap };
}

function dependsOnTimeAlone(expression: Expression): boolean {
  const symbols = freeSymbols(expression);
  return symbols.has(TIME) && [...symbols].every((name) => name === TIME || REAL_CONSTANTS.has(name));
}

/** The zeros of the parts like t - 6.1, around which a pulse may be too narrow for any sampling. */
function centresOf(formulas: readonly Expression[]): number[] {
  const isAffine: (node: Expression) => boolean = memoized((node) => {
    if (node.kind !== 'call' || !dependsOn(node, TIME)) return true;
    const varying = node.args.filter((arg) => dependsOn(arg, TIME));
    const scales =
      (node.name === 'multiply' && varying.length === 1) || (node.name === 'divide' && !dependsOn(node.args[1], TIME));
    return (scales || ['add', 'subtract', 'negate'].includes(node.name)) && varying.every(isAffine);
  });
  return nodesOf(...formulas)
    .filter((node) => dependsOnTimeAlone(node) && isAffine(node))
    .map((node) => [0, 1].map((t) => evaluateReal(node, { [TIME]: t })))
    .map(([atZero, atOne]) => atZero / (atZero - atOne));
}

/** Inner calls come first, and their switches join the samples: so the two ends of a narrow pulse are both found. */
function switchTimes(formulas: readonly Expression[], from: number, to: number): number[] {
  const found: number[] = [];
  const centres = centresOf(formulas).filter((time) => time > from && time < to);
  for (const { branch, gap } of nodesOf(...formulas).flatMap((node) => branchOf(node) ?? [])) {
    if (!dependsOnTimeAlone(gap)) continue;
    const at = (formula: Expression, t: number): number => evaluateReal(formula, { [TIME]: t });
    const beside = found.flatMap((time) => [
      time - roundingAt(Math.abs(time)),
      time,
      time + roundingAt(Math.abs(time)),
    ]);
    const times = [
      ...Array.from({ length: SAMPLES + 1 }, (_, i) => from + (to - from) * (i / SAMPLES)),
      ...beside,
      ...centres,
    ].sort((a, b) => a - b);
    const values = times.map((time) => at(branch, time));
    for (let i = 1; i < times.length; i++) {
      if (Object.is(values[i - 1], values[i])) continue;
      let [low, high] = [times[i - 1], times[i]];
      for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
        if (Object.is(at(branch, middle), values[i - 1])) low = middle;
        else high = middle;
      }
      found.push(Math.abs(at(gap, low)) <= Math.abs(at(gap, high)) ? low : high);
    }
  }
  return found;
}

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
  return centresOf(dataOf(model)).filter((time) => time > start && time < end);
}

/** Rising, and strictly inside the run. */
export function findBreakpoints(model: Model, given: readonly number[] = []): number[] {
  const [start, end] = model.time;
  const rounding = 4 * roundingAt(Math.abs(start) + Math.abs(end));
  const lags = model.inputs.flatMap((input) => (input.kind === 'delay' ? [input.lag] : []));
  const orders = model.inputs.flatMap((input) => (input.kind === 'derivative' ? [input.order] : []));
  const times: number[] = [];
  const addNew = (candidates: readonly number[]): number[] =>
    candidates.filter((time) => {
      const inside = time > start + rounding && time < end - rounding;
      return inside && times.every((other) => Math.abs(other - time) > rounding) && times.push(time) > 0;
    });

  const pasts = model.unknowns.flatMap(({ past }) => past ?? []);
  const before = lags.length > 0 ? switchTimes(pasts, start - Math.max(...lags), start) : [];
  let sources = [...before, start, ...addNew([...switchTimes(dataOf(model), start, end), ...given])];
  const limit = times.length + MAX_ECHOES;
  for (let smoothness = 0; smoothness < SMOOTH_ENOUGH && times.length < limit; smoothness += Math.min(1, ...orders)) {
    sources = addNew(sources.flatMap((time) => lags.map((lag) => time + lag)));
  }
  return times.sort((a, b) => a - b);
}
