import type { Equation } from '../document.js';
import { indexedName } from '../notation.js';
import type { Formula } from '../typeset.js';

/** A shorter formula is easier read again than looked up. */
const WORTH_A_NAME = 24;

/** Gives each long right side that occurs twice a name with no condition, and defines those names last. */
export function nameRepeated(equations: readonly Equation[], letters: string, index: Formula): Equation[] {
  const general = equations.filter(({ left }) => left.text.endsWith(`_${index.text}`)).map(({ right }) => right);
  const texts = general.map(({ text }) => text);
  const repeated = general.filter(
    ({ text }, i) => text.length >= WORTH_A_NAME && texts.indexOf(text) === i && texts.lastIndexOf(text) > i,
  );
  const definitions = repeated.map((right, i) => ({ left: indexedName(letters, i, repeated.length, index), right }));
  const named = (right: Formula): Formula => definitions.find((one) => one.right.text === right.text)?.left ?? right;
  return [...equations.map((equation) => ({ ...equation, right: named(equation.right) })), ...definitions];
}
