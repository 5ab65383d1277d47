// The problems of examples/models/ with their references, for the test and the benchmark.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const PROBLEMS = Object.entries(JSON.parse(readFileSync(here('references.json'), 'utf8'))).map(
  ([name, entry]) => ({ name, path: here(`../../examples/models/${entry.file}`), ...entry }),
);

const parts = (value) => [value, 0].flat().slice(0, 2);

/** The largest error over max(1, |u|) of the values at the problem's time of this index. "u.5" is u at node 5. */
export function errorAt(problem, index, computed) {
  const errors = Object.entries(problem.values).map(([key, references]) => {
    const [re, im] = parts(key.split('.').reduce((value, step) => value[step], computed));
    const [trueRe, trueIm] = parts(references.at(index));
    return Math.hypot(re - trueRe, im - trueIm) / Math.max(1, Math.hypot(trueRe, trueIm));
  });
  return Math.max(...errors);
}
