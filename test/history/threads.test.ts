import { expect, it } from 'vitest';
import { createHistory } from '../../src/history/create-history.js';
import { powerKernel } from '../../src/kernel/power.js';
import { gradedMesh } from '../../src/mesh/graded.js';
import { Product } from '../../src/simd/product.js';
import { JobBoard } from '../../workbench/threads/job-board.js';
import { createExecutor } from '../../workbench/threads/pool.js';
import { randomNumbers, weightsMaker } from './helpers.js';

const make = await weightsMaker('l1-2');

/** Feeds each sum back into the next sample, so that the last sums depend on every bit of the earlier ones. */
function lastSums(method, width, steps, executor?) {
  const history = createHistory(make(gradedMesh(0, 1, steps), powerKernel(0.6)), width, { method, executor });
  const values = new Float64Array(width).map(randomNumbers());
  for (let n = 0; n <= steps; n++) {
    if (n > 1) history.recall(values, 0);
    for (let i = 0; i < width; i++) values[i] = 1 + ((1e3 * values[i]) % 1);
    history.append(values, 0);
  }
  return values;
}

it('gives the same bits on three threads as on one', () => {
  const pool = createExecutor(3);
  try {
    expect(lastSums('direct', 1001, 1500, pool)).toEqual(lastSums('direct', 1001, 1500));
    expect(lastSums('soe', 9001, 300, pool)).toEqual(lastSums('soe', 9001, 300));
    expect(pool.started).toBe(3);
  } finally {
    pool.close();
  }
});

it('starts no worker for small work, and none by default until it pays', () => {
  const asked = createExecutor(2);
  lastSums('soe', 100, 500, asked);
  expect(asked.started).toBe(1);
  const byDefault = createExecutor();
  lastSums('direct', 1001, 400, byDefault);
  expect(byDefault?.started ?? 1).toBe(1);
});

it('does without workers that are gone', () => {
  const pool = createExecutor(2);
  const expected = lastSums('direct', 1001, 400, pool);
  pool.close();
  expect(lastSums('direct', 1001, 400, pool)).toEqual(expected);
});

it('gives up on a share that is never returned, or that failed', () => {
  const lost = new JobBoard();
  lost.post(0, 8, new Product(), 1);
  expect(lost.claim()).toBe(0);
  expect(lost.waitForShares(0.1)).toBe(false);

  const failed = new JobBoard();
  failed.post(0, 8, new Product(), 1);
  expect(() => failed.work(() => expect.unreachable('no memory'))).toThrow('no memory');
  expect(failed.waitForShares(60)).toBe(false);
});

it('refuses a count that is not a positive whole number', () => {
  for (const threads of [0, 1.5, NaN, 1e6]) expect(() => createExecutor(threads)).toThrow(/whole number/);
  expect(createExecutor(1)).toBeUndefined();
});
