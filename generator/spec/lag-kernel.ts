// A kernel as a formula in the lag s and alpha, and what the derivation needs to know of it.
import { InputError } from '../../src/errors.js';
import type { LagFormula } from '../../src/kernel/expansion.js';
import { integrableSeries, seriesReach } from '../../src/kernel/formula.js';
import type { SeriesTerm } from '../../src/kernel/series.js';
import { convolve } from '../../src/special/convolve.js';
import { isNumber, rewrite, substitute, sym, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { type Bindings, evaluateReal } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { argumentsOf, dependsOn, nodesOf, same } from '../expression/inspect.js';
import { parseFormula } from '../expression/parse.js';
import type { Place } from '../input/place.js';

/** s^exponent log(s)^logarithms. */
export interface LagTerm {
  /** a + b alpha. */
  readonly exponent: Expression;
  readonly logarithms: number;
}

export interface LagKernel {
  /** In s and alpha. */
  readonly formula: Expression;
  /** The weight of a delta at lag 0, in alpha. */
  readonly delta?: Expression;
  /** The first terms of the formula at lag 0. Which of them leads may depend on alpha. */
  readonly expansion: readonly LagTerm[];
}

/** Orders at which no two exponents a + b alpha with small a and b meet. */
const SAMPLE_ORDERS = [Math.SQRT2 / 3, Math.PI / 40, Math.E / 3];
const ORDER_STEP = 1e-5;
const LISTED_TERMS = 6;
const LARGEST_DENOMINATOR = 1000;
const DELTA = 'delta';

/** Rebuilds a formula from its parts that hold s, and those that do not. */
export function foldLagFormula<T>(
  formula: Expression,
  visit: { constant(part: Expression): T; lag: T; call(name: string, args: T[]): T },
): T {
  if (!dependsOn(formula, 's')) return visit.constant(formula);
  if (formula.kind !== 'call') return visit.lag;
  return visit.call(
    formula.name,
    formula.args.map((arg) => foldLagFormula(arg, visit)),
  );
}

export function lagFormulaAt(formula: Expression, bindings: Bindings): LagFormula {
  return foldLagFormula<LagFormula>(formula, {
    constant: (part) => evaluateReal(part, bindings),
    lag: 's',
    call: (name, args) => [name, args],
  });
}

function asFraction(value: number): string {
  for (let denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
    const numerator = Math.round(value * denominator) + 0;
    if (Math.abs(value - numerator / denominator) < 1e-9)
      return denominator === 1 ? `${numerator}` : `${numerator}/${denominator}`;
  }
  return value.toPrecision(10);
}

function linearInAlpha(constant: string, slope: string): string {
  if (slope === '0') return constant;
  const multiple = `${slope}*alpha`.replace(/^(-?)1\*/, '$1');
  return constant === '0' ? multiple : `${constant} + ${multiple}`.replace('+ -', '- ');
}

/** The first terms near one order. Three neighbouring orders give each exponent's slope, and show that it is a line. */
function termsNear(formula: Expression, alpha: number, subject: string): { exponent: string; logarithms: number }[] {
  const [below, at, above] = [-1, 0, 1].map((i) =>
    integrableSeries(lagFormulaAt(formula, { alpha: alpha + i * ORDER_STEP }), subject),
  );
  seriesReach(at, (s) => evaluateReal(formula, { s, alpha }), subject);
  return at.terms.slice(0, LISTED_TERMS).map(({ exponent, logarithms }: SeriesTerm, i) => {
    const [low, high] = [below, above].map(({ terms }) => terms[i]?.exponent);
    if (!(Math.abs(low - 2 * exponent + high) < 1e-13)) {
      const message = `${subject} has an exponent at lag 0 that is not of the form a + b*alpha, so no order can be derived.`;
      throw new InputError('invalid-kernel', message);
    }
    if (exponent < -1 + 1e-12)
      throw new InputError('invalid-kernel', `${subject} is not integrable: it behaves like 1/s at lag 0.`);
    const slope = (high - low) / (2 * ORDER_STEP);
    return { exponent: linearInAlpha(asFraction(exponent - slope * alpha), asFraction(slope)), logarithms };
  });
}

/** A kernel may be integrable for some orders only: the others are refused when they are asked for. */
function expansionOf(formula: Expression, subject: string, place?: Place): LagTerm[] {
  const faults: InputError[] = [];
  const terms = SAMPLE_ORDERS.flatMap((alpha) => {
    try {
      return termsNear(formula, alpha, subject);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (faults.length === SAMPLE_ORDERS.length) throw new InputError(faults[0].code, faults[0].message, place);
  const distinct = new Map(terms.map((term) => [`${term.exponent} ${term.logarithms}`, term]));
  return [...distinct.values()].map(({ exponent, logarithms }) => ({ exponent: parseFormula(exponent), logarithms }));
}

/** Takes apart weight * delta(s) + formula. */
function splitDelta(whole: Expression, place?: Place): Pick<LagKernel, 'formula' | 'delta'> {
  const places = nodesOf(whole).flatMap((node) => argumentsOf(node, DELTA) ?? []);
  if (places.length === 0) return { formula: whole };
  const marked = rewrite(whole, (node) => (argumentsOf(node, DELTA) ? sym(DELTA) : undefined));
  const delta = differentiate(marked, DELTA);
  if (dependsOn(delta, 's', DELTA) || !places.every((argument) => same(argument, sym('s')))) {
    const message = 'A delta can enter a kernel only as a term weight*delta(s), whose weight is a formula in alpha.';
    throw new InputError('invalid-kernel', message, place);
  }
  return { formula: substitute(marked, { [DELTA]: ZERO }), delta };
}

/** `subject` names the kernel in messages. The expansion waits until it is read, since a plain solve needs none. */
export function parseLagKernel(text: string | number, subject: string, place?: Place): LagKernel {
  const whole = parseFormula(text, place, {
    variables: ['s', 'alpha'],
    operators: new Map([[DELTA, [1]]]),
    advice: () => ' A kernel is a formula in the lag s and the order alpha.',
  });
  if (dependsOn(whole, 'i')) throw new InputError('invalid-kernel', `${subject} must be real.`, place);
  const { formula, delta } = splitDelta(whole, place);
  if (!delta && isNumber(substitute(formula, {}), 0))
    throw new InputError('invalid-kernel', `${subject} is zero.`, place);
  let expansion: LagTerm[] | undefined;
  return {
    formula,
    delta,
    get expansion() {
      return (expansion ??= expansionOf(formula, subject, place));
    },
  };
}

/** A user's kernel, which is refused at once if it has no expansion. */
export function readLagKernel(text: string | number, subject: string, place?: Place): LagKernel {
  const { formula, delta, expansion } = parseLagKernel(text, subject, place);
  return { formula, delta, expansion };
}

/** I D u = u - u(0) holds just when the convolution of the two kernels is 1 at every time. */
export function checkInverse(derivative: LagKernel, inverse: LagKernel, place?: Place): void {
  const alpha = SAMPLE_ORDERS[0];
  const [k, j] = [derivative, inverse].map(({ formula, delta = ZERO }) => ({
    at: (s: number) => evaluateReal(formula, { s, alpha }),
    delta: evaluateReal(delta, { alpha }),
  }));
  for (const t of [0.3, 1.7]) {
    const product =
      k.delta * j.delta === 0 ? convolve(k.at, j.at, 0, t) + k.delta * j.at(t) + j.delta * k.at(t) : Infinity;
    if (Math.abs(product - 1) < 1e-8) continue;
    const message =
      `This is not the inverse of the kernel: their convolution must be 1, but at alpha = ${alpha.toFixed(4)} and ` +
      `t = ${t} it is ${Number(product.toPrecision(10))}.`;
    throw new InputError('invalid-kernel', message, place);
  }
}
