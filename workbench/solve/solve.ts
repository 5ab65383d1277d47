import { setImmediate } from 'node:timers/promises';
import { SolveError } from '../../src/errors.js';
import { sourceOf } from '../files/read.js';
import { chooseSolver } from './choose-solver.js';
import { gridAsLists, LevelFile } from './level-file.js';
import type { MonitorResult } from './monitors.js';
import { readJob } from './read-job.js';
import { type Errors, Recorder, type Values } from './recorder.js';
import type { SolveOptions } from './settings.js';
import { EMPTY_REPORT, type Job, type Solver, type SolverReport } from './solver.js';

/** The path of a problem file, or its data. */
export type ProblemReference = string | object;

/** How a program follows a run. */
export interface SolveHooks {
  /** Called with every level from the start, or with those of `at`. */
  readonly onLevel?: (t: number, values: Values) => void;
  /** Called now and then with the share of the work that is done. */
  readonly onProgress?: (share: number) => void;
  /** Stops the run with a SolveError whose code is `interrupted`. */
  readonly signal?: AbortSignal;
}

export interface SolveResult extends SolverReport {
  /** The time reached. */
  readonly time: number;
  readonly final: Values;
  /** The values at the times that were asked for. */
  readonly at: { t: number; values: Values }[] | null;
  readonly grid: Record<string, number[]> | null;
  readonly error: Errors | null;
  /** By name, the quantities under `monitor`. */
  readonly monitor: Record<string, MonitorResult> | null;
  /** Weights, set-up and stepping, but not loading. */
  readonly seconds: number;
}

const SLICE_MILLISECONDS = 50;

/** Runs a solver to its end, letting the event loop turn between slices. */
export async function drive(solver: Solver, recorder: Recorder, { onProgress, signal }: SolveHooks): Promise<void> {
  let lastTurn = performance.now();
  for (let steps = 1; ;) {
    const began = performance.now();
    const share = await solver.advance(steps);
    if (share >= 1) return;
    const now = performance.now();
    steps = Math.ceil(steps * Math.min(4, SLICE_MILLISECONDS / (now - began)));
    if (now - lastTurn < SLICE_MILLISECONDS) continue;
    onProgress?.(share);
    await setImmediate();
    if (signal?.aborted) {
      solver.interrupt?.();
      throw new SolveError('interrupted', 'it was interrupted.', recorder.time);
    }
    lastTurn = performance.now();
  }
}

/** A failed step gives the result so far, with the failure beside it. */
export async function runSolve(
  reference: ProblemReference,
  options: SolveOptions & SolveHooks = {},
): Promise<{ result: SolveResult; failure?: SolveError }> {
  const { onLevel, onProgress, signal, ...flags } = options;
  const source = sourceOf(reference, 'problem');
  const { model, settings } = readJob(source, flags, true);
  const monitors = model.monitoring && new (await import('./monitors.js')).Monitors(model, model.monitoring, settings);
  const at: SolveResult['at'] = settings.at ? [] : null;
  const record: Job['record'] = (t, state) => {
    recorder.record(t, state);
    if (at) {
      if (t !== settings.at![at.length]) return;
      at.push({ t, values: recorder.values });
    }
    file?.add();
    onLevel?.(t, recorder.values);
  };
  const job = { model, settings, record };
  const solver = await (model.fuzzy.length === 0
    ? chooseSolver(job)
    : (await import('./fuzzy-solver.js')).createFuzzySolver(job, (set) =>
        readJob(source, { ...flags, set: { ...flags.set, ...set } }),
      ));
  const recorder = new Recorder(solver.problem, model.time[0], monitors);
  let file: LevelFile | undefined;
  let failure: SolveError | undefined;
  const began = performance.now();
  try {
    if (settings.out) file = new LevelFile(settings.out, solver.problem, recorder, settings.every ?? 1);
    await drive(solver, recorder, { onProgress, signal });
  } catch (error) {
    if (!(error instanceof SolveError)) {
      file?.discard();
      throw error;
    }
    failure = error;
  } finally {
    solver.close?.();
  }
  const seconds = solver.setUpSeconds + (performance.now() - began) / 1000;
  file?.finish();
  const report = { ...EMPTY_REPORT, ...solver.report() };
  const grid = model.axes.length > 0 ? gridAsLists(solver.problem.grid) : null;
  const warnings = [...model.warnings, ...report.warnings, ...recorder.warnings, ...(monitors?.warnings ?? [])];
  return {
    result: {
      ...report,
      warnings,
      seconds,
      time: recorder.time,
      error: recorder.errors,
      monitor: monitors?.results ?? null,
      grid,
      at,
      final: recorder.values,
    },
    failure,
  };
}

export async function solve(problem: ProblemReference, options?: SolveOptions & SolveHooks): Promise<SolveResult> {
  const { result, failure } = await runSolve(problem, options);
  if (failure) throw failure;
  return result;
}
