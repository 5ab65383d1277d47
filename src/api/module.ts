import { InputError } from '../errors.js';
import type { AnyScheme } from '../scheme/scheme.js';
import type { FormulaOptions, LevelWeights, OperatorValues, WeightOptions } from './formula.js';
import type { PlainOptions, PlainProblem, PlainSolution } from './plain.js';

/** Rises whenever a module that was emitted earlier would no longer run correctly. */
export const RUNTIME_VERSION = 1;

/** What every scheme module exports. */
export interface SchemeModule {
  readonly scheme: AnyScheme;
  weights(options: WeightOptions): LevelWeights;
  operator(u: ((t: number) => number) | ArrayLike<number>, options: FormulaOptions): OperatorValues;
  solve(problem: PlainProblem, options: PlainOptions): PlainSolution;
}

/** The first statement of every emitted module. */
export function requireRuntime(version: number): void {
  if (version === RUNTIME_VERSION) return;
  throw new InputError(
    'runtime-version',
    `This module was generated for version ${version} of fracgen's runtime, and this is version ${RUNTIME_VERSION}. ` +
      'Run "fracgen generate" on the module to migrate it.',
  );
}
