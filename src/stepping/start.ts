// The ways in which the first levels can differ from the rest.
import { InputError, SolveError } from '../errors.js';
import { largestEntry } from '../linear/vectors.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Scheme } from '../scheme/scheme.js';
import { Prescribed } from './prescribed.js';
import type { Problem } from './problem.js';
import { Instant } from './system.js';

/** Where the first levels come from: the scheme's own equations, the exact solution, or one explicit step. */
export type Start = 'scheme' | 'exact' | 'explicit';

function refuse(message: string): never {
  throw new InputError('unsuitable-start', message);
}

/** How many levels the first block holds. */
export function startLevelCount(start: Start, scheme: Scheme, coupled: number): number {
  if (start === 'explicit' && (scheme.form !== 'integral' || coupled > 1)) {
    refuse(
      `An explicit first step needs a scheme in integral form without coupled levels, which ${scheme.name} is not.`,
    );
  }
  if (start !== 'exact') return coupled;
  const { formula } = scheme;
  return Math.max(coupled, formula.kind === 'pieces' ? formula.layout.head : formula.sourceCorrections.length);
}

export function exactStates({ exact, system, toUnknowns }: Problem): Prescribed {
  if (exact?.fields.length !== system.fields) refuse('"start: exact" needs an exact solution for every unknown.');
  if (toUnknowns) refuse('"start: exact" is not available for an operator with a weight.');
  const everywhere = Int32Array.from({ length: system.fields * system.nodes }, (_, i) => i);
  return new Prescribed(everywhere, { values: (instant, out) => exact.at(instant.levelTimes[0], out) });
}

export function instantAt(time: number): Instant {
  const instant = new Instant();
  instant.time = time;
  instant.levelTimes.fill(time);
  instant.extrapolation = 0;
  return instant;
}

/** The initial state carried to a time by its slope, with the Dirichlet values then. At the start too, the boundary wins. */
export function initialState(problem: Problem, time: number): Float64Array {
  const { initial, initialSlope } = problem;
  const { dirichlet } = problem.system;
  const state = initial.map((value, i) => (initialSlope ? value + (time - problem.time[0]) * initialSlope[i] : value));
  if (!dirichlet) return state;
  const values = new Float64Array(dirichlet.indices.length);
  dirichlet.values(instantAt(time), values);
  dirichlet.indices.forEach((index, i) => (state[index] = values[i]));
  return state;
}

/** How far rounding can put the initial data from the boundary's, as in sin(pi x) at x = 1. */
export function initialNoise({ initial, initialSlope, time }: Problem): number {
  const drift = initialSlope ? (time[1] - time[0]) * largestEntry(initialSlope) : 0;
  return 16 * Number.EPSILON * (largestEntry(initial) + drift);
}

export function startingState(problem: Problem): Float64Array {
  const state = initialState(problem, problem.time[0]);
  if (state.every(Number.isFinite)) return state;
  throw new SolveError('non-finite', 'the initial or boundary data are not finite.', problem.time[0]);
}

/** The residual at a time, of a solution that only follows its initial data: -F(t, u0). */
export function restingResidual(problem: Problem, time: number): Float64Array {
  const { system, past } = problem;
  const { nodes } = system;
  const inputs = new Float64Array(system.inputs.length * nodes);
  system.inputs.forEach((input, slot) => {
    const isSlope = (input.kind === 'rate' || input.kind === 'derivative') && input.order === 1;
    const isValue = input.kind === 'value' || input.kind === 'level' || input.kind === 'delay';
    const state = isValue ? initialState(problem, time) : isSlope ? problem.initialSlope : undefined;
    if (!state) return;
    if (input.kind === 'delay' && time - input.lag <= problem.time[0]) past?.(time - input.lag, state);
    inputs.set(state.subarray(input.field * nodes, (input.field + 1) * nodes), slot * nodes);
  });
  const residual = new Float64Array(system.fields * nodes);
  system.residual(instantAt(time), inputs, residual);
  return residual;
}

/** What a convolution quadrature with corrected first steps adds to the residuals of levels 1, 2, ... */
export function startForcings(problem: Problem, { formula, name }: Scheme, mesh: Mesh): Float64Array[] {
  if (formula.kind !== 'convolution') return [];
  const count = Math.max(0, ...formula.sourceCorrections.map((row) => row.length));
  if (count - 1 > mesh.steps) refuse(`${name} corrects its first steps, and needs at least ${count - 1} steps.`);
  const residuals = Array.from({ length: count }, (_, level) => restingResidual(problem, mesh.time(level)));
  if (residuals.some((residual) => !residual.every(Number.isFinite))) {
    refuse(
      `${name} corrects its first steps with the right side at the start, which is not finite. Use a scheme of pieces in derivative form.`,
    );
  }
  return formula.sourceCorrections.map((row) =>
    residuals[0].map((_, i) => row.reduce((sum, factor, level) => sum + factor * residuals[level][i], 0)),
  );
}
