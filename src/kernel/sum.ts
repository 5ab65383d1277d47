import type { Interval, Kernel, Memory } from './kernel.js';
import { powerKernel } from './power.js';

export interface Summand {
  readonly factor: number;
  readonly kernel: Kernel;
}

class KernelSum implements Kernel {
  private part = new Float64Array(0);

  constructor(
    private readonly summands: readonly Summand[],
    readonly memory: Memory,
  ) {}

  moments(interval: Interval, out: Float64Array): void {
    if (this.part.length !== out.length) this.part = new Float64Array(out.length);
    const { part } = this;
    for (let i = 0; i < out.length; i++) out[i] = 0;
    for (const { factor, kernel } of this.summands) {
      if (interval.lag > 0 && kernel.memory.kind === 'none') continue;
      kernel.moments(interval, part);
      for (let i = 0; i < out.length; i++) out[i] += factor * part[i];
    }
  }
}

/** A linear combination of kernels. `memory` describes the whole. */
export function kernelSum(summands: readonly Summand[], memory: Memory): Kernel {
  return new KernelSum(summands, memory);
}

/** weight * delta(lag) + rest(lag): the integral gains `weight` times the integrand at the evaluation point. */
export function kernelWithDelta(weight: number, rest: Kernel): Kernel {
  if (weight === 0) return rest;
  const delta = { factor: weight, kernel: powerKernel(0) };
  return kernelSum([delta, { factor: 1, kernel: rest }], rest.memory);
}
