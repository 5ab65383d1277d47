// The norms under which the paper's tables come out: over the levels 0 to N - 1, and in L2 with the weight 20/N in
// time, whatever the final time is.
import { solve } from 'fracgen';

const LENGTH = 40;
const FINEST_STEPS = 4096;
/** A row has at most this many steps, or at most this many cells. */
const COARSE = { steps: 256, cells: 128 };

let reference;

function soliton(x, t) {
  const height = 1 / Math.cosh(x - t / 2);
  const phase = x / 4 + (15 * t) / 16;
  return { E: [-Math.sin(phase), Math.cos(phase)].map((part) => Math.sqrt(1.5) * height * part), R: -2 * height ** 2 };
}

/** The levels of the finest run, each on the nodes that some row needs. Consecutive rows share them. */
async function fineRun(problem, options, cells) {
  const key = JSON.stringify(options.set);
  if (reference?.key === key) return reference.levels;
  const levels = [];
  const onLevel = (_, { E, R }) => {
    const stride = levels.length % (FINEST_STEPS / COARSE.steps) === 0 ? 1 : cells / COARSE.cells;
    const kept = (values) => Float64Array.from(values.filter((_, node) => node % stride === 0).flat());
    levels.push({ E: kept(E), R: kept(R) });
  };
  await solve(problem, { ...options, steps: FINEST_STEPS, cells, onLevel });
  reference = { key, levels };
  return levels;
}

export default async function measure(problem, options) {
  const { steps } = options;
  // Only the short runs have errors small enough to see the data's jump of 1e-8 at the ends, and need every cell.
  const finest = options.set?.T > 1 ? 1024 : 4096;
  const cells = Math.min(options.cells, finest);
  const fine = options.set?.H === undefined ? undefined : await fineRun(problem, options, finest);
  const truth = (level, t, node) => {
    if (!fine) return soliton(LENGTH * (node / cells - 1 / 2), t);
    const { E, R } = fine[(level * FINEST_STEPS) / steps];
    const at = (node * R.length) / cells;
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
