import { CollocationStepper } from './collocation/stepper.js';
import { InputError } from './errors.js';
import type { Mesh } from './mesh/mesh.js';
import { formulaOn } from './mesh/sub-mesh.js';
import { type AnyScheme, isCollocation } from './scheme/scheme.js';
import type { Problem } from './stepping/problem.js';
import { Stepper, type StepperOptions } from './stepping/stepper.js';

export function createStepper(
  problem: Problem,
  scheme: AnyScheme,
  mesh: Mesh,
  options: StepperOptions,
): Stepper | CollocationStepper {
  if (!isCollocation(scheme)) {
    const { formula, form } = scheme;
    return new Stepper(
      problem,
      formula.kind === 'pieces' ? { ...scheme, formula: formulaOn(formula, form, mesh) } : scheme,
      mesh,
      options,
    );
  }
  if ((options.start ?? 'scheme') === 'scheme') return new CollocationStepper(problem, scheme, mesh, options);
  throw new InputError('unsuitable-start', `${scheme.name} solves each step by itself, and takes no start values.`);
}
