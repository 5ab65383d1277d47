import { Polynomial } from '../algebra/polynomial.js';
import { applied, atom, type Formula, polynomial } from './typeset.js';

/** The least of some terms a + b alpha, for 0 < alpha < 1. With no term it is infinite. */
export class Order {
  readonly terms: readonly Polynomial[];

  constructor(terms: readonly Polynomial[]) {
    const distinct = terms.filter((term, i) => terms.findIndex((other) => other.equals(term)) === i);
    this.terms = distinct.filter((term) => isLeastSomewhere(term, distinct));
  }

  static of(...terms: readonly (Order | Polynomial | number)[]): Order {
    return new Order(
      terms.flatMap((term) =>
        term instanceof Order ? term.terms : typeof term === 'number' ? Polynomial.of(term) : term,
      ),
    );
  }

  at(alpha: number): number {
    return Math.min(...this.terms.map((term) => term.valueAt(alpha)));
  }

  plus(other: Order | Polynomial | number): Order {
    return new Order(this.terms.flatMap((term) => Order.of(other).terms.map((addend) => term.plus(addend))));
  }

  /** Whether a term of this power would lower the order for some alpha. */
  exceeds(power: Polynomial): boolean {
    return !this.terms.some((term) => term.equals(power)) && isLeastSomewhere(power, this.terms);
  }

  /** Whether a term of this power sets the order for some alpha, or would lower it. */
  reaches(power: Polynomial): boolean {
    return isLeastSomewhere(power, this.terms);
  }

  /** `variable` is what the order was derived in: alpha, or alpha - 1. */
  formula(variable = Polynomial.x): Formula {
    return least(this.terms.map((term) => termFormula(term, variable)));
  }

  get text(): string {
    return this.formula().text;
  }
}

export const aboveOneVariable = Polynomial.of(-1, 1);

/** A constant is written as a decimal if it is one: it comes from an order that the user typed. */
export function termFormula(term: Polynomial, variable: Polynomial): Formula {
  const decimal = term.coefficient(0).toString();
  return term.degree < 1 && /^[\d.]+$/.test(decimal) ? atom(decimal) : polynomial(term.after(variable));
}

export function least(terms: readonly Formula[]): Formula {
  return terms.length === 1 ? terms[0] : applied('min', ...terms);
}

/** Whether the line lies below all other lines on some part of (0, 1). */
function isLeastSomewhere(term: Polynomial, others: readonly Polynomial[]): boolean {
  let [from, to] = [0, 1];
  for (const other of others) {
    const gap = other.minus(term);
    if (gap.degree < 1) {
      if (gap.coefficient(0).compare(0) < 0) return false;
      continue;
    }
    const crossing = gap.coefficient(0).div(gap.coefficient(1)).neg().valueOf();
    if (gap.coefficient(1).compare(0) > 0) from = Math.max(from, crossing);
    else to = Math.min(to, crossing);
  }
  return from < to;
}
