// What a scheme module's `solve` does.
import { createStepper } from '../create-stepper.js';
import { InputError } from '../errors.js';
import type { HistoryChoice } from '../history/create-history.js';
import { buildMesh } from '../mesh/build.js';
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

/** Plain functions, or what a problem's module creates. */
export type PlainProblem = OdeProblem | DiffusionProblem | Problem;

export interface PlainOptions extends MeshOptions {
  /** The number of intervals in space. */
  readonly cells?: number;
  readonly history?: HistoryChoice;
}

export interface PlainSolution {
  readonly t: Float64Array;
  /** u[n] holds the unknowns, or the values at all nodes, at t[n]. */
  readonly u: Float64Array[];
  /** The nodes along x. Empty for an ODE system. */
  readonly x: Float64Array;
}

type Discretised = Pick<Problem, 'system' | 'initial' | 'initialSlope' | 'grid'>;

function discretiseOde(problem: OdeProblem): Discretised {
  return {
    grid: {},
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
    grid: { x },
    system: diffusionSystem(problem, stencil, x),
    initial: x.map((node) => problem.initial(node)),
    initialSlope: problem.initialSlope && x.map((node) => problem.initialSlope!(node)),
  };
}

function asProblem(given: PlainProblem, scheme: AnyScheme, stencil: LineStencil | undefined, cells?: number): Problem {
  if (cells !== undefined && !('domain' in given)) {
    throw new InputError('invalid-grid', 'The option "cells" is for a problem with a "domain" of its own.');
  }
  if ('system' in given) return given;
  const discretised = 'rhs' in given ? discretiseOde(given) : discretiseLine(given, stencil, cells);
  return { ...discretised, operator: { kernel: scheme.kernelName }, time: given.time, unknowns: [] };
}

export function solvePlain(
  scheme: AnyScheme,
  stencil: LineStencil | undefined,
  given: PlainProblem,
  { steps, grading, cells, history }: PlainOptions,
): PlainSolution {
  const problem = asProblem(given, scheme, stencil, cells);
  const mesh = buildMesh({ time: problem.time, scale: problem.operator.scale, steps, grading });
  const size = problem.initial.length;
  const states = new Float64Array((steps + 1) * size);
  const u = Array.from({ length: steps + 1 }, (_, level) => states.subarray(level * size, (level + 1) * size));
  createStepper(problem, scheme, mesh, {
    history: { method: history },
    observe: (level, state) =>
      problem.toUnknowns ? problem.toUnknowns(mesh.time(level), state, u[level]) : u[level].set(state),
  }).advance();
  return { t: Float64Array.from(u, (_, level) => mesh.time(level)), u, x: problem.grid.x ?? new Float64Array(0) };
}
