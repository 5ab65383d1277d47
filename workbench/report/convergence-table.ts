// A convergence study laid out as papers do: meshes down the page, and an error and an order for each column.
import { escaped } from '../../generator/derive/document.js';
import type { Convergence, ConvergenceSeries } from '../study/converge.js';
import type { ConvergenceRow, Spoiler } from '../study/orders.js';
import type { Predicted } from '../study/prediction.js';
import { type Cell, csv, type Table } from './table.js';

const MAX_ACROSS = 4;

const MARKS: Readonly<Record<Spoiler, { sign: string; cause: string }>> = {
  space: { sign: 's', cause: 'the error in space. Use more cells, or the reference "next"' },
  time: { sign: 't', cause: 'the error in time. Use more steps, or the reference "next"' },
  reference: { sign: 'f', cause: 'the error of the fine run. Make that finer' },
  rounding: { sign: 'r', cause: 'rounding' },
};
const REFERENCES = { exact: 'the exact solution', fine: 'a fine run', next: 'the next finer mesh' };
const WORDS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  norm: { max: 'maximum norm', l2: 'L2 norm' },
  levels: { final: 'final time', all: 'all levels' },
};

const math = (text: string, latex = text): Cell => ({ text, latex: `$${latex}$` });
const short = (value: number): string => String(Number(value.toPrecision(3)));

function labelText(key: string, value: string): string {
  return ['scheme', 'space'].includes(key) ? value : (WORDS[key]?.[value] ?? `${key} = ${value}`);
}

/** A series' name in a heading or a legend. */
export function seriesName({ labels, scheme }: ConvergenceSeries, keys = Object.keys(labels)): string {
  return keys.map((key) => labelText(key, labels[key])).join(', ') || (scheme ?? 'error');
}

function typeset(text: string): Cell {
  const parts = text.split(/\b((?:t\^)?alpha)\b/);
  const latex = parts
    .map((part, i) => (i % 2 === 0 ? escaped(part) : `$${part.replace('alpha', '\\alpha')}$`))
    .join('');
  return { text, latex };
}

function groupBy(series: readonly ConvergenceSeries[], keys: readonly string[]): ConvergenceSeries[][] {
  const groups = new Map<string, ConvergenceSeries[]>();
  for (const one of series) {
    const name = JSON.stringify(keys.map((key) => one.labels[key]));
    groups.set(name, [...(groups.get(name) ?? []), one]);
  }
  return [...groups.values()];
}

/** As many of the last labels go across the page as fit, while the series side by side have the same meshes. */
function arrange(series: readonly ConvergenceSeries[]): {
  down: string[];
  across: string[];
  blocks: ConvergenceSeries[][];
} {
  const keys = Object.keys(series[0].labels);
  const meshesOf = ({ rows }: ConvergenceSeries): string =>
    JSON.stringify(rows.map(({ steps, cells }) => [steps, cells]));
  for (let cut = 0; cut <= keys.length; cut++) {
    const [down, across] = [keys.slice(0, cut), keys.slice(cut)];
    const blocks = groupBy(series, down);
    const fits = (block: ConvergenceSeries[]): boolean =>
      block.length <= MAX_ACROSS &&
      block.length === groupBy(block, across).length &&
      block.length === groupBy(series, across).length &&
      block.every((one) => meshesOf(one) === meshesOf(block[0]));
    if (blocks.every(fits)) return { down, across, blocks };
  }
  return { down: keys, across: [], blocks: series.map((one) => [one]) };
}

function rowCells({ error, order, spoiled }: ConvergenceRow): Cell[] {
  if (error === null) return ['failed', ''];
  const [digits, exponent] = error.toExponential(4).split('e');
  const padded = exponent.replace(/(?<=[+-])\d$/, '0$&');
  const rate = order?.toFixed(2) ?? '';
  const sign = spoiled && MARKS[spoiled].sign;
  return [
    math(`${digits}e${padded}`, `${digits} \\times 10^{${Number(exponent)}}`),
    sign ? math(`${rate} (${sign})`.trim(), `${rate}^{\\mathrm{${sign}}}`) : rate && math(rate),
  ];
}

const startMatters = ({ predicted: { smooth, singular } }: ConvergenceSeries): boolean =>
  smooth !== null && singular !== null && smooth !== singular;

