// The parts of a report as HTML. The template escapes all text: only KaTeX's and Vega's output goes in as markup.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Handlebars from 'handlebars';
import katex from 'katex';
import type { Block, Equation, Prose } from '../../generator/derive/document.js';
import { templates } from '../../generator/emit/templates.embedded.js';
import { VERSION } from '../version.embedded.js';
import { type Table, textOf } from './table.js';

/** A block of a derivation, plots side by side, or a table with headings. */
export type Part = Block | { readonly figures: readonly string[] } | { readonly results: Table };

export interface Section {
  readonly title: string;
  readonly parts: readonly Part[];
}

type Markup = Handlebars.SafeString;

/** The fonts that the formulas of a derivation use. */
const FONTS = /KaTeX_(Main-(Regular|Italic)|Math-Italic|AMS-Regular|Size\d-Regular)\.woff2/;

const markup = (html: string): Markup => new Handlebars.SafeString(html);
const math = (latex: string): Markup => markup(katex.renderToString(latex, { strict: false }));
const inline = (prose: Prose): (string | Markup)[] =>
  prose.map((part) => (typeof part === 'string' ? part : math(part.latex)));

/** Set in line, since only then does KaTeX break a long sum to fit the page. */
function equationView({ left, right, approximate, condition = [] }: Equation): object {
  const formula = math(`\\displaystyle ${left.latex} ${approximate ? '\\approx' : '='} ${right.latex}`);
  return { formula, condition: inline(condition) };
}

function tableView({ caption, spans, headings, blocks, notes }: Table): object {
  const margin = spans.length > 0 ? [{ text: '', count: spans[0].from }] : [];
  return {
    caption: textOf(caption),
    spans: [...margin, ...spans.map(({ heading, count }) => ({ text: textOf(heading), count }))],
    headings: headings.map(textOf),
    blocks: blocks.map((rows) => rows.map((row) => row.map((cell) => [textOf(cell)]))),
    notes: notes.map(textOf),
  };
}

function partView(part: Part): object {
  if ('paragraph' in part) return { paragraph: inline(part.paragraph) };
  if ('equations' in part) return { equations: part.equations.map(equationView) };
  if ('table' in part) return { table: { blocks: [part.table.map((row) => row.map((cell) => inline([cell])))] } };
  if ('results' in part) return { table: tableView(part.results) };
  return 'figures' in part ? { figures: part.figures.map(markup) } : part;
}

/** KaTeX's style sheet with its fonts inside it, so that the page needs no other file. */
function mathStyle(): Markup {
  const read = (file: string): Buffer => readFileSync(createRequire(import.meta.url).resolve(`katex/dist/${file}`));
  const embedded = (face: string): string => {
    const [font] = FONTS.exec(face) ?? [];
    const source = font && `src:url(data:font/woff2;base64,${read(`fonts/${font}`).toString('base64')})`;
    return source ? face.replace(/src:[^;}]*/, source) : '';
  };
  return markup(String(read('katex.min.css')).replace(/@font-face\{[^}]*\}/g, embedded));
}

export function pageHtml(title: string, sections: readonly Section[]): string {
  return Handlebars.compile(templates.report)({
    title,
    version: VERSION,
    mathStyle: mathStyle(),
    hasContents: sections.length > 1,
    sections: sections.map(({ title, parts }) => ({ title, parts: parts.map(partView) })),
  });
}
