/** coefficient * s^exponent * log(s)^logarithms. */
export interface SeriesTerm {
  readonly coefficient: number;
  readonly exponent: number;
  readonly logarithms: number;
}

const MAX_TERMS = 16;
const SAME_EXPONENT = 1e-14;
/** A sum this far below its parts is what rounding leaves of an exact cancellation. */
const CANCELLED = 1e-14;

/** A function of s near 0: its terms, the largest first, with an error of about s^order. */
export class Series {
  private constructor(
    readonly terms: readonly SeriesTerm[],
    readonly order: number,
  ) {}

  static monomial(coefficient: number, exponent = 0, logarithms = 0): Series {
    return Series.of([{ coefficient, exponent, logarithms }], Infinity);
  }

  /** Sorts and merges terms, and keeps the first few. */
  static of(terms: readonly SeriesTerm[], order: number): Series {
    const merged = mergeLikeTerms(terms);
    // Later coefficients may overflow where the first do not.
    const dropped = merged.find(({ coefficient }, i) => i >= MAX_TERMS || (i > 0 && !Number.isFinite(coefficient)));
    const end = Math.min(order, dropped?.exponent ?? Infinity);
    return new Series(
      merged.filter(({ exponent }) => exponent < end - SAME_EXPONENT),
      end,
    );
  }

  get leadingExponent(): number {
    return this.terms[0]?.exponent ?? this.order;
  }

  plus(other: Series): Series {
    return Series.of([...this.terms, ...other.terms], Math.min(this.order, other.order));
  }

  times(other: Series): Series {
    const products = this.terms.flatMap((a) =>
      other.terms.map((b) => ({
        coefficient: a.coefficient * b.coefficient,
        exponent: a.exponent + b.exponent,
        logarithms: a.logarithms + b.logarithms,
      })),
    );
    return Series.of(products, Math.min(this.order + other.leadingExponent, other.order + this.leadingExponent));
  }

  scaled(factor: number): Series {
    return this.times(Series.monomial(factor));
  }

  /** The sum of coefficient(n) * this^n over n >= 0, for a series that vanishes at 0. */
  substitutedInto(coefficient: (n: number) => number): Series {
    let sum = Series.of([], MAX_TERMS * this.leadingExponent);
    for (let n = 0, power = Series.monomial(1); n < MAX_TERMS; n++, power = power.times(this)) {
      sum = sum.plus(power.scaled(coefficient(n)));
    }
    return sum;
  }

  at(s: number): number {
    let sum = 0;
    for (const term of this.terms) sum += term.coefficient * s ** term.exponent * Math.log(s) ** term.logarithms;
    return sum;
  }

  /** The integral from 0 to s, for exponents above -1. */
  integral(s: number): number {
    let sum = 0;
    for (const { coefficient, exponent, logarithms } of this.terms) {
      const power = exponent + 1;
      let byParts = 1 / power;
      for (let m = 1; m <= logarithms; m++) byParts = (Math.log(s) ** m - m * byParts) / power;
      sum += coefficient * s ** power * byParts;
    }
    return sum;
  }
}

function mergeLikeTerms(terms: readonly SeriesTerm[]): SeriesTerm[] {
  const gap = (a: SeriesTerm, b: SeriesTerm): number =>
    Math.abs(a.exponent - b.exponent) > SAME_EXPONENT ? a.exponent - b.exponent : b.logarithms - a.logarithms;
  const groups: { term: SeriesTerm; sum: number; size: number }[] = [];
  for (const term of terms.toSorted(gap)) {
    if (groups.length === 0 || gap(groups[groups.length - 1].term, term) !== 0) groups.push({ term, sum: 0, size: 0 });
    groups[groups.length - 1].sum += term.coefficient;
    groups[groups.length - 1].size += Math.abs(term.coefficient);
  }
  return groups
    .filter(({ sum, size }) => !Number.isFinite(sum) || Math.abs(sum) > CANCELLED * size)
    .map(({ term: { exponent, logarithms }, sum }) => ({
      coefficient: sum,
      exponent: Math.abs(exponent) > SAME_EXPONENT ? exponent : 0,
      logarithms,
    }));
}
