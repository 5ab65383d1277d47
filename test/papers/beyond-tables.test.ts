// Figures that go with the papers but stand in none of their tables. They were computed by separate model-written
// programs, which share no code with fracgen.
import { describe, expect, test } from 'vitest';
import { solve } from '../../workbench/index.js';

const solveExample = (name, options = {}) => solve(`examples/papers/${name}.yaml`, options);

/** The figures have five digits or more. */
const expectFigure = (computed, figure) => expect(Math.abs(computed / figure - 1)).toBeLessThan(1e-4);

test.each([
  [10, 9.2018e-4],
  [160, 8.7495e-7],
])('Serik, Eskar and Huang: the time error with %i steps', async (steps, figure) => {
  const { error } = await solveExample('serik-schrodinger/plane-wave', { steps, cells: 2000 });
  expectFigure(error.final, figure);
});

test.each([
  ['cao-caputo-fabrizio-ode/source', { set: { alpha: 0.3 }, steps: 4 }, 4.244232e-4],
  ['cao-caputo-fabrizio-ode/linear', { set: { alpha: 0.7 }, steps: 64 }, 5.043662e-8],
  ['cao-caputo-fabrizio-ode/nonlinear', { set: { alpha: 0.3 }, steps: 4 }, 4.148358e-4],
  ['cao-coupled-start/singular', { set: { alpha: 0.5 }, steps: 32, cells: 2048 }, 0.026233967],
])('the coupled start, where the tables take exact levels: %s', async (example, options, figure) => {
  expectFigure((await solveExample(example, options)).error.max, figure);
});

test('Cao, Wang and Wang: the amplitude of the one mode has the error of the whole grid', async () => {
  const grid = await solveExample('cao-coupled-start/square', { set: { alpha: 0.7 }, steps: 8, cells: 16 });
  const mode = await solveExample('cao-coupled-start/square-mode', { set: { alpha: 0.7, M: 16 }, steps: 8 });
  expect(mode.error.max).toBeCloseTo(grid.error.max, 13);
});

test('Zhang, Wang and Zhou: the Legendre basis', async () => {
  const { error, grid } = await solveExample('zhang-schrodinger-2d/legendre');
  // The error is a multiple of sin(x) sin(y), and the figure is its amplitude.
  expectFigure(error.final / Math.max(...grid.x.map(Math.sin)) ** 2, 2.2094e-4);
});

test.each([
  ['central2', 0.5, 50, 3.5094663e-6],
  ['compact4', 1, 5, 4.2017873e-6],
  ['compact4', 1, 50, 5.5630163e-7],
])('Zureigat and others: the error at x = 5.4 by %s, theta = %f, %i steps', async (space, weight, steps, figure) => {
  const { final } = await solveExample('zureigat-convection/drift', { set: { weight }, space, steps });
  expectFigure(Math.abs(final.u[9] - 5.338251184629453e-4), figure);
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
  ])('the pressure: %s, lambda = %f, t = %f', async (example, lambda, end, figure) => {
    const { final } = await solveExample(`esmaeili-gas-solution/${example}`, { set: { lambda, end } });
    expect(final.p / figure).toBeCloseTo(1, 5);
  });
});

describe('Feng: a first and a fractional derivative', () => {
  // The paper's tables also need its space operator. These errors are from its time formula alone, summed in mpmath.
  test.each([
    [0.5, 50, 0.011766307],
    [0.8, 200, 0.0032901032],
  ])('alpha = %f, %i steps', async (alpha, steps, figure) => {
    const { error } = await solveExample('feng-two-terms/time-part', { set: { alpha }, steps });
    expectFigure(error.final, figure);
  });
});
