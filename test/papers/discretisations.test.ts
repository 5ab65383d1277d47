// The papers that need special meshes, convolution quadrature, or terms at other time levels.
import { describe, test } from 'vitest';
import { expectEntry, solveExample } from './helpers.js';

describe('Naga Raju and Madduri: graded meshes and a refined first step', () => {
  test.each([
    [1, 'delay', { steps: 64, grading: 1, subSteps: 11 }, 8.8983e-3],
    [1, 'delay', { steps: 128, grading: 5 }, 6.38799e-4],
    [2, 'diffusion', { set: { alpha: 0.4 }, steps: 32, cells: 32, subSteps: 10 }, 0.0104361],
    [2, 'diffusion', { set: { alpha: 0.8 }, steps: 128, cells: 128, subSteps: 58 }, 9.99406e-4],
    [3, 'diffusion', { set: { alpha: 0.4 }, steps: 64, cells: 64, grading: 6.5 }, 1.35654e-3],
    [3, 'diffusion', { set: { alpha: 0.4 }, steps: 64, cells: 64, grading: 4, scheme: 'l1' }, 4.14518e-3],
    [4, 'logistic', { set: { alpha: 0.6 }, steps: 32, cells: 32, grading: 4 }, 2.10713e-3],
  ])('Table %i: %s, %j', async (_, example, options, entry) => {
    const { error } = await solveExample(`naga-raju-refined-first-step/${example}`, options);
    expectEntry(error.max, entry);
  });
});

describe('Qin, Li, Li and Chen: Grünwald-Letnikov weights with lagged terms', () => {
  test.each([
    [1, 'fisher', 1, 20, 0.019119],
    [1, 'fisher', 1, 320, 1.1702e-3],
    [2, 'fisher', 1e-7, 320, 6.374e-7],
    [4, 'quasilinear', 1, 20, 7.5426e-3],
    [4, 'quasilinear', 1, 80, 1.909e-3],
    [5, 'quasilinear', 1e-6, 10, 3.8886e-6],
  ])('Table %i: %s up to t = %d, %i steps', async (_, example, end, steps, entry) => {
    const { error } = await solveExample(`qin-linearized-grunwald/${example}`, { set: { end }, steps });
    expectEntry(error.final, entry);
  });
});

describe('Zureigat and others: convection with a mean of two levels', () => {
  test.each([
    ['central2', 0.5, 5, 1.3921111e-6],
    ['central2', 0.5, 50, 3.5094663e-6],
    ['compact4', 1, 5, 4.2017873e-6],
    ['compact4', 1, 50, 5.5630163e-7],
  ])('the error at x = 5.4: %s, theta = %f, %i steps', async (space, weight, steps, entry) => {
    const { final } = await solveExample('zureigat-convection/drift', { set: { weight }, space, steps });
    expectEntry(Math.abs(final.u[9] - 5.338251184629453e-4), entry);
  });
});
