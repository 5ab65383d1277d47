import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { solve } from '../../workbench/index.js';
import { fracgen, scratch } from '../support/command.js';
import { largestGap, ode, paper } from './helpers.js';

const decay = (method) => ode('D(u, 0.5) = -u', 1, { method });

it.each([
  [{ solver: 'laplace', steps: 10 }, 'does not use "steps"'],
  [{ solver: 'muntz', scheme: 'l1' }, 'does not use "scheme"'],
  [{ solver: 'wavelets', iterations: 2 }, 'does not use "iterations"'],
  [{ degree: 5 }, 'none is named'],
  [{ cuts: [0] }, 'needs a fuzzy parameter'],
  [{ solver: 'wavelets', degree: 24 }, 'ill-conditioned'],
  [{ solver: 'laplace', contour: '2,0.5' }, 'five positive numbers'],
])('refuses %j', async (options, message) => {
  await expect(solve(decay(), options)).rejects.toThrow(message);
});

it("a flag for another way through time sets aside the file's", async () => {
  expect((await solve(decay({ scheme: 'l1', steps: 10 }), { solver: 'muntz' })).scheme).toBe('muntz');
  expect((await solve(decay({ solver: 'muntz', degree: 9 }), { scheme: 'l1', steps: 4 })).steps).toBe(4);
  expect((await solve(decay({ solver: 'wavelets', steps: 5 }), { at: [0.5] })).steps).toBe(5);
});

it('writes the times that are named, through the command', () => {
  const folder = scratch();
  const file = resolve(paper('esmaeili-gas-solution/sudden-compression'));
  const { json } = fracgen(folder, ['solve', file, '--degree', '5', '--at', '0,0.25', '--out', 'p.csv', '--json']);
  expect(json.time).toBe(1);
  expect(readFileSync(join(folder, 'p.csv'), 'utf8')).toMatch(/^t,p\n0,1\n0\.25,1\.422157020175\d*\n$/);
});

// x and y at t = 0.1, 1 and 10, by an independent product trapezoid rule with a Richardson step.
it.each([
  [
    1,
    [
      [0.9474000166, 0.4215195262],
      [0.78916622392, 0.44387546331],
      [0.064120633425, 0.06207125009],
    ],
  ],
  [
    0.8,
    [
      [0.93391780183, 0.43217671858],
      [0.78014951695, 0.43456099778],
      [0.23075195086, 0.18906452781],
    ],
  ],
  [
    0.5,
    [
      [0.90132844561, 0.43102111779],
      [0.77639192256, 0.42413113716],
      [0.49051034143, 0.3261430282],
    ],
  ],
])('the enzyme network of Zafar and others at order %d', async (alpha, expected) => {
  for (const options of [{}, { solver: 'muntz', degree: 60 }]) {
    const { at } = await solve(paper('zafar-michaelis-menten/network'), { set: { alpha }, ...options });
    expect(
      largestGap(
        at.map(({ values }) => [values.x, values.y]),
        expected,
      ),
    ).toBeLessThan(options.solver ? 1e-6 : 3e-8);
  }
});
