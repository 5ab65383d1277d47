// Solves a linear problem with linear pieces, on a mesh that a barrier for the residual chooses.
import { InputError } from '../../src/errors.js';
import { BarrierStepper } from '../../src/estimate/barrier.js';
import { withEstimators } from './barrier-estimate.js';
import { type LinearJob, prepareLinearJob } from './barrier-problem.js';
import { spaceReport } from './defaults.js';
import type { Settings } from './settings.js';
import type { Job, Solver } from './solver.js';
import { createSteppingSolver } from './stepping-solver.js';

/** All else that a user can set belongs to another way of stepping. */
const BARRIER_SETTINGS: readonly string[] = ['barrier', 'tol', 'estimate', 'scheme', 'space', 'cells', 'out', 'every'];

function refuse(message: string): never {
  throw new InputError('invalid-setting', message);
}

function checkSettings(settings: Settings): void {
  const given = Object.entries(settings).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  if (!settings.barrier) {
    const adaptive = given.find((key) => key === 'tol' || key === 'at');
    if (adaptive) refuse(`"estimate" needs a mesh of linear pieces: give "steps" in place of "${adaptive}".`);
    return;
  }
  if (settings.tol === undefined) refuse('"barrier" needs a tolerance: add "tol".');
  const foreign = given.find((key) => !BARRIER_SETTINGS.includes(key));
  if (foreign) refuse(`"${foreign}" cannot be combined with "barrier", which chooses the steps and takes them itself.`);
}

function barrierSolver({ settings, record }: Job, linearJob: LinearJob): Solver {
  const { spec, kernel, options, problem, linear, leastEigenvalue, pulseCentres } = linearJob;
  const [barrier, tolerance] = [settings.barrier!, settings.tol!];
  const space = spaceReport(problem, options, settings);
  const [start, end] = problem.time;
  const stepper = new BarrierStepper(linear, kernel, { barrier, tolerance, leastEigenvalue, pulseCentres });
  return {
    problem,
    setUpSeconds: 0,
    advance(steps) {
      if (stepper.steps === 0) record(start, problem.initial);
      for (let taken = 0; taken < steps && !stepper.finished; taken++) {
        stepper.step();
        record(stepper.time, stepper.state);
      }
      return stepper.finished ? 1 : Math.min((stepper.time - start) / (end - start), 0.99);
    },
    report: () => ({
      scheme: spec.name,
      steps: stepper.steps,
      history: 'direct',
      space: space.name,
      order: { time: null, space: space.order },
      tolerance,
      estimate: stepper.estimate,
      estimateKind: 'estimate',
      notes: [
        `The ${barrier} barrier rejected ${stepper.rejected} trial steps. It controls the absolute error, in the L2 norm.`,
        ...space.notes,
      ],
    }),
  };
}

/** For the settings `barrier` and `estimate`, alone or together. */
export async function createEstimatedSolver(job: Job): Promise<Solver> {
  checkSettings(job.settings);
  const linearJob = await prepareLinearJob(job);
  const settings = { ...job.settings, scheme: linearJob.scheme as Settings['scheme'] };
  const create = async (record: Job['record']): Promise<Solver> =>
    settings.barrier
      ? barrierSolver({ ...job, record }, linearJob)
      : createSteppingSolver({ ...job, settings, record });
  const solver = await (settings.estimate ? withEstimators(job, linearJob, create) : create(job.record));
  return { ...solver, setUpSeconds: solver.setUpSeconds + linearJob.setUpSeconds };
}
