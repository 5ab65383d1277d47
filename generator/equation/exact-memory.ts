// Derivatives and integrals of any order of known functions: in closed form where there is one, else by quadrature.
import {
  add,
  call,
  divide,
  isNumber,
  lambda,
  multiply,
  num,
  ONE,
  rewrite,
  substitute,
  subtract,
  sum,
  sym,
  ZERO,
} from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateComplex, evaluateReal } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { dependsOn, lambdaParts, nodesOf, same } from '../expression/inspect.js';
import { applyRule } from '../expression/rules.js';
import { expandTerms, joinFactors, joinTerms, type Term } from '../expression/terms.js';
import { kernelFormula } from '../spec/kernel-spec.js';
import { refuse } from './refuse.js';
import { asSeries, convolveSeries, ELAPSED, seriesSlope, type Series } from './series.js';
import { atStart, elapsed, ordinaryPoint, samplePoints, type Setting } from './setting.js';
import { LAG, TIME } from './symbols.js';

const CLEAR_OF_ONE = 0.95;

/** A kernel as a formula in `LAG`, the weight of a delta at lag 0, and the formula as a series if it is one. */
interface Kernel {
  readonly formula: Expression;
  readonly delta?: Expression;
  readonly series?: Series;
}

function powerKernel(b: Expression): Kernel {
  return { formula: applyRule('reciprocalGamma(b)*s^(b - 1)', { b, s: sym(LAG) }), series: { c: ONE, b } };
}

export function operatorKernel(alpha: Expression, form: 'derivative' | 'integral', { operator }: Setting): Kernel {
  const { kernelSpec, lagWeight } = operator;
  if (kernelSpec.family === 'power' && !lagWeight) {
    return powerKernel(form === 'integral' ? alpha : subtract(ONE, alpha));
  }
  const weight = lagWeight?.at ?? ONE;
  const written = kernelFormula(kernelSpec, form);
  const values = { alpha, pi: num(Math.PI), e: num(Math.E) };
  const formula = multiply(substitute(written.formula, values), weight);
  const [term, ...others] = expandTerms(substitute(formula, { [LAG]: sym(ELAPSED) }), (node) =>
    dependsOn(node, ELAPSED),
  );
  return {
    formula,
    delta: written.delta && multiply(substitute(written.delta, values), substitute(weight, { [LAG]: ZERO })),
    series: term && others.length === 0 ? asSeries(term) : undefined,
  };
}

/** d/dz */
function scaledSlope(f: Expression, { operator: { scale } }: Setting): Expression {
  return divide(differentiate(f, TIME), scale ? differentiate(scale, TIME) : ONE);
}

export function inTime(expression: Expression, setting: Setting): Expression {
  return substitute(expression, { [ELAPSED]: elapsed(setting) });
}

/** f multiplied out in powers of `ELAPSED`, which lose no digits near the start as powers of t can. */
export function elapsedTerms(f: Expression, setting: Setting): Term[] {
  const scale = setting.operator.scale ?? sym(TIME);
  const shifted = add(sym(ELAPSED), atStart(scale, setting));
  return expandTerms(
    rewrite(f, (node) => (same(node, scale) ? shifted : undefined)),
    (node) => dependsOn(node, ELAPSED, TIME),
  );
}

/** f as a sum of functions of time, each with a coefficient in space: a quadrature then serves all nodes at once. */
function timeTerms(f: Expression, setting: Setting): Term[] {
  const terms = elapsedTerms(f, setting);
  // The terms of (1 - cos(t))/t^2 are singular, though their sum is not.
  const point = { ...ordinaryPoint(setting), [TIME]: setting.time[0] };
  const singular = ({ factors }: Term): boolean => {
    const { re, im } = evaluateComplex(inTime(joinFactors(factors), setting), point);
    return !Number.isFinite(re + im);
  };
  const integrable = (term: Term): boolean => {
    const b = asSeries(term)?.b;
    return b?.kind === 'number' && b.value > 0;
  };
  const apart = terms.length === 1 || terms.every((term) => integrable(term) || !singular(term));
  return apart ? terms : [{ coefficient: ONE, factors: [{ base: f, exponent: ONE }] }];
}

/** f as a lambda, in a variable that no quadrature inside it uses. */
function ofTime(f: Expression): Expression {
  const taken = nodesOf(f).map((node) => lambdaParts(node)?.variable);
  let variable = 'r';
  while (taken.includes(variable)) variable += 'r';
  return lambda(variable, substitute(f, { [TIME]: sym(variable) }));
}

