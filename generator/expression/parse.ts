import { InputError, type SourceLocation } from '../../src/errors.js';
import { matchName } from '../input/names.js';
import { placeWithin, type Place } from '../input/place.js';
import { didYouMean } from '../input/suggest.js';
import { IMAGINARY_UNIT, REAL_CONSTANTS, type Expression } from './expression.js';
import { ABBREVIATIONS, FUNCTIONS } from './functions.js';
import { extentOf } from './inspect.js';
import { namedArguments, ruleTree } from './rules.js';
import { asCondition, parseTokens, type Meaning } from './syntax.js';
import { tokenize, type Refuse, type Token } from './tokens.js';

const MAX_FORMULA_LENGTH = 10_000;
const MAX_FORMULA_DEPTH = 400;
const MAX_FORMULA_SIZE = 200_000;
const MAX_TOKENS = 2000;

/** The names that a formula may use besides the constants and the usual functions. */
export interface Vocabulary {
  /** Built-in names, such as alpha in a spec. Those longer than one letter may be typed in any letter case. */
  readonly variables: readonly string[];
  /** The user's own names. */
  readonly declared?: readonly string[];
  /** Further functions, with the numbers of arguments that each takes. */
  readonly operators?: ReadonlyMap<string, readonly number[]>;
  /** What to add to the message about an unknown name. */
  readonly advice?: (name: string) => string | undefined;
}

const ARITIES = new Map<string, number[]>();
for (const [name, { arity, internal }] of FUNCTIONS) if (!internal) ARITIES.set(name, [arity]);
for (const [name, arity] of [...ABBREVIATIONS.keys()].map((key) => key.split('/'))) {
  ARITIES.set(name, [Number(arity), ...(ARITIES.get(name) ?? [])]);
}

const locations = new WeakMap<Expression, () => SourceLocation | undefined>();

/** Where a name or a call of a parsed formula stands. */
export function locationOf(node: Expression): SourceLocation | undefined {
  return locations.get(node)?.();
}

/** Refuses a formula that later stages would take too long over. */
export function checkExtent(expression: Expression, location?: SourceLocation): Expression {
  const { size, depth } = extentOf(expression);
  if (depth <= MAX_FORMULA_DEPTH && size <= MAX_FORMULA_SIZE) return expression;
  const excess =
    depth > MAX_FORMULA_DEPTH ? `${MAX_FORMULA_DEPTH} operations deep` : `${MAX_FORMULA_SIZE} operations long`;
  throw new InputError('limit', `Written out, this formula is more than ${excess}.`, location);
}

function expand(rule: Expression, values: Readonly<Record<string, Expression>>): Expression {
  if (rule.kind === 'call') return { ...rule, args: rule.args.map((arg) => expand(arg, values)) };
  return rule.kind === 'symbol' ? values[rule.name] : rule;
}

class Reader implements Meaning {
  readonly tokens: readonly Token[];
  private readonly arities: ReadonlyMap<string, readonly number[]>;
  private readonly builtIn: readonly string[];
  private readonly names: readonly string[];

  constructor(
    private readonly text: string,
    private readonly place?: Place,
    private readonly vocabulary?: Vocabulary,
  ) {
    this.arities = new Map([...ARITIES, ...(vocabulary?.operators ?? [])]);
    this.builtIn = [...(vocabulary?.variables ?? []), ...REAL_CONSTANTS.keys(), IMAGINARY_UNIT];
    this.names = [...(vocabulary?.declared ?? []), ...this.builtIn];
    this.tokens = text.length > MAX_FORMULA_LENGTH ? [] : tokenize(text, this.refuse);
    if (text.length > MAX_FORMULA_LENGTH || this.tokens.length > MAX_TOKENS) {
      const limit = `${MAX_FORMULA_LENGTH} characters and ${MAX_TOKENS} names, numbers and signs`;
      throw new InputError('limit', `A formula can have at most ${limit}.`, place);
    }
  }

  readonly refuse: Refuse = (message, index) => this.fail('formula-syntax', message, index);

