// Runs independent tasks on worker threads.
import { pathToFileURL } from 'node:url';
import { packagePath } from '../files/package.js';
import type { SolveHooks } from '../solve/solve.js';

export interface PoolOptions extends Pick<SolveHooks, 'onProgress' | 'signal'> {
  /** A module of the bundle, whose default export does one task. */
  readonly worker: string;
  readonly threads: number;
}

/**
 * Gives each task's result, or its error: one that throws, or whose thread dies, does not stop the others. A task that
 * the signal cut off has neither.
 */
export async function runTasks<Task, Result>(
  tasks: readonly Task[],
  { worker, threads, onProgress, signal }: PoolOptions,
): Promise<(Result | Error | undefined)[]> {
  const outcomes: (Result | Error | undefined)[] = tasks.map(() => undefined);
  if (tasks.length === 0) return outcomes;
  const { Piscina } = await import('piscina');
  const size = Math.min(threads, tasks.length);
  const filename = pathToFileURL(packagePath('dist', worker)).href;
  const pool = new Piscina<Task, Result>({ filename, minThreads: size, maxThreads: size });
  const queue = tasks.entries();
  let done = 0;
  const lane = async (): Promise<void> => {
    for (const [index, task] of queue) {
      if (signal?.aborted) return;
      outcomes[index] = await pool.run(task).catch((error: Error) => (signal?.aborted ? undefined : error));
      onProgress?.(++done / tasks.length);
    }
  };
  const stop = (): void => void pool.destroy();
  // The task of a thread that dies is rejected too, which is where the error is kept.
  pool.on('error', () => {});
  signal?.addEventListener('abort', stop);
  await Promise.all(Array.from({ length: size }, lane));
  signal?.removeEventListener('abort', stop);
  await pool.destroy();
  return outcomes;
}
