// Runs a method without time steps: records its solution at the times wanted, and says where it cannot be trusted.
import { spread } from '../../../generator/equation/setting.js';
import { loadProblem } from '../../../generator/lower/load-problem.js';
import { InputError, SolveError } from '../../../src/errors.js';
import { largestEntry } from '../../../src/linear/vectors.js';
import type { Approximation, Work } from '../../../src/global/approximation.js';
import { joined, split } from '../../../src/global/coupled-levels.js';
import type { Problem } from '../../../src/stepping/problem.js';
import { startingState } from '../../../src/stepping/start.js';
import { problemOptions, spaceReport } from '../defaults.js';
import { COMMON_KEYS, type Settings } from '../settings.js';
import { INTERVALS, type Job, type Solver, type SolverReport } from '../solver.js';
import { checkInputs, type Method, type Outcome } from './method.js';

interface Entry {
  readonly settings: readonly (keyof Settings)[];
  readonly tolerance: number;
  load(): Promise<{ method: Method }>;
}

const METHODS: Readonly<Record<string, Entry>> = {
  laplace: { settings: ['contour'], tolerance: 1e-6, load: () => import('./laplace.js') },
  muntz: { settings: ['degree'], tolerance: 1e-6, load: () => import('./muntz.js') },
  wavelets: { settings: ['steps', 'degree'], tolerance: 1e-3, load: () => import('./wavelets.js') },
  picard: { settings: ['iterations', 'resolvent'], tolerance: 1e-6, load: () => import('./picard.js') },
};

function checkSettings(settings: Settings, own: Entry['settings']): void {
  const used: readonly string[] = ['solver', ...COMMON_KEYS, ...own];
  const [unused] = Object.entries(settings).find(([key, value]) => value !== undefined && !used.includes(key)) ?? [];
  if (!unused) return;
  const message = `The solver ${settings.solver} does not use "${unused}". Its own settings are ${own.join(' and ')}.`;
  throw new InputError('invalid-setting', message);
}

/** The largest error of the user's unknowns, over max(1, |u|). */
function relativeError(problem: Problem, t: number, { state, error }: ReturnType<Approximation>): number {
  const [values, errors] = [state, error].map((vector) => {
    const converted = vector.slice();
    problem.toUnknowns?.(t, vector, converted);
    const fields = split(converted, problem.system.fields);
    const moduli = problem.unknowns.map(({ field, complex }) =>
      fields[field].map((re, node) => (complex ? Math.hypot(re, fields[field + 1][node]) : Math.abs(re))),
    );
    return joined(moduli);
  });
  const largest = largestEntry(errors.map((size, i) => size / Math.max(1, values[i])));
  return Number.isNaN(largest) ? Infinity : largest;
}

const short = (value: number): number => Number(value.toPrecision(3));

export async function createGlobalSolver(job: Job): Promise<Solver> {
  const { model, settings, record } = job;
  const entry = METHODS[settings.solver!];
  checkSettings(settings, entry.settings);
  checkInputs(job);
  const options = problemOptions(model, settings);
  const problem = loadProblem(model, options);
  const run = (await entry.load()).method({ model, settings, problem, options });

  const [start, end] = model.time;
  const tolerance = settings.tol ?? entry.tolerance;
  const times = [...new Set([...(settings.at ?? spread(model.time, INTERVALS).slice(1)), end])];
  const errorOf = (approximation: Approximation, at = times): number =>
    at.reduce((most, t) => Math.max(most, relativeError(problem, t, approximation(t))), 0);
  let outcome: Outcome | undefined;
  let estimate = 0;
  let firstMiss: number | undefined;

  function* work(): Work<void> {
    if (times[0] > start) record(start, startingState(problem));
    outcome = yield* run({ tolerance, errorOf });
    const { endsAt = end } = outcome;
    for (const [k, t] of times.entries()) {
      if (t > endsAt) {
        if (endsAt > (times[k - 1] ?? start)) record(endsAt, outcome.approximation(endsAt).state);
        const cause = `after that, the error is estimated above ${tolerance}. ${outcome.remedy}`;
        throw new SolveError('tolerance-not-met', cause, endsAt);
      }
      const found = outcome.approximation(t);
      if (!found.state.every(Number.isFinite)) {
        throw new SolveError('non-finite', `the result is not finite. ${outcome.remedy}`, t);
      }
      estimate = Math.max(estimate, relativeError(problem, t, found));
      if (estimate > tolerance) firstMiss ??= t;
      record(t, found.state);
      yield;
    }
  }

  function warnings(): string[] {
    if (firstMiss === undefined) return [];
    const size = Number.isFinite(estimate)
      ? `reaches an estimated ${estimate.toExponential(1)}`
      : 'has no finite estimate';
    return [
      `The solver ${settings.solver} has not converged: its error exceeds ${tolerance} first at t = ${short(firstMiss)}, and ${size}. ${outcome?.remedy}`,
    ];
  }

  const slices = work();
  const space = spaceReport(problem, options, settings);
  return {
    problem,
    setUpSeconds: 0,
    // How much work there is shows only at its end.
    advance: () => Number(slices.next().done),
    report: (): Partial<SolverReport> => ({
      ...outcome?.report,
      scheme: settings.solver,
      tolerance,
      estimate: outcome && Number.isFinite(estimate) ? estimate : null,
      estimateKind: 'estimate',
      space: space.name,
      order: { time: null, space: space.order },
      notes: [...(outcome?.report.notes ?? []), ...space.notes],
      warnings: warnings(),
    }),
  };
}
