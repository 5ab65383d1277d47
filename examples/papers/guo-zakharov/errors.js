// The norms under which the paper's tables come out: over the levels 0 to N - 1, and in L2 with the weight 20/N in
// time, whatever the final time is.
import { solve } from 'fracgen';

const LENGTH = 40;
/** The paper's 4,096 cells give the same solution, to rounding. */
const FINEST = { cells: 512, steps: 4096 };

let reference;

function soliton(x, t) {
  const height = 1 / Math.cosh(x - t / 2);
  const phase = x / 4 + (15 * t) / 16;
  return { E: [-Math.sin(phase), Math.cos(phase)].map((part) => Math.sqrt(1.5) * height * part), R: -2 * height ** 2 };
}

/** The solution by level and node of the finest run. Consecutive rows share it. */
async function fineRun(problem, options) {
  const key = JSON.stringify(options.set);
  if (reference?.key === key) return reference.levels;
  const levels = [];
  const onLevel = (_, { E, R }) => levels.push({ E: Float64Array.from(E.flat()), R: Float64Array.from(R) });
  await solve(problem, { ...options, ...FINEST, onLevel });
  reference = { key, levels };
  return levels;
}

export default async function measure(problem, options) {
  const { steps } = options;
  const cells = Math.min(options.cells, FINEST.cells);
  const fine = options.set?.H === undefined ? undefined : await fineRun(problem, options);
  const truth = (level, t, node) => {
    if (!fine) return soliton(LENGTH * (node / cells - 1 / 2), t);
    const { E, R } = fine[(level * FINEST.steps) / steps];
    const at = (node * FINEST.cells) / cells;
    return { E: [E[2 * at], E[2 * at + 1]], R: R[at] };
  };

  const largest = { E: 0, R: 0 };
  const squares = { E: 0, R: 0 };
  const add = (name, error) => {
    largest[name] = Math.max(largest[name], error);
    squares[name] += error ** 2;
  };
  let level = 0;
  const onLevel = (t, values) => {
    for (let node = 0; node < cells && level < steps; node++) {
      const { E, R } = truth(level, t, node);
      add('E', Math.hypot(values.E[node][0] - E[0], values.E[node][1] - E[1]));
      add('R', Math.abs(values.R[node] - R));
    }
    level++;
  };
  await solve(problem, { ...options, cells, onLevel });
  const l2 = (name) => Math.sqrt((20 / steps) * (LENGTH / cells) * squares[name]);
  return { 'E max': largest.E, 'E l2': l2('E'), 'R max': largest.R, 'R l2': l2('R') };
}
