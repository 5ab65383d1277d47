import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { here, inTurns, run, solve, succeeds } from './measure.js';

let program;

export function compiled() {
  if (program) return program;
  const folder = mkdtempSync(join(tmpdir(), 'fracgen-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  program = join(folder, 'native');
  run('gcc', ['-O3', '-march=native', '-ffast-math', here('native.c'), '-o', program, '-lm']);
  return program;
}

/** Both sides must reach the same value. */
function race(words, nativeWords, valueOf) {
  if (!succeeds('gcc', ['--version'])) return { skipped: 'gcc is not installed' };
  let value;
  const ours = () => {
    const { final, seconds } = solve(`${words} --threads 1`);
    value = valueOf(final);
    return seconds;
  };
  const theirs = () => {
    const native = JSON.parse(run(compiled(), nativeWords.split(' ')).stdout);
    if (!(Math.abs(value - native.value) < 1e-8)) throw new Error(`${words} gave ${value}, but C ${native.value}`);
    return native.seconds;
  };
  return inTurns(3, ours, theirs);
}

const heatRace = (history, steps) => () =>
  race(
    `heat.yaml --scheme l1 --cells 1000 --steps ${steps} --history ${history}`,
    `${history} 1000 ${steps}`,
    ({ u }) => u[500],
  );

export const againstC = {
  direct: { title: 'direct sum over C, 999 unknowns, 4,096 steps', atMost: 0.8, measure: heatRace('direct', 4096) },
  soe: { title: 'modes over C, 999 unknowns, 65,536 steps', atMost: 1.5, measure: heatRace('soe', 65536) },
  ode: {
    title: "Brusselator over C's direct sum, 262,144 steps",
    atMost: 1 / 40,
    measure: () => race('brusselator.yaml --scheme product-trapezoid --steps 262144', 'ode 262144', ({ u }) => u),
  },
};
