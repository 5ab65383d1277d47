// Turns the rows of tables into runs, and gathers the runs that share work.
import { join } from 'node:path';
import { methodSchema, type SolveOptions } from '../solve/settings.js';
import type { Measure } from '../study/norms.js';
import type { Paper, PaperTable, Row, Settings } from './paper.js';

export interface RowRun {
  readonly problem?: string;
  readonly options: SolveOptions;
  readonly quantities: readonly string[];
  readonly levels: Measure['levels'];
}

/**
 * What one thread does at a time: the rows of a problem that have one reference run, or one script and the same `with`.
 * A script can therefore keep its runs for later rows.
 */
export interface Batch {
  readonly script?: string;
  readonly reference?: SolveOptions;
  readonly runs: RowRun[];
}

export interface PlannedBatch {
  readonly batch: Batch;
  /** In the order of the batch's runs. */
  readonly rows: Row[];
}

/** A setting that is not an option of `solve` is a parameter of the problem. */
function solveOptions(settings: Settings, folder: string): SolveOptions {
  const entries = Object.entries(settings).sort(([a], [b]) => a.localeCompare(b));
  const isOption = ([name]: [string, unknown]): boolean => Object.hasOwn(methodSchema.shape, name);
  const options = Object.fromEntries(entries.filter(isOption));
  if (typeof options.scheme === 'string' && options.scheme.includes('.')) options.scheme = join(folder, options.scheme);
  const set = Object.fromEntries(entries.filter((entry) => !isOption(entry))) as SolveOptions['set'];
  return { ...options, set };
}

function batchOf({ folder }: Paper, table: PaperTable, { parameters, figures }: Row): Batch {
  const { levels = 'final', referenceSteps, referenceCells, ...own }: Settings = { ...table.with, ...parameters };
  const finer = Object.entries({ steps: referenceSteps, cells: referenceCells }).filter(([, count]) => count);
  const run = {
    problem: table.problem && join(folder, table.problem),
    options: solveOptions(own, folder),
    quantities: figures.map(({ quantity }) => quantity),
    levels: levels as Measure['levels'],
  };
  if (table.script) return { script: join(folder, table.script), runs: [run] };
  if (finer.length === 0) return { runs: [run] };
  return { reference: solveOptions({ ...own, ...Object.fromEntries(finer) }, folder), runs: [run] };
}

/** A table with neither a problem nor a script is left out. */
export function planBatches(papers: readonly Paper[]): PlannedBatch[] {
  const planned = new Map<unknown, PlannedBatch>();
  for (const paper of papers) {
    for (const table of paper.tables.filter(({ problem, script }) => problem ?? script)) {
      for (const row of table.rows) {
        const batch = batchOf(paper, table, row);
        const [run] = batch.runs;
        const shared = batch.script ? [batch.script, table.with] : batch.reference;
        const key = shared ? JSON.stringify([run.problem, shared]) : row;
        if (!planned.has(key)) planned.set(key, { batch: { ...batch, runs: [] }, rows: [] });
        planned.get(key)!.batch.runs.push(run);
        planned.get(key)!.rows.push(row);
      }
    }
  }
  return [...planned.values()];
}
