// A formula as a sum of products, so that like terms meet and the factors that vary stand apart from the rest.
import { add, call, isNumber, multiply, negate, num, ONE, power, product, sum, ZERO } from './build.js';
import type { Call, Expression } from './expression.js';
import { argumentsOf, memoized, numbering } from './inspect.js';
import { applyRule } from './rules.js';

/** base^exponent, where only the base varies. */
export interface Factor {
  readonly base: Expression;
  readonly exponent: Expression;
}

export interface Term {
  /** The part that does not vary. */
  readonly coefficient: Expression;
  readonly factors: readonly Factor[];
}

/** A product with more terms than this is left as it is. */
const MAX_TERMS = 64;
const MAX_EXPANDED_POWER = 12;
const ROUNDING = 1e-14;

/** a + b, which is 0 if they are numbers that differ by rounding alone, as 1/gamma(1 - a) and (1 - a)/gamma(2 - a) do. */
export function addRounded(a: Expression, b: Expression): Expression {
  const cancel =
    a.kind === 'number' && b.kind === 'number' && Math.abs(a.value + b.value) <= ROUNDING * Math.abs(a.value);
  return cancel ? ZERO : add(a, b);
}

export function joinFactors(factors: readonly Factor[]): Expression {
  return product(
    factors.map(({ base, exponent }) => {
      const [argument] = argumentsOf(base, 'exp') ?? [];
      return argument ? call('exp', multiply(exponent, argument)) : power(base, exponent);
    }),
  );
}

export function joinTerms(terms: readonly Term[]): Expression {
  return sum(terms.map(({ coefficient, factors }) => multiply(coefficient, joinFactors(factors))));
}

function whole(base: Expression, exponent = ONE): Term[] {
  return [{ coefficient: ONE, factors: [{ base, exponent }] }];
}

class Expansion {
  private readonly numberOf = numbering();

  constructor(private readonly varies: (node: Expression) => boolean) {}

  readonly of: (node: Expression) => Term[] = memoized((node) => {
    if (!this.varies(node)) return isNumber(node, 0) ? [] : [{ coefficient: node, factors: [] }];
    return (node.kind === 'call' ? this.ofCall(node) : undefined) ?? whole(node);
  });

  private ofCall({ name, args: [a, b] }: Call): Term[] | undefined {
    switch (name) {
      case 'add':
        return this.collected([...this.of(a), ...this.of(b)]);
      case 'subtract':
        return this.collected([...this.of(a), ...this.of(negate(b))]);
      case 'negate':
        return this.times(this.of(a), this.of(num(-1)));
      case 'multiply':
        return this.times(this.of(a), this.of(b));
      case 'divide':
        return this.times(this.of(a), this.raised(b, num(-1)));
      case 'power':
        return this.varies(b) ? undefined : this.raised(a, b);
      case 'sqrt':
        return this.raised(a, num(0.5));
      case 'exp':
      case 'sin':
      case 'cos':
        return this.ofShifted(name, a);
      default:
        return undefined;
    }
  }

  private collected(terms: readonly Term[]): Term[] {
    const keyOf = ({ base, exponent }: Factor): string =>
      `${this.numberOf(base)}^${exponent.kind === 'number' ? exponent.value.toFixed(13) : this.numberOf(exponent)}`;
    const like = new Map<string, Term>();
    for (const { coefficient, factors } of terms) {
      const key = factors.map(keyOf).sort().join();
      like.set(key, { factors, coefficient: addRounded(like.get(key)?.coefficient ?? ZERO, coefficient) });
    }
    return [...like.values()].filter(({ coefficient }) => !isNumber(coefficient, 0));
  }

  private merged(factors: readonly Factor[]): Factor[] {
    const byBase = new Map<number, Factor>();
    for (const { base, exponent } of factors) {
      const key = this.numberOf(base);
      byBase.set(key, { base, exponent: addRounded(byBase.get(key)?.exponent ?? ZERO, exponent) });
    }
    return [...byBase.values()].filter(({ exponent }) => !isNumber(exponent, 0));
  }

  private times(left: Term[] | undefined, right: Term[] | undefined): Term[] | undefined {
    if (!left || !right || left.length * right.length > MAX_TERMS) return undefined;
    const pair = (a: Term, b: Term): Term => ({
      coefficient: multiply(a.coefficient, b.coefficient),
      factors: this.merged([...a.factors, ...b.factors]),
    });
    return this.collected(left.flatMap((a) => right.map((b) => pair(a, b))));
  }

  private raised(base: Expression, exponent: Expression): Term[] | undefined {
    const terms = this.of(base);
    const n = exponent.kind === 'number' && Number.isInteger(exponent.value) ? exponent.value : NaN;
    if (terms.length === 1) {
      const [{ coefficient, factors }] = terms;
      // (a b)^p is a^p b^p for all signs only if p is whole.
      const positive = coefficient.kind === 'number' && coefficient.value > 0;
      if (Number.isInteger(n) || (positive && factors.length === 1 && isNumber(factors[0].exponent, 1))) {
        const raisedFactors = factors.map((factor) => ({ ...factor, exponent: multiply(factor.exponent, exponent) }));
        return [{ coefficient: power(coefficient, exponent), factors: raisedFactors }];
      }
    }
    if (!(n > 0 && n <= MAX_EXPANDED_POWER)) return whole(base, exponent);
    return Array<Term[] | undefined>(n)
      .fill(terms)
      .reduce((a, b) => this.times(a, b));
  }

  /** f(a + k s) for a symbol s, by the addition theorem, if a is linear too. exp(k s) is the factor exp(s)^k. */
  private ofShifted(name: 'exp' | 'sin' | 'cos', argument: Expression): Term[] | undefined {
    const terms = this.of(argument);
    const varying = terms.filter(({ factors }) => factors.length > 0);
    if (varying.length === 0 || varying.some(({ factors }) => joinFactors(factors).kind !== 'symbol')) return undefined;
    const [first] = varying;
    const a = joinTerms(terms.filter((term) => term !== first));
    const ofRest = (rule: string): Term[] => this.of(applyRule(rule, { a }));
    if (name === 'exp') {
      return this.times(ofRest('exp(a)'), whole(call('exp', joinFactors(first.factors)), first.coefficient));
    }
    const wave = (f: string, factor: string): Term[] | undefined =>
      this.times(ofRest(factor), whole(call(f, joinTerms([first]))));
    const [one, other] =
      name === 'sin' ? [wave('sin', 'cos(a)'), wave('cos', 'sin(a)')] : [wave('cos', 'cos(a)'), wave('sin', '-sin(a)')];
    return one && other && this.collected([...one, ...other]);
  }
}

/** Multiplies out the parts of a formula that vary, and collects like terms. */
export function expandTerms(expression: Expression, varies: (node: Expression) => boolean): Term[] {
  return new Expansion(varies).of(expression);
}
