import type { Form } from '../../src/scheme/scheme.js';
import { applied, atom, type Formula, phrase, subscript } from './typeset.js';

export const [J, K, L, N, R, S, T, X] = [...'jklnrstx'].map((name) => atom(name));
export const SIGMA = atom('sigma');
export const RHO = atom('rho');

/** What the pieces interpolate. */
export const sampled = (form: Form): string => (form === 'derivative' ? 'u' : 'F');

/** The scheme's operator, applied at a time. */
export function operatorAt(form: Form, time: Formula, operand = atom(sampled(form))): Formula {
  const name = form === 'derivative' ? 'D' : 'I';
  return applied(atom(`${name}^alpha ${operand.text}`, `${name}^{\\alpha} ${operand.latex}`), time);
}

export function sumOver(index: Formula, from: Formula, to: Formula, body: Formula): Formula {
  const [first, last] = [from, to].map(({ text }) => text.replaceAll(' ', ''));
  return phrase(
    `sum(${index.text}=${first}..${last}, ${body.text})`,
    `\\sum_{${index.latex}=${from.latex}}^{${to.latex}} ${body.terms ? `\\left(${body.latex}\\right)` : body.latex}`,
  );
}

/** Over s, from 0. */
export function integralTo(end: Formula, body: Formula): Formula {
  return phrase(`integral(s=0..${end.text}, ${body.text})`, `\\int_0^{${end.latex}} ${body.latex}\\,ds`);
}

export function factorialOf(formula: Formula): Formula {
  return atom(
    `${formula
      .written('text', Infinity)
      .replace(/^\((\w+)\)$/, '$1')
      .replaceAll(' ', '')}!`,
    `${formula.terms ? `(${formula.latex})` : formula.latex}!`,
  );
}

/** a, b, c if they suffice, and else a1, a2, ... */
export function indexedName(letters: string, position: number, count: number, index: Formula): Formula {
  if (count <= letters.length) return subscript(letters[position], index);
  const { text } = subscript(`${letters[0]}${position + 1}`, index);
  return atom(text, `${letters[0]}^{(${position + 1})}_{${index.latex}}`);
}

const RELATIONS: Readonly<Record<string, string>> = { '<=': '\\le', '>=': '\\ge', mod: '\\bmod', alpha: '\\alpha' };

/** A comparison such as `2 <= k <= 3` or `l mod 3 = 1`. */
export function relation(text: string): Formula {
  return phrase(
    text,
    text.replace(/[<>]=|mod|alpha/g, (sign) => RELATIONS[sign]),
    true,
  );
}

/** f, f', f'', f''', f^(4), ... */
export function derivativeOf(name: string, order: number): Formula {
  return order <= 3 ? atom(name + "'".repeat(order)) : atom(`${name}^(${order})`, `${name}^{(${order})}`);
}
