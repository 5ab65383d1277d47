// What a thread of the pool does: the runs of one batch, measured by the norms of a study or by the paper's script.
import { pathToFileURL } from 'node:url';
import { InputError } from '../../src/errors.js';
import { readSource } from '../files/read.js';
import { readJob } from '../solve/read-job.js';
import type { SolveOptions } from '../solve/settings.js';
import { lackingExact, type Measure } from '../study/norms.js';
import { compare, type Run, runOn, type RunOptions, timesOf } from '../study/run.js';
import type { Batch, RowRun } from './plan.js';

type Script = (problem: string | undefined, options: SolveOptions) => Promise<number | Record<string, number>>;

/** A quantity is a norm, with the unknown before it if it is not for all: `l2`, or `re(u) max`. */
function measuresOf({ quantities, levels }: RowRun): Measure[] {
  return quantities.map((quantity) => {
    const [, unknown = null, norm] = /^(?:(\S+) )?(max|l2)$/.exec(quantity) ?? [];
    if (norm) return { unknown, norm: norm as Measure['norm'], levels };
    throw new InputError('invalid-value', `"${quantity}" is not a norm, so its table needs a script.`);
  });
}

async function completeRun(problem: string, options: SolveOptions, wanted: RunOptions): Promise<Run> {
  const { model, settings } = readJob(readSource(problem), options);
  const lacking = lackingExact(model, wanted.measures);
  if (lacking) throw new InputError('invalid-value', `"${lacking}" has neither an exact solution nor a reference run.`);
  const run = await runOn(model, settings, wanted);
  if (run.failure) throw run.failure;
  return run;
}

async function againstExact(run: RowRun): Promise<readonly number[]> {
  return (await completeRun(run.problem!, run.options, { measures: measuresOf(run), keep: () => false })).errors;
}

async function againstReference(runs: readonly RowRun[], reference: SolveOptions): Promise<number[][]> {
  const coarse: Run[] = [];
  for (const { problem, options, levels } of runs) {
    coarse.push(await completeRun(problem!, options, { measures: [], keep: () => levels === 'all' }));
  }
  const fine = await completeRun(runs[0].problem!, reference, { measures: [], keep: timesOf(coarse) });
  return runs.map((run, i) => compare(coarse[i], fine, measuresOf(run)).errors);
}

async function byScript(script: string, { problem, options, quantities }: RowRun): Promise<number[]> {
  const { default: measure } = (await import(pathToFileURL(script).href)) as { default: Script };
  const values = await measure(problem, options);
  return typeof values === 'number' ? [values] : quantities.map((quantity) => values[quantity]);
}

/** A row's values by quantity, or why there are none. */
export type RowOutcome = readonly number[] | string;

export default async function runBatch({ script, reference, runs }: Batch): Promise<RowOutcome[]> {
  if (reference) return againstReference(runs, reference);
  const outcomes: RowOutcome[] = [];
  for (const run of runs) {
    outcomes.push(await (script ? byScript(script, run) : againstExact(run)).catch((error: Error) => error.message));
  }
  return outcomes;
}
