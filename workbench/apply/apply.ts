import { InputError } from '../../src/errors.js';
import { gradedMesh } from '../../src/mesh/graded.js';
import { listedMesh } from '../../src/mesh/listed.js';
import { isFile, readSource } from '../files/read.js';
import { loadScheme, type SchemeReference } from '../schemes/load.js';
import { dataOperand, formulaOperand, functionOperand, type Operand } from './operand.js';
import { applyScheme } from './operator.js';
import type { ColumnOptions, Samples } from './table.js';

/** A formula in t, the path of a CSV file, a function of t, or values at increasing times. */
export type ApplyInput = string | ((t: number) => number) | Samples;

export interface ApplyOptions extends ColumnOptions {
  /** The order, from -2 to 2. A negative one integrates. */
  readonly alpha: number;
  readonly scheme?: SchemeReference;
  /** For a formula or a function. The defaults are 100 uniform steps on [0, 1]. */
  readonly steps?: number;
  readonly grading?: number;
  readonly time?: readonly [number, number];
}

export interface Applied {
  readonly scheme: string;
  /** The first node, then each evaluation point. */
  readonly t: number[];
  /** The first is not finite where the order is whole and that derivative has no limit at the start. */
  readonly values: number[];
  readonly warnings: string[];
}

const DEFAULT_STEPS = 100;
const MAX_STEPS = 10_000_000;

const isPath = (input: ApplyInput): boolean =>
  typeof input === 'string' && (isFile(input) || /^\.{0,2}[\\/]|\.[a-z]{3,4}$/i.test(input));

function refuseOptions(options: ApplyOptions, keys: readonly (keyof ApplyOptions)[], reason: string): void {
  const given = keys.find((key) => options[key] !== undefined);
  if (given) throw new InputError('usage', `"${given}" does not apply here: ${reason}.`);
}

function timesFor(options: ApplyOptions): Float64Array {
  const { steps = DEFAULT_STEPS, grading, time = [0, 1] } = options;
  if (steps > MAX_STEPS) throw new InputError('limit', `apply takes at most ${MAX_STEPS} steps.`);
  const mesh = gradedMesh(time[0], time[1], steps, grading);
  return Float64Array.from({ length: steps + 1 }, (_, n) => mesh.time(n));
}

async function measuredOperand(input: string | Samples, options: ApplyOptions): Promise<Operand> {
  refuseOptions(options, ['steps', 'grading', 'time'], 'data bring their own times');
  const { t, values } =
    typeof input === 'string' ? (await import('./table.js')).readSamples(readSource(input), options) : input;
  if (t.length !== values.length) {
    throw new InputError('invalid-data', `There are ${t.length} times but ${values.length} values.`);
  }
  const toNumber = (value: unknown): number => (typeof value === 'number' ? value : NaN);
  return dataOperand(Float64Array.from(t, toNumber), Float64Array.from(values, toNumber));
}

async function operandOf(input: ApplyInput, options: ApplyOptions): Promise<Operand> {
  if (!isPath(input)) refuseOptions(options, ['columns', 'decimal'], 'it is for CSV files');
  if (typeof input === 'string' && !isPath(input)) return formulaOperand(input, options.alpha, timesFor(options));
  return typeof input === 'function' ? functionOperand(input, timesFor(options)) : measuredOperand(input, options);
}

/** Linear pieces neither overshoot nor amplify noise, so they suit data. A formula's derivative gains from quadratics. */
function defaultScheme(alpha: number, isData: boolean, steps: number): string {
  if (alpha < 0) return 'product-trapezoid';
  return isData || steps < 2 ? 'l1' : 'l2-coupled';
}

/** The Caputo derivative or the Riemann-Liouville integral of the input, or the operator of the scheme's own kernel. */
export async function apply(input: ApplyInput, options: ApplyOptions): Promise<Applied> {
  const { alpha, decimal } = options;
  if (typeof alpha !== 'number' || !(Math.abs(alpha) <= 2)) {
    throw new InputError('invalid-order', `The order must lie between -2 and 2, not ${alpha}.`);
  }
  if (decimal !== undefined && decimal !== 'point' && decimal !== 'comma') {
    throw new InputError('usage', `The decimal mark is "point" or "comma", not "${decimal}".`);
  }
  const isData = typeof input === 'object' || isPath(input);
  const operand = await operandOf(input, options);
  const least = alpha > 1 && (isData || typeof input === 'function') ? 3 : 2;
  if (operand.times.length < least) {
    throw new InputError(
      'invalid-data',
      `The order ${alpha} needs at least ${least} times, not ${operand.times.length}.`,
    );
  }
  const mesh = listedMesh(operand.times);
  const loaded = await loadScheme(options.scheme ?? defaultScheme(alpha, isData, mesh.steps));
  const { offset, values, warnings = [] } = applyScheme(loaded, mesh, alpha, operand);
  if (values.some((value, n) => n > 0 && !Number.isFinite(value))) {
    throw new InputError('invalid-data', 'The result overflows. Use other units for the times or the values.');
  }
  return {
    scheme: loaded.spec.name,
    t: Array.from(operand.times, (t, n) => (n === 0 || offset === 1 ? t : mesh.timeWithin(n, offset))),
    values: Array.from(values),
    warnings,
  };
}
