// What a scheme module's `weights` and `operator` do.
import { collocationIntegrals, collocationWeights, pointTimes } from '../collocation/operator.js';
import { InputError } from '../errors.js';
import { createHistory } from '../history/create-history.js';
import { gradedMesh } from '../mesh/graded.js';
import type { Mesh } from '../mesh/mesh.js';
import { PieceWeights } from '../scheme/piece-weights.js';
import { type AnyScheme, type Form, isCollocation, type Scheme } from '../scheme/scheme.js';
import type { Weights } from '../scheme/weights.js';
import { offsetAt } from '../stepping/densities.js';

/** The mesh t_n = start + (end - start) (n / steps)^grading. */
export interface MeshOptions {
  readonly steps: number;
  /** Default 1: uniform. */
  readonly grading?: number;
}

export interface FormulaOptions extends MeshOptions {
  /** The order of the derivative, 0 < alpha <= 1, or in integral form of the integral: for the power kernel, up to 2. */
  readonly alpha: number;
  /** Default [0, 1]. */
  readonly time?: readonly [number, number];
}

export interface WeightOptions extends FormulaOptions {
  /** Default: the last. */
  readonly level?: number;
}

/** The formula at one level is the sum of weights[j] * u(nodes[j]). It approximates the operator at `point`. */
export interface LevelWeights {
  readonly nodes: number[];
  readonly weights: number[];
  readonly point: number;
}

/** The operator's values at the start and at each evaluation point. */
export interface OperatorValues {
  readonly t: number[];
  readonly values: number[];
}

const MAX_LISTED_LEVEL = 10_000_000;

interface Discretisation {
  readonly mesh: Mesh;
  readonly weights: Weights;
  point(level: number): number;
}

function meshFor(scheme: AnyScheme, { alpha, steps, grading = 1, time = [0, 1] }: FormulaOptions): Mesh {
  const highest = scheme.form === 'integral' && scheme.kernel(0.5).memory.kind === 'power' ? 2 : 1;
  if (alpha > 0 && alpha <= highest) return gradedMesh(time[0], time[1], steps, grading);
  const onSlope = scheme.form === 'derivative' && alpha > 1 && alpha <= 2;
  throw new InputError(
    'invalid-order',
    `alpha must be above 0 and at most ${highest}, not ${alpha}.` +
      (onSlope ? ' Above 1 the scheme applies the formula of order alpha - 1 to u_t, so ask for that one.' : ''),
  );
}

export function discretise(scheme: Scheme, options: FormulaOptions): Discretisation {
  const { alpha, steps } = options;
  const mesh = meshFor(scheme, options);
  const offset = offsetAt(scheme, alpha);
  const { formula } = scheme;
  const weights =
    formula.kind === 'pieces'
      ? new PieceWeights(formula, mesh, scheme.kernel(alpha), offset)
      : formula.weights(mesh, alpha);
  if (weights.coupled > steps) {
    throw new InputError(
      'too-few-steps',
      `${scheme.name} looks ahead to level ${weights.coupled}, so it needs at least that many steps.`,
    );
  }
  return {
    mesh,
    weights,
    point: (level) => (offset === 1 || level === 0 ? mesh.time(level) : mesh.timeWithin(level, offset)),
  };
}

/** From the weights of the samples to those of the values at the nodes. */
export function nodalWeights(form: Form, row: Float64Array): number[] {
  return Array.from(row, (weight, j) => (form === 'integral' ? weight : (j > 0 ? weight : 0) - (row[j + 1] ?? 0)));
}

export function levelWeights(scheme: AnyScheme, options: WeightOptions): LevelWeights {
  const mesh = meshFor(scheme, options);
  const { level = mesh.steps } = options;
  if (!Number.isInteger(level) || level < 1 || level > mesh.steps) {
    throw new InputError('invalid-level', `The level must be a whole number from 1 to ${mesh.steps}, not ${level}.`);
  }
  if (level > MAX_LISTED_LEVEL) throw new InputError('limit', `Weights are listed up to level ${MAX_LISTED_LEVEL}.`);
  if (isCollocation(scheme)) {
    return {
      nodes: Array.from({ length: level }, (_, i) => pointTimes(scheme.formula, mesh, i + 1)).flat(),
      weights: collocationWeights(scheme.formula, mesh, scheme.kernel(options.alpha), level),
      point: mesh.time(level),
    };
  }
  const { weights, point } = discretise(scheme, options);
  const row = new Float64Array(Math.max(level, weights.coupled) + 1);
  weights.row(level, row);
  if (!row.every(Number.isFinite))
    throw new InputError('invalid-mesh', 'The weights overflow on this mesh. Use a milder grading.');
  return {
    nodes: Array.from(row, (_, j) => mesh.time(j)),
    weights: nodalWeights(scheme.form, row),
    point: point(level),
  };
}

function finite(value: number, t: number): number {
  if (Number.isFinite(value)) return value;
  throw new InputError('invalid-data', `The value at t = ${t} is ${value}.`);
}

function valuesAtNodes(u: ((t: number) => number) | ArrayLike<number>, mesh: Mesh): Float64Array {
  if (typeof u !== 'function' && u.length !== mesh.steps + 1) {
    throw new InputError('invalid-data', `${mesh.steps} steps need ${mesh.steps + 1} values, not ${u.length}.`);
  }
  return Float64Array.from({ length: mesh.steps + 1 }, (_, j) =>
    finite(typeof u === 'function' ? u(mesh.time(j)) : u[j], mesh.time(j)),
  );
}

/** The formula at every level, on these values at the nodes. */
export function applyWeights(weights: Weights, form: Form, nodal: Float64Array): Float64Array {
  const samples = form === 'integral' ? nodal : nodal.map((value, j) => (j > 0 ? value - nodal[j - 1] : 0));
  const values = new Float64Array(samples.length);
  const history = createHistory(weights, 1, {});
  const row = new Float64Array(weights.coupled + 1);
  for (let level = 1; level <= weights.mesh.steps; level++) {
    history.append(samples, level - 1);
    if (level <= weights.coupled) {
      weights.row(level, row);
      values[level] = row.reduce((sum, weight, j) => sum + weight * samples[j], 0);
    } else {
      history.recall(values, level);
      values[level] += history.newestWeight * samples[level];
    }
  }
  return values;
}

export function applyOperator(
  scheme: AnyScheme,
  u: ((t: number) => number) | ArrayLike<number>,
  options: FormulaOptions,
): OperatorValues {
  if (isCollocation(scheme)) {
    if (typeof u !== 'function')
      throw new InputError('invalid-data', `${scheme.name} reads between the nodes, so it needs a function.`);
    const mesh = meshFor(scheme, options);
    const values = collocationIntegrals(scheme.formula, mesh, scheme.kernel(options.alpha), (t) => finite(u(t), t));
    return { t: Array.from(values, (_, level) => mesh.time(level)), values: Array.from(values) };
  }
  const { mesh, weights, point } = discretise(scheme, options);
  const nodal = valuesAtNodes(u, mesh);
  const values = applyWeights(weights, scheme.form, nodal);
  return { t: Array.from(values, (_, level) => point(level)), values: Array.from(values) };
}
