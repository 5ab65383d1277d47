import { describe, expect, it } from 'vitest';
import { createVariableHistory } from '../../src/history/variable.js';
import { exponentialKernel } from '../../src/kernel/exponential.js';
import { powerKernel } from '../../src/kernel/power.js';
import { gradedMesh } from '../../src/mesh/graded.js';
import { plainSum, randomNumbers, weightsMaker } from './helpers.js';

const power = (alpha) => powerKernel(1 - alpha);
const fading = (alpha) => exponentialKernel(1, alpha / (1.001 - alpha));

/** The largest departure from plain sums, with orders that reach 1, and how many orders' weights a level took. */
function run(weightsOf, width, orderCount, options) {
  let calls = 0;
  const history = createVariableHistory((alpha) => (calls++, weightsOf(alpha)), width, options);
  const { mesh, coupled } = weightsOf(0.5);
  const [out, newest, row] = [width, orderCount, mesh.steps + 1].map((length) => new Float64Array(length));
  const random = randomNumbers();
  const samples = [];
  let worst = 0;
  for (let n = 0; n <= mesh.steps; n++) {
    const orders = newest.map((_, node) => Math.min(1, 0.55 + 0.5 * Math.sin(node + n / 20)));
    if (n > coupled) history.recall(orders, out, 0, newest);
    for (let node = n % 7; n > coupled && node < width; node += 7) {
      weightsOf(orders[node % orderCount]).row(n, row);
      const { value, size } = plainSum(row, samples, node, n);
      const errors = [(out[node] - value) / (size + row[n]), newest[node % orderCount] / row[n] - 1];
      worst = Math.max(worst, ...errors.map(Math.abs));
    }
    samples.push(out.map(random));
    history.append(samples[n], 0);
  }
  return { worst, method: history.method, ordersPerLevel: calls / mesh.steps };
}

describe.each(['l1-2-3', 'cf-pairs'])('a variable order with the pieces of %s', async (name) => {
  const make = await weightsMaker(name);

  describe.each([1, 4])('and grading %i', (grading) => {
    const mesh = gradedMesh(0, 300, 70, grading);
    const weightsOf = (alpha) => make(mesh, power(alpha));

    it.each(['direct', 'soe'])('is summed by %s for one order, a few, and many', (method) => {
      for (const [width, orderCount] of [
        [9, 1],
        [7, 7],
        [150, 150],
      ]) {
        const result = run(weightsOf, width, orderCount, { method, perNode: orderCount > 1 });
        expect(result.method).toBe(method);
        expect(result.worst).toBeLessThan(2e-11);
        expect(result.ordersPerLevel).toBeLessThan(40);
      }
    });
  });

  it("takes each node's own order where the weights are too steep in it to interpolate", () => {
    const result = run((alpha) => make(gradedMesh(0, 1, 40), fading(alpha)), 80, 80, {});
    expect(result.method).toBe('direct');
    expect(result.worst).toBeLessThan(1e-12);
  });

  it('refuses methods that cannot apply', () => {
    const create = (kernel, method) => () =>
      createVariableHistory((alpha) => make(gradedMesh(0, 1, 40), kernel(alpha)), 1, { method });
    expect(create(power, 'fft')).toThrow(/not a convolution/);
    expect(create(fading, 'soe')).toThrow(/only the power kernel/);
  });
});
