// A scheme's derivative or integral of an order between -2 and 2, on the nodes of an operand.
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { kernelFormula } from '../../generator/spec/kernel-spec.js';
import { applyWeights } from '../../src/api/formula.js';
import { InputError } from '../../src/errors.js';
import { type Kernel, massOf } from '../../src/kernel/kernel.js';
import { powerKernel } from '../../src/kernel/power.js';
import { largestEntry } from '../../src/linear/vectors.js';
import type { Mesh } from '../../src/mesh/mesh.js';
import { PieceWeights } from '../../src/scheme/piece-weights.js';
import { type CollocationScheme, isCollocation, type Scheme } from '../../src/scheme/scheme.js';
import { collocationIntegrals } from '../../src/collocation/operator.js';
import { reciprocalGamma } from '../../src/special/gamma.js';
import { offsetAt } from '../../src/stepping/densities.js';
import type { LoadedScheme } from '../schemes/load.js';
import { checkFinite, notFinite, type Operand } from './operand.js';

export interface NodalResult {
  /** Value n belongs to this fraction of interval n. */
  readonly offset: number;
  readonly values: Float64Array;
  readonly warnings?: string[];
}

/** Rounding errors below this part of the result's size go unmentioned. */
const HARMLESS_ROUNDING = 1e-6;

function refuse(message: string): never {
  throw new InputError('unsuitable-scheme', message);
}

/** `order` is that of the derivative which `kernel` stands for: a convolution formula takes it in place of the kernel. */
function sumOverPast(scheme: Scheme, mesh: Mesh, order: number, kernel: Kernel, operand: Operand): NodalResult {
  const { formula } = scheme;
  const offset = offsetAt(scheme, Math.abs(order));
  const weights =
    formula.kind === 'pieces' ? new PieceWeights(formula, mesh, kernel, offset) : formula.weights(mesh, order);
  if (weights.coupled > mesh.steps) {
    refuse(
      `${scheme.name} looks ahead to level ${weights.coupled}, so it needs at least ${weights.coupled + 1} times.`,
    );
  }
  return { offset, values: applyWeights(weights, scheme.form, operand.values) };
}

function collocate(scheme: CollocationScheme, mesh: Mesh, kernel: Kernel, { name, at }: Operand): NodalResult {
  if (!at) refuse(`${scheme.name} reads between the nodes, so it needs a formula. For data use a scheme of pieces.`);
  const finite = (t: number): number => {
    const value = at(t);
    if (!Number.isFinite(value)) throw notFinite(name, t);
    return value;
  };
  return { offset: 1, values: collocationIntegrals(scheme.formula, mesh, kernel, finite) };
}

/** At the start only a delta in the kernel acts. This is its weight. */
function deltaOf({ spec }: LoadedScheme, kernel: Kernel, alpha: number): number {
  if (kernel.memory.kind === 'none') return massOf(kernel, 1);
  const { delta } = kernelFormula(spec.kernel, spec.form);
  return delta ? evaluateReal(delta, { alpha }) : 0;
}

function largestAfterStart(values: Float64Array): number {
  return largestEntry(values.subarray(1));
}

/** A derivative divides the rounding of the values by a power of the step. */
function roundingWarnings(operand: Operand, mesh: Mesh, order: number, results: Float64Array): string[] {
  const noise = results.map((_, n) => (n === 0 ? 0 : operand.rounding(n) / mesh.width(n) ** order));
  const worst = largestAfterStart(noise);
  const size = Math.max(
    largestAfterStart(results),
    largestAfterStart(operand.values) / mesh.elapsed(mesh.steps) ** order,
  );
  if (worst <= HARMLESS_ROUNDING * size) return [];
  return [
    `Near t = ${operand.times[noise.indexOf(worst)]} the step is so small that rounding of the input can change the ` +
      `result by ${worst.toPrecision(1)}. Use larger steps there.`,
  ];
}

function differentiateNodal(loaded: LoadedScheme, mesh: Mesh, order: number, operand: Operand): NodalResult {
  const { scheme } = loaded.module;
  if (scheme.form === 'integral' || isCollocation(scheme)) {
    refuse(
      `${scheme.name} is in integral form, so it only integrates. Give a negative order, or a scheme in derivative form.`,
    );
  }
  // One point more than a piece has, so that slopes of data are as accurate as the scheme.
  const points = scheme.formula.kind === 'pieces' ? scheme.formula.layout.momentCount + 2 : 5;
  if (order > 1) {
    const slope = operand.slope(points);
    checkFinite(slope, ' A derivative of an order above 1 needs it.');
    return differentiateNodal(loaded, mesh, order - 1, slope);
  }
  const kernel = scheme.kernel(order);
  const result = sumOverPast(scheme, mesh, order, kernel, operand);
  const delta = deltaOf(loaded, kernel, order);
  if (delta !== 0) result.values[0] = delta * operand.slope(points).values[0];
  return { ...result, warnings: roundingWarnings(operand, mesh, order, result.values) };
}

function integrateNodal(loaded: LoadedScheme, mesh: Mesh, order: number, operand: Operand): NodalResult {
  const { scheme } = loaded.module;
  const isPower = loaded.spec.kernel.family === 'power';
  if (scheme.form === 'integral' || isCollocation(scheme)) {
    if (order > 1 && !isPower) refuse(`The kernel ${scheme.kernelName} has integrals of orders up to 1 only.`);
    const kernel = scheme.kernel(order);
    const result = isCollocation(scheme)
      ? collocate(scheme, mesh, kernel, operand)
      : sumOverPast(scheme, mesh, -order, kernel, operand);
    const delta = deltaOf(loaded, kernel, order);
    if (delta !== 0) result.values[0] = delta * operand.values[0];
    return result;
  }
  if (!isPower || typeof scheme.offset !== 'number') {
    const reason = isPower
      ? 'places its evaluation point by the order of a derivative'
      : `has the kernel ${scheme.kernelName}`;
    refuse(
      `${scheme.name} is in derivative form and ${reason}, so it cannot integrate. Use a scheme with "form: integral".`,
    );
  }
  // By parts, I^a u = u(0) t^a / Gamma(1 + a) + I^(1 + a) u'.
  const { offset, values } = sumOverPast(scheme, mesh, -order, powerKernel(1 + order), operand);
  const start = operand.values[0] * reciprocalGamma(1 + order);
  for (let n = 1; n <= mesh.steps; n++) values[n] += start * (mesh.elapsed(n - 1) + offset * mesh.width(n)) ** order;
  return { offset, values };
}

export function applyScheme(loaded: LoadedScheme, mesh: Mesh, order: number, operand: Operand): NodalResult {
  // Collocation does not read the start, where an integrand may be singular.
  if (order >= 0 || !isCollocation(loaded.module.scheme)) checkFinite(operand);
  if (order === 0) return { offset: 1, values: operand.values };
  return order > 0 ? differentiateNodal(loaded, mesh, order, operand) : integrateNodal(loaded, mesh, -order, operand);
}
