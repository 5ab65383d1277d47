import { availableParallelism } from 'node:os';
import { inTurns, rounded, run, solve } from './measure.js';

const HEAT = 'heat.yaml --cells 1000';
const secondsOf = (words) => () => solve(words).seconds;
const modes = (scheme, steps) => `${HEAT} --scheme ${scheme} --steps ${steps} --history soe --threads 1`;
const direct = (threads) => `${HEAT} --scheme l1 --steps 8192 --history direct --threads ${threads}`;

export const scaling = {
  start: {
    title: 'a tiny solve over an empty Node process',
    atMost: 6,
    measure: () =>
      inTurns(
        7,
        () => solve('relaxation.yaml --scheme l1 --steps 10').wall,
        () => run(process.execPath, ['-e', '']).wall,
      ),
  },
  steps: {
    title: '200,000 steps over 20,000, with modes',
    atMost: 13,
    measure: () => inTurns(3, secondsOf(modes('l1', 200_000)), secondsOf(modes('l1', 20_000))),
  },
  memory: {
    title: 'peak MB, 999 unknowns, a million steps',
    atMost: 200,
    measure() {
      const { megabytes, seconds } = solve(modes('l1', 1_000_000), { memory: true });
      return { value: megabytes, detail: `${rounded(seconds)} s` };
    },
  },
  cubic: {
    title: "a user's cubic spec over l1, 65,536 steps",
    atMost: 1.5,
    measure: () => inTurns(3, secondsOf(modes('cubic.yaml', 65536)), secondsOf(modes('l1', 65536))),
  },
  threads: {
    title: 'one thread over two, direct sum, 8,192 steps',
    atLeast: 1.5,
    measure: () =>
      availableParallelism() < 2 ? { skipped: 'one core' } : inTurns(3, secondsOf(direct(1)), secondsOf(direct(2))),
  },
};
