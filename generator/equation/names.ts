// The names that a problem file declares, and its formulas with those names resolved.
import { num, rewrite, subtract, sym } from '../expression/build.js';
import { REAL_CONSTANTS, type Expression } from '../expression/expression.js';
import { freeSymbols, isConstant } from '../expression/inspect.js';
import { checkExtent, parseEquation, parseFormula, type Vocabulary } from '../expression/parse.js';
import { isName } from '../expression/tokens.js';
import type { Path } from '../input/document.js';
import { canonicalName } from '../input/names.js';
import type { Place } from '../input/place.js';
import { didYouMean } from '../input/suggest.js';
import { OPERATORS, sourceSymbol, valueSymbol } from './calls.js';
import { refuse } from './refuse.js';
import type { Formula, ProblemDocument } from './schema.js';
import { AXES, TIME } from './symbols.js';

const MAX_UNKNOWNS = 500;
const MAX_NAMES = 2000;
const MAX_CHAIN = 100;

type Section = 'initial' | 'parameters' | 'let';

interface Declaration {
  readonly section: Section;
  /** As it was typed. */
  readonly key: string;
  formula?: { readonly text: Formula; readonly place?: Place };
  value?: Expression;
}

export class Names {
  /** As they were typed. */
  readonly unknowns: readonly string[];
  /** The lets that are `manufactured`. */
  readonly sources: string[] = [];
  private readonly declarations = new Map<string, Declaration>();
  private readonly variables: readonly string[];
  private readonly resolving: string[] = [];

  constructor(
    private readonly document: ProblemDocument,
    overrides: Readonly<Record<string, Formula>>,
  ) {
    const { value, locate } = document;
    this.variables = [TIME, ...AXES.filter((axis) => value.domain?.[axis])];
    this.unknowns = Object.keys(value.initial);
    if (this.unknowns.length > MAX_UNKNOWNS) {
      refuse('limit', `A problem can have at most ${MAX_UNKNOWNS} unknowns.`, locate(['initial']));
    }
    this.unknowns.forEach((key, index) => this.declare({ section: 'initial', key, value: sym(valueSymbol(index)) }));
    for (const section of ['parameters', 'let'] as const) {
      for (const [key, text] of Object.entries(value[section] ?? {})) {
        if (text === 'manufactured' && section === 'let') {
          this.declare({ section, key, value: sym(sourceSymbol(this.sources.push(key) - 1)) });
        } else if (typeof text === 'object') this.declare({ section, key });
        else this.declare({ section, key, formula: { text, place: locate([section, key]) } });
      }
    }
    for (const [name, text] of Object.entries(overrides)) this.override(name, text);
    for (const name of this.declarations.keys()) this.valueOf(name);
  }

  get parameters(): Map<string, Expression> {
    const declared = [...this.declarations].filter(([, { section }]) => section === 'parameters');
    return new Map(declared.map(([name]) => [name, this.valueOf(name) as Expression]));
  }

  /** `variable` is one that this formula alone can use. */
  formula(text: Formula, place?: Place, variable?: string, operators = OPERATORS): Expression {
    if (variable && this.declarations.has(variable)) {
      refuse(
        'name-clash',
        `Here "${variable}" is the lag, but the file declares that name too. Rename the declared one.`,
        place,
      );
    }
    return checkExtent(this.resolve(parseFormula(text, place, { ...this.vocabulary(variable), operators })), place);
  }

  /** The left side minus the right side. */
  equation(text: string, place: Place): Expression {
    const [left, right] = parseEquation(text, place, this.vocabulary());
    return checkExtent(subtract(this.resolve(left), this.resolve(right)), place);
  }

