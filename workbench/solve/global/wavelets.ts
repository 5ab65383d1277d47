import { type Family, ofSize, refined } from '../../../src/global/approximation.js';
import { expandInWavelets } from '../../../src/global/wavelets.js';
import { findBreakpoints } from '../breakpoints.js';
import { checkAtMost, checkPowerKernel, checkRoom, type Method, outOfReach, powerProblem } from './method.js';

const DEFAULT_DEGREE = 3;
const MAX_DEGREE = 15;
const MAX_CELLS = 2 ** 14;
/** Cells times unknowns on the grid: the most that is tried where no size is named. */
const EFFORT = 2 ** 18;

export const method: Method = (task) => {
  const { model, settings, problem } = task;
  const { steps, degree = DEFAULT_DEGREE } = settings;
  const mostElements = Math.floor(MAX_CELLS / (degree + 1));
  checkPowerKernel(task);
  checkAtMost('degree', degree, MAX_DEGREE, 'the matrix of cell means becomes ill-conditioned');
  checkAtMost('steps', steps, mostElements, 'the cost grows with their square');
  // Values and derivatives on each cell, of this run and of one twice as fine.
  checkRoom(task, 6 * (steps ?? 32) * (degree + 1));
  if (problem.system.dirichlet?.memoryIsRead && model.unknowns.some(({ slope }) => slope)) {
    outOfReach(task, 'above order 1 its derivative of boundary data is unstable, and this space method reads that');
  }
  return function* (goal) {
    const powers = powerProblem(task);
    const jumps = findBreakpoints(model);
    const family: Family = {
      first: 8,
      last: Math.max(32, Math.min(mostElements / 2, EFFORT / (degree + 1) / problem.initial.length)),
      next: (elements) => 2 * elements,
      build: (elements) => expandInWavelets(powers, elements, degree, jumps),
    };
    const { size, approximation } = yield* steps ? ofSize(family, steps) : refined(family, goal);
    return {
      approximation,
      report: { steps: size, notes: [`Each step is an element with wavelets up to degree ${degree}.`] },
      remedy: 'Take more steps. The order is 2 at best, and lower next to a singular start.',
    };
  };
};
