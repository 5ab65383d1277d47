import Fraction from 'fraction.js';
import { Polynomial } from '../algebra/polynomial.js';
import { MAX_REACH } from '../spec/rules.js';
import type { Condition } from './node-sum.js';
import { type Formula, number, polynomial, product, quotient, squareRoot, sum } from './typeset.js';

/** The condition divided by (offset - root), if that leaves nothing. */
function deflated(condition: Condition, root: Polynomial): Condition | undefined {
  const horner: Polynomial[] = [];
  for (const value of condition.toReversed()) horner.unshift(value.plus(horner[0]?.times(root) ?? 0));
  return horner[0].isZero ? horner.slice(1) : undefined;
}

/** Without its roots at nodes, and with whole coefficients that share no factor. */
function reduced(condition: Condition): Condition {
  let rest: Condition = condition.slice(0, condition.findLastIndex((value) => !value.isZero) + 1);
  for (let node = -MAX_REACH; node <= MAX_REACH; node++) {
    for (let next; (next = deflated(rest, Polynomial.of(node)));) rest = next;
  }
  const common = rest.reduce((divisor, value) => divisor.gcd(value));
  const quotients = rest.map((value) => value.over(common));
  const size = quotients.reduce((divisor, { content }) => divisor.gcd(content), new Fraction(0));
  return quotients.map((value) => value.times(size.inverse().mul(quotients.at(-1)!.content.s)));
}

/** The largest whole number whose square divides n, as far as small factors go. */
function squarePart(n: bigint): bigint {
  let part = 1n;
  for (let factor = 2n; factor < 100n; factor++) {
    while (n % (part * factor) ** 2n === 0n) part *= factor;
  }
  return part;
}

function quadraticRoots([c, b, a]: Condition): Formula[] {
  const discriminant = b.times(b).minus(a.times(c).times(4));
  if (discriminant.isZero) return [quotient(polynomial(b.times(-1)), polynomial(a.times(2)))];
  const outside = new Fraction(squarePart(discriminant.content.n));
  const radical = squareRoot(polynomial(discriminant.times(outside.pow(-2))));
  const common = outside.gcd(b.content).gcd(a.content.mul(2)).inverse();
  const lead = polynomial(b.times(common.neg()));
  return [1, -1].map((sign) => {
    const top = sum([...(lead.terms ?? [lead]), product(number(outside.mul(common).mul(sign)), radical)]);
    return quotient(top, polynomial(a.times(common.mul(2))));
  });
}

/** Formulas in alpha for the roots of a condition, as far as they can be found. `guess` is tried first. */
export function rootFormulas(condition: Condition, guess: Polynomial): Formula[] {
  if (deflated(condition, guess)) return [polynomial(guess)];
  const rest = reduced(condition);
  if (rest.length === 2) return [quotient(polynomial(rest[0].times(-1)), polynomial(rest[1]))];
  return rest.length === 3 ? quadraticRoots(rest) : [];
}
