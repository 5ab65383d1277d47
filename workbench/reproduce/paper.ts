// The papers under examples/papers. Each folder's tables.yaml says how its entries are computed, and what they should be.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import { readDocument } from '../../generator/input/document.js';
import { didYouMean } from '../../generator/input/suggest.js';
import { InputError } from '../../src/errors.js';
import { packagePath } from '../files/package.js';
import { isFile, readSource } from '../files/read.js';

const TABLES_FILE = 'tables.yaml';

/** A table may ask for closer agreement, but never for less. */
export const TOLERANCE = 0.01;

const settings = z.record(z.string(), z.unknown());

const tableSchema = z.strictObject({
  name: z.string(),
  about: z.string(),
  problem: z.optional(z.string()),
  script: z.optional(z.string()),
  with: z.optional(settings),
  columns: z.array(z.string()),
  quantities: z.optional(z.array(z.string())),
  tolerance: z.optional(z.number().check(z.minimum(0), z.maximum(TOLERANCE))),
  floor: z.optional(z.number().check(z.positive())),
  quick: z.optional(settings),
  exceptions: z.optional(z.array(z.strictObject({ where: z.optional(settings), reason: z.string() }))),
  rows: z.array(z.array(z.unknown())),
});
const paperSchema = z.strictObject({ authors: z.string(), title: z.string(), tables: z.array(tableSchema) });

export type Settings = Readonly<Record<string, unknown>>;

export interface Figure {
  readonly quantity: string;
  readonly printed: number | null;
  readonly reference: number;
}

/** One choice of the settings, and so one run, with the figures that come from it. */
export interface Row {
  readonly parameters: Settings;
  readonly figures: readonly Figure[];
}

export interface PaperTable extends Omit<z.infer<typeof tableSchema>, 'rows'> {
  readonly rows: readonly Row[];
}

export interface Paper {
  readonly name: string;
  readonly folder: string;
  readonly authors: string;
  readonly title: string;
  readonly tables: readonly PaperTable[];
}

/** A row holds its columns, then the printed and the reference value of each quantity. */
function readRow(
  cells: readonly unknown[],
  columns: readonly string[],
  quantities: readonly string[],
): Row | undefined {
  const values = cells.slice(columns.length) as number[];
  const numeric = values.every((value, i) => typeof value === 'number' || (value === null && i % 2 === 0));
  if (values.length !== 2 * quantities.length || !numeric) return undefined;
  return {
    parameters: Object.fromEntries(columns.map((column, i) => [column, cells[i]])),
    figures: quantities.map((quantity, i) => ({ quantity, printed: values[2 * i], reference: values[2 * i + 1] })),
  };
}

export function readPaper(folder: string): Paper {
  const { value, locate } = readDocument(readSource(join(folder, TABLES_FILE)), paperSchema);
  const tables = value.tables.map((table, index) => {
    const { columns, quantities = ['max'] } = table;
    const rows = table.rows.map((cells, i) => {
      const row = readRow(cells, columns, quantities);
      if (row) return row;
      const message = `A row needs ${columns.join(', ')}, then a printed and a reference value of ${quantities.join(', ')}.`;
      throw new InputError('invalid-value', message, locate(['tables', index, 'rows', i]));
    });
    return { ...table, rows };
  });
  return { ...value, name: basename(folder), folder, tables };
}

/** The folder of the paper with this name, or else of every paper whose name holds the text. */
export function paperFolders(wanted = ''): string[] {
  const folderOf = (name: string): string => packagePath('examples', 'papers', name);
  const names = readdirSync(folderOf('.')).filter((name) => isFile(join(folderOf(name), TABLES_FILE)));
  const text = basename(wanted).toLowerCase();
  const found = names.includes(text) ? [text] : names.filter((name) => name.includes(text));
  if (found.length > 0) return found.sort().map(folderOf);
  const advice = didYouMean(text, names) || ` The papers are ${names.sort().join(', ')}.`;
  throw new InputError('unknown-paper', `There is no paper "${wanted}".${advice}`);
}

/** Whether each setting that `where` names has the value, or one of the values, that it gives. */
export function fits(parameters: Settings, where: Settings = {}): boolean {
  return Object.entries(where).every(([name, values]) => [values].flat().includes(parameters[name]));
}

/** The paper with only the rows that its tables mark as cheap. */
export function quickPart(paper: Paper): Paper {
  const tables = paper.tables.flatMap((table) =>
    table.quick ? { ...table, rows: table.rows.filter(({ parameters }) => fits(parameters, table.quick)) } : [],
  );
  return { ...paper, tables };
}
