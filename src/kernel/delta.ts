import type { Interval, Kernel, Memory } from './kernel.js';

class KernelWithDelta implements Kernel {
  readonly memory: Memory;

  constructor(
    private readonly weight: number,
    private readonly rest: Kernel,
  ) {
    this.memory = rest.memory;
  }

  moments(interval: Interval, out: Float64Array): void {
    this.rest.moments(interval, out);
    if (interval.lag > 0) return;
    const xi = 2 * interval.covered - 1;
    let before = 0;
    let current = this.weight / interval.width;
    for (let i = 0; i < out.length; i++) {
      out[i] += current;
      const next = ((2 * i + 1) * xi * current - i * before) / (i + 1);
      before = current;
      current = next;
    }
  }
}

/** weight * delta(lag) + rest(lag): the integral gains `weight` times the integrand at the evaluation point. */
export function kernelWithDelta(weight: number, rest: Kernel): Kernel {
  return weight === 0 ? rest : new KernelWithDelta(weight, rest);
}
