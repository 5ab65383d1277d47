// Solves equations without memory by averaged leap-frog and Crank-Nicolson.
import { leapfrogGroups } from '../../generator/lower/leapfrog-groups.js';
import { loadProblem } from '../../generator/lower/load-problem.js';
import { InputError } from '../../src/errors.js';
import { gradedMesh } from '../../src/mesh/graded.js';
import { Leapfrog } from '../../src/stepping/leapfrog.js';
import { problemOptions, spaceReport } from './defaults.js';
import type { Settings } from './settings.js';
import type { Job, Solver } from './solver.js';

const USED: readonly string[] = ['solver', 'steps', 'space', 'cells', 'out', 'every'];

function stepsOf(settings: Settings): number {
  const [unused] = Object.entries(settings).find(([key, value]) => value !== undefined && !USED.includes(key)) ?? [];
  if (!unused && settings.steps) return settings.steps;
  const fault = unused ? `does not use "${unused}"` : 'needs "steps"';
  throw new InputError('invalid-setting', `The solver leapfrog takes a given number of equal steps, so it ${fault}.`);
}

export function createLeapfrogSolver({ model, settings, record }: Job): Solver {
  const steps = stepsOf(settings);
  const options = problemOptions(model, settings);
  const problem = loadProblem(model, options);
  const groups = leapfrogGroups(model, problem, options);
  const began = performance.now();
  const mesh = gradedMesh(...model.time, steps, 1);
  const stepper = new Leapfrog(problem, groups, mesh);
  const space = spaceReport(problem, options, settings);
  return {
    problem,
    setUpSeconds: (performance.now() - began) / 1000,
    advance(count) {
      if (stepper.level === 0) record(mesh.time(0), stepper.state);
      for (const until = Math.min(stepper.level + count, steps); stepper.level < until;) {
        stepper.step();
        record(mesh.time(stepper.level), stepper.state);
      }
      return stepper.level / steps;
    },
    report: () => ({
      scheme: 'leapfrog',
      steps: stepper.level,
      grading: 1,
      space: space.name,
      // A term at a level of the user's choice may be off centre.
      order: { time: model.timeLevels.length === 0 ? 2 : null, space: space.order },
      notes: space.notes,
    }),
  };
}