  read(tokens: readonly Token[]): Expression {
    if (tokens.length === 0) this.refuse('A formula is missing here.', 0);
    const sign = tokens.find(({ text }) => text === '=');
    if (sign) this.refuse('This "=" is out of place. In a condition write "==".', sign.index);
    return checkExtent(parseTokens(tokens, this), this.place);
  }

  symbol({ text, index }: Token): Expression {
    // T is not t, and E is not e.
    const name = this.names.includes(text) ? text : text.length > 1 ? matchName(text, this.builtIn) : undefined;
    if (name !== undefined || !this.vocabulary) return this.located({ kind: 'symbol', name: name ?? text }, index);
    const advice = this.vocabulary.advice?.(text) ?? this.adviceOn(text);
    return this.fail('unknown-name', `Unknown name "${text}".${advice}`, index);
  }

  call({ text, index }: Token, args: Expression[]): Expression {
    const name =
      this.arities.has(text) || !this.names.includes(text) ? matchName(text, this.arities.keys()) : undefined;
    if (name === undefined) return this.fail('unknown-name', this.notAFunction(text), index);
    const arities = this.arities.get(name) ?? [];
    if (!arities.includes(args.length)) this.refuse(this.wrongCount(name, arities, args.length), index);
    if (arities.length > 1 && /^\w+\s*\(\s*\d+,\d+,\s/.test(this.text.slice(index))) {
      this.refuse('This may be a decimal comma. Write a point, or a space after each comma.', index);
    }
    const abbreviation = ABBREVIATIONS.get(`${name}/${args.length}`);
    if (abbreviation) return this.located(expand(ruleTree(abbreviation), namedArguments(args)), index);
    return this.located(
      { kind: 'call', name, args: name === 'if' ? [asCondition(args[0]), ...args.slice(1)] : args },
      index,
    );
  }

  private adviceOn(name: string): string {
    if (name.length > 1 && this.arities.has(name)) return ` If the function is meant, write ${name}(...).`;
    const first = this.names.find((known) => name.startsWith(known) && this.names.includes(name.slice(known.length)));
    return first ? ` For a product write ${first}*${name.slice(first.length)}.` : didYouMean(name, this.names);
  }

  private notAFunction(name: string): string {
    if (!this.names.includes(name)) return `Unknown function "${name}".${didYouMean(name, [...this.arities.keys()])}`;
    return `"${name}" is not a function. Write ${name}*(...) for a product, or ${name} alone for its value.`;
  }

  private wrongCount(name: string, arities: readonly number[], count: number): string {
    const takes = `${name} takes ${arities.join(' or ')} argument${arities.at(-1) === 1 ? '' : 's'}, not ${count}.`;
    if (count > Math.max(...arities) && /\d,\d/.test(this.text)) {
      return `${takes} Write a decimal with a point, not a comma.`;
    }
    return this.names.includes(name) && count === 1 ? `${takes} Write ${name}*(...) for a product.` : takes;
  }

  private located(node: Expression, index: number): Expression {
    locations.set(node, () => this.place && placeWithin(this.place, this.text, index));
    return node;
  }

  private fail(code: string, message: string, index: number): never {
    if (!this.place) throw new InputError(code, `In "${this.text}": ${message}`);
    throw new InputError(code, message, placeWithin(this.place, this.text, index));
  }
}

/** The formula as written, with nothing folded. Without a vocabulary any name is accepted as a symbol. */
export function parseFormula(formula: string | number, place?: Place, vocabulary?: Vocabulary): Expression {
  const reader = new Reader(String(formula), place, vocabulary);
  return reader.read(reader.tokens);
}

/** The two sides of an equation. */
export function parseEquation(equation: string, place: Place, vocabulary: Vocabulary): [Expression, Expression] {
  const reader = new Reader(equation, place, vocabulary);
  const { tokens } = reader;
  const sign = tokens.findIndex(({ text }) => text === '=');
  if (sign < 0) reader.refuse('An equation needs one "=" between its two sides.', 0);
  if (sign === 0 || sign === tokens.length - 1) {
    reader.refuse('One side of this equation is empty.', tokens[sign].index);
  }
  return [reader.read(tokens.slice(0, sign)), reader.read(tokens.slice(sign + 1))];
}
