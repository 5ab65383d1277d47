// The errors, estimators and effectivity indices of one run, under the paper's names.
import { solve } from 'fracgen';

// Several tables report on the same runs.
const runs = new Map();

export default async function estimators(problem, options) {
  const key = JSON.stringify([problem, options]);
  if (!runs.has(key)) runs.set(key, await solve(problem, { ...options, estimate: true }));
  const { error, residual, reconstruction, source, interpolation, memory } = runs.get(key).estimators;
  return {
    Err_T: error.final,
    Err_m: error.max,
    Err_1: error.energy,
    R: residual,
    E_U: reconstruction,
    E_f: source,
    E_I: interpolation,
    E_W: memory,
    // The paper puts the constants of its squared bounds on the norms themselves.
    ei_L: reconstruction / 5 / (1.25 * error.energy),
    ei_U: (reconstruction + 4 * (source + interpolation + memory)) / (error.final + 1.25 * error.energy),
  };
}
