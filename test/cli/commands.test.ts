import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { CLI, fracgen, scratch } from '../support/command.js';

const SPEC = 'name: mine\npieces:\n  - { interval: rest, degree: 1 }\n';
const DECAY = 'parameters: { rate: 1 }\nequations:\n  - dt(y) = -rate*y\ntime: [0, 1]\ninitial: { y: 1 }\n';
const WAVE =
  'equations:\n  - i*dt(u) = dxx(u)\ntime: [0, 1]\ndomain: { x: [0, 1] }\ninitial: { u: 4*x*(1 - x) }\nboundary: { u: 0 }\n';
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

function background(folder, commandLine) {
  const child = spawn(process.execPath, [CLI, ...commandLine.split(' ')], { cwd: folder });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

describe('generate', () => {
  it('writes a module, finds it stale after a change, and migrates one from the spec that it records', () => {
    const folder = scratch({ 'mine.yaml': SPEC });
    const module = join(folder, 'generated/mine.ts');
    expect(fracgen(folder, 'generate mine.yaml').status).toBe(0);
    const fresh = read(folder, 'generated/mine.ts');

    const old = fresh.replace(/requireRuntime\(\d+\)/, 'requireRuntime(0)');
    writeFileSync(module, old);
    expect(fracgen(folder, 'generate mine.yaml --check --json')).toMatchObject({
      status: 1,
      json: { modules: [{ status: 'stale' }] },
    });
    expect(read(folder, 'generated/mine.ts')).toBe(old);

    expect(fracgen(folder, 'generate generated/mine.ts').status).toBe(0);
    expect(read(folder, 'generated/mine.ts')).toBe(fresh);
  });

  it('makes the module of a problem again without its file', () => {
    const folder = scratch({ 'in/wave.yaml': WAVE, 'schemes/mine.yaml': SPEC });
    expect(fracgen(folder, 'generate in/wave.yaml --cells 8 --space compact4').status).toBe(0);
    writeFileSync(join(folder, 'in/wave.yaml'), '');
    const { modules } = fracgen(folder, 'generate --json').json;
    expect(modules.map(({ name, status }) => `${name} ${status}`)).toEqual(['mine written', 'wave current']);
  });

  it('never overwrites a file that it did not write', () => {
    const folder = scratch({ 'mine.yaml': SPEC, 'generated/mine.ts': 'my own work' });
    expect(fracgen(folder, 'generate l1 mine.yaml --json')).toMatchObject({
      status: 2,
      json: { failure: { code: 'foreign-file' } },
    });
    expect(read(folder, 'generated/mine.ts')).toBe('my own work');
    expect(readdirSync(join(folder, 'generated'))).toEqual(['mine.ts']);
  });

  it('follows a spec under --watch', async () => {
    const folder = scratch({ 'mine.yaml': SPEC });
    const child = background(folder, 'generate mine.yaml --watch');
    await vi.waitFor(() => expect(existsSync(join(folder, 'generated/mine.ts'))).toBe(true), 60_000);
    writeFileSync(join(folder, 'mine.yaml'), `${SPEC}evaluate: 0.75\n`);
    await vi.waitFor(() => expect(read(folder, 'generated/mine.ts')).toContain('offset: 0.75'), 60_000);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

describe('solve', () => {
  it('lets flags win over the file, and finds a spec beside the problem', () => {
    const folder = scratch({
      'in/mine.yaml': SPEC,
      'in/decay.yaml': `${DECAY}method: { scheme: mine.yaml, steps: 2 }`,
    });
    const { json } = fracgen(folder, 'solve in/decay.yaml --steps 4 --set rate=2*2 --json');
    // Backward Euler halves y at each step.
    expect(json).toMatchObject({
      scheme: 'mine',
      steps: 4,
      final: { y: expect.closeTo(1 / 16, 15) },
      error: null,
      warnings: [],
    });
  });

  it('notices a changed spec and a damaged cache', () => {
    const folder = scratch({ 'mine.yaml': SPEC, 'decay.yaml': DECAY });
    const run = () => fracgen(folder, 'solve decay.yaml --scheme mine.yaml --steps 1 --json').json.final.y;
    expect(run()).toBeCloseTo(1 / 2, 15);
    for (const entry of readdirSync(join(folder, '.cache')))
      writeFileSync(join(folder, '.cache', entry), 'abc\nthrow 1');
    expect(run()).toBeCloseTo(1 / 2, 15);
    writeFileSync(join(folder, 'mine.yaml'), `${SPEC}evaluate: 1/2\n`);
    expect(run()).toBeCloseTo(1 / 3, 15);
  });

  it('writes CSV and JSON', () => {
    const folder = scratch({ 'decay.yaml': DECAY, 'wave.yaml': WAVE });
    fracgen(folder, 'solve decay.yaml --scheme l1 --steps 4 --set rate=4 --out a.csv --every 3');
    expect(read(folder, 'a.csv')).toBe('t,y\n0,1\n0.75,0.125\n1,0.0625\n');
    // One inner node: i (u - 1) = -8 u.
    const middle = [expect.closeTo(1 / 65, 15), expect.closeTo(8 / 65, 15)];
    fracgen(folder, 'solve wave.yaml --scheme l1 --steps 1 --cells 2 --out b.json');
    expect(JSON.parse(read(folder, 'b.json'))).toMatchObject({
      grid: { x: [0, 0.5, 1] },
      levels: [{ t: 0 }, { t: 1, u: [[0, 0], middle, [0, 0]] }],
    });
    fracgen(folder, 'solve wave.yaml --scheme l1 --steps 1 --cells 2 --out b.csv');
    const rows = read(folder, 'b.csv').split('\n');
    expect([rows[0], rows[5].split(',').map(Number)]).toEqual(['t,x,re(u),im(u)', [1, 0.5, ...middle]]);
  });

  it('keeps the levels before a failed step', () => {
    const folder = scratch({ 'bad.yaml': DECAY.replace('-rate*y', 'sqrt(0.5 - t)') });
    const { status, json } = fracgen(folder, 'solve bad.yaml --scheme l1 --steps 4 --out a.csv --json');
    expect({ status, json }).toMatchObject({ status: 1, json: { steps: 2, time: 0.5, failure: { time: 0.75 } } });
    expect(read(folder, 'a.csv')).toBe('t,y\n0,1\n0.25,1.125\n0.5,1.125\n');
  });

  it('stops cleanly on Ctrl-C', async () => {
    const folder = scratch({ 'decay.yaml': DECAY });
    const child = background(folder, 'solve decay.yaml --scheme l1 --steps 2000000000 --out a.json --every 1000000');
    await vi.waitFor(() => expect(readdirSync(folder).length).toBe(2), 60_000);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    const { t, y } = JSON.parse(read(folder, 'a.json')).levels.at(-1);
    expect(y).toBeCloseTo(Math.exp(-t), 8);
    expect(readdirSync(folder).sort()).toEqual(['a.json', 'decay.yaml']);
  });
});

describe('new', () => {
  it('starts a spec and a problem that run together, and does not overwrite them', () => {
    const folder = scratch();
    fracgen(folder, 'new mine');
    fracgen(folder, 'new heat --problem');
    expect(fracgen(folder, 'solve heat.yaml --scheme mine.yaml --json').json.error.max).toBeLessThan(1e-6);
    expect(fracgen(folder, 'new mine').status).toBe(2);
  });
});

describe('a mistake', () => {
  it.each([
    ['weights l1 --steps 4', /--alpha/],
    ['weights l1 --alpha 0,5 --steps 4', /comma/],
    ['weights l1-3 --alpha 0.5 --steps 4', /Did you mean "l1-2"/],
    ['weights none.yaml --alpha 0.5 --steps 4', /no such file/],
    ['solve decay.yaml --step 4', /Did you mean --steps/],
    ['solve decay.yaml --steps 4 --out a.xlsx', /\.csv or \.json/],
    ['solve escape.yaml', /inside its own folder/],
    ['sovle', /Did you mean solve/],
  ])('in "%s" gives status 2 and one JSON value', (commandLine, message) => {
    const folder = scratch({ 'decay.yaml': DECAY, 'escape.yaml': `${DECAY}method: { out: ../a.csv }` });
    const { status, stderr, json } = fracgen(folder, `${commandLine} --json`);
    expect({ status, stderr }).toEqual({ status: 2, stderr: '' });
    expect(json.failure.message).toMatch(message);
  });

  it('in a file is shown in its line', () => {
    const { stderr } = fracgen(scratch({ 'decay.yaml': DECAY.replace('-rate*y', '-rtae*y') }), 'solve decay.yaml');
    expect(stderr).toContain(' --> decay.yaml:3:14\n3 |   - dt(y) = -rtae*y\n  |              ^');
  });
});
