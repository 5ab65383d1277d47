// A formula as people type and paste it, to plain tokens that remember where they stood.
import { canonicalName } from '../input/names.js';

export interface Token {
  readonly kind: 'number' | 'name' | 'operator' | 'open' | 'close' | 'comma';
  readonly text: string;
  /** Its position in the formula. */
  readonly index: number;
}

export type Refuse = (message: string, index: number) => never;

const SPELLINGS = new Map(
  Object.entries({
    '-': '− – — ‐ ‑ ‒',
    '*': '· ⋅ × ∙ ∗ • .*',
    '/': '÷ ∕ ⁄ ./',
    '^': '** ˆ .^',
    '<=': '≤ ⩽',
    '>=': '≥ ⩾',
    '!=': '≠ ~=',
    and: '&&',
    or: '||',
  }).flatMap(([plain, others]) => others.split(' ').map((other) => [other, plain] as const)),
);

const REMEDIES = new Map(
  Object.entries({
    '|': 'Write abs(u) for |u|.',
    "'′’": 'Write dt(u) or dx(u) for a derivative.',
    '∂': 'Write dt(u), dx(u) or D(u, alpha) for a derivative.',
    '∇∆': 'Write laplacian(u), or dx(u) and dy(u).',
    '!': 'Write gamma(n + 1) for a factorial.',
    '%': 'Write mod(a, b) for a remainder.',
    '\\': 'Formulas are plain text, not LaTeX: write alpha and a/b.',
    ';': 'Arguments are separated by commas, and each equation is an item of its own.',
    '?': 'Write if(condition, a, b).',
    '√': 'Write sqrt(...).',
  }).flatMap(([characters, remedy]) => [...characters].map((character) => [character, remedy] as const)),
);

const SUPERSCRIPT = '⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿᵅᵝᵗˣ';
const LETTER = `(?![π${SUPERSCRIPT}ˆ])[\\p{L}_]`;
const PATTERN = new RegExp(
  [
    '(?<space>[\\s\\u200b-\\u200d\\u2060-\\u2062]+)',
    '(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+−–]?\\d+)?)',
    `(?<superscript>[${SUPERSCRIPT}]+)`,
    `(?<name>π|${LETTER}(?:${LETTER}|[\\d₀-₉\\p{M}])*)`,
    '(?<other>\\*\\*|\\.[*/^]|[<>=!~]=|&&|\\|\\||[^])',
  ].join('|'),
  'guy',
);
const OPERATOR = /^([-+*/^=<>]|[<>=!]=|and|or|not)$/;

function classify(typed: string, index: number, refuse: Refuse): Token {
  const text = SPELLINGS.get(typed) ?? typed.normalize('NFKC');
  if (OPERATOR.test(text)) return { kind: 'operator', text, index };
  if (/^[([{]$/.test(text)) return { kind: 'open', text, index };
  if (/^[)\]}]$/.test(text)) return { kind: 'close', text, index };
  if (text === ',') return { kind: 'comma', text, index };
  const shown = /\p{C}/u.test(typed) ? `U+${typed.codePointAt(0)?.toString(16).padStart(4, '0')}` : `"${typed}"`;
  return refuse(`A formula cannot hold the character ${shown}. ${REMEDIES.get(typed) ?? ''}`.trim(), index);
}

function scan(formula: string, refuse: Refuse): Token[] {
  return [...formula.matchAll(PATTERN)].flatMap(({ 0: typed, index, groups = {} }): Token[] => {
    if (groups.space) return [];
    if (groups.number) return [{ kind: 'number', text: typed.replace(/[−–]/, '-'), index }];
    if (groups.superscript) {
      const exponent = scan(`^(${typed.normalize('NFKC').replace('ɑ', 'α')})`, (message) => refuse(message, index));
      return exponent.map((token) => ({ ...token, index }));
    }
    if (typed === '√' && formula[index + 1] === '(') return [{ kind: 'name', text: 'sqrt', index }];
    if (!groups.name) return [classify(typed, index, refuse)];
    const word = typed.toLowerCase();
    return [
      OPERATOR.test(word)
        ? { kind: 'operator', text: word, index }
        : { kind: 'name', text: canonicalName(typed), index },
    ];
  });
}

