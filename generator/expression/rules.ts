// The formulas in the table of functions.
import { call, num, substitute, sym } from './build.js';
import type { Expression } from './expression.js';
import { asCondition, parseTokens } from './syntax.js';
import { tokenize } from './tokens.js';

const parsed = new Map<string, Expression>();

function parseRule(rule: string): Expression {
  const refuse = (message: string): never => {
    throw new Error(`Bad rule ${rule}: ${message}`);
  };
  return parseTokens(tokenize(rule, refuse), {
    refuse,
    symbol: ({ text }) => (text === 'pi' ? num(Math.PI) : sym(text)),
    call: ({ text }, args) =>
      text === 'if' ? call(text, asCondition(args[0]), args[1], args[2]) : { kind: 'call', name: text, args },
  });
}

/** A formula of the generator's own, as written. It can call internal functions. */
export function ruleTree(rule: string): Expression {
  if (!parsed.has(rule)) parsed.set(rule, parseRule(rule));
  return parsed.get(rule) as Expression;
}

/** The rule with these values in place of its names, folded. */
export function applyRule(rule: string, values: Readonly<Record<string, Expression>>): Expression {
  return substitute(ruleTree(rule), values);
}

/** Arguments by the names that the table of functions gives them. */
export function namedArguments(args: readonly Expression[]): Record<string, Expression> {
  return Object.fromEntries(args.map((arg, i) => ['abcd'[i], arg]));
}
