// Series in powers of t whose exponents and coefficients may keep the orders of the derivatives as symbols.
import { gamma, logGamma } from '../../src/special/gamma.js';
import { call, divide, multiply, num, ONE, power, product, sum, sym } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';

/** A number, and then the multiple of each symbol. */
type Exponent = readonly number[];

/** coefficient t^exponent, times gamma(e + 1)^count for each entry of `gammas`. */
export interface Monomial {
  readonly coefficient: number;
  readonly exponent: Exponent;
  /** The value of the exponent. */
  readonly power: number;
  /** By e, its entries joined with commas. */
  readonly gammas: Readonly<Record<string, number>>;
}

/** By rising power. From the power `reach` on, its terms are not known. */
export interface PowerSeries {
  readonly terms: readonly Monomial[];
  readonly reach: number;
}

const MAX_TERMS = 128;
const LARGEST_COEFFICIENT = 1e150;
/** Powers that differ by less are the same. */
export const POWER_ROUNDING = 1e-9;

const rounded = (value: number): number => Number(value.toPrecision(14));

/** Gamma(a) / Gamma(b). */
function gammaRatio(a: number, b: number): number {
  return b < 170 ? gamma(a) / gamma(b) : Math.exp(logGamma(a) - logGamma(b));
}

function merged(a: Monomial['gammas'], b: Monomial['gammas']): Monomial['gammas'] {
  const counts = { ...a };
  for (const key in b) if ((counts[key] = (counts[key] ?? 0) + b[key]) === 0) delete counts[key];
  return counts;
}

/** With no symbols, every coefficient is a plain number. */
export class SeriesAlgebra {
  private readonly names: readonly string[];

  constructor(
    /** Each symbol's value. */
    private readonly symbols: ReadonlyMap<string, number> = new Map(),
    private readonly reach = Infinity,
  ) {
    this.names = [...symbols.keys()];
  }

  term(coefficient: number, exponent = 0): PowerSeries {
    const monomial = { coefficient, exponent: [exponent, ...this.names.map(() => 0)], power: exponent, gammas: {} };
    return this.collected(coefficient === 0 ? [] : [monomial], this.reach);
  }

  sum(parts: readonly PowerSeries[]): PowerSeries {
    const terms = parts.flatMap((part) => part.terms);
    return this.collected(terms, Math.min(this.reach, ...parts.map((part) => part.reach)));
  }

  product(left: PowerSeries, right: PowerSeries): PowerSeries {
    const reach = Math.min(left.reach, right.reach);
    const terms = left.terms.flatMap((a) =>
      right.terms
        .filter((b) => a.power + b.power < reach)
        .map((b) => ({
          coefficient: a.coefficient * b.coefficient,
          exponent: a.exponent.map((entry, k) => entry + b.exponent[k]),
          power: a.power + b.power,
          gammas: merged(a.gammas, b.gammas),
        })),
    );
    return this.collected(terms, reach);
  }

  /** factor I^order, by I^a t^e = t^(e + a) Gamma(e + 1) / Gamma(e + a + 1). */
  integral({ terms, reach }: PowerSeries, factor: number, order: number, symbol = ''): PowerSeries {
    const slot = this.names.indexOf(symbol) + 1;
    const integrated = terms.map((term): Monomial => {
      const exponent = term.exponent.with(slot, term.exponent[slot] + (slot > 0 ? 1 : order));
      const [above, below] = [term.exponent, exponent].map((each, k) =>
        each.slice(1).some(Boolean)
          ? { argument: 1, gammas: { [each.map(rounded).join()]: k === 0 ? 1 : -1 } }
          : { argument: each[0] + 1, gammas: {} },
      );
      const coefficient = factor * term.coefficient * gammaRatio(above.argument, below.argument);
      const gammas = merged(merged(term.gammas, above.gammas), below.gammas);
      return { coefficient, exponent, power: term.power + order, gammas };
    });
    return this.collected(integrated, Math.min(this.reach, reach + order));
  }

  /** The y with y = series + factor I^order y. Its terms settle by rising power. */
  resolvent(series: PowerSeries, factor: number, order: number, symbol?: string): PowerSeries {
    const settled: Monomial[] = [];
    let pending = series;
    while (pending.terms.length > 0 && settled.length <= MAX_TERMS) {
      const [lowest, ...terms] = pending.terms;
      const { reach } = pending;
      settled.push(lowest);
      pending = this.sum([{ terms, reach }, this.integral({ terms: [lowest], reach }, factor, order, symbol)]);
    }
    return this.collected(settled, pending.reach);
  }

  /** Monomials as a formula in the symbols and the variable, with each power written once. */
  formula(terms: readonly Monomial[], variable: Expression): Expression {
    const linear = ([constant, ...counts]: Exponent, shift = 0): Expression =>
      sum([...counts.map((count, k) => multiply(num(count), sym(this.names[k]))), num(rounded(constant + shift))]);
    const gammasOf = ({ gammas }: Monomial, sign: number): Expression[] =>
      Object.entries(gammas).map(([key, count]) =>
        sign * count > 0 ? power(call('gamma', linear(key.split(',').map(Number), 1)), num(sign * count)) : ONE,
      );
    const keyOf = ({ exponent }: Monomial): string => exponent.map(rounded).join();
    const groups = [...new Set(terms.map(keyOf))].map((key) => terms.filter((term) => keyOf(term) === key));
    const coefficientOf = (term: Monomial): Expression =>
      divide(product([num(rounded(term.coefficient)), ...gammasOf(term, 1)]), product(gammasOf(term, -1)));
    return sum(
      groups.map((group) => multiply(sum(group.map(coefficientOf)), power(variable, linear(group[0].exponent)))),
    );
  }

  private collected(terms: readonly Monomial[], reach: number): PowerSeries {
    const like = new Map<string | number, { first: Monomial; coefficient: number }>();
    for (const term of terms) {
      const key =
        this.names.length === 0
          ? Math.round(term.power / POWER_ROUNDING)
          : `${Math.round(term.exponent[0] / POWER_ROUNDING)} ${term.exponent.slice(1)} ${Object.entries(term.gammas).sort()}`;
      const known = like.get(key);
      if (known) known.coefficient += term.coefficient;
      else like.set(key, { first: term, coefficient: term.coefficient });
    }
    const rising = Array.from(like.values(), ({ first, coefficient }) => ({ ...first, coefficient }));
    rising.sort((a, b) => a.power - b.power);
    const cut = rising.find(({ coefficient }, k) => k === MAX_TERMS || !(Math.abs(coefficient) < LARGEST_COEFFICIENT));
    const known = Math.min(reach, cut?.power ?? Infinity);
    return { terms: rising.filter((term) => term.power < known - POWER_ROUNDING), reach: known };
  }
}
