// Runs the points of a sweep on worker threads.
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../files/package.js';
import type { StudyHooks } from '../case.js';
import type { Task } from './worker.js';

/**
 * A task that ends without saving its run, as when its thread dies or the disk is full, does not stop the others. The
 * causes are returned, by key.
 */
export async function runOnPool(
  tasks: readonly Task[],
  threads: number,
  { onProgress, signal }: StudyHooks,
): Promise<Map<string, string>> {
  const faults = new Map<string, string>();
  if (tasks.length === 0) return faults;
  const { Piscina } = await import('piscina');
  const size = Math.min(threads, tasks.length);
  const filename = pathToFileURL(packagePath('dist', 'sweep-worker.js')).href;
  const pool = new Piscina<Task, void>({ filename, minThreads: size, maxThreads: size });
  const queue = tasks.values();
  let done = 0;
  const lane = async (): Promise<void> => {
    for (const task of queue) {
      if (signal?.aborted) return;
      await pool.run(task).catch((error: Error) => signal?.aborted || faults.set(task.point.key, error.message));
      onProgress?.(++done / tasks.length);
    }
  };
  const stop = (): void => void pool.destroy();
  // The task of a thread that dies is rejected too, which is where the fault is kept.
  pool.on('error', () => {});
  signal?.addEventListener('abort', stop);
  await Promise.all(Array.from({ length: size }, lane));
  signal?.removeEventListener('abort', stop);
  await pool.destroy();
  return faults;
}
