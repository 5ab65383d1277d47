// Meets a tolerance with a scheme that has no adaptive mesh, by halving its steps until two runs agree.
import { SolveError } from '../../src/errors.js';
import { findBreakpoints } from './breakpoints.js';
import { Recorder } from './recorder.js';
import type { Settings } from './settings.js';
import type { Job, Solver } from './solver.js';
import { createSteppingSolver } from './stepping-solver.js';

const FIRST_STEPS = 32;
/** The grading is chosen once, for a run of this length, so that the meshes stay nested. */
const TYPICAL_STEPS = 2048;
const MAX_STEPS = { direct: 2 ** 15, fast: 2 ** 21 };
/** Runs are compared at their first levels, and at about as many more that are spread evenly. */
const CHECKED_LEVELS = 64;

/** One run, which keeps some of its levels and measures its distance from the coarser run at those of that one. */
class Trial {
  readonly kept = new Map<number, Float64Array>();
  readonly distances: { time: number; distance: number }[] = [];
  solver!: Solver;
  private recorder?: Recorder;
  private level = 0;

  constructor(
    readonly refine: number,
    private readonly coarser: Trial['kept'] | undefined,
  ) {}

  readonly record: Job['record'] = (time, state) => {
    const level = this.level++;
    const stride = Math.ceil((FIRST_STEPS * this.refine) / CHECKED_LEVELS);
    const before = this.coarser?.get(level / 2);
    const keep = level <= CHECKED_LEVELS || level % stride === 0;
    if (!before && !keep) return;
    const recorder = (this.recorder ??= new Recorder({ ...this.solver.problem, exact: undefined }, time));
    recorder.record(time, state);
    const { current } = recorder;
    if (keep) this.kept.set(level, current.slice());
    if (!before) return;
    const distance = current.reduce(
      (most, value, i) => Math.max(most, Math.abs(value - before[i]) / Math.max(1, Math.abs(value))),
      0,
    );
    this.distances.push({ time, distance });
  };

  get distance(): number {
    return this.coarser ? this.distances.reduce((most, { distance }) => Math.max(most, distance), 0) : Infinity;
  }
}

export async function createRefiningSolver(job: Job, tolerance: number): Promise<Solver> {
  const { model } = job;
  const quiet = { model, record: () => {} };
  const typical = await createSteppingSolver({
    ...quiet,
    settings: { ...job.settings, grading: 'auto', steps: TYPICAL_STEPS },
  });
  typical.close?.();
  const { scheme, grading, notes = [] } = typical.report();
  const breakpoints = findBreakpoints(model, [...(job.settings.breakpoints ?? []), ...(job.settings.at ?? [])]);
  const settings: Settings = {
    scheme: scheme!,
    ...job.settings,
    steps: FIRST_STEPS,
    grading: grading ?? 1,
    breakpoints,
  };
  const start = async (refine: number, coarser?: Trial['kept']): Promise<Trial> => {
    const next = new Trial(refine, coarser);
    next.solver = await createSteppingSolver({ model, settings: { ...settings, refine }, record: next.record });
    return next;
  };

  let trial = await start(1);
  let previousDistance = Infinity;
  let estimate = Infinity;
  /** The last run again, now for the output. */
  let final: { solver: Solver; failure?: SolveError } | undefined;

  const conclude = async (stepFailure?: SolveError): Promise<void> => {
    const { distance, solver, refine } = trial;
    const { steps = 0, history } = solver.report();
    solver.close?.();
    // With errors that fall by `rate` per halving, the finer run's is distance / (rate - 1). No rate above 2 is trusted.
    const rate = previousDistance / distance;
    const factor = distance < 1e-13 ? 1 : rate > 1.1 && Number.isFinite(rate) ? 1 / (Math.min(rate, 2) - 1) : Infinity;
    estimate = factor * distance;
    const limit = history?.includes('direct') && steps > 4096 ? MAX_STEPS.direct : MAX_STEPS.fast;
    const needed = steps * 2 ** (Math.log(estimate / tolerance) / Math.log(rate));
    const hopeless = 2 * steps > limit || (refine >= 128 && (stepFailure !== undefined || !(needed <= 4 * limit)));
    if (!hopeless && (stepFailure || !(estimate <= tolerance))) {
      previousDistance = distance;
      trial = await start(2 * refine, trial.kept);
      return;
    }
    const firstMiss = trial.distances.findIndex((each) => !(Math.min(factor, 10) * each.distance <= tolerance));
    const met = estimate <= tolerance && !stepFailure;
    const until = met ? Infinity : (trial.distances.at(firstMiss < 0 ? -1 : firstMiss - 1)?.time ?? model.time[0]);
    const cause =
      `${scheme} cannot meet the tolerance ${tolerance} at every level: with ${steps} steps its error is still about ` +
      `${distance.toPrecision(1)}. Loosen the tolerance, give --steps, or leave the choice of the scheme to fracgen.`;
    const failure = met ? undefined : (stepFailure ?? new SolveError('tolerance-not-met', cause, until));
    const record: Job['record'] = (time, state) => {
      if (time > until) throw failure;
      job.record(time, state);
    };
    if (!met)
      estimate =
        Math.min(factor, 10) *
        Math.max(0, ...trial.distances.filter(({ time }) => time <= until).map((each) => each.distance));
    final = { solver: await createSteppingSolver({ model, settings: { ...settings, refine }, record }), failure };
  };

  return {
    problem: typical.problem,
    setUpSeconds: typical.setUpSeconds,
    async advance(steps) {
      if (final) {
        const share = await final.solver.advance(steps);
        if (share === 1 && final.failure) throw final.failure;
        return (1 + share) / 2;
      }
      try {
        if ((await trial.solver.advance(steps)) === 1) await conclude();
      } catch (error) {
        if (!(error instanceof SolveError)) throw error;
        await conclude(error);
      }
      return 0;
    },
    report: () => ({
      ...(final ?? trial).solver.report(),
      tolerance,
      estimate: final ? estimate : null,
      estimateKind: final ? 'estimate' : null,
      notes: [...notes, `Halved the steps until two runs agreed to ${tolerance}.`],
    }),
    close: () => (final ?? trial).solver.close?.(),
  };
}
