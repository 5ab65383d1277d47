import { Code, code, identifier, joinCode } from '../emit/code.js';
import { REAL_CONSTANTS, unfolded, type Call, type Expression } from './expression.js';
import { FUNCTIONS, QUADRATURES } from './functions.js';
import { ATOM, atom, bracketed, called, CHOICE, infix, type Written } from './infix.js';
import { dependsOn, lambdaParts, memoized, numbering } from './inspect.js';

/** `const` declarations, and the values in terms of them. A value may need brackets as an operand. */
export interface Block {
  readonly statements: readonly Code[];
  readonly values: readonly Code[];
}

const MAX_MULTIPLIED_POWER = 8;

/** base^n without Math.pow, where n is a small whole number or half of one. */
function multipliedOut(base: Expression, n: number): Expression {
  if (n < 0) return unfolded('divide', { kind: 'number', value: 1 }, multipliedOut(base, -n));
  if (n === 0.5) return unfolded('sqrt', base);
  if (n === 1) return base;
  if (n % 2 !== 0) return unfolded('multiply', multipliedOut(base, n - (n % 1 || 1)), multipliedOut(base, n % 1 || 1));
  const half = multipliedOut(base, n / 2);
  return unfolded('multiply', half, half);
}

const withoutSmallPowers: (node: Expression) => Expression = memoized((node) => {
  if (node.kind !== 'call') return node;
  const args = node.args.map(withoutSmallPowers);
  const n = node.name === 'power' && args[1].kind === 'number' ? args[1].value : NaN;
  const small = n !== 0 && Number.isInteger(2 * n) && Math.abs(n) <= MAX_MULTIPLIED_POWER;
  return small ? multipliedOut(args[0], n) : unfolded(node.name, ...args);
});

/** One run of statements, or the body of a function of `inner.variable` within one. */
class Scope {
  readonly statements: Code[] = [];
  private readonly numberOf = numbering();
  private readonly uses = new Map<number, number>();
  private readonly named = new Map<number, Written>();

  constructor(
    private readonly printer: Printer,
    /** What is used more than once among these gets a name. */
    roots: readonly Expression[],
    private readonly inner?: { readonly variable: string; readonly outside: (node: Expression) => Written },
  ) {
    roots.forEach((root) => this.count(root));
  }

  write(node: Expression, name = false): Written {
    if (node.kind === 'number') return atom(String(node.value));
    if (this.inner && !dependsOn(node, this.inner.variable)) return this.inner.outside(node);
    if (node.kind === 'symbol') {
      return atom(String(this.inner ? identifier(node.name) : this.printer.symbol(node.name)));
    }
    const number = this.numberOf(node);
    const known = this.named.get(number);
    if (known) return known;
    const written = this.writeCall(node);
    // A function stays in its call, where TypeScript knows its type.
    if (lambdaParts(node) || (!name && (this.uses.get(number) ?? 0) < 2)) return written;
    const temporary = this.printer.temporary();
    this.statements.push(code`const ${temporary} = ${Code.trusted(written.text)};`);
    this.named.set(number, atom(String(temporary)));
    return atom(String(temporary));
  }

  private count(node: Expression): void {
    if (node.kind !== 'call') return;
    const number = this.numberOf(node);
    this.uses.set(number, (this.uses.get(number) ?? 0) + 1);
    if (this.uses.get(number) === 1 && !lambdaParts(node)) node.args.forEach((arg) => this.count(arg));
  }

  private writeCall(node: Call): Written {
    const inner = lambdaParts(node);
    if (inner) return this.writeFunction(inner.variable, inner.body);
    const args = node.args.map((arg) => this.write(arg));
    if (node.name === 'not') return atom(`!${bracketed(args[0], ATOM)}`);
    if (node.name === 'if') {
      const [condition, a, b] = args.map((arg) => bracketed(arg, CHOICE + 1));
      return { text: `${condition} ? ${a} : ${b}`, precedence: CHOICE };
    }
    return infix(node.name, args, 'code') ?? called(this.functionName(node.name), args);
  }

  private writeFunction(variable: string, body: Expression): Written {
    const scope = new Scope(this.printer, [body], {
      variable,
      outside: (node) => this.write(node, this.uses.size > 0),
    });
    const value = Code.trusted(scope.write(body).text);
    const text =
      scope.statements.length === 0 ? value : code`{\n${joinCode(scope.statements, '\n')}\nreturn ${value};\n}`;
    return { text: `(${dependsOn(body, variable) ? identifier(variable) : ''}) => ${text}`, precedence: CHOICE };
  }

  private functionName(name: string): string {
    const source = QUADRATURES.has(name) ? { from: 'runtime', name } : FUNCTIONS.get(name)?.source;
    if (!source) throw new Error(`${name} cannot be printed: split or lower it first.`);
    if (source.from === 'Math') return `Math.${source.name}`;
    this.printer.imports.add(source.name);
    return source.name;
  }
}

/** Prints real formulas as code that is both JavaScript and TypeScript. Its temporaries are w0, w1, ... */
export class Printer {
  /** What the code printed so far needs from the runtime. */
  readonly imports = new Set<string>();
  private temporaries = 0;

  /** `codeOf` gives a name, an element or something in brackets. The constants pi and e need none. */
  constructor(private readonly codeOf: (symbol: string) => Code | undefined) {}

  /** Names each subexpression that the formulas use more than once. */
  block(expressions: readonly Expression[]): Block {
    const roots = expressions.map(withoutSmallPowers);
    const scope = new Scope(this, roots);
    return { values: roots.map((root) => Code.trusted(scope.write(root).text)), statements: scope.statements };
  }

  /** One expression without statements. It may need brackets as an operand. */
  inline(expression: Expression): Code {
    return Code.trusted(new Scope(this, []).write(expression).text);
  }

  symbol(name: string): Code {
    const known = REAL_CONSTANTS.has(name) ? code`Math.${identifier(name.toUpperCase())}` : this.codeOf(name);
    if (!known) throw new Error(`No code for the symbol ${name}.`);
    return known;
  }

  temporary(): Code {
    return code`w${this.temporaries++}`;
  }
}
