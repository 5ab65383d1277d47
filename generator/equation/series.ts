// The functions whose convolutions have closed forms: powers, exponentials, sines, cosines and Mittag-Leffler functions.
import { add, call, isNumber, multiply, num, ONE, subtract, sym, ZERO } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import { argumentsOf, dependsOn, same } from '../expression/inspect.js';
import { applyRule } from '../expression/rules.js';
import { addRounded, expandTerms, type Factor, type Term } from '../expression/terms.js';

/** Stands for the time since the start, measured in the scale, or for the lag of a kernel. */
export const ELAPSED = 'elapsed';

/**
 * c s^(b - 1) ml(a, b, rate s^a), or c s^(b - 1) / gamma(b) without `growth`. Convolving with s^(p - 1) / gamma(p) adds p
 * to b and differentiating takes 1 from it, so no difference of nearly equal terms is ever formed.
 */
export interface Series {
  readonly c: Expression;
  readonly b: Expression;
  readonly growth?: { readonly a: Expression; readonly rate: Expression };
}

const S = sym(ELAPSED);

/** `rate`, where the expression is rate s^exponent. */
function rateIn(expression: Expression, exponent: Expression): Expression | undefined {
  const [term, ...others] = expandTerms(expression, (node) => dependsOn(node, ELAPSED));
  const [factor, ...more] = term?.factors ?? [];
  const fits =
    factor && others.length + more.length === 0 && same(factor.base, S) && areEqual(factor.exponent, exponent);
  return fits ? term.coefficient : undefined;
}

function areEqual(a: Expression, b: Expression): boolean {
  return isNumber(addRounded(a, multiply(num(-1), b)), 0);
}

/** The factor as c s^shift ml(a, b, rate s^a). */
function specialFactor({ base, exponent }: Factor): (Required<Series> & { shift: Expression }) | undefined {
  if (same(base, call('exp', S))) return { c: ONE, b: ONE, growth: { a: ONE, rate: exponent }, shift: ZERO };
  if (base.kind !== 'call' || !isNumber(exponent, 1)) return undefined;
  const [a, b, argument] = argumentsOf(base, 'ml') ?? [];
  const rate = a && !dependsOn(add(a, call('abs', b)), ELAPSED) ? rateIn(argument, a) : undefined;
  if (rate) return { c: ONE, b, growth: { a, rate }, shift: ZERO };
  const k = base.name === 'sin' || base.name === 'cos' ? rateIn(base.args[0], ONE) : undefined;
  if (!k) return undefined;
  const growth = { a: num(2), rate: applyRule('-k^2', { k }) };
  return base.name === 'sin' ? { c: k, b: num(2), growth, shift: ONE } : { c: ONE, b: ONE, growth, shift: ZERO };
}

export function asSeries({ coefficient, factors }: Term): Series | undefined {
  const exponent = factors.find(({ base }) => same(base, S))?.exponent ?? ZERO;
  const [other, ...more] = factors.filter(({ base }) => !same(base, S));
  const b = add(exponent, ONE);
  if (!other) return { c: multiply(coefficient, call('gamma', b)), b };
  const special = more.length === 0 ? specialFactor(other) : undefined;
  if (!special || !areEqual(add(b, special.shift), special.b)) return undefined;
  return { c: multiply(coefficient, special.c), b: special.b, growth: special.growth };
}

/** Where b is 1 the first term is a constant, and drops out. */
export function seriesSlope({ c, b, growth }: Series): Series {
  if (!areEqual(b, ONE)) return { c, b: subtract(b, ONE), growth };
  return growth ? { c: multiply(c, growth.rate), b: growth.a, growth } : { c: ZERO, b: ONE };
}

/** D(t^alpha, alpha) is a constant, and must not become t^(-1e-16), which is infinite at the start. */
function snapped(b: Expression): Expression {
  const whole = call('floor', add(b, num(0.5)));
  return isNumber(b) && areEqual(b, whole) ? whole : b;
}

/** The convolution of two series, if one of them is a plain power. */
export function convolveSeries(f: Series, g: Series): Expression | undefined {
  if (f.growth && g.growth) return undefined;
  const growth = f.growth ?? g.growth;
  const values = { c: multiply(f.c, g.c), b: snapped(add(f.b, g.b)), s: S, ...growth };
  return applyRule(growth ? 'c*(s^(b - 1)*ml(a, b, rate*s^a))' : 'c*reciprocalGamma(b)*s^(b - 1)', values);
}
