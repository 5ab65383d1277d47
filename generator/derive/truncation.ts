// The truncation error of a scheme of pieces, for a smooth function on a uniform mesh. docs/mathematics.md derives it.
import Fraction from 'fraction.js';
import { range, total } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import type { KernelProfile, KernelTerm } from './kernel-profile.js';
import { type Condition, conditionsOf, endlessSum, finiteSum, type NodeSum, polynomialSum } from './node-sum.js';
import { Order } from './order.js';
import { degreeOf, meanError, mirrored, type Pattern, type Shape } from './piece-error.js';

/** A term of the interior error: tau^order times derivative `derivative` of the function. */
export type InteriorTerm = { readonly order: Polynomial; readonly derivative: number } & (
  | /** At the evaluation point. Its coefficient is the sum. */
    ({ readonly kind: 'local'; readonly sum: NodeSum } & KernelTerm)
    /** Under the scheme's own operator: an integral over the past. */
  | { readonly kind: 'history'; readonly coefficient: Polynomial }
);

export interface Truncation {
  readonly interior: Order;
  readonly fixedTime: Order;
  readonly everyLevel: Order;
  /** The terms that set the interior order. */
  readonly leading: readonly InteriorTerm[];
}

/** What the expansion needs to know of the evaluation point. */
export interface OffsetTest {
  satisfies(condition: Condition): boolean;
  /** The local term that the offset is a root of, which no algebra can confirm. */
  readonly cancels?: { readonly derivative: number; readonly beta: Polynomial };
}

/** Seen from one end: shapeAt(i) lies i intervals away, and repeats from i = special on. */
interface End {
  shapeAt(i: number): Shape;
  readonly special: number;
}

class Expansion {
  private readonly period: number;
  private readonly present: End;
  /** The start, mirrored so that it looks like a present. One for each residue of the level. */
  private readonly starts: readonly End[];
  private readonly levels: readonly Shape[][];
  /** Polynomials of lower degree have no error anywhere. */
  private readonly lowest: number;

  constructor(
    { head, tail, period, distinctLevels, shapeAt }: Pattern,
    private readonly profile: KernelProfile,
    private readonly offset: OffsetTest,
  ) {
    const far = (head + tail + 4) * (period + 1);
    this.period = period;
    this.present = { shapeAt: (i) => shapeAt(far, far - i), special: tail };
    this.starts = range(period, far).map((level) => ({
      shapeAt: (i) => mirrored(shapeAt(level, i + 1)),
      special: head,
    }));
    this.levels = range(distinctLevels, 1).map((level) => range(level).map((i) => shapeAt(level, level - i)));
    this.lowest = 1 + Math.min(...this.levels.flat().map(degreeOf));
  }

  truncation(): Truncation {
    const terms = this.interiorTerms();
    const interior = Order.of(...terms.map(({ order }) => order));
    const fixedTime = this.withStart(interior);
    const leading = terms.filter(({ order }) => interior.reaches(order));
    return { interior, fixedTime, everyLevel: this.withFirstLevels(fixedTime), leading };
  }

  /** Calls `visit` for each derivative and kernel term that could still reach the order which it returns. */
  private search(from: Order, visit: (m: number, term: KernelTerm) => Order): void {
    let order = from;
    const matters = (m: number, { beta }: KernelTerm): boolean => order.reaches(beta.plus(m));
    for (let m = this.lowest; this.profile.terms.some((term) => matters(m, term)); m++) {
      for (const term of this.profile.terms) if (matters(m, term)) order = visit(m, term);
    }
  }

  private interiorTerms(): InteriorTerm[] {
    const terms = this.profile.memory === 'varying' ? [this.historyTerm()] : [];
    const order = (): Order => Order.of(...terms.map((term) => term.order));
    this.search(order(), (m, term) => {
      const { cancels } = this.offset;
      const sum = this.localSum(m, term);
      const cancelled = cancels?.derivative === m && cancels.beta.equals(term.beta);
      if (!cancelled && !this.vanishes(sum, term)) {
        terms.push({ kind: 'local', order: term.beta.plus(m), derivative: m, sum, ...term });
      }
      return order();
    });
    return terms;
  }

  private historyTerm(): InteriorTerm {
    for (let m = this.lowest; ; m++) {
      const coefficient = Polynomial.of(this.meanOverPeriod(this.present, m));
      if (!coefficient.isZero) return { kind: 'history', order: Polynomial.of(m), derivative: m, coefficient };
    }
  }

  private meanOverPeriod({ shapeAt, special }: End, m: number): Fraction {
    return total(range(this.period, special).map((i) => meanError(shapeAt(i), m))).div(this.period);
  }

  private localSum(m: number, { beta, logarithms }: KernelTerm): NodeSum {
    const isDelta = logarithms === 0 && (beta.integer ?? 1) <= 0;
    return isDelta ? finiteSum([this.present.shapeAt(0)], m) : this.endSum(this.present, m);
  }

  /** Under a constant kernel the integral over the past is itself a difference of two end values. */
  private endSum(end: End, m: number): NodeSum {
    const sum = endlessSum(end.shapeAt, end.special, this.period, m);
    if (this.profile.memory !== 'constant') return sum;
    return [...sum, { factor: this.meanOverPeriod(end, m + 1), node: 0, period: 0, power: -1, derivative: -1 }];
  }

  private vanishes(sum: NodeSum, { beta, logarithms }: KernelTerm): boolean {
    if (logarithms > 0) return sum.length === 0;
    return conditionsOf(sum, beta).every((condition) => this.offset.satisfies(condition));
  }

  /** At a fixed time the kernel is smooth over the start, and its derivative j gives a term of order m + j + 1. */
  private withStart(interior: Order): Order {
    const { memory } = this.profile;
    for (let order = this.lowest + 1; memory !== 'none' && interior.exceeds(Polynomial.of(order)); order++) {
      const derivatives = memory === 'constant' ? [order - 1] : range(order - this.lowest, this.lowest);
      const survives = (start: End, m: number): boolean =>
        !polynomialSum(this.endSum(start, m), order - m)
          .at(1)
          .equals(0);
      if (this.starts.some((start) => derivatives.some((m) => survives(start, m)))) return Order.of(interior, order);
    }
    return interior;
  }

  private withFirstLevels(fixedTime: Order): Order {
    let order = fixedTime;
    this.search(order, (m, term) => {
      const power = term.beta.plus(m);
      if (order.exceeds(power) && this.levels.some((shapes) => !this.vanishes(finiteSum(shapes, m), term))) {
        order = Order.of(order, power);
      }
      return order;
    });
    return order;
  }
}

export function truncationOf(pattern: Pattern, profile: KernelProfile, offset: OffsetTest): Truncation {
  return new Expansion(pattern, profile, offset).truncation();
}
