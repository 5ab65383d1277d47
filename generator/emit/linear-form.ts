import Fraction from 'fraction.js';
import { Code } from './code.js';

const CONSTANT = '1';

/**
 * A sum of code fragments with exact coefficients. Arithmetic on it folds whatever is constant, so one algorithm
 * yields straight-line code for any mesh, and plain fractions when the step ratios are all 1.
 */
export class LinearForm {
  static readonly zero = new LinearForm(new Map());

  private constructor(private readonly terms: ReadonlyMap<string, Fraction>) {}

  static of(fragment: Code): LinearForm {
    return new LinearForm(new Map([[String(fragment), new Fraction(1)]]));
  }

  static constant(numerator: number, denominator = 1): LinearForm {
    return LinearForm.of(Code.trusted(CONSTANT)).scaled(new Fraction(numerator, denominator));
  }

  get isZero(): boolean {
    return this.terms.size === 0;
  }

  /** Nothing is gained by giving it a name. */
  get isSimple(): boolean {
    return this.terms.size <= 1 && [...this.terms.keys()].every((fragment) => !fragment.includes(' '));
  }

  get leadsWithMinus(): boolean {
    return [...this.terms.values()].every((coefficient) => coefficient.s < 0);
  }

  private get constantValue(): Fraction | undefined {
    if (this.isZero) return new Fraction(0);
    return this.terms.size === 1 ? this.terms.get(CONSTANT) : undefined;
  }

  scaled(factor: Fraction): LinearForm {
    if (factor.equals(0)) return LinearForm.zero;
    return new LinearForm(new Map([...this.terms].map(([fragment, value]) => [fragment, value.mul(factor)])));
  }

  negated(): LinearForm {
    return this.scaled(new Fraction(-1));
  }

  plus(other: LinearForm): LinearForm {
    const terms = new Map(this.terms);
    for (const [fragment, value] of other.terms) {
      const sum = value.add(terms.get(fragment) ?? 0);
      if (sum.equals(0)) terms.delete(fragment);
      else terms.set(fragment, sum);
    }
    return new LinearForm(terms);
  }

  minus(other: LinearForm): LinearForm {
    return this.plus(other.negated());
  }

  times(other: LinearForm): LinearForm {
    if (other.constantValue) return this.scaled(other.constantValue);
    if (this.constantValue) return other.scaled(this.constantValue);
    return this.combined('*', other);
  }

  over(other: LinearForm): LinearForm {
    if (other.constantValue) return this.scaled(other.constantValue.inverse());
    return this.isZero ? this : this.combined('/', other);
  }

  private combined(operator: '*' | '/', other: LinearForm): LinearForm {
    if (this.leadsWithMinus) return this.negated().combined(operator, other).negated();
    if (other.leadsWithMinus) return this.combined(operator, other.negated()).negated();
    const left = this.terms.size > 1 ? `(${this.toCode()})` : String(this.toCode());
    const right = String(other.toCode()).includes(' ') ? `(${other.toCode()})` : String(other.toCode());
    return LinearForm.of(Code.trusted(`${left} ${operator} ${right}`));
  }

  toCode(order: 'positive first' | 'as written' = 'positive first'): Code {
    const terms = [...this.terms].sort(([, a], [, b]) => (order === 'as written' ? 0 : Number(b.s - a.s)));
    const printed = terms.map(([fragment, { s, n, d }], i) => {
      const size = d === 1n ? `${n}` : `${n} / ${d}`;
      const factor = d === 1n ? size : `(${size})`;
      const term = fragment === CONSTANT ? size : size === '1' ? fragment : `${factor} * ${fragment}`;
      return i === 0 ? `${s < 0 ? '-' : ''}${term}` : ` ${s < 0 ? '-' : '+'} ${term}`;
    });
    return Code.trusted(printed.join('') || '0');
  }
}
