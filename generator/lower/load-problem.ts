import * as runtime from '../../src/runtime.js';
import type { Problem } from '../../src/stepping/problem.js';
import type { Model } from '../equation/model.js';
import { lowerProblem, type ProblemOptions } from './problem-module.js';
import type { SpaceReport } from './semi-discrete.js';

export interface LoadedProblem extends Problem {
  readonly space: SpaceReport | null;
}

/** Compiles a problem's module in memory, and runs it. */
export function loadProblem(model: Model, options: ProblemOptions): LoadedProblem {
  const { body, imports, space } = lowerProblem(model, options);
  const create = new Function(`{ ${imports.join(', ')} }`, String(body)) as (names: typeof runtime) => Problem;
  return { ...create(runtime), space };
}
