import Fraction from 'fraction.js';
import { bernoulli, binomial, range } from './numbers.js';

type Scalar = Fraction | number;

const ZERO = new Fraction(0);

/** A polynomial in one variable over the exact fractions. Plain numbers that it is given must be whole. */
export class Polynomial {
  static readonly zero = Polynomial.of();
  static readonly one = Polynomial.of(1);
  static readonly x = Polynomial.of(0, 1);

  /** By rising power, with no zero at the end. */
  private constructor(readonly coefficients: readonly Fraction[]) {}

  static of(...coefficients: readonly Scalar[]): Polynomial {
    const exact = coefficients.map((value) => (typeof value === 'number' ? new Fraction(value) : value));
    return new Polynomial(exact.slice(0, exact.findLastIndex((value) => value.n !== 0n) + 1));
  }

  static sum(terms: readonly Polynomial[]): Polynomial {
    return terms.reduce((sum, term) => sum.plus(term), Polynomial.zero);
  }

  static product(factors: readonly Polynomial[]): Polynomial {
    return factors.reduce((product, factor) => product.times(factor), Polynomial.one);
  }

  /** The monic polynomial with these roots. */
  static withRoots(roots: readonly number[]): Polynomial {
    return Polynomial.product(roots.map((root) => Polynomial.of(-root, 1)));
  }

  /** The polynomial that is 1 at `node` and 0 at the other nodes. */
  static lagrange(nodes: readonly number[], node: number): Polynomial {
    const others = Polynomial.withRoots(nodes.filter((other) => other !== node));
    return others.times(others.at(node).inverse());
  }

  /** Hurwitz's zeta(-n, x) = -B_(n+1)(x) / (n + 1): the regularised sum of (x + k)^n over k >= 0. */
  static hurwitzZeta(n: number): Polynomial {
    const coefficients = range(n + 2).map((k) => binomial(n + 1, k).mul(bernoulli(n + 1 - k)));
    return Polynomial.of(...coefficients).times(new Fraction(-1, n + 1));
  }

  /** -1 for the zero polynomial. */
  get degree(): number {
    return this.coefficients.length - 1;
  }

  get isZero(): boolean {
    return this.degree < 0;
  }

  /** Its value, if it is a constant whole number. */
  get integer(): number | undefined {
    const constant = this.coefficient(0);
    return this.degree < 1 && constant.d === 1n ? constant.valueOf() : undefined;
  }

  /** The power of the first term that is not zero. */
  get lowestPower(): number {
    return this.coefficients.findIndex((value) => value.n !== 0n);
  }

  /** The factor that leaves whole coefficients with no common divisor, the first of them positive. */
  get content(): Fraction {
    const size = this.coefficients.reduce((common, value) => common.gcd(value), ZERO);
    return this.coefficient(this.lowestPower).s < 0 ? size.neg() : size;
  }

  coefficient(power: number): Fraction {
    return this.coefficients[power] ?? ZERO;
  }

  equals(other: Polynomial): boolean {
    return this.minus(other).isZero;
  }

  plus(other: Polynomial | Scalar): Polynomial {
    const addend = other instanceof Polynomial ? other : Polynomial.of(other);
    const powers = range(Math.max(this.degree, addend.degree) + 1);
    return Polynomial.of(...powers.map((i) => this.coefficient(i).add(addend.coefficient(i))));
  }

  minus(other: Polynomial): Polynomial {
    return this.plus(other.times(-1));
  }

  times(other: Polynomial | Scalar): Polynomial {
    if (!(other instanceof Polynomial)) return Polynomial.of(...this.coefficients.map((value) => value.mul(other)));
    const product = range(this.degree + other.degree + 1).map(() => ZERO);
    this.coefficients.forEach((a, i) =>
      other.coefficients.forEach((b, j) => (product[i + j] = product[i + j].add(a.mul(b)))),
    );
    return Polynomial.of(...product);
  }

  power(exponent: number): Polynomial {
    return Polynomial.product(range(exponent).map(() => this));
  }

  divide(divisor: Polynomial): { quotient: Polynomial; remainder: Polynomial } {
    const rest = [...this.coefficients];
    const quotient = range(this.degree - divisor.degree + 1).map(() => ZERO);
    for (let i = quotient.length - 1; i >= 0; i--) {
      quotient[i] = rest[i + divisor.degree].div(divisor.coefficient(divisor.degree));
      divisor.coefficients.forEach((value, j) => (rest[i + j] = rest[i + j].sub(value.mul(quotient[i]))));
    }
    return { quotient: Polynomial.of(...quotient), remainder: Polynomial.of(...rest) };
  }

  /** The quotient of a division that is known to leave nothing. */
  over(divisor: Polynomial): Polynomial {
    return this.divide(divisor).quotient;
  }

  primitive(): Polynomial {
    return this.isZero ? this : this.times(this.content.inverse());
  }

  gcd(other: Polynomial): Polynomial {
    return other.isZero ? this.primitive() : other.gcd(this.divide(other).remainder.primitive());
  }

  derivative(order = 1): Polynomial {
    if (order === 0) return this;
    return Polynomial.of(...this.coefficients.slice(1).map((value, i) => value.mul(i + 1))).derivative(order - 1);
  }

  /** The mean over [0, 1]. */
  mean(): Fraction {
    return this.coefficients.reduce((sum, value, i) => sum.add(value.div(i + 1)), ZERO);
  }

  /** this(inner(x)). */
  after(inner: Polynomial): Polynomial {
    return this.coefficients.reduceRight((sum, value) => sum.times(inner).plus(value), Polynomial.zero);
  }

  at(x: Scalar): Fraction {
    return this.coefficients.reduceRight((sum, value) => sum.mul(x).add(value), ZERO);
  }

  /** The value in floating point. */
  valueAt(x: number): number {
    return this.coefficients.reduceRight((sum, value) => sum * x + value.valueOf(), 0);
  }
}