function quadrature(kernel: Kernel, f: Expression, derivatives: number, setting: Setting): Expression {
  const { scale } = setting.operator;
  const scaleSlope = scale ? differentiate(scale, TIME) : ONE;
  const range = [num(setting.time[0]), sym(TIME), ...(scale ? [ofTime(scale), ofTime(scaleSlope)] : [])];
  const memory = lambda(LAG, kernel.formula);
  if (derivatives === 0) return call('memoryIntegral', memory, ofTime(multiply(f, scaleSlope)), ...range);
  const value = derivatives === 2 ? scaledSlope(f, setting) : f;
  return call('memoryDerivative', memory, ofTime(value), ofTime(differentiate(value, TIME)), ...range);
}

function closedForm(kernel: Kernel, term: Term, derivatives: number, setting: Setting): Expression | undefined {
  let series = asSeries(term);
  if (series?.b.kind !== 'number' || !isNumber(call('gamma', series.b))) return undefined;
  for (let taken = 0; taken < derivatives; taken++) series = seriesSlope(series);
  if (series.b.kind === 'number' && series.b.value <= 0) {
    refuse(
      'singular-data',
      `A known function is too singular at t = ${setting.time[0]} to have a derivative or integral of this order.`,
    );
  }
  return kernel.series && convolveSeries(kernel.series, series);
}

/** The kernel convolved with f, or with its first or second derivative in the scale. */
function convolved(kernel: Kernel, f: Expression, derivatives: number, setting: Setting): Expression {
  const parts = timeTerms(f, setting).map((term) => {
    if (derivatives > 0 && term.factors.length === 0) return ZERO;
    const unit = { ...term, coefficient: ONE };
    const value =
      closedForm(kernel, unit, derivatives, setting) ??
      quadrature(kernel, inTime(joinTerms([unit]), setting), derivatives, setting);
    return multiply(term.coefficient, inTime(value, setting));
  });
  return add(sum(parts), kernel.delta ? multiply(kernel.delta, classical(f, derivatives, setting)) : ZERO);
}

function classical(f: Expression, derivatives: number, setting: Setting): Expression {
  return derivatives === 0 ? f : classical(scaledSlope(f, setting), derivatives - 1, setting);
}

/** What a Riemann-Liouville derivative has beyond Caputo's, from the value and the slope at the start. */
export function startTerms(
  value: Expression,
  slope: () => Expression,
  order: Expression,
  setting: Setting,
): Expression {
  const term = (c: Expression, k: number): Expression =>
    applyRule('c*(reciprocalGamma(k + 1 - a)*s^(k - a))', { c, k: num(k), a: order, s: elapsed(setting) });
  return add(term(value, 0), order.kind === 'number' && order.value > 1 && order.value < 2 ? term(slope(), 1) : ZERO);
}

function weighted(
  f: Expression,
  { operator: { weight = ONE } }: Setting,
  apply: (f: Expression) => Expression,
): Expression {
  return divide(apply(multiply(weight, f)), weight);
}

/** D(f, order) of the problem's operator. An order that varies is at most 1. */
export function exactDerivative(f: Expression, order: Expression, setting: Setting): Expression {
  const derivatives = order.kind === 'number' ? Math.ceil(order.value) : 1;
  const alpha = subtract(order, num(derivatives - 1));
  const { lagWeight, riemannLiouville } = setting.operator;
  return weighted(f, setting, (state) => {
    const limit = (): Expression =>
      multiply(substitute(lagWeight?.at ?? ONE, { [LAG]: ZERO }), classical(state, derivatives, setting));
    if (isNumber(alpha, 1)) return limit();
    const kernel = operatorKernel(alpha, 'derivative', setting);
    const below = convolved(kernel, state, derivatives, setting);
    // A varying order can reach 1, where a kernel is no function. Only the closed forms for powers pass through that.
    const plain = kernel.series && !kernel.series.growth && !nodesOf(below).some(lambdaParts);
    const safe =
      isNumber(alpha) || plain || samplePoints(setting).every((point) => evaluateReal(alpha, point) < CLEAR_OF_ONE);
    const caputo = safe ? below : call('if', call('less', alpha, ONE), below, limit());
    if (!riemannLiouville) return caputo;
    return add(
      caputo,
      startTerms(atStart(state, setting), () => atStart(scaledSlope(state, setting), setting), order, setting),
    );
  });
}

/** I(f, order). */
export function exactIntegral(f: Expression, order: number, setting: Setting): Expression {
  return weighted(f, setting, (state) => convolved(powerKernel(num(order)), state, 0, setting));
}

/** The v with D v = f that starts at 0, for the state's D, which has no weight. `rate` asks for the classical D. */
export function exactInverse(f: Expression, order: number, rate: boolean, setting: Setting): Expression {
  const power = rate || Number.isInteger(order) || setting.operator.kernelSpec.family === 'power';
  if (power) return convolved(powerKernel(num(order)), f, 0, setting);
  if (order > 1) return exactInverse(exactInverse(f, order - 1, false, setting), 1, true, setting);
  return convolved(operatorKernel(num(order), 'integral', setting), f, 0, setting);
}