const MAX_NESTING = 64;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

function checkBrackets(tokens: readonly Token[], refuse: Refuse): void {
  const open: { bracket: Token; ofCall: boolean }[] = [];
  tokens.forEach((token, i) => {
    if (token.kind === 'operator' && token.text === 'not' && tokens[i + 1]?.kind !== 'open') {
      refuse('Put the condition after "not" in brackets, as in not (t < 1).', token.index);
    }
    if (token.kind === 'open') open.push({ bracket: token, ofCall: tokens[i - 1]?.kind === 'name' });
    if (open.length > MAX_NESTING) refuse(`Brackets are nested more than ${MAX_NESTING} deep.`, token.index);
    if (token.kind === 'close' && CLOSERS[open.pop()?.bracket.text ?? ''] !== token.text) {
      refuse(`This "${token.text}" has no matching opening bracket.`, token.index);
    }
    if (token.kind === 'comma' && !open.at(-1)?.ofCall) {
      refuse(
        'A comma can only separate the arguments of a function. Write a decimal with a point, as in 0.5.',
        token.index,
      );
    }
  });
  const unclosed = open.at(-1)?.bracket;
  if (unclosed) {
    const cause = 'Inside YAML brackets or braces a comma cuts a formula in two: put such a formula in quotes.';
    refuse(`This "${unclosed.text}" is never closed. ${cause}`, unclosed.index);
  }
}

/** The operators that lead up to the factor ending at `last`, nearest first, back to the start of its term. */
function operatorsBefore(tokens: readonly Token[], last: number): string[] {
  const operators: string[] = [];
  for (let i = last, depth = 0; i >= 0; i--) {
    const { kind, text } = tokens[i];
    depth += kind === 'close' ? 1 : kind === 'open' ? -1 : 0;
    if (depth < 0 || (depth === 0 && kind === 'comma')) break;
    if (depth > 0 || kind !== 'operator') continue;
    if ((text === '-' || text === '+') && tokens[i - 1]?.kind === 'operator') continue;
    operators.push(text);
    if (text !== '^') break;
  }
  return operators;
}

/** Writes the missing sign into products such as 2x and t^2 sin(x), unless they can be read in two ways. */
function withProducts(tokens: readonly Token[], formula: string, refuse: Refuse): Token[] {
  const result: Token[] = [];
  for (const token of tokens) {
    const before = result.at(-1)?.kind;
    const follows = before === 'number' || before === 'close' || (before === 'name' && token.kind !== 'open');
    if (follows && token.kind === 'number') refuse(`An operator is missing before ${token.text}.`, token.index);
    if (follows && (token.kind === 'name' || token.kind === 'open')) {
      const operators = operatorsBefore(result, result.length - 1);
      if (operators.includes('/')) {
        refuse('A product without "*" after "/" is ambiguous: write a/(2*x) or (a/2)*x for a/2x.', token.index);
      }
      if (operators[0] === '^' && before !== 'close' && !/\s/.test(formula[token.index - 1])) {
        refuse('A product without "*" after "^" is ambiguous: write e^(2*t) or (e^2)*t for e^2t.', token.index);
      }
      result.push({ kind: 'operator', text: '*', index: token.index });
    }
    result.push(token);
  }
  return result;
}

export function tokenize(formula: string, refuse: Refuse): Token[] {
  // A displayed equation ends with the punctuation of its sentence.
  const tokens = scan(formula.trimEnd().replace(/[.,;]$/, ''), refuse);
  checkBrackets(tokens, refuse);
  return withProducts(tokens, formula, refuse);
}

/** Whether a formula would read this text as one name. */
export function isName(text: string): boolean {
  const [match] = text.matchAll(PATTERN);
  return match?.groups?.name === text && !OPERATOR.test(text.toLowerCase());
}
