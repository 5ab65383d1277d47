// The results of a sweep, a run to a row.
import { alignColumns } from '../cli/table.js';
import type { RunSummary } from '../study/sweep/summary.js';
import { csv, type Field, textOf } from './table.js';

const SHOWN_RUNS = 40;

function rowsOf(runs: readonly RunSummary[], more: readonly ('status' | 'seconds' | 'failure' | 'file')[]): Field[][] {
  const names = Object.keys(runs[0]?.values ?? {});
  const figures = [...new Set(runs.flatMap((run) => Object.keys(run.figures)))];
  const fields = (run: RunSummary): Field[] => [
    ...names.map((name) => run.values[name]),
    ...figures.map((name) => run.figures[name]),
    ...more.map((name) => run[name]),
  ];
  return [[...names, ...figures, ...more], ...runs.map(fields)];
}

export function sweepCsv(runs: readonly RunSummary[]): string {
  return csv(rowsOf(runs, ['status', 'seconds', 'failure', 'file']));
}

function shown(field: Field): string {
  if (typeof field !== 'number') return textOf(field ?? '');
  const rounded = Number(field.toPrecision(7));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

export function sweepText(runs: readonly RunSummary[]): string {
  const rest = runs.length > SHOWN_RUNS ? `\n... and ${runs.length - SHOWN_RUNS} more` : '';
  return alignColumns(rowsOf(runs.slice(0, SHOWN_RUNS), ['status']).map((row) => row.map(shown))) + rest;
}
