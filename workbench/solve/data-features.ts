// Finds the times at which formulas switch, or may hide a narrow pulse.
import { TIME } from '../../generator/equation/symbols.js';
import { call, num, subtract } from '../../generator/expression/build.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { type Expression, REAL_CONSTANTS } from '../../generator/expression/expression.js';
import { dependsOn, freeSymbols, memoized, nodesOf } from '../../generator/expression/inspect.js';
import { roundingAt } from '../../src/mesh/graded.js';

const SWITCH_SAMPLES = 4096;
const PULSE_SAMPLES = 512;
const OF_TWO_SIDES = ['less', 'lessOrEqual', 'greater', 'greaterOrEqual', 'min', 'max'];
/** Where their first argument is zero, these make the peak of a pulse. */
const PEAKING = ['power', 'cosh', 'tanh', 'erf', 'atan'];

/** The value of `branch` changes where `gap` passes through zero. */
interface Switch {
  readonly branch: Expression;
  readonly gap: Expression;
}

const signOf = (gap: Expression): Switch => ({ branch: call('less', gap, num(0)), gap });
const at = (formula: Expression, t: number): number => evaluateReal(formula, { [TIME]: t });

function switchOf(node: Expression): Switch | undefined {
  if (node.kind !== 'call') return undefined;
  const [a, b] = node.args;
  if (node.name === 'floor' || node.name === 'ceil')
    return { branch: node, gap: subtract(a, call('floor', subtract(a, num(-0.5)))) };
  if (OF_TWO_SIDES.includes(node.name)) return signOf(subtract(a, b));
  return node.name === 'abs' || node.name === 'sign' ? signOf(a) : undefined;
}

function dependsOnTimeAlone(expression: Expression): boolean {
  const symbols = freeSymbols(expression);
  return symbols.has(TIME) && [...symbols].every((name) => name === TIME || REAL_CONSTANTS.has(name));
}

const isAffine: (node: Expression) => boolean = memoized((node) => {
  if (node.kind !== 'call' || !dependsOn(node, TIME)) return true;
  const varying = node.args.filter((arg) => dependsOn(arg, TIME));
  const scales =
    (node.name === 'multiply' && varying.length === 1) || (node.name === 'divide' && !dependsOn(node.args[1], TIME));
  return (scales || ['add', 'subtract', 'negate'].includes(node.name)) && varying.every(isAffine);
});

function evenTimes(from: number, to: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => from + (to - from) * (i / count));
}

/** Bisects, to the last digit, between each two of these rising times that lie on different branches. */
function changesOf({ branch, gap }: Switch, times: readonly number[]): number[] {
  const values = times.map((time) => at(branch, time));
  return values.slice(0, -1).flatMap((value, i) => {
    if (Object.is(value, values[i + 1])) return [];
    let [low, high] = [times[i], times[i + 1]];
    for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
      if (Object.is(at(branch, middle), value)) low = middle;
      else high = middle;
    }
    return Math.abs(at(gap, low)) <= Math.abs(at(gap, high)) ? low : high;
  });
}

/** The zeros of parts like t - 6.1, or the sin(t) in exp(-1e6 sin(t)^2): a pulse there may be too narrow for any sampling. */
export function pulseCentres(formulas: readonly Expression[], from: number, to: number): number[] {
  const nodes = nodesOf(...formulas);
  const lines = nodes.filter((node) => dependsOnTimeAlone(node) && isAffine(node));
  const curves = nodes
    .flatMap((node) => (node.kind === 'call' && PEAKING.includes(node.name) ? node.args[0] : []))
    .filter((node) => dependsOnTimeAlone(node) && !isAffine(node));
  return [
    ...lines.map((line) => at(line, 0) / (at(line, 0) - at(line, 1))),
    ...curves.flatMap((curve) => changesOf(signOf(curve), evenTimes(from, to, PULSE_SAMPLES))),
  ].filter((time) => time > from && time < to);
}

/** Inner calls come first, and their switches join the samples: so the two ends of a narrow pulse are both found. */
export function switchTimes(formulas: readonly Expression[], from: number, to: number): number[] {
  const switches = nodesOf(...formulas)
    .flatMap((node) => switchOf(node) ?? [])
    .filter(({ gap }) => dependsOnTimeAlone(gap));
  if (switches.length === 0) return [];
  const samples = [...evenTimes(from, to, SWITCH_SAMPLES), ...pulseCentres(formulas, from, to)];
  const found: number[] = [];
  for (const each of switches) {
    const beside = found.flatMap((time) => [-1, 0, 1].map((side) => time + side * roundingAt(Math.abs(time))));
    found.push(
      ...changesOf(
        each,
        [...samples, ...beside].sort((a, b) => a - b),
      ),
    );
  }
  return found;
}
