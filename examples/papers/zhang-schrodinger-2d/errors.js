// The errors at t = 1 on the diagonal.
import { basename } from 'node:path';
import { diagonal, differences } from './diagonal.js';

const EXACT = {
  'caputo.yaml': (x) => [Math.cos(8 * x), Math.sin(8 * x)],
  'riemann-liouville.yaml': (x) => [2 * Math.sin(8 * x), 2 * Math.cos(8 * x)],
};

export default async function errors(problem, options) {
  const { x, u } = await diagonal(problem, options);
  const [re, im] = [0, 1].map((part) => differences(u, x.map(EXACT[basename(problem)]), part).map(Math.abs));
  return {
    're l2': Math.hypot(...re),
    're max': Math.max(...re),
    'im l2': Math.hypot(...im),
    'im max': Math.max(...im),
  };
}
