// The cells of a CSV file, whatever separates them.
import { CsvError, parse } from 'csv-parse/sync';
import type { Source } from '../../generator/input/document.js';
import { InputError, type SourceLocation } from '../../src/errors.js';
import { isNumeric } from './numbers.js';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** In order of preference. A comma comes last, because it may be a decimal mark. */
const SEPARATORS = [';', '\t', '|', ' ', ','];
const SAMPLED_LINES = 100;

function splitRows(text: string, separator: string): Row[] {
  const records = parse(separator === ' ' ? text.replace(/^[ \t]+/gm, '').replace(/[ \t]+/g, ' ') : text, {
    delimiter: separator,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    // Before a quoted cell, as in `1, "2"`.
    ltrim: separator !== ' ' && separator !== '\t',
  });
  // Counting lines here is several times faster than asking the parser.
  const rows: Row[] = [];
  let line = 1;
  for (const record of records) {
    const cells = record.map((cell) => cell.trim());
    if (cells.some(Boolean)) rows.push({ line, cells });
    line++;
    for (const cell of record) if (cell.includes('\n')) line += cell.split('\n').length - 1;
  }
  return rows;
}

/** How nearly a separator cuts these lines into numbers. */
function fitOf(separator: string, lines: readonly string[], columns: number): number {
  let fit = 0;
  for (const line of lines) {
    const cells = line.split(separator);
    const filled = cells.map((cell) => cell.replaceAll('"', '').trim()).filter(Boolean);
    if (filled.length >= columns) fit += filled.filter(isNumeric).length / filled.length;
  }
  return fit;
}

export class Sheet {
  readonly separator: string;
  /** Those that are not empty. */
  readonly rows: readonly Row[];
  private readonly lines: readonly string[];

  /** `columns` is how many columns of numbers the file should have at least. */
  constructor(
    readonly source: Source,
    columns: number,
  ) {
    this.lines = source.text.split(/\r\n|\r|\n/);
    const sample = this.lines.filter((line) => /\d/.test(line)).slice(-SAMPLED_LINES);
    const fits = SEPARATORS.map((separator) => fitOf(separator, sample, columns));
    this.separator = SEPARATORS[fits.indexOf(Math.max(...fits))];
    try {
      this.rows = splitRows(this.lines.join('\n'), this.separator);
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const unpaired = this.lines.findIndex((line) => line.split('"').length % 2 === 0);
      const row = { line: unpaired < 0 ? Number(error.lines) : unpaired + 1, cells: [] };
      this.refuse('A quotation mark is not closed, or text follows the closing one.', row);
    }
  }

  refuse(message: string, row: Row, column = 0): never {
    throw new InputError('invalid-data', message, this.locate(row, column));
  }

  private locate({ line, cells }: Row, column: number): SourceLocation {
    const text = this.lines[line - 1] ?? '';
    let position = 0;
    for (const cell of cells.slice(0, column)) {
      const next = text.indexOf(this.separator, Math.max(position, text.indexOf(cell, position)) + cell.length);
      position = next < 0 ? text.length : next + 1;
    }
    return {
      file: this.source.file,
      line,
      column: Math.max(position, text.indexOf(cells[column] ?? '', position)) + 1,
      text,
    };
  }
}
