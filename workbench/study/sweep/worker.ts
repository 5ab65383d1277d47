// What a thread of the pool does: one run, which it saves before it reports back.
import { FracgenError } from '../../../src/errors.js';
import { runSolve } from '../../solve/solve.js';
import { saveRun, type StoredRun } from './folder.js';
import { FORMAT_VERSION, type Point } from './plan.js';

export interface Task {
  readonly folder: string;
  readonly problem: object;
  readonly point: Point;
}

async function outcomeOf({ problem, point }: Task): Promise<Pick<StoredRun, 'result'> & { failure?: FracgenError }> {
  try {
    // The pool has the cores. Solvers that never start threads refuse the setting.
    const threads = point.options.solver || point.options.barrier ? undefined : 1;
    return await runSolve(problem, { ...point.options, threads });
  } catch (error) {
    if (error instanceof FracgenError) return { result: null, failure: error };
    throw error;
  }
}

export default async function runPoint(task: Task): Promise<void> {
  const { result, failure } = await outcomeOf(task);
  const cause = failure ? { code: failure.code, message: failure.message } : null;
  saveRun(task.folder, { version: FORMAT_VERSION, ...task.point, result, failure: cause });
}
