// Solves a problem to a tolerance by collocation, on a mesh that follows the solution.
import { loadProblem } from '../../generator/lower/load-problem.js';
import type { Level } from '../../src/adaptive/pass.js';
import { ToleranceRun } from '../../src/adaptive/tolerance.js';
import { InputError } from '../../src/errors.js';
import { type CollocationScheme, isCollocation } from '../../src/scheme/scheme.js';
import { loadScheme, readScheme, type SchemeReference } from '../schemes/load.js';
import { findBreakpoints, findPulseCentres } from './breakpoints.js';
import { candidateSchemes, collocationFor, problemOptions, spaceReport } from './defaults.js';
import { memoryLimit } from './memory.js';
import type { Job, Solver } from './solver.js';
import { jumpWarnings } from './start-jump.js';

async function collocationOf(reference: SchemeReference): Promise<CollocationScheme> {
  const { scheme } = (await loadScheme(reference)).module;
  if (isCollocation(scheme)) return scheme;
  throw new Error(`${scheme.name} is not a collocation scheme`);
}

/** Integral form first. Where the operator has none, the same points interpolate the derivative. */
async function* candidates({ model, settings }: Job, tolerance: number): AsyncGenerator<CollocationScheme> {
  if (settings.scheme) return yield collocationOf(settings.scheme);
  const name = collocationFor(tolerance);
  const { recorded, kernel } = readScheme(name);
  const derivative = [...candidateSchemes(model, settings)].findLast((each) => readScheme(each).form === 'derivative')!;
  const sameKernel = model.operator.kernel === kernel.name;
  yield collocationOf(sameKernel ? name : { ...(JSON.parse(recorded) as object), kernel: model.operator.kernel });
  if (settings.source === 'integrated') return;
  yield { ...(await loadScheme(derivative)).module.scheme, name, formula: (await collocationOf(name)).formula };
}

export async function createAdaptiveSolver(job: Job, tolerance: number): Promise<Solver> {
  const { model, settings, record } = job;
  const options = problemOptions(model, settings, settings.scheme ? readScheme(settings.scheme).space : undefined);
  const problem = loadProblem(model, options);
  let refusal: unknown;
  for await (const scheme of candidates(job, tolerance)) {
    const began = performance.now();
    const breakpoints = findBreakpoints(model, settings.breakpoints);
    const isApart = (time: number): boolean =>
      breakpoints.every((other) => Math.abs(other - time) > 1e-9 * Math.abs(time));
    const stops = [...(settings.at ?? []), ...findPulseCentres(model).filter(isApart)].sort((a, b) => a - b);
    let run: ToleranceRun;
    try {
      const history = { method: settings.history };
      run = new ToleranceRun(problem, scheme, {
        tolerance,
        breakpoints,
        stops,
        history,
        memoryLimit: memoryLimit() / 2,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal = error;
      continue;
    }
    let delivered: readonly Level[] = [];
    const deliver = (levels: readonly Level[]): void => {
      delivered = levels;
      for (const { time, state, placed } of levels) if (placed) record(time, state);
    };
    const space = spaceReport(problem, options, settings);
    return {
      problem,
      setUpSeconds: (performance.now() - began) / 1000,
      advance(steps) {
        for (let i = 0; i < steps; i++) {
          const verdict = run.step();
          if (!verdict) continue;
          deliver(verdict.levels);
          if (verdict.failure) throw verdict.failure;
          return 1;
        }
        return (0.99 * (run.pass.time - model.time[0])) / (model.time[1] - model.time[0]);
      },
      interrupt: () => deliver(run.soundLevels),
      report: () => ({
        scheme: scheme.name,
        steps: delivered.length - 1,
        history: run.pass.historyMethods.join(', '),
        tolerance,
        estimate: delivered.reduce((most, { estimate }) => Math.max(most, estimate), 0),
        estimateKind: 'estimate',
        breakpoints,
        space: space.name,
        order: { time: null, space: space.order },
        notes: [...(settings.scheme ? [] : [`Chose the scheme ${scheme.name}.`]), ...space.notes],
        warnings: jumpWarnings(problem, scheme),
      }),
    };
  }
  throw refusal;
}
