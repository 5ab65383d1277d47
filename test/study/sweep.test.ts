import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { CLI, fracgen, scratch } from '../support/command.js';

// Backward Euler, so that u(1) = start / (1 + rate / steps)^steps.
const decay = (start = 1) => `
parameters: { rate: 1, alpha: 1 }
equations: ['D(u, alpha) = -rate*u']
time: [0, 1]
initial: { u: ${start} }
method: { scheme: l1, steps: 10 }
`;
const finals = ({ runs }) => runs.map(({ figures }) => figures.u);
const expected = (rates, start = 1) => rates.map((rate) => expect.closeTo(start / (1 + rate / 10) ** 10, 12));
const sweep = (folder, flags) => fracgen(folder, `sweep ${flags} --threads 2 --json`);

test('a run is reused only while its problem and its settings are the same', () => {
  const folder = scratch({ 'p.yaml': decay() });
  const first = sweep(folder, 'p.yaml --set rate=1,2').json;
  writeFileSync(join(folder, first.runs[0].file), '{"version":1,"ke');
  const grown = sweep(folder, 'p.yaml --set rate=3,2,1').json;
  expect([grown.computed, grown.reused, finals(grown)]).toEqual([2, 1, expected([3, 2, 1])]);

  writeFileSync(join(folder, 'p.yaml'), decay(7));
  const changed = sweep(folder, 'p.yaml --set rate=1,2').json;
  expect([changed.reused, finals(changed)]).toEqual([0, expected([1, 2], 7)]);
  expect(readFileSync(join(folder, changed.table), 'utf8').trim().split('\n')).toHaveLength(3);
});

test('a failed run does not end the rest', () => {
  const { status, json } = sweep(scratch({ 'p.yaml': decay() }), 'p.yaml --alpha 3,1');
  expect([status, json.failure.code]).toEqual([1, 'runs-failed']);
  expect(json.runs.map((run) => run.status)).toEqual(['failed', 'done']);
});

test('a solver that takes no threads can be swept', () => {
  const folder = scratch({ 'p.yaml': decay().replace('scheme: l1, steps: 10', 'solver: laplace') });
  expect(finals(sweep(folder, 'p.yaml --set rate=2').json)).toEqual([expect.closeTo(Math.exp(-2), 6)]);
});

test('a killed sweep resumes with nothing lost or done twice', async () => {
  const folder = scratch({ 'p.yaml': decay() });
  const runs = join(folder, 'p-sweep/runs');
  const saved = () => (existsSync(runs) ? readdirSync(runs) : []).filter((name) => name.endsWith('.json'));
  const child = spawn(process.execPath, [CLI, 'sweep', 'p.yaml', '--set', 'rate=1:1:150', '--threads', '1'], {
    cwd: folder,
  });
  await vi.waitUntil(() => saved().length > 0, { timeout: 60_000, interval: 2 });
  child.kill('SIGKILL');
  await once(child, 'exit');
  const before = saved();
  const stamps = () => before.map((name) => statSync(join(runs, name)).mtimeMs);
  const written = stamps();

  const { json } = sweep(folder, 'p-sweep');
  expect([json.reused, json.computed, stamps()]).toEqual([before.length, 150 - before.length, written]);
  expect(finals(json)).toEqual(expected(Array.from({ length: 150 }, (_, i) => i + 1)));
});

test.skipIf(process.platform === 'win32')('the tasks of a job array share the runs, and a merge collects them', () => {
  const folder = scratch({ 'p.yaml': decay() });
  const out = "it's $HOME";
  const { script } = fracgen(folder, [
    'sweep',
    'p.yaml',
    '--set',
    'rate=1,2,3',
    '--slurm',
    '2',
    '--out',
    out,
    '--json',
  ]).json;
  // The tasks must not see a later edit.
  writeFileSync(join(folder, 'p.yaml'), decay(7));
  const task = (id) =>
    spawnSync('sh', [join(folder, script)], { env: { ...process.env, SLURM_ARRAY_TASK_ID: id } }).status;
  const merge = () => fracgen(folder, ['sweep', out, '--merge', '--json']);
  expect(task('2')).toBe(0);
  expect(merge()).toMatchObject({ status: 1, json: { reused: 1, failure: { code: 'runs-missing' } } });
  expect(task('1')).toBe(0);
  expect(finals(merge().json)).toEqual(expected([1, 2, 3]));
});

test.each([
  ['p.yaml --set rat=1,2', 'Did you mean "rate"'],
  ['p.yaml --shard 0/2', 'i from 1 to n'],
  ['newer', 'version 2'],
  ['newer --steps 5', 'has its settings'],
])('refuses %s', (flags, message) => {
  const { status, json } = sweep(scratch({ 'p.yaml': decay(), 'newer/sweep.json': '{"version":2}' }), flags);
  expect([status, json.failure.message]).toEqual([2, expect.stringContaining(message)]);
});
