// What the solvers without time steps have in common.
import { TIME } from '../../../generator/equation/symbols.js';
import { dependsOn } from '../../../generator/expression/inspect.js';
import type { ProblemOptions } from '../../../generator/lower/problem-module.js';
import { InputError, type SourceLocation } from '../../../src/errors.js';
import type { Approximation, Goal, Work } from '../../../src/global/approximation.js';
import { PowerProblem } from '../../../src/global/powers.js';
import type { Problem } from '../../../src/stepping/problem.js';
import { dataOf } from '../breakpoints.js';
import { memoryLimit } from '../memory.js';
import type { Job, SolverReport } from '../solver.js';

export interface Task extends Omit<Job, 'record'> {
  readonly problem: Problem;
  /** What the problem was compiled with. */
  readonly options: ProblemOptions;
}

export interface Outcome {
  readonly approximation: Approximation;
  readonly report: Partial<SolverReport>;
  /** What to do if the error is too large. */
  readonly remedy: string;
  /** The approximation is of no use after this time. */
  readonly endsAt?: number;
}

/** Refuses a task that is beyond its reach, and returns the work otherwise. */
export type Method = (task: Task) => (goal: Goal) => Work<Outcome>;

export function outOfReach({ settings }: Pick<Task, 'settings'>, reason: string, location?: SourceLocation): never {
  const message = `The solver ${settings.solver} cannot take this problem: ${reason}. Without "solver", it is solved by time steps.`;
  throw new InputError('unsuitable-solver', message, location);
}

/** Refuses what only time steps can do. */
export function checkInputs(job: Omit<Job, 'record'>): void {
  const { inputs, timeLevels, locate } = job.model;
  const fail = (reason: string): never => outOfReach(job, reason, locate(['equations'], true));
  if (timeLevels.length > 0) fail('lagged, extrapolated and theta refer to time steps, and there are none');
  if (inputs.some(({ kind }) => kind === 'variable')) fail('it has an order that varies');
  if (inputs.some(({ kind }) => kind === 'delay')) fail('it has a delay');
}

export function checkPowerKernel(task: Task): void {
  const { operator, locate } = task.model;
  if (operator.kernelSpec.family === 'power' && !operator.lagWeight) return;
  outOfReach(task, "it needs Caputo's kernel, without a lag weight", locate(['operator']));
}

export function powerProblem({ model, problem }: Task): PowerProblem {
  return new PowerProblem(
    problem,
    dataOf(model).some((formula) => dependsOn(formula, TIME)),
  );
}

export function checkAtMost(key: string, value: number | undefined, most: number, reason: string): void {
  if (value === undefined || value <= most) return;
  throw new InputError('invalid-setting', `"${key}" can be at most ${most} here: ${reason}.`);
}

/** Refuses a run that would hold this many numbers for each value of a state, if they cannot fit. */
export function checkRoom(task: Task, numbers: number): void {
  const bytes = numbers * task.problem.initial.byteLength;
  if (bytes > memoryLimit() / 2) outOfReach(task, `on this grid it needs ${(bytes / 2 ** 30).toFixed(1)} GB of memory`);
}
