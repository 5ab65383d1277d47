import type { Expression } from '../expression/expression.js';
import { exactDecimal } from './numbers.js';
import { Polynomial } from './polynomial.js';

/** Exact arithmetic on anything larger would take long, and no scheme needs it. */
const MAX_DEGREE = 64;

/** A quotient of polynomials in lowest terms. */
export class RationalFunction {
  readonly numerator: Polynomial;
  /** Primitive: whole coefficients, the first of them positive. */
  readonly denominator: Polynomial;

  constructor(numerator: Polynomial, denominator = Polynomial.one) {
    const common = numerator.gcd(denominator);
    const scaled = common.times(denominator.over(common).content);
    this.numerator = numerator.over(scaled);
    this.denominator = denominator.over(scaled);
  }

  get degree(): number {
    return Math.max(this.numerator.degree, this.denominator.degree);
  }

  get polynomial(): Polynomial | undefined {
    return this.denominator.degree === 0 ? this.numerator : undefined;
  }

  plus({ numerator, denominator }: RationalFunction): RationalFunction {
    const sum = this.numerator.times(denominator).plus(numerator.times(this.denominator));
    return new RationalFunction(sum, this.denominator.times(denominator));
  }

  times({ numerator, denominator }: RationalFunction): RationalFunction {
    return new RationalFunction(this.numerator.times(numerator), this.denominator.times(denominator));
  }

  negated(): RationalFunction {
    return new RationalFunction(this.numerator.times(-1), this.denominator);
  }

  /** Undefined for a negative power of zero. */
  power(exponent: number): RationalFunction | undefined {
    const [top, bottom] = [this.numerator, this.denominator].map((part) => part.power(Math.abs(exponent)));
    if (exponent >= 0) return new RationalFunction(top, bottom);
    return top.isZero ? undefined : new RationalFunction(bottom, top);
  }
}

function apply(operator: string, a: RationalFunction, b: RationalFunction): RationalFunction | undefined {
  switch (operator) {
    case 'add':
      return a.plus(b);
    case 'subtract':
      return a.plus(b.negated());
    case 'negate':
      return a.negated();
    case 'multiply':
      return a.times(b);
    case 'divide':
      return b.power(-1)?.times(a);
    case 'power': {
      const exponent = b.polynomial?.integer ?? Infinity;
      return Math.abs(exponent) * Math.max(1, a.degree) <= MAX_DEGREE ? a.power(exponent) : undefined;
    }
  }
}

/** The formula as an exact rational function, if it is one. `symbols` says what each name stands for. */
export function rationalFunctionOf(
  formula: Expression,
  symbols: Readonly<Record<string, Polynomial>>,
): RationalFunction | undefined {
  if (formula.kind === 'symbol') {
    return Object.hasOwn(symbols, formula.name) ? new RationalFunction(symbols[formula.name]) : undefined;
  }
  if (formula.kind === 'number') {
    const decimal = formula.value === 0 ? 0 : (formula.literal ?? formula.value);
    return new RationalFunction(Polynomial.of(exactDecimal(decimal)));
  }
  const args = formula.args.map((arg) => rationalFunctionOf(arg, symbols));
  const result = args.every((arg) => arg !== undefined) ? apply(formula.name, args[0], args[1]) : undefined;
  return result && result.degree <= MAX_DEGREE ? result : undefined;
}

/** The formula as an exact polynomial in alpha, if it is one. */
export function polynomialInAlpha(formula: Expression): Polynomial | undefined {
  return rationalFunctionOf(formula, { alpha: Polynomial.x })?.polynomial;
}
