// The order from three meshes, with N/2, N and 2N steps.
import { diagonal, differences } from './diagonal.js';

const runs = new Map();

function sharedRun(problem, options) {
  const key = JSON.stringify([problem, options]);
  if (!runs.has(key)) runs.set(key, diagonal(problem, options));
  return runs.get(key);
}

export default async function orders(problem, options) {
  const values = [];
  for (const factor of [1 / 2, 1, 2]) {
    values.push((await sharedRun(problem, { ...options, steps: factor * options.steps })).u);
  }
  const distance = (mesh, part) => Math.hypot(...differences(values[mesh], values[mesh + 1], part));
  const order = (part) => Math.log2(distance(0, part) / distance(1, part));
  return { 're order': order(0), 'im order': order(1) };
}
