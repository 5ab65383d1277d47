// Formulas for reading, as text and as LaTeX at once. The text parses as a formula, apart from its subscripts.
import Fraction from 'fraction.js';
import type { Polynomial } from '../algebra/polynomial.js';
import type { Expression } from '../expression/expression.js';

export type Style = 'text' | 'latex';

/** How tightly a formula holds together, loosest first. */
const [SUM, QUOTIENT, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4];

/** A formula without its sign, which the sum or product around it takes over. */
interface Body extends Record<Style, string> {
  readonly binding: number;
}

export class Formula {
  constructor(
    readonly body: Body,
    readonly negative = false,
    /** The terms of a sum, between which a long line may break. */
    readonly terms?: readonly Formula[],
  ) {}

  get text(): string {
    return this.written('text');
  }

  get latex(): string {
    return this.written('latex');
  }

  get isZero(): boolean {
    return this.body.text === '0';
  }

  written(style: Style, binding = SUM): string {
    if (!this.negative) return bracketed(this.body, style, binding);
    const text = `-${bracketed(this.body, style, QUOTIENT)}`;
    return binding > SUM ? brackets(text, style) : text;
  }

  /** With the sign that joins it to the terms before it. */
  continued(style: Style): string {
    return `${this.negative ? '-' : '+'} ${bracketed(this.body, style, this.negative ? QUOTIENT : SUM)}`;
  }

  negated(): Formula {
    return this.isZero ? this : new Formula(this.body, !this.negative);
  }
}

