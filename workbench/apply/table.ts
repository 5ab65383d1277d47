// Columns of numbers from a CSV file: below any titles, and with nothing guessed where a cell is unclear.
import type { Source } from '../../generator/input/document.js';
import { matchName } from '../../generator/input/names.js';
import { didYouMean } from '../../generator/input/suggest.js';
import { InputError } from '../../src/errors.js';
import { readSource } from '../files/read.js';
import { type DecimalMark, isAmbiguous, isNumeric, markShownBy, readNumber } from './numbers.js';
import { type Row, Sheet } from './sheet.js';

export interface Samples {
  readonly t: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export interface ColumnOptions {
  /** The columns of the times and of the values, by heading or by number from 1. */
  readonly columns?: readonly (string | number)[];
  /** For a file whose numbers do not show it. */
  readonly decimal?: DecimalMark;
}

/** What programs write in place of a number. */
const MISSING = /^[+-]?(nan|na|n\/a|inf|infinity|null|none|#[A-Z/0]+[!?]?)$/i;
/** A capital T is more often a temperature. */
const TIME_HEADING = /^(t|[Tt]ime|TIME)(_\w+)?\s*([([/,].*)?$/;
const COMMENT = /^#(\s|$)/;

class Table {
  readonly sheet: Sheet;
  /** Titles, headings and units, the lowest first. */
  private readonly above: readonly Row[];
  readonly data: readonly Row[];
  /** The columns that hold a number in some row. */
  readonly numeric: readonly number[];

  constructor(source: Source, columns: number) {
    this.sheet = new Sheet(source, columns);
    const { rows } = this.sheet;
    const first = rows.findIndex(({ cells }) => !COMMENT.test(cells[0]) && cells.filter(isNumeric).length >= columns);
    if (first < 0) {
      const wanted = columns > 1 ? 'two numbers, a time and a value' : 'a number';
      const unread = rows.at(-1)?.cells.find((cell) => /\d/.test(cell) && !isNumeric(cell));
      const hint = unread ? ` "${unread}" is not a number: dates, clock times and units are not read.` : '';
      const message = `No line of ${source.file} holds ${wanted}.${hint}`;
      if (rows.length === 0) throw new InputError('invalid-data', `${source.file} is empty.`);
      this.sheet.refuse(message, rows[rows.length - 1]);
    }
    this.above = rows.slice(0, first).reverse();
    this.data = rows.slice(first).filter(({ cells }) => !COMMENT.test(cells[0]));
    const width = this.data.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const all = Array.from({ length: width }, (_, column) => column);
    this.numeric = all.filter((column) => this.data.some(({ cells }) => isNumeric(cells[column] ?? '')));
  }

  private headings(row: Row): string[] {
    // In "# t y" the mark is not a column.
    return (row.cells[0] === '#' && this.sheet.separator === ' ' ? row.cells.slice(1) : row.cells).map((cell) =>
      cell.replace(/^#\s*/, ''),
    );
  }

  columnHeaded(name: string): number | undefined {
    for (const row of this.above) {
      const headings = this.headings(row);
      const heading = matchName(name, headings);
      if (heading === undefined) continue;
      const [column, last] = [headings.indexOf(heading), headings.lastIndexOf(heading)];
      if (last !== column)
        this.sheet.refuse(`Two columns are headed "${heading}". Choose one by its number.`, row, last);
      return column;
    }
    return undefined;
  }

  column(choice: string | number): number {
    const text = String(choice).trim();
    const column = /^\d+$/.test(text) ? Number(text) - 1 : this.columnHeaded(text);
    if (column !== undefined && this.numeric.includes(column)) return column;
    const hint = didYouMean(
      text,
      this.above.flatMap((row) => this.headings(row)).filter((heading) => heading !== text),
    );
    const message = `There is no column "${text}" of numbers.${hint} The file has ${this.describeColumns()}.`;
    return this.sheet.refuse(message, this.above[0] ?? this.data[0]);
  }

  /** Two columns in their order, unless the headings say that the second holds the times. */
  timesFirst(): readonly number[] {
    const isTime = (column: number): boolean =>
      this.above.some((row) => TIME_HEADING.test(this.headings(row)[column] ?? ''));
    const [first, second] = this.numeric;
    return isTime(second) && !isTime(first) ? [second, first] : this.numeric;
  }

  describeColumns(): string {
    const row = this.above.find((candidate) => this.headings(candidate).length > this.numeric[this.numeric.length - 1]);
    const named = this.numeric.map((column) => `${column + 1}${row ? ` (${this.headings(row)[column]})` : ''}`);
    return `numbers in the column${named.length > 1 ? 's' : ''} ${named.join(', ')}`;
  }

  /** Unquoted decimal commas between commas show as lines with too many cells. */
  checkCommas(): void {
    if (this.sheet.separator !== ',') return;
    const headed = this.above[0]?.cells.length > 1 && !COMMENT.test(this.above[0].cells[0]);
    const { cells, line } = headed ? this.above[0] : this.data[0];
    const long = this.data.find((row) => row.cells.slice(cells.length).some(isNumeric));
    if (!long) return;
    const message =
      `This line has more cells than line ${line}. If some of its commas are decimal marks, ` +
      'save the file with semicolons between the cells.';
    this.sheet.refuse(message, long, cells.length);
  }

  /** The times rise in the first of the columns. */
  read(columns: readonly number[], decimal?: DecimalMark): Float64Array[] {
    this.checkRowAbove(columns);
    const mark = decimal ?? this.decimalMark(columns);
    const result = columns.map(() => new Float64Array(this.data.length));
    this.data.forEach((row, n) => {
      columns.forEach((column, i) => (result[i][n] = this.valueAt(row, column, mark)));
      if (n === 0 || result[0][n] > result[0][n - 1]) return;
      const [time, before] = [row, this.data[n - 1]].map(({ cells }) => cells[columns[0]]);
      this.sheet.refuse(`The times must increase, but ${time} follows ${before}.`, row, columns[0]);
    });
    return result;
  }

  /** A first line of data with one bad cell must not pass for a heading. */
  private checkRowAbove(columns: readonly number[]): void {
    const [row] = this.above;
    if (!row || COMMENT.test(row.cells[0])) return;
    const cells = columns.map((column) => row.cells[column] ?? '');
    if (!cells.some((cell) => isNumeric(cell) || MISSING.test(cell))) return;
    const bad = columns.find((_, i) => !isNumeric(cells[i]));
    if (bad !== undefined) this.valueAt(row, bad, 'point');
  }

  private valueAt(row: Row, column: number, mark: DecimalMark): number {
    const cell = row.cells[column] ?? '';
    const value = readNumber(cell, mark);
    if (Number.isFinite(value)) return value;
    const skip = 'Correct it, or put "# " before the line to leave it out.';
    if (cell === '') this.sheet.refuse(`The cell in column ${column + 1} is empty. ${skip}`, row, column);
    const fault =
      Number.isNaN(value) && isNumeric(cell)
        ? `lacks the decimal ${mark} of the other numbers`
        : 'is not a finite number';
    return this.sheet.refuse(`"${cell}" ${fault}. ${skip}`, row, column);
  }

  private findCell(columns: readonly number[], test: (cell: string) => unknown): [Row, number, string] | undefined {
    for (const row of this.data) {
      for (const column of columns) if (test(row.cells[column] ?? '')) return [row, column, row.cells[column]];
    }
    return undefined;
  }

  /** From the first number that shows it. The other mark sets off thousands only in a file where some number has both. */
  private decimalMark(columns: readonly number[]): DecimalMark {
    const shown = this.findCell(columns, markShownBy);
    // Files with semicolons come from places where 1.234 may be a thousand and more.
    const mark = shown ? markShownBy(shown[2]) : this.sheet.separator === ';' ? undefined : 'point';
    const sign = { point: '.', comma: ',', none: ' ' }[mark ?? 'none'];
    const unclear = this.findCell(columns, (cell) => !cell.includes(sign) && isAmbiguous(cell));
    if (!unclear || this.findCell(columns, (cell) => cell.includes('.') && cell.includes(','))) return mark ?? 'point';
    const [row, column, cell] = unclear;
    const message =
      `"${cell}" may mean ${cell.replace(',', '.')} or ${cell.replace(/[.,]/, '')}. Save the numbers without a ` +
      'separator of thousands' +
      (columns.length > 1
        ? ', or name the decimal mark: --decimal point or --decimal comma.'
        : ', and with a decimal point.');
    return this.sheet.refuse(message, row, column);
  }
}

export function readSamples(source: Source, { columns, decimal }: ColumnOptions = {}): Samples {
  if (columns && columns.length !== 2) {
    throw new InputError('usage', 'Name two columns, that of the times and that of the values, as in --columns 1,3.');
  }
  const table = new Table(source, 2);
  table.checkCommas();
  if (!columns && table.numeric.length > 2) {
    const message = `The file has ${table.describeColumns()}. Choose the times and the values, as in --columns 1,2.`;
    table.sheet.refuse(message, table.data[0]);
  }
  const [t, values] = table.read(columns?.map((choice) => table.column(choice)) ?? table.timesFirst(), decimal);
  return { t, values };
}

/** The times of a mesh: a file's only column of numbers, or the column headed t. */
export function readNodes(path: string): number[] {
  const table = new Table(readSource(path), 1);
  table.checkCommas();
  const column = table.numeric.length === 1 ? table.numeric[0] : table.columnHeaded('t');
  if (column === undefined) {
    const message = `The file has ${table.describeColumns()}. Give one time on each line, or head the column of times "t".`;
    return table.sheet.refuse(message, table.data[0]);
  }
  return Array.from(table.read([column])[0]);
}
