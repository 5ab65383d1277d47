import type { WeightOptions } from '../../src/api/formula.js';
import { loadScheme } from '../schemes/load.js';
import type { Outcome } from './command.js';
import { alignColumns } from './table.js';

export async function run([reference]: string[], options: WeightOptions): Promise<Outcome> {
  const { spec, module } = await loadScheme(reference);
  const { nodes, weights, point } = module.weights(options);
  const { alpha, steps, grading = 1, level = steps } = options;
  const operator = spec.form === 'derivative' ? 'D' : 'I';
  const signed = (weight: number): string => (weight < 0 ? '' : ' ') + weight.toExponential(15);
  return {
    json: { scheme: spec.name, alpha, steps, grading, level, point, nodes, weights },
    text: [
      `${spec.name}, level ${level} of ${steps}: ${operator}^${alpha} u(${point}) is about the sum of weight * u(node)`,
      alignColumns([['j', 'node', ' weight'], ...weights.map((weight, j) => [`${j}`, `${nodes[j]}`, signed(weight)])]),
    ].join('\n\n'),
  };
}
