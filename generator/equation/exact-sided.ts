// Left and right Riemann-Liouville derivatives in space of known functions.
import { add, call, lambda, multiply, num, ONE, substitute, subtract, sum, sym, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import type { Expression } from '../expression/expression.js';
import { dependsOn } from '../expression/inspect.js';
import { checkExtent } from '../expression/parse.js';
import { applyRule } from '../expression/rules.js';
import { expandTerms, joinFactors, type Term } from '../expression/terms.js';
import { exactPartial } from './exact-space.js';
import type { Axis } from './model.js';
import { refuse } from './refuse.js';
import { asSeries, convolveSeries, ELAPSED } from './series.js';
import { LAG } from './symbols.js';

/** The distance from the end at which the derivative starts. */
const S = sym(ELAPSED);

/**
 * With n the whole number above the order and nu = n - order, the derivative is s^-n I^nu of the product of
 * (s d/ds + nu - j) over j < n, applied to f. That holds for every power of s, and needs no values at the end.
 */
function byQuadrature(f: Expression, order: number, length: number): Expression {
  const n = Math.ceil(order);
  const nu = n - order;
  let integrand = f;
  for (let j = 0; j < n; j++) {
    integrand = checkExtent(add(multiply(S, differentiate(integrand, ELAPSED)), multiply(num(nu - j), integrand)));
  }
  const kernel = lambda(LAG, applyRule('reciprocalGamma(nu)*s^(nu - 1)', { nu: num(nu), s: sym(LAG) }));
  // At the far end f may be singular. No equation holds there, and the value is left undefined.
  const s = call('if', call('less', S, num(length)), S, ZERO);
  const data = lambda('along', substitute(integrand, { [ELAPSED]: sym('along') }));
  return applyRule('integral/s^n', { integral: call('memoryIntegral', kernel, data, ZERO, s), s, n: num(n) });
}

function ofTerm({ coefficient, factors }: Term, order: number, length: number): Expression {
  const series = asSeries({ coefficient: ONE, factors });
  if (series?.b.kind === 'number' && series.b.value <= 0) {
    refuse('singular-data', 'A known function is too singular at an end to have a fractional derivative in space.');
  }
  const closed = series && convolveSeries({ c: ONE, b: num(-order) }, series);
  return multiply(coefficient, closed ?? byQuadrature(joinFactors(factors), order, length));
}

/** sides[0] times the left derivative, plus sides[1] times the right one. */
export function exactSided(f: Expression, axis: Axis, order: number, sides: readonly number[]): Expression {
  const x = sym(axis.name);
  const ends = [
    { position: add(num(axis.start), S), distance: subtract(x, num(axis.start)) },
    { position: subtract(num(axis.end), S), distance: subtract(num(axis.end), x) },
  ];
  const derivatives = ends.map(({ position, distance }, end) => {
    if (sides[end] === 0) return ZERO;
    const inDistance = substitute(f, { [axis.name]: position });
    const terms = expandTerms(inDistance, (node) => dependsOn(node, ELAPSED));
    const derivative = Number.isInteger(order)
      ? exactPartial(inDistance, ELAPSED, order)
      : sum(terms.map((term) => ofTerm(term, order, axis.end - axis.start)));
    return multiply(num(sides[end]), substitute(derivative, { [ELAPSED]: distance }));
  });
  return sum(derivatives);
}
