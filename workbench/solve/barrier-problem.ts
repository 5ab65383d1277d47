// What the estimators and the barriers ask of a scheme and a problem.
import { isNumber } from '../../generator/expression/build.js';
import { loadProblem, type LoadedProblem } from '../../generator/lower/load-problem.js';
import type { ProblemOptions } from '../../generator/lower/problem-module.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import { InputError } from '../../src/errors.js';
import { leastEigenvalue } from '../../src/estimate/least-eigenvalue.js';
import { LinearProblem } from '../../src/estimate/linear-problem.js';
import type { Kernel } from '../../src/kernel/kernel.js';
import { lobattoRule } from '../../src/space/legendre.js';
import { BUILT_IN_NAMES, loadScheme, readScheme, type SchemeReference } from '../schemes/load.js';
import { findPulseCentres } from './breakpoints.js';
import { problemOptions } from './defaults.js';
import type { Job } from './solver.js';

export interface LinearJob {
  readonly scheme: SchemeReference;
  readonly spec: SchemeSpec;
  readonly kernel: Kernel;
  readonly options: ProblemOptions;
  readonly problem: LoadedProblem;
  readonly linear: LinearProblem;
  readonly leastEigenvalue: number;
  readonly pulseCentres: readonly number[];
  readonly setUpSeconds: number;
}

/** Whether a spec is the Caputo derivative of the broken line through the levels, taken at the levels. */
export function isBrokenLine({ kernel, form, rules, evaluate }: SchemeSpec): boolean {
  // In derivative form a piece has both ends of its interval among its nodes.
  const linear = rules.length > 0 && rules.every(({ nodes, span }) => nodes.length === 2 && span === 1);
  return linear && form === 'derivative' && kernel.family === 'power' && evaluate !== 'auto' && isNumber(evaluate, 1);
}

function suitableScheme(named: SchemeReference | undefined): SchemeReference {
  const scheme = (named === undefined ? BUILT_IN_NAMES : [named]).find((each) => isBrokenLine(readScheme(each)));
  if (scheme !== undefined) return scheme;
  const needed = 'linear pieces in derivative form, the kernel caputo and "evaluate: 1"';
  const remedy =
    named === undefined ? 'Name one with --scheme.' : `${readScheme(named).name} is not one: leave it out.`;
  throw new InputError('unsuitable-scheme', `The estimators and barriers need a scheme with ${needed}. ${remedy}`);
}

/** The nodes' weights in the discrete L2 norm: those of the trapezoid rule, or of Lobatto's on its nodes. */
function nodeWeights({ model }: Job, { grid }: LoadedProblem, { space }: ProblemOptions): Float64Array {
  let weights = Float64Array.of(1);
  model.axes.forEach(({ name, start, end }, axis) => {
    const [nodes, length] = [grid[name], end - start];
    const periodic = model.unknowns.some(({ boundary }) => boundary?.[axis] === 'periodic');
    const cells = periodic ? nodes.length : nodes.length - 1;
    const along =
      space.kind === 'legendre' && !periodic
        ? lobattoRule({ nodes, length, periodic }).weights
        : nodes.map((_, i) => (!periodic && i % cells === 0 ? 0.5 : 1) * (length / cells));
    const inner = weights;
    weights = new Float64Array(inner.length * along.length).map(
      (_, node) => inner[node % inner.length] * along[Math.floor(node / inner.length)],
    );
  });
  return weights;
}

export async function prepareLinearJob(job: Job): Promise<LinearJob> {
  const scheme = suitableScheme(job.settings.scheme);
  const { spec, module } = await loadScheme(scheme);
  const options = problemOptions(job.model, job.settings, spec.space);
  const problem = loadProblem(job.model, options);
  const began = performance.now();
  const linear = new LinearProblem(problem, nodeWeights(job, problem, options));
  return {
    scheme,
    spec,
    options,
    problem,
    linear,
    kernel: module.scheme.kernel(linear.order),
    leastEigenvalue: leastEigenvalue(linear),
    pulseCentres: findPulseCentres(job.model),
    setUpSeconds: (performance.now() - began) / 1000,
  };
}
