import { describe, expect, test } from 'vitest';
import { reproductionText } from '../../workbench/report/reproduction-text.js';
import { quickPart, readPaper } from '../../workbench/reproduce/paper.js';
import { planBatches } from '../../workbench/reproduce/plan.js';
import { reproduce } from '../../workbench/reproduce/reproduce.js';
import { fracgen, scratch } from '../support/command.js';

// At order 1, l1 is backward Euler, so N steps end at (1 + rate/N)^-N: 1/2, 4/9 and 0.4096 for 1, 2 and 4 steps.
const DECAY = `
parameters: { rate: 1 }
equations: ["D(u, 1) = -rate*u"]
time: [0, 1]
initial: { u: 1 }
exact: { u: exp(-rate*t) }
method: { scheme: l1 }
`;
const ONE_STEP = 1 / 2 - Math.exp(-1);

function paperWith(tables, files = {}) {
  const filled = tables.map((table) => ({ name: 'T', about: '', problem: 'decay.yaml', columns: ['steps'], ...table }));
  const text = JSON.stringify({ authors: 'A', title: 'Decay', tables: filled });
  return readPaper(scratch({ 'tables.yaml': text, 'decay.yaml': DECAY, ...files }));
}

const entriesOf = ({ papers }) => papers[0].tables.flatMap(({ entries }) => entries);

describe('reproduce', () => {
  test('counts an entry only if it is computed, and within the tolerance or the floor', async () => {
    const row = (factor) => [1, null, factor * ONE_STEP];
    const paper = paperWith([
      { rows: [row(1.009), row(1.011)] },
      { rows: [row(1.009)], tolerance: 1e-3 },
      { rows: [row(1.05), row(1.1)], floor: 0.01 },
      { rows: [row(2), [2, null, 1]], exceptions: [{ where: { steps: 1 }, reason: 'Known.' }] },
      { rows: [row(1)], problem: undefined, floor: 1, exceptions: [{ reason: 'No method.' }] },
      { rows: [row(1)], with: { rat: 1 }, floor: 1 },
      { rows: [row(1)], with: { rat: 1, referenceSteps: 2 } },
    ]);
    const result = await reproduce([paper], { threads: 1 });
    expect(result).toMatchObject({ matched: 2, total: 10 });
    const differs = ['failed', 'It differs from the reference value.'];
    const misspelt = ['failed', expect.stringContaining('Did you mean "rate"?')];
    expect(entriesOf(result).map(({ status, reason }) => [status, reason])).toEqual([
      ['agrees', null],
      differs,
      differs,
      ['floor', null],
      differs,
      ['excepted', 'Known.'],
      differs,
      ['excepted', 'No method.'],
      misspelt,
      misspelt,
    ]);
    expect(reproductionText(result)).toMatch(/^Not matched:\n(.+\n){8}\n2 of 10 entries match/m);
  });

  test('shares a reference run between tables, and a thread between the rows of a script', async () => {
    const script = 'let calls = 0; export default async (_, { steps, set }) => ({ a: ++calls, b: steps * set.k });';
    const paper = paperWith(
      [
        { with: { referenceSteps: 4 }, rows: [[1, null, 1]] },
        { with: { referenceSteps: 4 }, rows: [[2, null, 1]] },
        { script: 'count.mjs', with: { k: 10 }, quantities: ['b', 'a'], rows: [1, 2].map((n) => [n, 1, 1, 1, 1]) },
      ],
      { 'count.mjs': script },
    );
    expect(planBatches([paper]).map(({ rows }) => rows.length)).toEqual([2, 2]);
    const computed = entriesOf(await reproduce([paper], { threads: 2 })).map((entry) => entry.computed);
    expect(computed).toEqual([1 / 2 - 0.4096, 4 / 9 - 0.4096, 10, 1, 20, 2].map((value) => expect.closeTo(value, 12)));
  });

  test('matches nothing that an interruption cut off', async () => {
    const result = await reproduce([paperWith([{ rows: [[1, null, ONE_STEP]] }])], {
      threads: 1,
      signal: AbortSignal.abort(),
    });
    expect(entriesOf(result)).toMatchObject([{ computed: null, status: 'failed' }]);
  });

  test('takes the marked rows as the quick part', () => {
    const rows = [1, 2, 4].map((steps) => [steps, 1, 1]);
    const { tables } = quickPart(paperWith([{ rows }, { rows, quick: { steps: [1, 4] } }]));
    expect(tables.map((table) => table.rows.map(({ parameters }) => parameters.steps))).toEqual([[1, 4]]);
  });

  test('refuses a row that lacks a value, and a loose tolerance', () => {
    expect(() => paperWith([{ rows: [[1, 0.1]] }])).toThrow('A row needs steps, then a printed and a reference value');
    expect(() => paperWith([{ rows: [[1, 0.1, null]] }])).toThrow('A row needs');
    expect(() => paperWith([{ rows: [], tolerance: 0.02 }])).toThrow('0.01');
  });
});

describe('the command', () => {
  test('finds a paper by a part of its name, from any folder', () => {
    const { status, json } = fracgen(scratch(), 'reproduce Davis --quick --json');
    expect(status).toBe(0);
    expect(json).toMatchObject({ matched: 15, total: 15, papers: [{ name: 'davis-volterra' }] });
  });

  test('names the papers when it has no such paper', () => {
    const { status, stderr } = fracgen(scratch(), 'reproduce euler');
    expect(status).toBe(2);
    expect(stderr).toContain('serik-schrodinger');
  });
});
