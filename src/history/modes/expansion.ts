import { exponentialKernel } from '../../kernel/exponential.js';
import type { Kernel, Memory } from '../../kernel/kernel.js';
import { powerKernel } from '../../kernel/power.js';
import type { ExponentialSum, LagRange } from './exponential-sum.js';
import { fitSum } from './fit.js';
import { powerSum } from './power-sum.js';

/** The integral over 0 < v < 1 of exp(-x (1 - v)) v^(order - 1) / (order - 1)!, and exp(-x) for order 0. */
function phi(order: number, x: number): number {
  if (order === 0) return Math.exp(-x);
  let term = 1;
  if (x > 1) {
    let value = Math.exp(-x);
    for (let j = 1; j <= order; term /= j++) value = (term - value) / x;
    return value;
  }
  for (let j = 2; j <= order; j++) term /= j;
  let sum = 0;
  for (let j = order + 1; sum + term !== sum; term *= -x / j++) sum += term;
  return sum;
}

/**
 * A kernel at long lags, as a linear system with few states. A state is the integral of the distant past against a
 * kernel of its own, seen from some anchor time.
 *
 * The last states are decaying modes, whose weighted sum is the kernel. A kernel that grows is instead a repeated
 * integral of such a sum, and has one more state per integration, in front. Taylor's formula then moves those with
 * positive coefficients alone, where differences of exponentials would cancel.
 */
export class Expansion {
  /** For weights that vanish at long lags. */
  static readonly NONE = new Expansion(exactSum([], []));
  /** Each state's own kernel. */
  readonly kernels: readonly Kernel[];
  readonly integrations: number;
  /** Nothing is approximated, and no mode dies out. */
  readonly exact: boolean;

  constructor(
    readonly sum: ExponentialSum,
    integrals: readonly Kernel[] = [],
  ) {
    this.integrations = integrals.length;
    this.exact = sum.cutoff === Infinity;
    this.kernels = [...integrals, ...Array.from(sum.rates, (rate) => exponentialKernel(1, rate))];
  }

  /**
   * Writes the coefficients by which the states from `first` up to `count` give, a distance after their anchor, the
   * integral against the kernel's derivative of order `first`. For `first` 0 that is the memory term itself.
   */
  writeReading(first: number, count: number, distance: number, out: Float64Array, at: number): void {
    const { rates, weights } = this.sum;
    const order = this.integrations - first;
    let taylor = 1;
    for (let i = 0; i < order; taylor *= distance / ++i) out[at + i] = taylor;
    const scale = distance ** order;
    for (let q = 0; q < count - this.integrations; q++) {
      out[at + order + q] = weights[q] * scale * phi(order, rates[q] * distance);
    }
  }
}

/** Whether a few states carry this memory without any error. */
export function hasExactExpansion(memory: Memory): boolean {
  return memory.kind === 'power'
    ? Number.isInteger(memory.power)
    : memory.kind === 'none' || memory.kind === 'exponential';
}

function exactSum(rates: number[], weights: number[]): ExponentialSum {
  return { rates: Float64Array.from(rates), weights: Float64Array.from(weights), cutoff: Infinity };
}

/** Undefined if the kernel is not a function that decaying modes can follow on this range. */
export function expand(memory: Memory, range: LagRange): Expansion | undefined {
  switch (memory.kind) {
    case 'none':
      return Expansion.NONE;
    case 'exponential':
      return new Expansion(exactSum([memory.rate], [memory.factor]));
    case 'power': {
      const integrations = Math.ceil(memory.power) - 1;
      const integrals = Array.from({ length: integrations }, (_, i) => powerKernel(memory.power - i));
      return new Expansion(powerSum(memory.power - integrations, range), integrals);
    }
    case 'function': {
      const sum = fitSum(memory, range);
      return sum && new Expansion(sum);
    }
    case 'rule':
      return undefined;
  }
}
