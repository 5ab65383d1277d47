import { LEVEL_TIMES, TIME, EXTRAPOLATION } from '../equation/symbols.js';
import { add, divide, multiply, ONE, rewrite, substitute, sym, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import { REAL_CONSTANTS, type Expression } from '../expression/expression.js';
import { dependsOn, freeSymbols, same } from '../expression/inspect.js';
import type { AxisPlan } from '../space/grid-plan.js';
import type { Discretiser } from './discretiser.js';
import { asDerivative, gradientsIn, outerCalls, type Derivative } from './space-terms.js';
import { degreeIn, factorsByKind, signOf } from './structure.js';

/** An equation as the sum of its second derivatives, with coefficients that are the same at every node, and a rest. */
interface PrincipalForm {
  readonly terms: readonly (Derivative & { readonly coefficient: Expression })[];
  readonly rest: Expression;
}

/** A coefficient is divided out if at about this many points it keeps its sign, and this share of its largest size. */
const SAMPLES = 2000;
const MIN_RATIO = 1e-3;

/**
 * The equation with the mass operator on everything but its second derivatives. In 2D that is
 * My Mx rest + My Dxx u + Dyy Mx u, built an axis at a time. Undefined if the method has no mass operator, or if the
 * equation has no such form; centred formulas of the same order then serve.
 */
export function compactEquation(
  equation: Expression,
  discretiser: Discretiser,
  time: readonly [number, number],
): Expression | undefined {
  const { axes, along } = discretiser.method;
  const form = along.some((method) => method.compact) ? principalForm(equation, axes, time) : undefined;
  if (!form) return undefined;

  let result = discretiser.nodal(form.rest);
  let across = (expression: Expression): Expression => expression;
  for (const axis of axes) {
    const { compact } = along[axis.index];
    const terms = form.terms.filter((term) => term.axis === axis);
    if (!compact || terms.length === 0) continue;
    const earlier = across;
    result = terms
      .map((term) => multiply(term.coefficient, discretiser.second(term, compact.differences, earlier)))
      .reduce(add, discretiser.apply(compact.mass(), result));
    across = (expression) => discretiser.apply(compact.mass(), earlier(expression));
  }
  return result;
}

function principalForm(
  equation: Expression,
  axes: readonly AxisPlan[],
  time: readonly [number, number],
): PrincipalForm | undefined {
  const outer = outerCalls(equation).flatMap((node) => {
    const derivative = asDerivative(node, axes);
    return derivative ? [{ node, ...derivative }] : [];
  });
  const seconds = outer.filter(({ order }) => order === 2);
  if (seconds.length === 0 || outer.some((derivative) => gradientsIn(derivative).length > 0)) return undefined;

  // Other operators are hidden behind symbols too, so that the equation can be differentiated.
  const calls = outerCalls(equation);
  const nameOf = (node: Expression): string => `#${calls.findIndex((other) => other === node)}`;
  const hidden = rewrite(equation, (node) => (nameOf(node) === '#-1' ? undefined : sym(nameOf(node))));
  const names = seconds.map(({ node }) => nameOf(node));
  if (degreeIn((name) => Number(names.includes(name)))(hidden) > 1) return undefined;

  const factors = names.map((name) => factorsByKind(differentiate(hidden, name), isUniform));
  const divisor = factors[0].get(false) ?? ONE;
  if (!factors.every((parts) => same(parts.get(false) ?? ONE, divisor)) || !neverZero(divisor, axes, time))
    return undefined;

  const shown = Object.fromEntries(calls.map((node) => [nameOf(node), names.includes(nameOf(node)) ? ZERO : node]));
  return {
    terms: seconds.map((term, j) => ({ ...term, coefficient: factors[j].get(true) ?? ONE })),
    rest: substitute(divide(hidden, divisor), shown),
  };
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