function brackets(inner: string, style: Style): string {
  return style === 'latex' && /\\frac|\^|\(/.test(inner) ? `\\left(${inner}\\right)` : `(${inner})`;
}

function bracketed(body: Body, style: Style, binding: number): string {
  // A built-up fraction needs no brackets as a factor.
  const own = style === 'latex' && body.binding === QUOTIENT ? PRODUCT : body.binding;
  return own < binding ? brackets(body[style], style) : body[style];
}

function both(binding: number, write: (style: Style) => string, negative = false): Formula {
  return new Formula({ text: write('text'), latex: write('latex'), binding }, negative);
}

const GREEK = /^(alpha|beta|delta|Delta|gamma|Gamma|lambda|mu|pi|rho|sigma|tau|theta|zeta)$/;
const LATEX_FUNCTIONS = /^(exp|log|sin|cos|tan|sinh|cosh|tanh|min|max)$/;

export function atom(text: string, latex = GREEK.test(text) ? `\\${text}` : text): Formula {
  return new Formula({ text, latex, binding: ATOM });
}

/** A phrase that the combinators cannot build, such as an integral. As a factor it is bracketed only if `loose`. */
export function phrase(text: string, latex: string, loose = false): Formula {
  return new Formula({ text, latex, binding: loose ? SUM : PRODUCT });
}

export const ALPHA = atom('alpha');
export const TAU = atom('tau');
const ONE = atom('1');

export function number(value: Fraction | number): Formula {
  const { s, n, d } = new Fraction(value);
  const size = d === 1n ? atom(`${n}`) : quotient(atom(`${n}`), atom(`${d}`));
  return s < 0 ? size.negated() : size;
}

export function sum(all: readonly Formula[]): Formula {
  const terms = all.filter((term) => !term.isZero);
  if (terms.length < 2) return terms[0] ?? number(0);
  const write = (style: Style): string =>
    terms.map((term, i) => (i === 0 ? term.written(style) : term.continued(style))).join(' ');
  return new Formula(both(SUM, write).body, false, terms);
}

export function difference(a: Formula, b: Formula): Formula {
  return sum([a, b.negated()]);
}

/** Keeps a sum's brackets inside another sum. */
export function grouped(formula: Formula): Formula {
  return formula.body.binding > SUM
    ? formula
    : both(ATOM, (style) => brackets(formula.body[style], style), formula.negative);
}

export function product(...all: readonly Formula[]): Formula {
  if (all.some((factor) => factor.isZero)) return number(0);
  const negative = all.filter((factor) => factor.negative).length % 2 === 1;
  const factors = all.map(({ body }) => body).filter(({ text }) => text !== '1');
  if (factors.length < 2) return new Formula(factors[0] ?? ONE.body, negative);
  const write = (style: Style): string =>
    factors
      .map((factor, i) => bracketed(factor, style, i === 0 ? QUOTIENT : PRODUCT))
      .reduce((left, right) => left + (style === 'text' ? '*' : /^\d/.test(right) ? ' \\cdot ' : '\\,') + right);
  return both(factors[0].binding === QUOTIENT ? QUOTIENT : PRODUCT, write, negative);
}

export function quotient(top: Formula, bottom: Formula): Formula {
  const negative = top.negative !== bottom.negative;
  if (top.isZero || bottom.body.text === '1') return new Formula(top.body, negative && !top.isZero);
  const text = `${bracketed(top.body, 'text', QUOTIENT)}/${bracketed(bottom.body, 'text', POWER)}`;
  return new Formula({ text, latex: `\\frac{${top.body.latex}}{${bottom.body.latex}}`, binding: QUOTIENT }, negative);
}

/** factor * formula / below, over one fraction bar. */
export function scaled(factor: Fraction, formula: Formula, below = ONE): Formula {
  return quotient(product(number(new Fraction(factor.s * factor.n)), formula), product(atom(`${factor.d}`), below));
}

const tight = (text: string): string => text.replace(/ ([+-]) /g, '$1');

export function power(base: Formula, exponent: Formula): Formula {
  if (exponent.isZero || base.text === '1') return ONE;
  if (exponent.text === '1' || base.isZero) return base;
  const text = `${tight(base.written('text', ATOM))}^${tight(exponent.written('text', ATOM))}`;
  const raised = exponent.latex.replace(/\\frac\{(\w+|\\\w+)\}\{(\w+)\}/g, '$1/$2');
  return new Formula({ text, latex: `${base.written('latex', ATOM)}^{${raised}}`, binding: POWER });
}

export function squareRoot(formula: Formula): Formula {
  return new Formula({
    text: `${formula.written('text', ATOM)}^(1/2)`,
    latex: `\\sqrt{${formula.latex}}`,
    binding: POWER,
  });
}

export function subscript(name: string, index: Formula): Formula {
  return atom(`${name}_${tight(index.written('text', ATOM))}`, `${atom(name).latex}_{${index.latex}}`);
}

export function applied(name: string | Formula, ...args: readonly Formula[]): Formula {
  const head = typeof name === 'string' ? functionName(name) : name;
  const list = (style: Style): string => args.map((arg) => arg.written(style)).join(', ');
  return atom(`${head.text}(${tight(list('text'))})`, head.latex + brackets(list('latex'), 'latex'));
}

function functionName(name: string): Formula {
  if (name === 'gamma') return atom(name, '\\Gamma');
  return atom(name, GREEK.test(name) || LATEX_FUNCTIONS.test(name) ? `\\${name}` : `\\operatorname{${name}}`);
}

/** name + shift, such as k - 1. */
export function shifted(name: string, shift: number): Formula {
  return sum([atom(name), number(shift)]);
}

/** Positive terms first, where that spares a leading minus sign. */
export function positiveFirst(terms: readonly Formula[]): Formula {
  const first = Math.max(
    0,
    terms.findIndex((term) => !term.negative && !term.isZero),
  );
  return sum([...terms.slice(first, first + 1), ...terms.filter((_, i) => i !== first)]);
}

export function polynomial({ coefficients }: Polynomial, variable = ALPHA): Formula {
  const terms = coefficients.map((value, i) => scaled(value, power(variable, number(i))));
  return terms.filter((term) => !term.isZero).length > 2 ? sum(terms) : positiveFirst(terms);
}

/** The sum of factors[i] * terms[i] over `below`, with the common factor taken out and no leading minus sign. */
export function combination(factors: readonly Fraction[], terms: readonly Formula[], below = ONE): Formula {
  const size = factors.reduce((common, factor) => common.gcd(factor), new Fraction(0));
  if (size.equals(0)) return number(0);
  const common = factors.some((factor) => factor.compare(0) > 0) ? size : size.neg();
  return scaled(common, positiveFirst(terms.map((term, i) => product(number(factors[i].div(common)), term))), below);
}

const OPERATORS: Readonly<Record<string, (...args: Formula[]) => Formula>> = {
  add: (a, b) => sum([...(a.terms ?? [a]), b]),
  subtract: (a, b) => sum([...(a.terms ?? [a]), b.negated()]),
  multiply: product,
  divide: quotient,
  negate: (a) => a.negated(),
  power: (a, b) => (b.text === '1/2' ? squareRoot(a) : power(a, b)),
  sqrt: squareRoot,
  ml: (...args) => {
    const indices = args.slice(0, -1).map(({ latex }) => latex);
    return atom(applied('ml', ...args).text, `E_{${indices.join(',')}}${brackets(args.at(-1)!.latex, 'latex')}`);
  },
};

/** An operator or a function of the formula language. */
export function operation(name: string, args: readonly Formula[]): Formula {
  return Object.hasOwn(OPERATORS, name) ? OPERATORS[name](...args) : applied(name, ...args);
}

/** A user's formula. `names` gives what to write for its symbols. */
export function typeset(expression: Expression, names: Readonly<Record<string, Formula>> = {}): Formula {
  if (expression.kind === 'symbol')
    return Object.hasOwn(names, expression.name) ? names[expression.name] : atom(expression.name);
  if (expression.kind === 'number') {
    const size = atom(expression.literal ?? String(Math.abs(expression.value)));
    return expression.value < 0 ? size.negated() : size;
  }
  return operation(
    expression.name,
    expression.args.map((arg) => typeset(arg, names)),
  );
}
