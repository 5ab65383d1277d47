// The papers behind the built-in piecewise schemes.
import { describe, expect, test } from 'vitest';
import { weights } from '../../generated/l1-2-3.js';
import { expectEntry, solveExample } from './helpers.js';

describe('Serik, Eskar and Huang: the Schrödinger equation by l1-2-3', () => {
  test.each([
    ['standing-wave', 0.1, 4, 0.0394629],
    ['standing-wave', 0.9, 4, 0.0396249],
    ['plane-wave', 0.5, 4, 0.0180728],
    ['plane-wave', 0.9, 64, 2.706e-7],
  ])('Tables 1 and 2: %s, alpha = %f, %i cells', async (example, alpha, cells, entry) => {
    const { error } = await solveExample(`serik-schrodinger/${example}`, { set: { alpha }, cells });
    expectEntry(error.max, entry);
  });

  test.each([
    [10, 9.2018e-4],
    [160, 8.7495e-7],
  ])('the time error with %i steps', async (steps, entry) => {
    const { error } = await solveExample('serik-schrodinger/plane-wave', { steps, cells: 2000 });
    expectEntry(error.final, entry);
  });
});

describe('Zhang, Wang, Luo and Wei: Caputo-Fabrizio diffusion by cf-l1-2', () => {
  test.each([
    [1, 'sine', 0.1, 50, 200, 2.162997e-8],
    [1, 'sine', 0.7, 80, 200, 1.364285e-7],
    [2, 'sine', 0.4, 1000, 20, 2.219223e-6],
    [4, 'polynomial', 0.2, 100, 10, 3.339796e-5],
    [4, 'polynomial', 0.6, 1600, 40, 1.233585e-7],
    [5, 'square', 0.3, 10, 120, 5.156785e-6],
    [5, 'square', 0.9, 20, 120, 2.28154e-5],
    [6, 'square', 0.5, 300, 20, 3.425523e-5],
  ])('Table %i: %s, alpha = %f, %i steps, %i cells', async (_, example, alpha, steps, cells, entry) => {
    const { error } = await solveExample(`zhang-caputo-fabrizio/${example}`, { set: { alpha }, steps, cells });
    expectEntry(error.max, entry);
  });
});

describe('Kumari, Singh, Mehandiratta and Mehra: l1-2-3 on graded meshes', () => {
  test.each([
    [4, 4],
    [6, 5],
    [10, 4],
  ])('Table 1: with grading %i, %i weights are positive', (grading, count) => {
    for (const level of [10, 30, 50]) {
      expect(weights({ alpha: 0.5, steps: 50, grading, level }).weights.filter((w) => w > 0)).toHaveLength(count);
    }
  });

  test.each([
    [3, 'smooth', { alpha: 0.6, rho: 30 }, 10, 1, 10000, 1.499e-4],
    [4, 'smooth', { alpha: 0.8 }, 1000, 1, 10, 1.62366e-3],
    [6, 'mildly-singular', { alpha: 0.4 }, 10, 9, 10000, 9.77378e-4],
    [6, 'mildly-singular', { alpha: 0.8 }, 10, 4, 10000, 4.33213e-4],
    [6, 'mildly-singular', { alpha: 0.4 }, 160, 9, 10000, 1.3393e-7],
  ])('Table %i: %s, %o, %i steps, grading %f', async (_, example, set, steps, grading, cells, entry) => {
    const { error } = await solveExample(`kumari-graded-cubic/${example}`, { set, steps, grading, cells });
    expectEntry(error.final, entry, 2e-9);
  });
});

describe('Cao, Wang and Xu: Caputo-Fabrizio ODEs by cf-pairs', () => {
  test.each([
    ['source', 0.3, 4, 2.863253e-4, 4.244232e-4],
    ['source', 0.3, 128, 3.94787e-10, 3.993164e-10],
    ['linear', 0.7, 64, 4.419428e-8, 5.043662e-8],
    ['nonlinear', 0.3, 4, 1.775856e-4, 4.148358e-4],
    ['nonlinear', 0.7, 64, 3.077101e-8, 3.493753e-8],
  ])('Tables 2 to 4: %s, alpha = %f, %i steps', async (example, alpha, steps, fromExact, fromScheme) => {
    const run = (start) => solveExample(`cao-caputo-fabrizio-ode/${example}`, { set: { alpha }, steps, start });
    expectEntry((await run('exact')).error.max, fromExact);
    expectEntry((await run('scheme')).error.max, fromScheme);
  });
});

describe('Davis, Noren and Shi: product integration with an exactly integrated source', () => {
  test.each([
    [1, 'product-mean', 'scheme', 0.05, 10, 100, 0.0758449],
    [1, 'product-mean', 'scheme', 0.75, 10, 100, 0.00215641],
    [2, 'product-trapezoid', 'scheme', 0.05, 10, 25, 3.55438e-4],
    [2, 'product-trapezoid', 'scheme', 0.95, 10, 25, 1.65161e-3],
    [3, 'product-mean', 'explicit', 0.25, 40, 100, 6.71477e-3],
    [3, 'product-mean', 'explicit', 0.75, 20, 100, 1.17973e-3],
  ])('Table %i: %s, start %s, alpha = %f', async (_, scheme, start, alpha, steps, cells, entry) => {
    const { error } = await solveExample('davis-volterra/sine', { set: { alpha }, scheme, start, steps, cells });
    expectEntry(error.max, entry);
  });
});

describe('Cao, Wang and Wang: l2-coupled', () => {
  test.each([
    [1, 'smooth', 'scheme', 0.5, 2048, 16, 9.4733184e-5],
    [2, 'smooth', 'scheme', 0.3, 16, 2048, 2.191103e-5],
    [2, 'smooth', 'scheme', 0.7, 64, 2048, 8.1421768e-6],
    [3, 'singular', 'exact', 0.3, 16, 2048, 1.4154971e-3],
    [3, 'singular', 'exact', 0.7, 64, 2048, 5.7362199e-4],
    [3, 'singular', 'scheme', 0.5, 32, 2048, 0.026233967],
    [4, 'square', 'scheme', 0.3, 4096, 9, 9.598867e-4],
  ])(
    'Table %i: %s, start %s, alpha = %f, %i steps, %i cells',
    async (_, example, start, alpha, steps, cells, entry) => {
      const { error } = await solveExample(`cao-coupled-start/${example}`, { set: { alpha }, start, steps, cells });
      expectEntry(error.max, entry);
    },
  );
});
