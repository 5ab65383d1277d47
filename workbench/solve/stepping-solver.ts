// Solves a problem with one scheme on a mesh that is fixed in advance.
import { loadProblem } from '../../generator/lower/load-problem.js';
import { createStepper } from '../../src/create-stepper.js';
import { FracgenError, InputError } from '../../src/errors.js';
import { isCollocation } from '../../src/scheme/scheme.js';
import { loadScheme, type SchemeReference } from '../schemes/load.js';
import { createExecutor } from '../threads/pool.js';
import { chooseMesh } from './choose-mesh.js';
import { candidateSchemes, problemOptions, spaceReport } from './defaults.js';
import { memoryLimit } from './memory.js';
import { predictedOrder } from './predicted-order.js';
import { RunawayWatch } from './runaway.js';
import type { Job, Solver } from './solver.js';
import { stabilityWarnings } from './stability.js';
import { jumpWarnings } from './start-jump.js';

async function solverWith(
  reference: SchemeReference,
  { model, settings, record }: Job,
): Promise<Solver & { warnings: readonly string[] }> {
  const { spec, module } = await loadScheme(reference);
  const { scheme } = module;
  if (settings.source === 'integrated' && spec.form !== 'integral') {
    throw new InputError(
      'unsuitable-scheme',
      `An integrated source needs a scheme in integral form, which ${spec.name} is not.`,
    );
  }
  const options = problemOptions(model, settings, spec.space);
  const problem = loadProblem(model, options);

  const began = performance.now();
  const { mesh, grading, breakpoints, notes } = await chooseMesh({ model, settings, problem, spec, scheme });
  const main = mesh.firstStep?.main ?? mesh;
  const subLevels = mesh.steps - main.steps;
  const executor = createExecutor(settings.threads);
  const runaway = new RunawayWatch(mesh.steps);
  try {
    const stepper = createStepper(problem, scheme, mesh, {
      history: { method: settings.history, executor },
      start: settings.start,
      memoryLimit: memoryLimit(),
      observe(level, state) {
        runaway.observe(level, state);
        if (level === 0 || level > subLevels) record(mesh.time(level), state);
      },
    });
    const warnings = isCollocation(scheme) ? [] : await stabilityWarnings(problem, scheme, mesh);
    const methods: string[] = stepper.historyMethods;
    const costExponent = methods.includes('direct') ? 2 : 1;
    if (!settings.scheme) notes.unshift(`Chose the scheme ${spec.name}.`);
    const space = spaceReport(problem, options, settings);
    return {
      problem,
      setUpSeconds: (performance.now() - began) / 1000,
      advance(steps) {
        stepper.advance(stepper.level + steps);
        return (stepper.level / mesh.steps) ** costExponent;
      },
      warnings,
      report: () => ({
        scheme: spec.name,
        steps: Math.max(stepper.level - subLevels, 0),
        grading,
        history: methods.join(', ') || null,
        threads: executor?.started ?? 1,
        breakpoints,
        space: space.name,
        order: { time: predictedOrder(spec, model, settings), space: space.order },
        notes: [...notes, ...space.notes],
        warnings: [...(warnings.length > 0 ? warnings : runaway.warnings), ...jumpWarnings(problem, scheme)],
      }),
      close: () => executor?.close(),
    };
  } catch (error) {
    executor?.close();
    throw error;
  }
}

/** With no scheme named: the first candidate that accepts the problem without a warning, or else the last that accepts it. */
export async function createSteppingSolver(job: Job): Promise<Solver> {
  if (job.settings.scheme) return solverWith(job.settings.scheme, job);
  let chosen: Solver | undefined;
  let refusal: unknown;
  for (const name of candidateSchemes(job.model, job.settings)) {
    try {
      const solver = await solverWith(name, job);
      chosen?.close?.();
      chosen = solver;
      if (solver.warnings.length === 0) break;
    } catch (error) {
      if (!(error instanceof FracgenError)) throw error;
      refusal = error;
    }
  }
  if (chosen) return chosen;
  throw refusal;
}
