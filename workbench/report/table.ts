// A table, written for the terminal, as Markdown, as LaTeX or as CSV. Its text stays text in each.
import { escaped } from '../../generator/derive/document.js';
import { alignColumns } from '../cli/table.js';

/** Text, or what reads better in LaTeX as mathematics. */
export type Cell = string | { readonly text: string; readonly latex: string };

export interface Table {
  readonly caption: Cell;
  /** Headings above the headings, each over several columns. */
  readonly spans: readonly { readonly heading: Cell; readonly from: number; readonly count: number }[];
  readonly headings: readonly Cell[];
  /** Groups of rows. */
  readonly blocks: readonly (readonly (readonly Cell[])[])[];
  readonly notes: readonly Cell[];
}

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
export const textOf = (cell: Cell): string => oneLine(typeof cell === 'string' ? cell : cell.text);

function spanHeadings({ spans, headings }: Table): string[] {
  return headings.map((_, column) => textOf(spans.find(({ from }) => from === column)?.heading ?? ''));
}

export function tableText(table: Table): string {
  const { caption, spans, headings, blocks, notes } = table;
  const body = blocks.flatMap((rows, i) => (i > 0 ? [[], ...rows] : rows));
  const rows = [...(spans.length > 0 ? [spanHeadings(table)] : []), headings, ...body];
  const lines = alignColumns(rows.map((row) => headings.map((_, column) => textOf(row[column] ?? ''))));
  return [textOf(caption), lines, notes.map(textOf).join('\n')].filter(Boolean).join('\n\n');
}

export function tableMarkdown(table: Table): string {
  const inert = (cell: Cell): string => textOf(cell).replace(/[\\`*_[\]<>|&$~#]/g, '\\$&');
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const above = spanHeadings(table);
  const lines = [
    line(table.headings.map((heading, i) => inert(above[i] ? `${above[i]}: ${textOf(heading)}` : heading))),
    line(table.headings.map(() => '---')),
    ...table.blocks.flat().map((row) => line(row.map(inert))),
  ];
  return [inert(table.caption), lines.join('\n'), ...table.notes.map(inert)].join('\n\n');
}

/** A whole document. Its `table` environment needs only booktabs. */
export function tableLatex({ caption, spans, headings, blocks, notes }: Table): string {
  // After a rule or a line break, a bracket or a star would be read as an argument.
  const latexOf = (cell: Cell): string =>
    (typeof cell === 'string' ? escaped(cell) : cell.latex).replace(/^[[*]/, '{$&}');
  // A table does not break, so the page is as large as it needs, in millimetres.
  const width = Math.max(210, 24 * headings.length);
  const height = Math.max(297, 90 + 5 * (blocks.flat().length + blocks.length + notes.length));
  const line = (cells: readonly Cell[]): string => `${cells.map(latexOf).join(' & ')} \\\\`;
  const spanning = spans.map(({ heading, count }) => `\\multicolumn{${count}}{c}{${latexOf(heading)}}`);
  const rules = spans.map(({ from, count }) => `\\cmidrule(lr){${from + 1}-${from + count}}`);
  return [
    '\\documentclass{article}',
    '\\usepackage{booktabs}',
    `\\usepackage[margin=15mm,paperwidth=${width}mm,paperheight=${height}mm]{geometry}`,
    '\\begin{document}',
    '\\begin{table}[!ht]',
    '\\centering',
    `\\caption{${[caption, ...notes].map(latexOf).join(' ')}}`,
    '\\smallskip',
    `\\begin{tabular}{${'l'.repeat(headings.length)}}`,
    '\\toprule',
    ...(spans.length > 0 ? [`${'& '.repeat(spans[0].from)}${spanning.join(' & ')} \\\\`, rules.join(' ')] : []),
    line(headings),
    ...blocks.flatMap((rows) => ['\\midrule', ...rows.map(line)]),
    '\\bottomrule',
    '\\end{tabular}',
    '\\end{table}',
    '\\end{document}',
  ].join('\n');
}

export type Field = string | number | null | undefined;

function csvField(field: Field): string {
  if (typeof field !== 'string') return String(field ?? '');
  // A spreadsheet would run such text as a formula.
  const inert = /^\s*[=+\-@]/.test(field) ? `'${oneLine(field)}` : oneLine(field);
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csv(rows: readonly (readonly Field[])[]): string {
  return rows.map((row) => row.map(csvField).join(',')).join('\n');
}
