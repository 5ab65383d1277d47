// One solve of a study, and its errors against the exact solution or another solve.
import { setImmediate } from 'node:timers/promises';
import type { Model } from '../../generator/equation/model.js';
import { InputError, SolveError } from '../../src/errors.js';
import { chooseSolver } from '../solve/choose-solver.js';
import { memoryLimit } from '../solve/memory.js';
import { Recorder } from '../solve/recorder.js';
import type { Settings } from '../solve/settings.js';
import { drive, type SolveHooks } from '../solve/solve.js';
import { EMPTY_REPORT, type Solver, type SolverReport } from '../solve/solver.js';
import { type StudyAxis, transfer } from './grids.js';
import { ErrorMeter, type Measure } from './norms.js';

interface Level {
  readonly t: number;
  readonly state: Float64Array;
}

export interface Run {
  readonly report: SolverReport;
  readonly seconds: number;
  readonly failure?: SolveError;
  readonly problem: Solver['problem'];
  readonly axes: readonly StudyAxis[];
  /** Those that were kept, and the last. */
  readonly levels: readonly Level[];
  /** Against the exact solution, by measure. */
  readonly errors: readonly number[];
}

export interface RunOptions extends Pick<SolveHooks, 'onProgress' | 'signal'> {
  /** What to measure against the exact solution. */
  readonly measures: readonly Measure[];
  /** Whether a level is needed later. It is asked in order of time. */
  readonly keep: (t: number) => boolean;
}

/** What a level costs besides its values. */
const LEVEL_BYTES = 250;

function axesOf(
  { axes, unknowns }: Model,
  { grid }: Solver['problem'],
  { space, order }: Partial<SolverReport>,
): StudyAxis[] {
  return axes.map(({ name, start, end }, axis) => {
    const periodic = unknowns.some(({ boundary }) => boundary?.[axis] === 'periodic');
    const global = space === 'legendre' || (order?.space === 'spectral' && periodic);
    return { nodes: grid[name], length: end - start, periodic, global };
  });
}

function checkRoom(levels: number, { byteLength }: Float64Array): void {
  if (levels % 256 > 0 || levels * (byteLength + LEVEL_BYTES) < memoryLimit() / 4) return;
  const message = 'There is not enough memory to compare every level with another run. Measure the final level alone.';
  throw new InputError('too-large', message);
}

/** A step that fails ends the run, and is returned with it. */
export async function runOn(model: Model, settings: Settings, { measures, keep, ...hooks }: RunOptions): Promise<Run> {
  // Short runs never let the event loop turn, and a study may have thousands.
  await setImmediate();
  if (hooks.signal?.aborted) throw new SolveError('interrupted', 'it was interrupted.', model.time[0]);
  hooks.onProgress?.(0);
  const levels: Level[] = [];
  const everyLevel = measures.some((measure) => measure.levels === 'all');
  const measure = (t: number): void => {
    problem.exact!.at(t, exact);
    // A formula such as t log(t) has no value at the start.
    if (t > model.time[0] || exact.every(Number.isFinite)) meter.add(recorder.current, exact);
  };
  const record = (t: number, state: Float64Array): void => {
    recorder.record(t, state);
    if (everyLevel) measure(t);
    if (keep(t)) checkRoom(levels.push({ t, state: recorder.current.slice() }), state);
  };
  const solver = await chooseSolver({ model, settings, record });
  const { problem } = solver;
  const recorder = new Recorder({ ...problem, exact: undefined }, model.time[0]);
  const exact = new Float64Array(problem.initial.length);
  const axes = axesOf(model, problem, solver.report());
  const meter = new ErrorMeter(measures, problem.unknowns, axes);
  const began = performance.now();
  let failure: SolveError | undefined;
  try {
    await drive(solver, recorder, hooks);
  } catch (error) {
    if (!(error instanceof SolveError) || error.code === 'interrupted') throw error;
    failure = error;
  } finally {
    solver.close?.();
  }
  const seconds = solver.setUpSeconds + (performance.now() - began) / 1000;
  if (measures.length > 0) measure(recorder.time);
  if (levels.at(-1)?.t !== recorder.time) levels.push({ t: recorder.time, state: recorder.current.slice() });
  const report = { ...EMPTY_REPORT, ...solver.report() };
  return { report, seconds, failure, problem, axes, levels, errors: meter.errors };
}

const isSameTime = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-13 * Math.max(Math.abs(a), Math.abs(b));

/** For `keep`: the times of these runs' levels. */
export function timesOf(runs: readonly Run[]): RunOptions['keep'] {
  const times = Float64Array.from(runs.flatMap(({ levels }) => levels.map(({ t }) => t))).sort();
  let next = 0;
  return (t) => {
    while (times[next] < t && !isSameTime(times[next], t)) next++;
    return isSameTime(times[next], t);
  };
}

/** The measures of the difference at the first run's nodes, and whether the second run has all of its levels. */
export function compare(run: Run, finer: Run, measures: readonly Measure[]): { errors: number[]; nested: boolean } {
  const meter = new ErrorMeter(measures, run.problem.unknowns, run.axes);
  const toCoarse = transfer(finer.axes, run.axes);
  let nested = true;
  let j = 0;
  for (const { t, state } of run.levels) {
    // On a steep mesh several levels may lie within rounding of one time.
    const gap = (at: number): number => Math.abs(finer.levels[at].t - t);
    while (j + 1 < finer.levels.length && gap(j + 1) <= gap(j)) j++;
    if (isSameTime(finer.levels[j].t, t)) meter.add(state, toCoarse(finer.levels[j].state));
    else nested = false;
  }
  return { errors: meter.errors, nested };
}
