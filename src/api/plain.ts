// What a scheme module's `solve` does.
import { createStepper } from '../create-stepper.js';
import { InputError } from '../errors.js';
import type { HistoryChoice } from '../history/create-history.js';
import { gradedMesh } from '../mesh/graded.js';
import type { AnyScheme } from '../scheme/scheme.js';
import type { Problem } from '../stepping/problem.js';
import type { MeshOptions } from './formula.js';
import {
  type DiffusionProblem,
  diffusionSystem,
  type LineStencil,
  type OdeProblem,
  odeSystem,
} from './plain-systems.js';

export type PlainProblem = OdeProblem | DiffusionProblem;

export interface PlainOptions extends MeshOptions {
  /** The number of intervals in space. */
  readonly cells?: number;
  readonly history?: HistoryChoice;
}

export interface PlainSolution {
  readonly t: Float64Array;
  /** u[n] holds the unknowns, or the values at all nodes, at t[n]. */
  readonly u: Float64Array[];
  /** The nodes. Empty for an ODE system. */
  readonly x: Float64Array;
}

type Discretised = Pick<Problem, 'system' | 'initial' | 'initialSlope'> & { readonly x: Float64Array };

function discretiseOde(problem: OdeProblem): Discretised {
  return {
    x: new Float64Array(0),
    system: odeSystem(problem),
    initial: Float64Array.from(problem.initial),
    initialSlope: problem.initialSlope && Float64Array.from(problem.initialSlope),
  };
}

function discretiseLine(problem: DiffusionProblem, stencil: LineStencil | undefined, cells = NaN): Discretised {
  if (!stencil)
    throw new InputError('invalid-space', "This scheme's spec has no consistent finite-difference stencil.");
  if (!Number.isInteger(cells) || cells <= stencil.reach) {
    throw new InputError('invalid-grid', `The option "cells" must be a whole number of at least ${stencil.reach + 1}.`);
  }
  const [start, end] = problem.domain;
  if (!(end > start)) throw new InputError('invalid-grid', `The domain must rise, not run from ${start} to ${end}.`);
  const x = Float64Array.from({ length: cells + 1 }, (_, i) =>
    i === cells ? end : start + (end - start) * (i / cells),
  );
  return {
    x,
    system: diffusionSystem(problem, stencil, x),
    initial: x.map((node) => problem.initial(node)),
    initialSlope: problem.initialSlope && x.map((node) => problem.initialSlope!(node)),
  };
}

export function solvePlain(
  scheme: AnyScheme,
  stencil: LineStencil | undefined,
  problem: PlainProblem,
  { steps, grading, cells, history }: PlainOptions,
): PlainSolution {
  const mesh = gradedMesh(problem.time[0], problem.time[1], steps, grading);
  const { x, ...discretised } = 'rhs' in problem ? discretiseOde(problem) : discretiseLine(problem, stencil, cells);
  const size = discretised.initial.length;
  const states = new Float64Array((steps + 1) * size);
  createStepper(
    { ...discretised, operator: { kernel: scheme.kernelName }, time: problem.time, unknowns: [], grid: {} },
    scheme,
    mesh,
    { history: { method: history }, observe: (level, state) => states.set(state, level * size) },
  ).advance();
  return {
    t: Float64Array.from({ length: steps + 1 }, (_, level) => mesh.time(level)),
    u: Array.from({ length: steps + 1 }, (_, level) => states.subarray(level * size, (level + 1) * size)),
    x,
  };
}
