import type { Model } from '../../generator/equation/model.js';
import type { Estimators } from '../../src/estimate/estimators.js';
import type { Problem } from '../../src/stepping/problem.js';
import type { Settings } from './settings.js';

/** What a solver is given. */
export interface Job {
  readonly model: Model;
  readonly settings: Settings;
  /** Takes the states in order of time, from the start. A state is only read during the call. */
  record(t: number, state: Float64Array): void;
}

/** A solver without a mesh of its own is recorded on this many equal intervals, unless `at` names the times. */
export const INTERVALS = 100;

/** coefficient (t - start)^power. The first terms also have that as a formula in the orders. */
export interface SeriesTerm {
  readonly power: number;
  readonly coefficient: number;
  readonly formula: string | null;
}

/** What a solver adds to the result. */
export interface SolverReport {
  readonly scheme: string | null;
  readonly steps: number;
  readonly grading: number | null;
  /** How the past was summed. */
  readonly history: string | null;
  readonly threads: number;
  readonly space: string | null;
  /** The predicted orders: in time at the end, for a smooth solution, and in space. */
  readonly order: { readonly time: number | null; readonly space: number | 'spectral' | null };
  /** What was asked for, and the error that was found: both over max(1, |u|), unless the notes say otherwise. */
  readonly tolerance: number | null;
  readonly estimate: number | null;
  /** `bound` only where the estimate is proved to be one. */
  readonly estimateKind: 'estimate' | 'bound' | null;
  /** With the setting `estimate`. */
  readonly estimators: Estimators | null;
  /** With the solver `picard`: the iterate by unknown, and the time up to which it is within the tolerance. */
  readonly series: { iterations: number; validUntil: number; terms: Record<string, SeriesTerm[]> } | null;
  /** The times after which the mesh starts afresh. */
  readonly breakpoints: readonly number[];
  /** What fracgen chose itself, and other remarks that are not warnings. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** What does not apply to a solver. */
export const EMPTY_REPORT: SolverReport = {
  scheme: null,
  steps: 0,
  grading: null,
  history: null,
  threads: 1,
  space: null,
  order: { time: null, space: null },
  tolerance: null,
  estimate: null,
  estimateKind: null,
  estimators: null,
  series: null,
  breakpoints: [],
  notes: [],
  warnings: [],
};

/** One way of solving a problem. Its work comes in slices, so that it can show progress and be stopped. */
export interface Solver {
  readonly problem: Pick<Problem, 'unknowns' | 'grid' | 'exact' | 'toUnknowns' | 'initial'>;
  /** The seconds that its set-up took, loading aside. */
  readonly setUpSeconds: number;
  /** Takes about this many steps, and returns the share of all work that is done: 1 at the end. */
  advance(steps: number): number | Promise<number>;
  /** For a solver that holds its levels back: records those that it can stand behind. */
  interrupt?(): void;
  report(): Partial<SolverReport>;
  close?(): void;
}
