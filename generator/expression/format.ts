import type { Expression } from './expression.js';
import { ATOM, atom, bracketed, called, infix, SIGN, type Written } from './infix.js';

function write(node: Expression): Written {
  if (node.kind === 'number') return atom(node.literal ?? String(node.value));
  if (node.kind === 'symbol') return atom(node.name);
  const args = node.args.map(write);
  if (node.name === 'power') return { text: args.map((arg) => bracketed(arg, ATOM)).join('^'), precedence: SIGN + 1 };
  if (node.name === 'not') return atom(`(not ${bracketed(args[0], ATOM)})`);
  return infix(node.name, args, 'formula') ?? called(node.name, args);
}

/** The formula as a user would type it, for messages and comments. */
export function formatFormula(expression: Expression): string {
  return write(expression).text;
}
