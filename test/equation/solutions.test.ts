import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { solve } from '../../workbench/solve/solve.js';

/** The largest errors on a mesh and on one twice as fine, of a problem whose source is manufactured. */
async function errors(equation, { exact = 'exp(t)', slope, start = 0, scheme = 'l1-2', ...keys }) {
  const problem = {
    let: { f: 'manufactured' },
    equations: [equation],
    time: [start, start + 1],
    initial: { u: slope ? [exact, `dt(${exact})`] : exact },
    exact: { u: exact },
    ...keys,
  };
  const space = keys.domain ? { cells: 4 } : {};
  return Promise.all([64, 128].map(async (steps) => (await solve(problem, { scheme, steps, ...space })).error.max));
}

// The source comes from the operator's definition, and the solution from the rewritten equation: they must agree.
describe('a manufactured solution is recovered', () => {
  const both = { type: 'caputo', scale: 'log(t)', weight: '1 + t^2' };
  const rod = { domain: { x: [0, 1] }, exact: '(1 + t^3)*(1 + x^2)' };

  test.each([
    ['D(u, 0.4) = f - u^2', { operator: 'riemann-liouville' }, 2],
    ['D(u, 0.4) = f - u', { operator: 'riemann-liouville', scheme: 'product-trapezoid', exact: '1 + t^3' }, 1],
    ['D(u, 1.4) = f - u', { operator: 'riemann-liouville', slope: true }, 1.5],
    ['D(u, 0.4) + I(u, 0.7) + dt(u) = f - u^2', { operator: both, start: 1 }, 2],
    ['D(u, 1.4) + dtt(u) + dt(u)^2 = f', { operator: both, start: 1, slope: true }, 1.5],
    ['D(u, 0.4) = f', { operator: { ...both, type: 'riemann-liouville' }, start: 1 }, 2],
    ['D(u, 0.4) = f - delay(u^2, 0.25)', { operator: { weight: 'exp(2*t)' }, history: { u: '1 + t' } }, 2],
    ['D(u, 0.4) = f - u', { operator: { lagWeight: '1/(1 + s)' } }, 2],
    ['D(u, 0.4) = f - i*u*abs(u)', { operator: 'caputo-fabrizio', scheme: 'cf-l1', exact: 'exp(i*t)' }, 2],
    ['D(u, (1 + t)/3) = f - u', { exact: 'atan(t) + t^2' }, 1.6],
    ['D(u, 0.4) = lagged(f - u^2)', { exact: '1 + t^3' }, 1],
    ['D(u, 0.4) = f - extrapolated(u^2)/4', { exact: '1 + t^3' }, 2],
    ['dt(u) = D(dxx(u), 0.4) + f', { ...rod, boundary: { u: rod.exact } }, 2],
    [
      'D(u, 0.4) = dxx(u) + f',
      {
        ...rod,
        operator: { weight: 'exp(-2*t)' },
        boundary: {
          u: { left: { neumann: '(1 + t^3)^2 - u^2' }, right: { robin: { a: 1, b: 2, value: '6*(1 + t^3)' } } },
        },
      },
      2,
    ],
  ])('%s with %j', async (equation, keys, order) => {
    const [coarse, fine] = await errors(equation, keys);
    expect(fine).toBeLessThan(0.05);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(order - 0.2);
  });
});

test.each(readdirSync('examples/problems'))('the example %s runs without a warning', async (file) => {
  const { warnings, error } = await solve(`examples/problems/${file}`);
  expect(warnings).toEqual([]);
  expect(error?.max ?? 0).toBeLessThan(1e-3);
});
