import { InputError } from '../../src/errors.js';
import { readScheme } from '../schemes/load.js';
import { SOLVER_KEYS } from './settings.js';
import type { Job, Solver } from './solver.js';

export const DEFAULT_TOLERANCE = 1e-6;

async function solverToTolerance(job: Job, tolerance: number): Promise<Solver> {
  const { model, settings } = job;
  const needsLevels =
    model.timeLevels.length > 0 ||
    (settings.start ?? 'scheme') !== 'scheme' ||
    settings.meshIn !== undefined ||
    (model.operator.scale !== undefined && model.inputs.some(({ kind }) => kind === 'delay'));
  const adapts = settings.scheme ? readScheme(settings.scheme).collocation && !needsLevels : !needsLevels;
  if (adapts) return (await import('./adaptive-solver.js')).createAdaptiveSolver(job, tolerance);
  return (await import('./refining-solver.js')).createRefiningSolver(job, tolerance);
}

/** Each solver's code is loaded only when it is chosen. */
export async function chooseSolver(job: Job): Promise<Solver> {
  const { settings } = job;
  if (settings.cuts) throw new InputError('invalid-setting', '"cuts" needs a fuzzy parameter, and there is none.');
  if (settings.solver === 'leapfrog') return (await import('./leapfrog-solver.js')).createLeapfrogSolver(job);
  if (settings.solver) return (await import('./global/global-solver.js')).createGlobalSolver(job);
  const idle = SOLVER_KEYS.find((key) => settings[key] !== undefined);
  if (idle) throw new InputError('invalid-setting', `"${idle}" is a setting of a "solver", and none is named.`);
  if (settings.barrier || settings.estimate) return (await import('./barrier.js')).createEstimatedSolver(job);
  const meshKey = (['steps', 'nodes', 'grading', 'subSteps'] as const).find((key) => settings[key] !== undefined);
  if (meshKey && settings.tol !== undefined) {
    throw new InputError(
      'invalid-setting',
      `With "tol" fracgen chooses the mesh, so "${meshKey}" cannot be given as well.`,
    );
  }
  if (meshKey && settings.at) {
    throw new InputError(
      'invalid-setting',
      `"at" needs a mesh that fracgen chooses: give "tol" in place of "${meshKey}".`,
    );
  }
  // A uniform mesh cannot bring the first levels of a singular solution within a tolerance, so none is assumed.
  const uniformOnly =
    settings.tol === undefined && !settings.at && settings.scheme && readScheme(settings.scheme).convolution;
  if (meshKey || uniformOnly) return (await import('./stepping-solver.js')).createSteppingSolver(job);
  return solverToTolerance(job, settings.tol ?? DEFAULT_TOLERANCE);
}
