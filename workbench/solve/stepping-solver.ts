// Solves a problem with one scheme on a mesh that is fixed in advance.
import { totalmem } from 'node:os';
import { loadProblem } from '../../generator/lower/load-problem.js';
import { FracgenError, InputError } from '../../src/errors.js';
import { formulaOn } from '../../src/mesh/sub-mesh.js';
import { Stepper } from '../../src/stepping/stepper.js';
import { loadScheme, type SchemeReference } from '../schemes/load.js';
import { createExecutor } from '../threads/pool.js';
import { chooseMesh, readNodes } from './choose-mesh.js';
import { candidateSchemes, problemOptions } from './defaults.js';
import { predictedOrder } from './predicted-order.js';
import type { Job, Solver } from './solver.js';
import { stabilityWarnings } from './stability.js';

async function solverWith(reference: SchemeReference, { model, settings, record }: Job): Promise<Solver> {
  const { spec, module } = await loadScheme(reference);
  if (settings.source === 'integrated' && spec.form !== 'integral') {
    throw new InputError(
      'unsuitable-scheme',
      `An integrated source needs a scheme in integral form, which ${spec.name} is not.`,
    );
  }
  const options = problemOptions(model, settings, spec.space);
  const problem = loadProblem(model, options);
  const nodes = await readNodes(settings);

  const began = performance.now();
  const { mesh, grading, notes } = chooseMesh(problem, spec, module.scheme, settings, nodes);
  const { formula, form } = module.scheme;
  const scheme =
    formula.kind === 'pieces' ? { ...module.scheme, formula: formulaOn(formula, form, mesh) } : module.scheme;
  const main = mesh.firstStep?.main ?? mesh;
  const subLevels = mesh.steps - main.steps;
  const executor = createExecutor(settings.threads);
  try {
    const stepper = new Stepper(problem, scheme, mesh, {
      history: { method: settings.history, executor },
      start: settings.start,
      memoryLimit: Math.min(totalmem(), process.constrainedMemory() || Infinity),
      observe(level, state) {
        if (level === 0 || level > subLevels) record(mesh.time(level), state);
      },
    });
    const warnings = await stabilityWarnings(problem, module.scheme, mesh);
    const methods = stepper.historyMethods;
    const costExponent = methods.includes('direct') ? 2 : 1;
    if (!settings.scheme) notes.unshift(`Chose the scheme ${spec.name}.`);
    if (problem.space && !settings.cells) notes.push(`Chose ${options.cells.join('x')} cells.`);
    return {
      problem,
      setUpSeconds: (performance.now() - began) / 1000,
      advance(steps) {
        stepper.advance(stepper.level + steps);
        return (stepper.level / mesh.steps) ** costExponent;
      },
      report: () => ({
        scheme: spec.name,
        steps: Math.max(stepper.level - subLevels, 0),
        grading,
        history: methods.join(', ') || null,
        threads: executor?.started ?? 1,
        space: problem.space ? options.space.name : null,
        order: { time: predictedOrder(spec, model, settings), space: problem.space?.order ?? null },
        notes: [...notes, ...(problem.space?.notes ?? [])],
        warnings,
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
      if (solver.report().warnings.length === 0) break;
    } catch (error) {
      if (!(error instanceof FracgenError)) throw error;
      refusal = error;
    }
  }
  if (chosen) return chosen;
  throw refusal;
}
