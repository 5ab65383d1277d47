// Where in the last interval a scheme is evaluated: the spec's formula, or for `auto` the point that gains an order.
import Fraction from 'fraction.js';
import { cancellingOffset, type ErrorTerm } from '../../src/scheme/offset.js';
import { range } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import { rationalFunctionOf } from '../algebra/rational-function.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { parseFormula } from '../expression/parse.js';
import type { SchemeSpec } from '../spec/spec.js';
import { kernelProfile } from './kernel-profile.js';
import { type Condition, conditionsOf, inDoubles } from './node-sum.js';
import { patternOf } from './piece-error.js';
import { rootFormulas } from './root-formulas.js';
import { type InteriorTerm, type OffsetTest, truncationOf } from './truncation.js';

/** The local error term whose coefficient vanishes at the offset. */
export interface Cancelled {
  readonly derivative: number;
  readonly beta: Polynomial;
  readonly terms: readonly ErrorTerm[];
}

export type Offset = { at(alpha: number): number } & (
  | { readonly formula: Expression; readonly cancels?: Cancelled }
  | { readonly formula?: undefined; readonly cancels: Cancelled }
);

/** A root must exist at all of these. They avoid the simple fractions, at which coincidences happen. */
const SAMPLE_ALPHAS = range(8).map((i) => 0.0013 + 0.14247 * i);
/** An irrational offset satisfies a condition if its terms cancel to this fraction of their size. */
const CANCELLATION = 1e-13;

function fromFormula(formula: Expression, cancels?: Cancelled): Offset {
  return { formula, cancels, at: (alpha) => evaluateReal(formula, { alpha }) };
}

function holdsAt(condition: Condition, alpha: number, offset: number): boolean {
  const terms = condition.flatMap(({ coefficients }, i) =>
    coefficients.map((value, j) => value.valueOf() * offset ** i * alpha ** j),
  );
  const [sum, size] = terms.reduce(([a, b], term) => [a + term, b + Math.abs(term)], [0, 0]);
  return Math.abs(sum) <= CANCELLATION * size;
}

/** The test of conditions in the variable `alpha`: Polynomial.x, or a constant. It is exact for a rational offset. */
export function offsetTest(offset: Offset, alpha: Polynomial): OffsetTest {
  const cancels = offset.cancels && { ...offset.cancels, beta: offset.cancels.beta.after(alpha) };
  const exact = offset.formula && rationalFunctionOf(offset.formula, { alpha });
  if (exact) {
    const { numerator, denominator } = exact;
    const cleared = (condition: Condition): Polynomial[] =>
      condition.map((value, i) => value.times(numerator.power(i)).times(denominator.power(condition.length - 1 - i)));
    return { satisfies: (condition) => Polynomial.sum(cleared(condition)).isZero };
  }
  const alphas = alpha.degree < 1 ? [alpha.valueAt(0)] : SAMPLE_ALPHAS.slice(2, 5);
  const offsets = alphas.map((value) => offset.at(value));
  return { cancels, satisfies: (condition) => alphas.every((value, i) => holdsAt(condition, value, offsets[i])) };
}

/** The offset at which a local term vanishes, if there is one for every alpha. */
function rootOf(term: InteriorTerm): Offset | undefined {
  if (term.kind !== 'local' || term.logarithms > 0) return undefined;
  const { derivative, beta, sum } = term;
  const cancels = { derivative, beta, terms: inDoubles(sum) };
  const at = (alpha: number): number => cancellingOffset(cancels.terms, beta.valueAt(alpha));
  const roots = SAMPLE_ALPHAS.map(at);
  if (roots.some(Number.isNaN)) return undefined;

  const conditions = conditionsOf(sum, beta);
  const simple = (value: number): Fraction => new Fraction(value).simplify(1e-9);
  const slope = (roots[5] - roots[2]) / (SAMPLE_ALPHAS[5] - SAMPLE_ALPHAS[2]);
  const line = Polynomial.of(simple(roots[2] - slope * SAMPLE_ALPHAS[2]), simple(slope));
  const formula = (conditions.length === 1 ? rootFormulas(conditions[0], line) : [])
    .map(({ text }) => parseFormula(text))
    .find((root) => SAMPLE_ALPHAS.every((alpha, i) => Math.abs(evaluateReal(root, { alpha }) - roots[i]) < 1e-9));
  return formula ? fromFormula(formula, cancels) : { at, cancels };
}

/** 1 unless another offset has a higher interior order: any other caps the order of a solution at 2. */
function bestOffset(spec: SchemeSpec): Offset {
  const profile = kernelProfile(spec);
  const orderOf = (offset: Offset): number =>
    truncationOf(patternOf(spec), profile, offsetTest(offset, Polynomial.x)).interior.at(SAMPLE_ALPHAS[3]);
  const { leading } = truncationOf(patternOf(spec), profile, { satisfies: () => false });
  const roots = leading.flatMap((term) => rootOf(term) ?? []);
  return roots.reduce((best, root) => (orderOf(root) > orderOf(best) ? root : best), fromFormula(parseFormula(1)));
}

const known = new WeakMap<SchemeSpec, Offset>();

export function deriveOffset(spec: SchemeSpec): Offset {
  if (!known.has(spec)) known.set(spec, spec.evaluate === 'auto' ? bestOffset(spec) : fromFormula(spec.evaluate));
  return known.get(spec)!;
}

/** Whether the offset is 1: at every alpha, or at the constant one that is given. */
export function isAtLevel(spec: SchemeSpec, alpha = Polynomial.x): boolean {
  return offsetTest(deriveOffset(spec), alpha).satisfies([Polynomial.of(-1), Polynomial.one]);
}