  /** The entries of a map whose keys are unknowns, in the order of the unknowns. */
  byUnknown<T>(section: string, map: Readonly<Record<string, T>> = {}): ({ entry: T; path: Path } | undefined)[] {
    const names = this.unknowns.map(canonicalName);
    const entries = names.map((): { entry: T; path: Path } | undefined => undefined);
    for (const [key, entry] of Object.entries(map)) {
      const path = [section, key];
      const index = names.indexOf(canonicalName(key));
      const advice =
        didYouMean(key, this.unknowns) || ` The unknowns are the keys of "initial": ${this.unknowns.join(', ')}.`;
      if (index < 0) refuse('unknown-name', `"${key}" is not an unknown.${advice}`, this.document.locate(path, true));
      if (entries[index]) refuse('duplicate-key', `"${key}" is given twice.`, this.document.locate(path, true));
      entries[index] = { entry, path };
    }
    return entries;
  }

  private declare(declaration: Declaration): void {
    const { section, key } = declaration;
    const name = canonicalName(key);
    const fail = (code: string, message: string): never =>
      refuse(code, message, this.document.locate([section, key], true));
    if (!isName(key)) {
      fail(
        'invalid-name',
        `"${key}" cannot be a name. A name is a letter and then letters, digits or _, with no arguments.`,
      );
    }
    if (this.variables.includes(name)) {
      fail('name-clash', `"${key}" is ${name === TIME ? 'the time' : 'a coordinate'}. Choose another name.`);
    }
    if (this.declarations.size === MAX_NAMES) fail('limit', `A problem can declare at most ${MAX_NAMES} names.`);
    const earlier = this.declarations.get(name);
    if (earlier) fail('name-clash', `"${key}" is already declared under "${earlier.section}".`);
    this.declarations.set(name, declaration);
  }

  private override(name: string, text: Formula): void {
    const declaration = this.declarations.get(canonicalName(name));
    if (declaration?.section === 'parameters') {
      declaration.formula = { text };
      return;
    }
    const known = Object.keys(this.document.value.parameters ?? {});
    const list = known.length > 0 ? ` The parameters are ${known.join(', ')}.` : ' The file has no "parameters".';
    refuse('unknown-parameter', `Cannot set "${name}": it is not a parameter.${didYouMean(name, known) || list}`);
  }

  private vocabulary(variable?: string): Vocabulary {
    return {
      variables: variable ? [...this.variables, variable] : this.variables,
      declared: [...this.declarations.keys()],
      operators: OPERATORS,
      advice: (name) => {
        if (didYouMean(name, ['manufactured'])) return ' The word "manufactured" stands alone, as the value of a let.';
        if (AXES.some((axis) => axis === name)) {
          return ' A coordinate must be listed under "domain", and an unknown under "initial".';
        }
        const [, operand, subscript] = /^(.+)_(t{1,2}|x{1,4}|y{1,4}|z{1,4})$/.exec(name) ?? [];
        return this.declarations.has(operand) ? ` Write d${subscript}(${operand}) for the derivative.` : undefined;
      },
    };
  }

  private resolve(parsed: Expression): Expression {
    // Names are looked up before the walk, so that a chain of definitions does not stack one walk on another.
    for (const name of freeSymbols(parsed)) this.valueOf(name);
    return rewrite(parsed, (node) => {
      if (node.kind !== 'symbol') return undefined;
      const constant = REAL_CONSTANTS.get(node.name);
      return this.valueOf(node.name) ?? (constant === undefined ? undefined : num(constant));
    });
  }

  private valueOf(name: string): Expression | undefined {
    const declaration = this.declarations.get(name);
    if (!declaration?.formula || declaration.value) return declaration?.value;
    const { text, place } = declaration.formula;
    if (this.resolving.includes(name)) {
      const cycle = [...this.resolving.slice(this.resolving.indexOf(name)), name].join(' -> ');
      refuse('cyclic-definition', `"${name}" is defined in terms of itself: ${cycle}.`, place);
    }
    if (this.resolving.push(name) > MAX_CHAIN) {
      refuse('limit', `At most ${MAX_CHAIN} definitions can wait on one another.`, place);
    }
    declaration.value = this.formula(text, place);
    this.resolving.pop();
    if (declaration.section === 'parameters' && !isConstant(declaration.value)) {
      refuse(
        'invalid-parameter',
        `The parameter "${name}" is not a constant. Put a formula that varies under "let".`,
        place,
      );
    }
    return declaration.value;
  }
}
