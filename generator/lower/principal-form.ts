import { EXTRAPOLATION, LEVEL_TIMES, TIME } from '../equation/symbols.js';
import { divide, ONE, rewrite, substitute, sym, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import { REAL_CONSTANTS, type Expression } from '../expression/expression.js';
import { dependsOn, freeSymbols, same } from '../expression/inspect.js';
import type { AxisPlan } from '../space/grid-plan.js';
import { asDerivative, gradientsIn, outerCalls, type Derivative } from './space-terms.js';
import { degreeIn, factorsByKind, signOf } from './structure.js';

/** coefficient * (e'' + drift * e'), where the coefficient is the same at every node. */
export interface PrincipalTerm extends Derivative {
  readonly coefficient: Expression;
  readonly drift: number;
}

/** An equation, divided by any variable coefficient of its second derivatives. */
export interface PrincipalForm {
  readonly terms: readonly PrincipalTerm[];
  readonly rest: Expression;
}

/** A coefficient is divided out if at about this many points it keeps its sign, and this share of its largest size. */
const SAMPLES = 2000;
const MIN_RATIO = 1e-3;

/** Undefined if the equation has no such form. A first derivative is left in the rest unless `mayDrift` allows it. */
export function principalForm(
  equation: Expression,
  axes: readonly AxisPlan[],
  time: readonly [number, number],
  mayDrift: (second: Derivative) => boolean,
): PrincipalForm | undefined {
  // Operators are hidden behind symbols, so that the equation can be differentiated.
  const calls = outerCalls(equation);
  const names = new Map<Expression, string>(calls.map((node, j) => [node, `#${j}`]));
  const hidden = rewrite(equation, (node) => (names.has(node) ? sym(names.get(node) as string) : undefined));
  const outer = [...names].flatMap(([node, name]) => {
    const derivative = asDerivative(node, axes);
    return derivative ? [{ name, ...derivative }] : [];
  });
  const isAffineIn = (terms: typeof outer): boolean =>
    degreeIn((symbol) => Number(terms.some(({ name }) => name === symbol)))(hidden) <= 1;
  const coefficientOf = (name: string): { uniform: Expression; varying: Expression } => {
    const factors = factorsByKind(differentiate(hidden, name), isUniform);
    return { uniform: factors.get(true) ?? ONE, varying: factors.get(false) ?? ONE };
  };

  const seconds = outer.filter(({ order }) => order === 2);
  if (seconds.length === 0 || outer.some((term) => gradientsIn(term).length > 0) || !isAffineIn(seconds))
    return undefined;
  const divisor = coefficientOf(seconds[0].name).varying;
  const divisible = ({ name }: { name: string }): boolean => same(coefficientOf(name).varying, divisor);
  if (!seconds.every(divisible) || !neverZero(divisor, axes, time)) return undefined;

  const shown = Object.fromEntries([...names].map(([node, name]) => [name, node]));
  const terms = seconds.map((second): PrincipalTerm => {
    const coefficient = coefficientOf(second.name).uniform;
    shown[second.name] = ZERO;
    const alongAxis = outer.filter(({ axis }) => axis === second.axis);
    const first = alongAxis.find(({ order, of }) => order === 1 && same(of, second.of));
    const drifts = first && alongAxis.length === 2 && mayDrift(second) && isAffineIn(outer) && divisible(first);
    const drift = drifts ? divide(coefficientOf(first.name).uniform, coefficient) : undefined;
    if (!first || drift?.kind !== 'number') return { ...second, coefficient, drift: 0 };
    shown[first.name] = ZERO;
    return { ...second, coefficient, drift: drift.value };
  });
  return { terms, rest: substitute(divide(hidden, divisor), shown) };
}

function isUniform(expression: Expression): boolean {
  return dependsOnlyOn(expression, [TIME, EXTRAPOLATION, ...LEVEL_TIMES]);
}

function dependsOnlyOn(expression: Expression, names: readonly string[]): boolean {
  return [...freeSymbols(expression)].every((name) => names.includes(name) || REAL_CONSTANTS.has(name));
}

/** By its form, or for known data by samples that include the ends, where coefficients tend to degenerate. */
function neverZero(
  coefficient: Expression,
  axes: readonly AxisPlan[],
  [start, end]: readonly [number, number],
): boolean {
  const ranges = [...axes, { name: TIME, start, end }].filter(({ name }) => dependsOn(coefficient, name));
  if (
    !dependsOnlyOn(
      coefficient,
      ranges.map(({ name }) => name),
    )
  )
    return signOf(coefficient) === 'positive';

  const samples = Math.ceil(SAMPLES ** (1 / ranges.length));
  let points: Record<string, number>[] = [{}];
  for (const { name, start, end } of ranges) {
    const along = Array.from({ length: samples + 1 }, (_, j) => start + ((end - start) * j) / samples);
    points = points.flatMap((point) => along.map((value) => ({ ...point, [name]: value })));
  }
  const values = points.map((point) => evaluateReal(coefficient, point));
  const ratios = values.map((value) => value / values[0]);
  return Math.min(...ratios) > MIN_RATIO * Math.max(...ratios);
}
