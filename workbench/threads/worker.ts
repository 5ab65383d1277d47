// A worker thread's whole program. It never returns to its event loop, so it takes its messages by hand.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { SharedRows } from '../../src/simd/executor.js';
import type { Arithmetic } from '../../src/simd/product.js';
import { VectorArithmetic } from '../../src/simd/vector.js';
import { JobBoard } from './job-board.js';

const board = new JobBoard(workerData as SharedArrayBuffer);
const known: Arithmetic[] = [];

/** Rows are sent in the order of their ids, before any job that names them. */
function arithmeticOf(rowsId: number): Arithmetic {
  while (known.length <= rowsId) {
    const { memory, stride } = receiveMessageOnPort(parentPort!)!.message as SharedRows;
    known.push(new VectorArithmetic(memory, stride));
  }
  return known[rowsId];
}

for (;;) {
  board.waitForJob();
  board.work(arithmeticOf);
}
