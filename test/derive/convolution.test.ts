import { describe, expect, it } from 'vitest';
import { consistencyOf, stepCorrections } from '../../generator/derive/convolution.js';
import { deriveOrders } from '../../generator/derive/orders.js';
import { gradedMesh } from '../../src/mesh/graded.js';
import { incrementSeries } from '../../src/scheme/convolution-series.js';
import { ConvolutionWeights } from '../../src/scheme/convolution-weights.js';
import { gamma } from '../../src/special/gamma.js';
import { readScheme } from '../../workbench/schemes/load.js';
import { solve } from '../../workbench/solve/solve.js';
import { bdf, specOf } from './helpers.js';

const BDF2 = { numerator: [1.5, -0.5], denominator: [1] };
const TRAPEZOID = { numerator: [2], denominator: [1, 1] };

describe('a generating function', () => {
  it('has the order of its multistep method', () => {
    const functions = [...[1, 2, 3, 4, 5, 6].map(bdf), '2*(1 - z)/(1 + z)', '4*(1 - z)/(3 + z)'];
    const orders = functions.map((convolution) => consistencyOf(specOf({ convolution }).convolution).order);
    expect(orders).toEqual([1, 2, 3, 4, 5, 6, 2, 1]);
  });

  it.each([
    ['2*(1 - z)', /slope there is -2/],
    ['2 - z', /value there is 1/],
    [bdf(7), /not zero-stable/],
    ['(1 - z)*(1 + z)^2/4', /multiple zero on/],
    ['(1 - z)/z', /explicit/],
    ['12*(1 - z)/(5 + 8*z - z^2)', /pole inside/],
    ['-log(z)', /quotient of polynomials/],
  ])('%s is refused', (convolution, reason) => {
    expect(() => specOf({ convolution })).toThrow(reason);
  });

  it('gets the corrections that Jin, Li and Zhou tabulate', () => {
    const table = (order) => stepCorrections(order).map((row) => row.map((value) => value.toFraction()));
    expect(table(2)).toEqual([['1/2']]);
    expect(table(3)).toEqual([['11/12', '-5/12'], ['1/12']]);
    expect(table(4)).toEqual([['31/24', '-7/6', '3/8'], ['1/6', '-1/12'], ['0']]);
  });

  it('with a pole on the circle loses order at a fixed time', () => {
    expect(deriveOrders(specOf({ convolution: '2*(1 - z)/(1 + z)' })).fixedTime.text).toBe('2 - 2*alpha');
    expect(deriveOrders(readScheme('trapezoid')).fixedTime.text).toBe('min(2, 3-2*alpha)');
  });
});

describe('the weights', () => {
  // By mpmath, as the product of the binomial series of the two factors.
  it.each([
    [0.3, 0.012209748805503715],
    [0.99, 1.1547050212809466e-8],
    [-0.7, 17442.50701482613],
  ])('of order %d keep their digits at lag 1e6', (order, weight) => {
    expect(incrementSeries(BDF2, order, 1e6 + 1)[1e6] / weight).toBeCloseTo(1, 11);
  });

  it('with starting weights are exact for the powers of t^alpha', () => {
    const [steps, alpha] = [300, 0.4];
    const weights = new ConvolutionWeights({ ...TRAPEZOID, exactBelow: 2 }, gradedMesh(0, 1, steps), alpha);
    for (const level of [1, 7, steps]) {
      const row = new Float64Array(Math.max(level, weights.coupled) + 1);
      weights.row(level, row);
      for (const power of [0.4, 0.8, 1]) {
        const sum = row.reduce(
          (total, w, j) => total + (j && w * ((j / steps) ** power - ((j - 1) / steps) ** power)),
          0,
        );
        expect(sum).toBeCloseTo((gamma(power + 1) / gamma(power + 1 - alpha)) * (level / steps) ** (power - alpha), 8);
      }
    }
  });

  it('refuse a graded mesh', () => {
    expect(() => new ConvolutionWeights(BDF2, gradedMesh(0, 1, 8, 2), 0.5)).toThrow(/uniform mesh/);
  });
});

describe('solutions like t^alpha converge as predicted', () => {
  const problem = {
    equations: ['D(y, 0.6) = -y'],
    time: [0, 1],
    initial: { y: 1 },
    exact: { y: 'ml(0.6, -t^0.6)' },
  };

  it.each([
    ['grunwald', 256],
    ['bdf2', 256],
    ['bdf4', 256],
    ['trapezoid', 2048],
  ])('with %s', async (scheme, count) => {
    const [coarse, fine] = await Promise.all([count, 2 * count].map((steps) => solve(problem, { scheme, steps })));
    const { finalTime, allLevels } = deriveOrders(readScheme(scheme), 0.6).solution.singular;
    expect(Math.abs(Math.log2(coarse.error.final / fine.error.final) - finalTime.at(0.6, 1))).toBeLessThan(0.2);
    // A lower bound: this solution lacks t^2, the first power that starting weights leave.
    expect(Math.log2(coarse.error.max / fine.error.max)).toBeGreaterThan(allLevels.at(0.6, 1) - 0.2);
  });
});