/** Two rows where it matters how the solution starts and that is not known, and otherwise one. */
function predictedRows(block: readonly ConvergenceSeries[], margin: readonly Cell[]): Cell[][] {
  const row = (title: Cell, pick: (predicted: Predicted) => number | null): Cell[][] => {
    const orders = block.map(({ predicted }) => pick(predicted));
    const cells = orders.flatMap((order) => (order === null ? ['', ''] : [title, math(order.toFixed(2))]));
    return cells.some(Boolean) ? [[...margin, ...cells]] : [];
  };
  if (!block.some(startMatters)) return row('predicted', ({ smooth, singular }) => smooth ?? singular);
  return [...row('if smooth', ({ smooth }) => smooth), ...row(typeset('if t^alpha'), ({ singular }) => singular)];
}

function predictionNotes({ series, refined }: Convergence): string[] {
  const kinds = [
    series.some(({ predicted }) => predicted.smooth !== null) && 'is smooth',
    series.some(({ predicted }) => predicted.singular !== null) && 'starts like t^alpha',
  ].filter(Boolean);
  if (refined === 'space' || kinds.length === 0) return [];
  return [`Predicted orders are for a solution that ${kinds.join(', or that ')}.`];
}

/** What all series have in common. */
export function describeShared({ series }: Convergence): string {
  const [{ labels, scheme, space, grading, set, unknown, norm, levels }] = series;
  const isGraded = grading !== null && grading !== 1 && series.every((one) => one.grading === grading);
  const shared = Object.entries({
    scheme,
    space,
    grading: isGraded ? short(grading) : null,
    ...set,
    unknown,
    norm,
    levels,
  })
    .filter(([key, value]) => value !== null && !(key in labels))
    .map(([key, value]) => labelText(key, String(value)));
  return shared.join(', ');
}

export const referenceName = ({ reference }: Convergence): string => REFERENCES[reference];

function captionOf(convergence: Convergence): string {
  const shared = describeShared(convergence);
  return `Errors against ${referenceName(convergence)}${shared && ` (${shared})`}, and their orders in ${convergence.by === 'steps' ? 'N' : 'M'}.`;
}

function notesOf(convergence: Convergence): string[] {
  const rows = convergence.series.flatMap((one) => one.rows);
  const marks = Object.entries(MARKS).filter(([spoiler]) => rows.some(({ spoiled }) => spoiled === spoiler));
  return [
    ...predictionNotes(convergence),
    ...marks.map(([, { sign, cause }]) => `(${sign}) The order is spoiled by ${cause}.`),
  ];
}

export function convergenceTable(convergence: Convergence): Table {
  const { series } = convergence;
  const { down, across, blocks } = arrange(series);
  const hasCells = series[0].rows[0].cells !== null;
  const margin: Cell[] = [...down.map(typeset), math('N'), ...(hasCells ? [math('M')] : [])];
  const meshCells = ({ steps, cells }: ConvergenceRow): Cell[] => [
    String(steps),
    ...(cells ? [new Set(cells).size > 1 ? cells.join('x') : String(cells[0])] : []),
  ];
  const rowsOf = (block: readonly ConvergenceSeries[]): Cell[][] => [
    ...block[0].rows.map((row, i) => [
      ...down.map((key) => (i === 0 ? typeset(block[0].labels[key]) : '')),
      ...meshCells(row),
      ...block.flatMap(({ rows }) => rowCells(rows[i])),
    ]),
    ...predictedRows(
      block,
      margin.map(() => ''),
    ),
  ];
  const span = (one: ConvergenceSeries, i: number): Table['spans'][number] => ({
    heading: typeset(seriesName(one, across)),
    from: margin.length + 2 * i,
    count: 2,
  });
  return {
    caption: typeset(captionOf(convergence)),
    spans: across.length > 0 ? blocks[0].map(span) : [],
    headings: [...margin, ...blocks[0].flatMap(() => ['error', 'order'])],
    blocks: blocks.map(rowsOf),
    notes: notesOf(convergence).map(typeset),
  };
}

/** One line for each series and mesh, with all digits. */
export function convergenceCsv({ series }: Convergence): string {
  const records = series.flatMap(({ scheme, space, grading, set, unknown, norm, levels, predicted, rows }) =>
    rows.map(({ steps, cells, error, order, spoiled, seconds, failure }) => [
      ...Object.entries({ scheme, space, grading }),
      ...Object.entries(set),
      ...Object.entries({ unknown, norm, levels, steps, cells: cells?.join('x'), error, order, spoiled }),
      ...Object.entries({ predictedSmooth: predicted.smooth, predictedSingular: predicted.singular, seconds, failure }),
    ]),
  );
  return csv([records[0].map(([name]) => name), ...records.map((record) => record.map(([, field]) => field))]);
}
