import { InputError } from '../errors.js';
import { gamma } from '../special/gamma.js';
import { expandAtZero, type LagFormula, NoExpansion } from './expansion.js';
import { exponentialKernel } from './exponential.js';
import { type Kernel, massOf } from './kernel.js';
import { MAX_POWER, powerKernel } from './power.js';
import type { Series } from './series.js';
import { kernelSum, kernelWithDelta } from './sum.js';
import { SMALLEST_LAG, tabulatedKernel } from './tabulated.js';

/** A kernel's formula at one alpha. */
export interface KernelFormula {
  readonly at: (lag: number) => number;
  /** The same function as data, from which its series at lag 0 is derived. */
  readonly tree: LagFormula;
  /** The weight of a delta at lag 0. */
  readonly delta?: number;
}

/** A series stands in for the formula only below this lag. */
const LONGEST_REACH = 2 ** -4;
const AGREEMENT = 2e-15;
/** The relative error beyond which a series is taken not to describe its formula. */
const MISMATCH = 1e-10;
const BELOW_ONE = 1 - Number.EPSILON / 2;
/** A lag far below any scale of a kernel's own, and far above that of a spike at alpha = BELOW_ONE. */
const SPIKE_LAG = 1e-9;

function refuse(subject: string, fault: string): never {
  throw new InputError('invalid-kernel', `${subject} ${fault}.`);
}

/** The series at lag 0 of an integrable kernel. `subject` names the kernel in messages. */
export function integrableSeries(tree: LagFormula, subject: string): Series {
  let series: Series;
  try {
    series = expandAtZero(tree);
  } catch (error) {
    if (!(error instanceof NoExpansion)) throw error;
    refuse(subject, `has no expansion in powers and logarithms at lag 0: ${error.message}`);
  }
  if (!Number.isFinite(series.terms[0]?.coefficient ?? 0)) refuse(subject, 'is not a finite real number near lag 0');
  if (series.leadingExponent <= -1) {
    const exponent = Number(series.leadingExponent.toPrecision(6));
    refuse(subject, `is not integrable: it behaves like s^(${exponent}) at lag 0, and the exponent must be above -1`);
  }
  return series;
}

/**
 * The lag below which the series replaces the formula: the largest at which the two agree. A formula that cancels,
 * like (1 - exp(-s))/s, gets worse towards 0 while its series gets better; then it is where they agree best.
 */
export function seriesReach(series: Series, at: (lag: number) => number, subject: string): number {
  const errorAt = (lag: number): number =>
    series.terms.length === 0 ? Math.abs(at(lag)) * 1e200 : Math.abs(at(lag) / series.at(lag) - 1);
  let best = { reach: SMALLEST_LAG, error: Infinity };
  for (let reach = LONGEST_REACH; reach >= SMALLEST_LAG && best.error > AGREEMENT; reach /= 2) {
    const error = Math.max(errorAt(reach), errorAt(0.83 * reach), errorAt(0.61 * reach));
    // A tiny reach is slow, and buys nothing once the error is that of the formula's own rounding.
    if (error < best.error / 4 || (error < best.error && error > MISMATCH)) best = { reach, error };
  }
  // An error at lags far below the smallest step is harmless, unless much of the kernel's mass lies there.
  const share = Math.min(1, (best.reach / 1e-150) ** (series.leadingExponent + 1));
  if (!(best.error * share <= MISMATCH)) refuse(subject, 'cannot be evaluated accurately near lag 0');
  return best.reach;
}

/** Whether the formula is c exp(-r s) by its construction. */
function isExponential(tree: LagFormula): boolean {
  if (typeof tree !== 'object') return tree !== 's';
  const [name, args] = tree;
  const isLinear = ({ terms, order }: Series): boolean =>
    order === Infinity &&
    terms.every(({ exponent, logarithms }) => (exponent === 0 || exponent === 1) && logarithms === 0);
  if (name === 'exp') return isLinear(expandAtZero(args[0]));
  if (name === 'power') return typeof args[0] === 'number' && isLinear(expandAtZero(args[1]));
  return ['multiply', 'divide', 'negate'].includes(name) && args.every(isExponential);
}

/** A decaying exponential, or a sum of powers that cannot cancel. */
function closedForm({ at, tree }: KernelFormula, { terms, order }: Series): Kernel | undefined {
  if (terms.length === 0) return order === Infinity ? kernelSum([], { kind: 'none' }) : undefined;
  const [first] = terms;
  if (isExponential(tree)) {
    const rate = -(terms[1]?.coefficient ?? 0) / first.coefficient;
    return rate >= 0 ? exponentialKernel(first.coefficient, rate) : undefined;
  }
  const isPlain = terms.every(
    ({ coefficient, exponent, logarithms }) =>
      logarithms === 0 && exponent + 1 <= MAX_POWER && coefficient / first.coefficient > 0,
  );
  if (order < Infinity || !isPlain) return undefined;
  const summands = terms.map(({ coefficient, exponent }) => ({
    factor: coefficient * gamma(exponent + 1),
    kernel: powerKernel(exponent + 1),
  }));
  const isNormalised = summands.length === 1 && Math.abs(summands[0].factor - 1) <= AGREEMENT;
  return isNormalised ? summands[0].kernel : kernelSum(summands, { kind: 'function', at });
}

function kernelOf(formula: KernelFormula, subject: string): Kernel {
  const { at, tree, delta = 0 } = formula;
  if (!Number.isFinite(delta)) refuse(subject, `has a delta of weight ${delta}`);
  const series = integrableSeries(tree, subject);
  const reach = seriesReach(series, at, subject);
  const regular =
    closedForm(formula, series) ??
    tabulatedKernel({
      subject,
      at: (lag) => (lag < reach ? series.at(lag) : at(lag)),
      mass: (lag) => series.integral(lag),
      reach,
    });
  return kernelWithDelta(delta, regular);
}

/**
 * The kernel of a formula. At alpha = 1 it is the limit from below: a factor such as 1/gamma(1 - alpha) or
 * 1/(1 - alpha) gathers mass at lag 0, and what gathers there becomes a delta.
 */
export function formulaKernel(name: string, alpha: number, formulaAt: (alpha: number) => KernelFormula): Kernel {
  const subject = `At alpha = ${alpha} the kernel ${name}`;
  const formula = formulaAt(alpha);
  if (alpha !== 1) return kernelOf(formula, subject);
  const vanishes = [SPIKE_LAG, 1e-3, 1].every((lag) => !formula.at(lag));
  const limit = vanishes ? kernelSum([], { kind: 'none' }) : kernelOf(formula, subject);
  const before = massOf(kernelOf(formulaAt(BELOW_ONE), subject), SPIKE_LAG);
  const spike = before - massOf(limit, SPIKE_LAG);
  return Math.abs(spike) > MISMATCH * Math.abs(before) ? kernelWithDelta(spike, limit) : limit;
}
