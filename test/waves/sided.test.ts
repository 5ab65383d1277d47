import { describe, expect, it } from 'vitest';
import { readProblem } from '../../generator/equation/read-problem.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { readSpace } from '../../generator/space/space-spec.js';
import { grunwaldResult } from '../../workbench/derive/grunwald.js';
import { sourceOf } from '../../workbench/files/read.js';
import { solve } from '../../workbench/solve/solve.js';
import { checkShifts } from '../../workbench/verify/grunwald.js';

const FENG = 'examples/papers/feng-two-terms/dispersive.yaml';
const COMPACT = { shifts: [1, 0, -1], mass: [-1, 0, 1] };

/** L1 is exact on it, so the error is that of space. */
function linearInTime(right, shape, more = {}) {
  const u = `(1 + t)*${shape}`;
  return {
    let: { f: 'manufactured' },
    equations: [`D(u, 0.5) = ${right} + f`],
    time: [0, 1],
    domain: { x: [0, 1] },
    initial: { u },
    boundary: { u },
    exact: { u },
    method: { scheme: 'l1', steps: 2, cells: 16 },
    ...more,
  };
}

describe("Feng's schemes", () => {
  async function l2Error(options) {
    const { grid, final, time } = await solve(FENG, options);
    const errors = grid.x.map((x, i) => final.u[i] - (1 + time) * x ** 2 * (1 - x) ** 2);
    return Math.hypot(...errors) / Math.sqrt(options.cells);
  }

  // Recomputed independently, with dense matrices. 160 cells go through the band preconditioner.
  it.each([
    [2.5, 20, 7.2057e-6],
    [2.5, 160, 8.3093e-8],
    [3.5, 20, 5.1532e-4],
    [3.5, 160, 5.6449e-5],
  ])('order %f on %i cells', async (alpha, cells, expected) => {
    expect((await l2Error({ cells, set: { alpha } })) / expected).toBeCloseTo(1, 4);
  });

  it('notes that a varying coefficient can make modes grow', async () => {
    const notesOf = async (right) => (await solve(linearInTime(right, 'x^4*(1 - x)^4'))).notes.join(' ');
    expect(await notesOf('exp(3*x)*(dxLeft(u, 3.5) - dxRight(u, 3.5))')).toMatch(/growing modes/);
    expect(await notesOf('3*(dxLeft(u, 3.5) - dxRight(u, 3.5))')).not.toMatch(/growing modes/);
  });

  it('keeps order 2 on a grid too large for dense factors', async () => {
    const [coarse, fine] = await Promise.all([256, 1024].map((cells) => l2Error({ cells, steps: 2 })));
    expect(Math.log2(coarse / fine) / 2).toBeCloseTo(2, 1);
  });
});

describe('derived weights', () => {
  it("are Feng's, and Tian, Zhou and Deng's", () => {
    expect(grunwaldResult(readSpace(COMPACT))).toMatchObject({
      weights: ['(2 - 3*beta + beta^2)/12', '(4 - beta^2)/6', '(2 + 3*beta + beta^2)/12'],
      mass: ['(4 + beta - beta^2)/24', '(8 - beta + beta^2)/12', '(4 + beta - beta^2)/24'],
      orders: [4, 2, 4],
    });
    expect(grunwaldResult(readSpace({ shifts: [1, -1] })).weights).toEqual(['(2 - beta)/4', '(2 + beta)/4']);
  });

  it.each([
    [{ shifts: [1] }, [1, 1, 1]],
    [{ shifts: [0, 1], mass: [-1, 0, 1] }, [3, 2, 3]],
    [COMPACT, [4, 2, 4]],
  ])('%j has the orders that verify measures', (space, orders) => {
    const checks = checkShifts(readSpace(space));
    expect(checks.map(({ derived }) => derived)).toEqual(orders);
    expect(checks.map(({ measured }) => Math.round(measured))).toEqual(orders);
  });

  it('fail verify where they are unstable', () => {
    expect(checkShifts(readSpace({ shifts: [0] }))[0]).toMatchObject({ passed: false, note: /unstable/ });
  });
});

