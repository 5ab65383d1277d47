import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, extname, join } from 'node:path';
import { FracgenError, InputError } from '../../src/errors.js';
import { writeAtomically } from '../files/write.js';
import { sweepCsv, sweepText } from '../report/sweep-table.js';
import { loadPlan, loadRun, savePlan } from '../study/sweep/folder.js';
import { type Plan, planSweep, type Point, pointsOf, type SweepOptions } from '../study/sweep/plan.js';
import { jobScript, shellWord } from '../study/sweep/slurm.js';
import { type RunSummary, summarise } from '../study/sweep/summary.js';
import type { Task } from '../study/sweep/worker.js';
import { runTasks } from '../threads/task-pool.js';
import type { Outcome } from './command.js';
import { monitored } from './progress.js';
import { type SolveFlags, solveOptions } from './solve.js';

interface SweepFlags extends SolveFlags {
  readonly shard?: string;
  readonly merge?: boolean;
  readonly slurm?: number;
}

const MAX_THREADS = 256;

function checkCount(flag: string, count: number | undefined, most: number): void {
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= most)) return;
  throw new InputError('usage', `${flag} must be a whole number from 1 to ${most}, not ${count}.`);
}

/** Points are dealt out in turn, so that the costly end of a list is shared. */
function shardOf(points: readonly Point[], shard = '1/1'): Point[] {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).map(Number);
  if (index >= 1 && index <= count) return points.filter((_, i) => i % count === index - 1);
  throw new InputError('usage', `--shard takes i/n with i from 1 to n, as in 2/8, and not "${shard}".`);
}

/** The plan of a problem file with its flags, or the one that a folder holds. */
function planFor(path: string, { out, ...flags }: SolveFlags): { folder: string; plan: Plan; isNew: boolean } {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    const plan = planSweep(path, solveOptions(flags) as SweepOptions);
    return { folder: out ?? `${basename(path, extname(path))}-sweep`, plan, isNew: true };
  }
  if (out === undefined && Object.keys(flags).length === 0) return { folder: path, plan: loadPlan(path), isNew: false };
  throw new InputError('usage', `The sweep in ${path} has its settings. To change them, name the problem file again.`);
}

function writeJobArray(folder: string, total: number, tasks: number, threads = 1): Outcome {
  const script = join(folder, 'array.sbatch');
  writeAtomically(script, jobScript(folder, tasks, threads));
  const commands = [`sbatch ${shellWord(script)}`, `fracgen sweep ${shellWord(folder)} --merge`];
  const text = [
    `Wrote a job array of ${tasks} tasks for ${total} runs. Submit it, and merge when it has ended:`,
    ...commands,
  ];
  return { json: { folder, total, script }, text: text.join('\n  ') };
}

/** A fault is why a run left no file, as when its thread died or the disk was full. */
function runPoints(
  folder: string,
  { problem }: Plan,
  points: readonly Point[],
  threads = availableParallelism(),
): Promise<{ faults: Map<Point, string | undefined>; interrupted: boolean }> {
  const tasks = points.map((point) => ({ folder, problem, point }));
  return monitored(`${tasks.length} runs`, async (monitor) => {
    const outcomes = await runTasks<Task, undefined>(tasks, { worker: 'sweep-worker.js', threads, ...monitor });
    const faults = new Map(points.map((point, i) => [point, outcomes[i]?.message]));
    return { faults, interrupted: monitor.signal.aborted };
  });
}

function failureOf(runs: readonly RunSummary[], folder: string, interrupted: boolean): FracgenError | undefined {
  const [failed, missing] = ['failed', 'missing'].map((wanted) => runs.filter(({ status }) => status === wanted));
  if (missing.length > 0) {
    const message = `${missing.length} of ${runs.length} runs are not done. "fracgen sweep ${shellWord(folder)}" does them.`;
    return new FracgenError(interrupted ? 'interrupted' : 'runs-missing', message);
  }
  if (failed.length === 0) return undefined;
  const where = Object.entries(failed[0].values).map(([name, value]) => `${name} = ${value}`);
  const message = `${failed.length} of ${runs.length} runs failed. The first (${where.join(', ')}): ${failed[0].failure}`;
  return new FracgenError('runs-failed', message);
}

export async function run([path]: string[], { shard, merge, slurm, threads, ...flags }: SweepFlags): Promise<Outcome> {
  if ([shard, merge, slurm].filter((mode) => mode !== undefined).length > 1) {
    throw new InputError('usage', 'Give only one of --shard, --merge and --slurm.');
  }
  const { folder, plan, isNew } = planFor(path, flags);
  const points = shardOf(pointsOf(plan), shard);
  checkCount('--threads', threads, MAX_THREADS);
  checkCount('--slurm', slurm, points.length);
  if (isNew && !merge) savePlan(folder, plan);
  if (slurm !== undefined) return writeJobArray(folder, points.length, slurm, threads);

  const pending = points.filter((point) => !loadRun(folder, point));
  const { faults, interrupted } = await runPoints(folder, plan, merge ? [] : pending, threads);
  const runs = points.map((point) => summarise(folder, point, faults.get(point)));
  // Shards run side by side, and none of them knows all the results.
  const table = shard === undefined ? join(folder, 'results.csv') : null;
  if (table) writeAtomically(table, `${sweepCsv(runs)}\n`);
  const reused = points.length - pending.length;
  const computed = merge ? 0 : runs.filter(({ file }) => file).length - reused;
  const counts = `Of ${runs.length} runs, ${computed} were computed now and ${reused} before. See ${table ?? folder}.`;
  return {
    json: { folder, total: runs.length, computed, reused, table, runs },
    text: `${sweepText(runs)}\n\n${counts}`,
    warnings: [...new Set(runs.flatMap(({ warnings }) => warnings))],
    failure: failureOf(runs, folder, interrupted),
  };
}
