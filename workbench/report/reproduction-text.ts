// The text of `fracgen reproduce`: each table with its three values side by side, then the counts.
import { alignColumns } from '../cli/table.js';
import type { Settings } from '../reproduce/paper.js';
import type { Count, Entry, ReproducedPaper, ReproducedTable, Reproduction } from '../reproduce/reproduce.js';

const VERDICTS: Readonly<Record<Entry['status'], string>> = {
  agrees: '',
  floor: 'within the floor',
  excepted: 'not matched',
  failed: 'FAILED',
};

const shown = (value: unknown): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));
const share = ({ matched, total }: Count): string => `${matched} of ${total}`;

function settingsText(settings: Settings): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name} = ${shown(value)}`)
    .join(', ');
}

/** Where an entry stands, in words. */
function entryName(paper: ReproducedPaper, table: ReproducedTable, { parameters, quantity }: Entry): string {
  return `${paper.name}, ${table.name}, ${settingsText(parameters)}, ${quantity}`;
}

function tableLines({ name, about, parameters, tolerance, floor, entries }: ReproducedTable): string {
  // Three digits more than the comparison needs.
  const decimals = Math.min(15, Math.ceil(2 - Math.log10(tolerance)));
  const figure = (value: number | null): string =>
    value === null ? '-' : Number.isInteger(value) ? String(value) : value.toExponential(decimals);
  const headings = [...Object.keys(entries[0]?.parameters ?? {}), 'quantity', 'printed', 'reference', 'computed'];
  const rows = entries.map((entry) => [
    ...Object.values(entry.parameters).map(shown),
    entry.quantity,
    entry.printed === null || Number.isInteger(entry.printed) ? figure(entry.printed) : entry.printed.toExponential(),
    figure(entry.reference),
    figure(entry.computed),
    VERDICTS[entry.status],
  ]);
  const settings = settingsText({ ...parameters, tolerance, ...(floor && { floor }) });
  return `${name}. ${about}\n(${settings})\n${alignColumns([headings, ...rows])}`;
}

export function reproductionText(result: Reproduction): string {
  const { papers } = result;
  const sections = papers.flatMap(({ authors, title, tables }) => [
    `${authors}, "${title}"`,
    ...tables.map(tableLines),
  ]);
  const unmatched = papers.flatMap((paper) =>
    paper.tables.flatMap((table) =>
      table.entries.flatMap((entry) => (entry.reason ? `${entryName(paper, table, entry)}: ${entry.reason}` : [])),
    ),
  );
  return [
    ...sections,
    ...(unmatched.length > 0 ? [['Not matched:', ...unmatched].join('\n')] : []),
    ...(papers.length > 1 ? [alignColumns(papers.map((paper) => [paper.name, share(paper)]))] : []),
    `${share(result)} entries match their reference values.`,
  ].join('\n\n');
}
