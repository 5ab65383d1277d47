// The grammar is mathjs's. It sees only token numbers in place of names and numbers, so none of its keywords, units or
// constants can capture a user's name, literals keep their digits, and every node knows where it stood.
import type { FunctionNode, MathNode, OperatorNode, ParenthesisNode, RelationalNode, SymbolNode } from 'mathjs';
import { create, parseDependencies } from 'mathjs/number';
import { unfolded, type Expression } from './expression.js';
import type { Refuse, Token } from './tokens.js';

/** What becomes of the names in a formula. */
export interface Meaning {
  symbol(name: Token): Expression;
  call(name: Token, args: Expression[]): Expression;
  refuse: Refuse;
}

const ARITHMETIC = new Map(
  Object.entries({
    add: 'add',
    subtract: 'subtract',
    multiply: 'multiply',
    divide: 'divide',
    pow: 'power',
    unaryMinus: 'negate',
  }),
);
const COMPARISONS = new Map(
  Object.entries({
    smaller: 'less',
    smallerEq: 'lessOrEqual',
    larger: 'greater',
    largerEq: 'greaterOrEqual',
    equal: 'equal',
    unequal: 'unequal',
  }),
);

let parser: ((text: string) => MathNode) | undefined;

function tree(tokens: readonly Token[], refuse: Refuse): MathNode {
  const words = tokens.map(({ kind, text }, i) =>
    kind === 'name' || kind === 'number' ? `n${i}` : kind === 'open' ? '(' : kind === 'close' ? ')' : text,
  );
  parser ??= create({ parseDependencies }).parse;
  try {
    return parser(words.join(' '));
  } catch (error) {
    if (!(error instanceof SyntaxError && 'char' in error)) throw error;
    const position = words.join(' ').slice(0, Number(error.char)).split(' ').length - 1;
    const token = tokens[Math.min(position, tokens.length - 1)];
    const early = error.message.startsWith('Unexpected end');
    return refuse(
      early ? `A value is missing after "${token.text}".` : `"${token.text}" is out of place here.`,
      token.index,
    );
  }
}

/** A condition used as a number is 1 or 0, and a number used as a condition is compared with 0. */
function asNumber(condition: Expression): Expression {
  return unfolded(
    'if',
    condition,
    { kind: 'number', value: 1, literal: '1' },
    { kind: 'number', value: 0, literal: '0' },
  );
}

export function asCondition(value: Expression): Expression {
  const [condition, a, b] = value.kind === 'call' && value.name === 'if' ? value.args : [];
  const wrapped = a?.kind === 'number' && a.value === 1 && b.kind === 'number' && b.value === 0;
  return wrapped ? condition : unfolded('unequal', value, { kind: 'number', value: 0, literal: '0' });
}

function operation(name: string, args: Expression[]): Expression {
  if (name === 'unaryPlus') return args[0];
  const [arithmetic, comparison] = [ARITHMETIC.get(name), COMPARISONS.get(name)];
  if (arithmetic) return unfolded(arithmetic, ...args);
  return asNumber(comparison ? unfolded(comparison, ...args) : unfolded(name, ...args.map(asCondition)));
}

/** The tree as written, with nothing folded. */
export function parseTokens(tokens: readonly Token[], meaning: Meaning): Expression {
  const { refuse } = meaning;
  const tokenOf = (node: MathNode): Token =>
    tokens[Number((node as SymbolNode).name?.slice(1))] ?? refuse('This is not a formula.', tokens[0].index);

  const literal = ({ text, index }: Token): Expression =>
    Number.isFinite(Number(text))
      ? { kind: 'number', value: Number(text), literal: text }
      : refuse(`${text} is too large.`, index);

  const convert = (node: MathNode): Expression => {
    switch (node.type) {
      case 'ParenthesisNode':
        return convert((node as ParenthesisNode).content);
      case 'OperatorNode':
        return operation((node as OperatorNode).fn, (node as OperatorNode).args.map(convert));
      case 'RelationalNode': {
        const { conditionals, params } = node as RelationalNode;
        const values = params.map(convert);
        return conditionals
          .map((name, i) => operation(name, values.slice(i, i + 2)))
          .reduce((a, b) => operation('and', [a, b]));
      }
      case 'FunctionNode':
        return meaning.call(tokenOf((node as FunctionNode).fn), (node as FunctionNode).args.map(convert));
      default: {
        const token = tokenOf(node);
        return token.kind === 'number' ? literal(token) : meaning.symbol(token);
      }
    }
  };
  return convert(tree(tokens, refuse));
}
