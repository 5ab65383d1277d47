// The papers that need other operators than Caputo's derivative of one order below 1.
import { describe, expect, test } from 'vitest';
import { gamma } from '../../src/special/gamma.js';
import { solve } from '../../workbench/index.js';
import { expectEntry, largestDifference, solveExample } from './helpers.js';

describe('Zhang, Wang and Zhou: the Schrödinger equation in two dimensions', () => {
  test.each([
    [1, 'caputo', 0.1, 1.80147],
    [4, 'riemann-liouville', 0.6, 1.39226],
  ])('Table %i: the order from three meshes, %s, alpha = %f', async (_, example, alpha, entry) => {
    const realParts = [];
    for (const steps of [50, 100, 200]) {
      const { final } = await solveExample(`zhang-schrodinger-2d/${example}`, { set: { alpha }, steps });
      realParts.push(final.u.map(([re]) => re));
    }
    const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));
    expectEntry(Math.log2(distance(realParts[0], realParts[1]) / distance(realParts[1], realParts[2])), entry);
  });

  test('the Legendre basis', async () => {
    const { error, grid } = await solveExample('zhang-schrodinger-2d/legendre');
    // The error is a multiple of sin(x) sin(y), and the entry is its amplitude.
    expectEntry(error.final / Math.max(...grid.x.map(Math.sin)) ** 2, 2.2094e-4);
  });
});

describe('Belhamiti and Absar: a system of order between 1 and 2', () => {
  test.each([
    [1.5, 1, 0.0011627290726, 6.3532548002e-7],
    [1.25, 50, 0.52171078798, 0.0013246547831],
    [1.75, 50, 0.30954141072, 5.1878539887e-5],
  ])('the flows for alpha = %f at the place %i', async (alpha, length, water, solute) => {
    const { final } = await solveExample('belhamiti-reverse-osmosis/membrane', { set: { alpha, length } });
    expect(final.W / water).toBeCloseTo(1, 6);
    expect(final.S / solute).toBeCloseTo(1, 5);
  });
});

describe('Esmaeili: several terms with a coefficient that vanishes at the end', () => {
  test.each([
    ['linear-compression', 5, 1, 1.2456758334],
    ['linear-compression', 1, 0.5, 1.4954037567],
    ['integral-form', 5, 1, 1.2456758334],
    ['integral-form', 0.5, 0.75, 2.4434594103],
  ])('the pressure: %s, lambda = %f, t = %f', async (example, lambda, end, entry) => {
    const { final } = await solveExample(`esmaeili-gas-solution/${example}`, { set: { lambda, end } });
    expect(final.p / entry).toBeCloseTo(1, 5);
  });
});

describe('Feng: a first and a fractional derivative', () => {
  // The paper's tables also need its space operator. These errors are from its time formula alone, summed in mpmath.
  test.each([
    [0.5, 50, 0.011766307],
    [0.8, 200, 0.0032901032],
  ])('alpha = %f, %i steps', async (alpha, steps, entry) => {
    const { error } = await solveExample('feng-two-terms/time-part', { set: { alpha }, steps });
    expectEntry(error.final, entry);
  });
});

describe('the variable order (x + t) / 2', () => {
  test.each([
    ['2.1', 'quadratic', 8, 1.30428e-5],
    ['2.3', 'cubic', 32, 4.25073e-9],
  ])('Table %s: %s, %i steps', async (_, example, steps, entry) => {
    const { error } = await solveExample(`anonymous-variable-order/${example}`, { steps });
    expectEntry(error.final, entry);
  });
});

describe('a weight of the lag, with an extrapolated reaction', () => {
  test.each([
    ['4.1', 'smooth', { alpha: 0.2, b: 3 }, 10, 1, 5000, 1.02245e-4],
    ['4.2', 'smooth', { alpha: 0.9, b: 2 }, 1000, 1, 20, 1.67892e-3],
    ['4.3', 'singular', { alpha: 0.3 }, 40, '(2 - alpha)/alpha', 1000, 7.68529e-4],
    ['4.3', 'singular', { alpha: 0.5 }, 80, 1, 1000, 0.0128853],
  ])('Table %s: %s, %o, %i steps, grading %s', async (_, example, set, steps, grading, cells, entry) => {
    const { error } = await solveExample(`anonymous-weighted-kernel/${example}`, { set, steps, grading, cells });
    expectEntry(error.max, entry);
  });
});

describe('Li and Wong: a scale function', () => {
  const graded = { meshIn: 'z', grading: '(2 - alpha)/alpha' };

  test.each([
    ['l1', 1, {}, 16, 2000, 8.54682e-4],
    ['l1', 0.5, graded, 32, 2000, 2.27112e-3],
    ['l1', 2, graded, 16, 2000, 1.49698e-5],
    ['l1-2', 0.5, {}, 8, 1000, 4.79673e-4],
    ['l1-2', 1, {}, 32, 1000, 3.52014e-7],
  ])('%s with z = t^%f and %o: %i steps against %i', async (scheme, exponent, mesh, coarse, fine, entry) => {
    const run = (steps) => solveExample('li-scale-function/diffusion', { scheme, set: { exponent }, ...mesh, steps });
    expectEntry(largestDifference((await run(coarse)).final.u, (await run(fine)).final.u), entry);
  });

  test.each([
    ['l1-2', 0.5, 20, 2.59026e-3],
    ['l1-2', 2, 80, 2.07102e-5],
    ['l1', 0.5, 80, 1.65713e-3],
  ])('the formula %s alone, with z = t^%f and %i steps', async (scheme, exponent, steps, entry) => {
    const { final } = await solve({
      operator: { type: 'caputo', scale: `t^${exponent}` },
      equations: ['u = t^7.1', 'v = D(u, 0.2)'],
      time: [0, 1],
      initial: { u: 0, v: 0 },
      method: { scheme, steps },
    });
    expectEntry(Math.abs(final.v - gamma(7.1 / exponent + 1) / gamma(7.1 / exponent + 0.8)), entry);
  });
});
