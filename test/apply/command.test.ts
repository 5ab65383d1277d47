import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fracgen, scratch } from '../support/command.js';

it('writes the integral of chosen columns, and never over its input', () => {
  const folder = scratch({ 'data.csv': 'n;t;y\n1;0;0\n2;0,5;1\n3;2;4\n' });
  expect(fracgen(folder, 'apply data.csv --alpha -1 --columns t,y --out out.csv').status).toBe(0);
  const [heading, ...rows] = readFileSync(join(folder, 'out.csv'), 'utf8').trim().split('\n');
  expect(heading).toBe('t,value');
  expect(rows.flatMap((row) => row.split(',').map(Number))).toEqual(
    [0, 0, 0.5, 0.25, 2, 4].map((x) => expect.closeTo(x, 14)),
  );
  expect(fracgen(folder, 'apply data.csv --alpha 1 --out data.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/overwrite/),
  });
});
