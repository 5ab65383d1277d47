const GREEK_LETTERS = 'αβγδεζηθικλμνξοπρστυφχψω';
const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

function spelled(letter: string): string {
  const name = GREEK_NAMES[GREEK_LETTERS.indexOf(letter.toLowerCase())];
  if (name === undefined) return letter;
  return letter === letter.toLowerCase() ? name : name[0].toUpperCase() + name.slice(1);
}

/** One spelling for a name however it was pasted: α, 𝛼 and alpha are the same name, as are k₁ and k1. */
export function canonicalName(typed: string): string {
  return typed.normalize('NFKC').replace(/\p{Script=Greek}/gu, spelled);
}

/** The built-in name that was meant, in whatever letter case and with whatever kind of dash it was typed. */
export function matchName<Name extends string>(typed: string, known: Iterable<Name>): Name | undefined {
  const fold = (name: string): string =>
    canonicalName(name)
      .trim()
      .replace(/[\p{Pd}−]/gu, '-')
      .toLowerCase();
  const names = [...known];
  return names.find((name) => name === typed) ?? names.find((name) => fold(name) === fold(typed));
}