describe('of known functions', () => {
  // mpmath at 40 digits: the fractional integral by quad, differentiated by diff.
  it.each([
    ['dxLeft(x^2, 1.4)', 2.91351872410163],
    ['dxRight(exp(2*x), 2.6)', -27.7491239527783],
    ['dxLeft(sqrt(x - 1)/(1 + x), 3.3)', 0.356352340803025],
    ['dxRiesz(log(x), 1.5)', -0.339481268368403],
  ])('%s', (formula, expected) => {
    const problem = { equations: ['dt(u) = 0'], time: [0, 1], domain: { x: [1, 3] }, initial: { u: formula } };
    const [{ initial }] = readProblem(sourceOf(problem, 'problem')).unknowns;
    expect(evaluateReal(initial, { x: 1.7 }) / expected).toBeCloseTo(1, 10);
  });
});

describe('solutions', () => {
  const plane = { domain: { x: [0, 1], y: [0, 1] } };
  it.each([
    ['dxRiesz(u, 1.5) - u^3', 'sin(pi*x)^6', 'compact4', 4, 48],
    ['(1 + x)*dxLeft(u, 1.8)', 'x^6', 'central2', 2, 32],
    ['dxRight((2 - x)*u, 1.3) + dxx(u)', '(1 - x)^7', 'compact4', 4, 64],
    ['i*dxRiesz(u, 3.5)', 'sin(pi*x)^8', 'central2', 2, 32],
    ['dxRiesz(u, 1.5) + (1 + x*y)*dyLeft(u, 1.7)', '(x*(1 - x)*y*(1 - y))^6', 'central2', 2, 16, plane],
  ])('%s', async (right, shape, space, order, cells, more) => {
    const problem = linearInTime(right, shape, more);
    const [coarse, fine] = await Promise.all([cells, 2 * cells].map((cells) => solve(problem, { space, cells })));
    expect(fine.order.space).toBe(order);
    expect(Math.abs(Math.log2(coarse.error.max / fine.error.max) - order)).toBeLessThan(0.3);
  });
});

it.each([
  ['dxLeft(u, 3)', {}, /other than 3/],
  ['dxRiesz(u, 1)', {}, /other than 1 and 3/],
  ['dxLeft(u, 0.5)', {}, /from 1 to 4/],
  ['dyLeft(u, 1.5)', {}, /coordinate y/],
  ['dxLeft(u, 1.5)', { boundary: { u: 1 } }, /u = 0 at x = 0/],
  ['dxLeft(u, 2.5)', { boundary: { u: 'x' } }, /u = 0 at x = 1/],
  ['dxLeft(u + 1, 1.5)', {}, /must be 0 at x = 0/],
  ['dxLeft(u, 1.5)', { boundary: { u: { left: 0, right: { neumann: 0 } } } }, /Dirichlet condition on u/],
  ['dxLeft(u, 1.5)', { boundary: { u: 'periodic' } }, /fractionalLaplacian/],
  ['dxLeft(dx(u), 1.5)', {}, /No space operator/],
  ['dxx(u + dxLeft(u, 1.5))', { boundary: { u: { dirichlet: 0, neumann: 0 } } }, /no value at the ends/],
  ['dxLeft(u, 1.5)', { method: { space: 'legendre' } }, /finite differences/],
  ['dxLeft(u, 1.2)', { method: { space: { shifts: [-1, 0, 1] } } }, /unstable/],
])('refuses %s with %j', async (right, more, message) => {
  const problem = { equations: [`dt(u) = ${right}`], time: [0, 1], domain: { x: [0, 1] }, initial: { u: 0 } };
  await expect(solve({ ...problem, boundary: { u: 0 }, ...more }, { steps: 2 })).rejects.toThrow(message);
});
