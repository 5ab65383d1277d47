import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadScheme } from '../../workbench/schemes/load.js';
import { checkOrders } from '../../workbench/verify/orders.js';
import { subjectOf } from '../../workbench/verify/subject.js';
import { randomSpec } from './random-spec.js';

test('the derived orders of random specs are the measured ones', async () => {
  const ordersAgree = fc.asyncProperty(randomSpec, fc.constantFrom(0.313, 0.722), async (spec, alpha) => {
    const checks = checkOrders(subjectOf(await loadScheme(spec)), alpha);
    expect(checks.filter(({ passed, measured }) => !passed || measured === null)).toEqual([]);
  });
  await fc.assert(ordersAgree, { seed: 1, numRuns: 12 });
});
