import { readProblem } from '../../generator/equation/read-problem.js';

export const RELAXATION = { equations: '["D(u, 0.5) = -u"]', time: '[0, 1]', initial: '{ u: 1 }' };
export const ROD = { domain: '{ x: [0, 1] }', boundary: '{ u: 0 }' };

/** Reads a relaxation problem with some of its keys replaced, each by a line of YAML. */
export function read(keys, options?) {
  const entries = Object.entries({ ...RELAXATION, ...keys }).filter(([, value]) => value !== undefined);
  return readProblem(
    { file: 'problem.yaml', text: entries.map(([key, value]) => `${key}: ${value}`).join('\n') },
    options,
  );
}

export function equations(...texts) {
  return { equations: JSON.stringify(texts) };
}
