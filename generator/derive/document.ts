// A derivation as a document, which is written for the terminal or as LaTeX.
import type { Formula, Style } from './typeset.js';

/** Words, with formulas among them. */
export type Prose = readonly (string | Formula)[];

export interface Equation {
  readonly left: Formula;
  readonly right: Formula;
  readonly approximate?: boolean;
  /** Where it holds. */
  readonly condition?: Prose;
}

export type Block =
  | { readonly heading: string }
  | { readonly paragraph: Prose }
  | { readonly equations: readonly Equation[] }
  | { readonly table: readonly (readonly (string | Formula)[])[] };

const WIDTH = 110;
/** About as many characters of a formula's text as fill a line of the page. */
const LATEX_WIDTH = 72;

/** Splits a template into words and formulas. */
export function prose(words: TemplateStringsArray, ...values: readonly (string | number | Formula)[]): Prose {
  return words.flatMap((text, i) =>
    i < values.length ? [text, typeof values[i] === 'number' ? `${values[i]}` : values[i]] : text,
  );
}

export function paragraph(words: TemplateStringsArray, ...values: readonly (string | number | Formula)[]): Block {
  return { paragraph: prose(words, ...values) };
}

/** Fills lines with items, none longer than the width unless one item is. */
function filled<T>(items: readonly T[], width: number, lengthOf: (item: T) => number): T[][] {
  const lines: T[][] = [];
  let used = Infinity;
  for (const item of items) {
    if (used + lengthOf(item) > width) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1)!.push(item);
    used += lengthOf(item) + 1;
  }
  return lines;
}

/** A sum in lines that break between its terms. */
function brokenLines(formula: Formula, style: Style, width: number): string[] {
  const terms = (formula.terms ?? [formula]).map((term, i) => ({
    written: i === 0 ? term.written(style) : term.continued(style),
    length: term.text.length + 2,
  }));
  return filled(terms, width, ({ length }) => length).map((line) => line.map(({ written }) => written).join(' '));
}

const plain = (parts: Prose): string => parts.map((part) => (typeof part === 'string' ? part : part.text)).join('');

export function equationText({ left, right, approximate, condition }: Equation): string {
  return `${left.text} ${approximate ? '~' : '='} ${right.text}${condition ? `   ${plain(condition)}` : ''}`;
}

function equationLines({ left, right, approximate, condition }: Equation, leftWidth: number): string[] {
  const start = `    ${left.text.padEnd(leftWidth)} ${approximate ? '~' : '='} `;
  const margin = ' '.repeat(start.length);
  const lines = brokenLines(right, 'text', WIDTH - start.length).map((line, i) => (i === 0 ? start : margin) + line);
  if (!condition) return lines;
  const last = lines.pop()!;
  const fits = last.length + plain(condition).length + 3 <= WIDTH;
  return [...lines, ...(fits ? [`${last}   ${plain(condition)}`] : [last, `${margin}  ${plain(condition)}`])];
}

function blockText(block: Block): string[] {
  if ('heading' in block) return [block.heading, '-'.repeat(block.heading.length)];
  if ('paragraph' in block) {
    // A formula is kept on one line: its spaces are protected while the words are split.
    const words = block.paragraph
      .map((part) => (typeof part === 'string' ? part : part.text.replaceAll(' ', '\0')))
      .join('');
    return filled(words.trim().split(/\s+/), WIDTH, ({ length }) => length).map((line) =>
      line.join(' ').replaceAll('\0', ' '),
    );
  }
  if ('equations' in block) {
    const leftWidth = Math.max(...block.equations.map(({ left }) => left.text.length));
    return block.equations.flatMap((equation) => equationLines(equation, leftWidth));
  }
  const rows = block.table.map((row) => row.map((cell) => plain([cell])));
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => `    ${row.map((cell, column) => cell.padEnd(widthOf(column))).join('   ')}`.trimEnd());
}

export function documentText(title: string, blocks: readonly Block[]): string {
  const parts = blocks.map((block, i) => {
    const followsHeading = i > 0 && 'heading' in blocks[i - 1];
    return (followsHeading && 'paragraph' in block ? '' : '\n') + blockText(block).join('\n');
  });
  return [title.replace(/\p{Cc}/gu, ' '), ...parts].join('\n');
}

const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
};

/** Letters that pdfLaTeX has no glyph for become question marks. */
export function escaped(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[^ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/gu, '?')
    .replace(/[\\^~<>|#$%&_{}]/g, (sign) => ESCAPES[sign] ?? `\\${sign}`);
}

const inline = (parts: Prose): string =>
  parts.map((part) => (typeof part === 'string' ? escaped(part) : `$${part.latex}$`)).join('');

function equationLatex({ left, right, approximate, condition }: Equation): string {
  const lines = brokenLines(right, 'latex', LATEX_WIDTH).join(' \\\\\n  &\\qquad ');
  const isLong = condition && right.text.length + plain(condition).length > LATEX_WIDTH;
  const where = condition ? `${isLong ? ' \\\\\n  &\\qquad' : ''} \\qquad \\text{${inline(condition)}}` : '';
  return `  ${left.latex} &${approximate ? '\\approx' : '='} ${lines}${where}`;
}

function blockLatex(block: Block): string {
  if ('heading' in block) return `\\subsection*{${escaped(block.heading)}}`;
  if ('paragraph' in block) return `\n\\noindent ${inline(block.paragraph)}`;
  if ('equations' in block)
    return `\\begin{align*}\n${block.equations.map(equationLatex).join(' \\\\\n')}\n\\end{align*}`;
  const columns = 'l'.repeat(Math.max(...block.table.map((row) => row.length)));
  const rows = block.table.map((row) => `  ${row.map((cell) => inline([cell])).join(' & ')}`);
  return `\\begin{center}\n\\begin{tabular}{${columns}}\n${rows.join(' \\\\\n')}\n\\end{tabular}\n\\end{center}`;
}

/** A whole document, which needs only amsmath and geometry. */
export function documentLatex(title: string, blocks: readonly Block[]): string {
  return [
    '\\documentclass{article}',
    '\\usepackage{amsmath}',
    '\\usepackage[margin=2cm]{geometry}',
    '\\allowdisplaybreaks',
    '\\begin{document}',
    `\\section*{${escaped(title)}}`,
    ...blocks.map(blockLatex),
    '\\end{document}',
  ].join('\n');
}
