// Numbers as spreadsheets write them: with a decimal point or comma, and perhaps with their thousands set off.

export type DecimalMark = 'point' | 'comma';

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function pattern(decimal: string, group: string): RegExp {
  const whole = `\\d+|[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+`;
  return new RegExp(`^[+-]?(?:(?:${whole})(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:e[+-]?\\d+)?$`, 'i');
}

const PATTERNS = { point: pattern('.', ','), comma: pattern(',', '.') };

/** The cell's value under a decimal mark, or NaN. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (mark === 'point' && PLAIN.test(cell)) return Number(cell);
  // Fortran writes its exponents with a D.
  const text = cell.replace(/[−–]/g, '-').replace(/\s/g, ' ').replace(/d/i, 'e');
  if (!PATTERNS[mark].test(text)) return NaN;
  return Number(mark === 'point' ? text.replace(/[, '’]/g, '') : text.replace(/[. '’]/g, '').replace(',', '.'));
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(readNumber(cell, 'point')) || !Number.isNaN(readNumber(cell, 'comma'));
}

/** The one mark under which the cell is a number, if there is just one. */
export function markShownBy(cell: string): DecimalMark | undefined {
  const [point, comma] = [readNumber(cell, 'point'), readNumber(cell, 'comma')].map((value) => !Number.isNaN(value));
  return point === comma ? undefined : point ? 'point' : 'comma';
}

/** Like 1,234 or 1.234: a different number under each mark. */
export function isAmbiguous(cell: string): boolean {
  return /^[+−–-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
}
