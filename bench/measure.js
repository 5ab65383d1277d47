// Every measurement is a fresh process, so it includes the warming up of the JavaScript engine.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

/** Runs a program in the folder of the problems. `wall` is the time of the whole process. */
export function run(program, args) {
  const began = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: here('problems'),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? stderr + stdout}`);
  return { stdout, stderr, wall: (performance.now() - began) / 1000 };
}

export function succeeds(program, args) {
  return spawnSync(program, args).status === 0;
}

/** The result of `fracgen solve`, with its process's time and, if asked for, its peak memory. */
export function solve(words, { memory = false } = {}) {
  const hook = memory ? ['--import', REPORT_MEMORY] : [];
  const command = [...hook, here('../dist/cli.js'), 'solve', '--json', ...words.split(' ')];
  const { stdout, stderr, wall } = run(process.execPath, command);
  const megabytes = memory ? (1024 * Number(stderr.trim().split('\n').at(-1))) / 1e6 : undefined;
  return { ...JSON.parse(stdout), wall, megabytes };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const rounded = (value) => Number(value.toPrecision(3));

/** Takes two timings in turns, so that a change in the machine's speed affects both, and returns their median ratio. */
export function inTurns(pairs, first, second) {
  const times = Array.from({ length: pairs }, () => [first(), second()]);
  const [ours, theirs] = [0, 1].map((side) => rounded(median(times.map((pair) => pair[side]))));
  return { value: median(times.map(([a, b]) => a / b)), detail: `${ours} s over ${theirs} s` };
}
