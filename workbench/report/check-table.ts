// A check of `verify` as a row of a table.
import type { Check } from '../verify/check.js';

/** Of the columns that follow the name. */
export const CHECK_HEADINGS = ['alpha', 'derived', 'measured'];

function figure(value: number | null): string {
  if (value === null) return '-';
  return value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(2) : String(Number(value.toPrecision(4)));
}

export function checkCells({ name, alpha, derived, measured, passed, note }: Check): string[] {
  const verdict = !passed ? 'FAILED' : measured === null ? 'skipped' : 'ok';
  return [`  ${name}`, alpha === null ? '' : String(alpha), figure(derived), figure(measured), verdict, note ?? ''];
}
