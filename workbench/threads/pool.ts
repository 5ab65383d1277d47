import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { FracgenError, InputError } from '../../src/errors.js';
import type { Executor, SharedRows } from '../../src/simd/executor.js';
import type { Arithmetic, Product } from '../../src/simd/product.js';
import { VectorArithmetic } from '../../src/simd/vector.js';
import { JobBoard } from './job-board.js';
import { workerSource } from './worker.embedded.js';

const MOST_THREADS = 256;
/** Beyond this many, memory and the part of a step that one thread does limit the speed. */
const MOST_DEFAULT_THREADS = 8;
/** By default workers start after this many multiplications, which take about as long as a worker needs to start. */
const WORK_THAT_PAYS = 5e8;
/** More shares than threads even out their speeds. */
const SHARES_PER_THREAD = 4;
/** A share takes a second or two at most. The death of a thread cannot be seen in any other way while this one waits. */
const PATIENCE_SECONDS = 60;

/** The calling thread and some workers. They never keep the process alive, but hold memory until `close`. */
class ThreadPool implements Executor {
  private readonly board = new JobBoard();
  private readonly workers: Worker[] = [];
  private readonly attached: SharedRows[] = [];
  private readonly arithmetics: Arithmetic[] = [];

  constructor(
    private readonly threads: number,
    private workBeforeStart: number,
  ) {}

  /** How many threads have taken part. */
  get started(): number {
    return 1 + this.workers.length;
  }

  attach(rows: SharedRows): (product: Product) => void {
    const id = this.attached.push(rows) - 1;
    this.arithmetics.push(new VectorArithmetic(rows.memory, rows.stride));
    for (const worker of this.workers) worker.postMessage(rows);
    return (product) => this.multiply(id, product);
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }

  private readonly arithmeticOf = (id: number): Arithmetic => this.arithmetics[id];

  private multiply(id: number, product: Product): void {
    const { columns } = this.attached[id];
    this.workBeforeStart -= product.rows * product.count * columns;
    while (this.workBeforeStart < 0 && this.started < this.threads) this.workers.push(this.startWorker());
    this.board.post(id, columns, product, this.started * SHARES_PER_THREAD);
    this.board.work(this.arithmeticOf);
    if (!this.board.waitForShares(PATIENCE_SECONDS)) {
      throw new FracgenError('worker-failed', 'A worker thread stopped in the middle of its work. Try --threads 1.');
    }
  }

  private startWorker(): Worker {
    const worker = new Worker(workerSource, { eval: true, execArgv: [], workerData: this.board.buffer });
    // A failure that matters shows on the board. One before the first share only leaves more to the other threads.
    worker.on('error', () => undefined);
    worker.unref();
    for (const rows of this.attached) worker.postMessage(rows);
    return worker;
  }
}

/** Undefined for one thread. Without a count, the machine's cores are used once a run has shown that they will pay. */
export function createExecutor(threads?: number): ThreadPool | undefined {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new InputError(
      'invalid-option',
      `The threads must be a whole number from 1 to ${MOST_THREADS}, not ${threads}.`,
    );
  }
  const count = threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
  return count > 1 ? new ThreadPool(count, threads === undefined ? WORK_THAT_PAYS : 0) : undefined;
}
