import type { Interval, Kernel, Memory } from './kernel.js';
import { extendToWholeInterval } from './legendre.js';

/**
 * With z = rate * width / 2, the moments are multiples of the modified spherical Bessel functions of z, and obey
 * M_(i+1) = M_(i-1) - (2i + 1) M_i / z.
 */
class ExponentialKernel implements Kernel {
  readonly memory: Memory;

  constructor(
    private readonly factor: number,
    private readonly rate: number,
  ) {
    this.memory = { kind: 'exponential', factor, rate };
  }

  moments({ lag, width, covered }: Interval, out: Float64Array): void {
    const z = 0.5 * this.rate * (lag === 0 ? covered * width : width);
    const nearest = lag === 0 ? this.factor : this.factor * Math.exp(-this.rate * lag);
    const drop = -Math.expm1(-2 * z);
    const top = out.length - 1;
    out[0] = z === 0 ? nearest : nearest * (drop / (2 * z));
    if (top > 0) {
      // Going forward multiplies errors by about exp(top^2 / z).
      if (z > 1 + 0.5 * top * top) recurForward(z, (nearest * (2 - drop)) / (2 * z), out);
      else recurBackward(z, out);
    }
    if (lag === 0) extendToWholeInterval(covered, out);
  }
}

function recurForward(z: number, momentBeforeFirst: number, out: Float64Array): void {
  const inverse = 1 / z;
  let before = momentBeforeFirst;
  for (let i = 1; i < out.length; i++) {
    out[i] = before - (2 * i - 1) * inverse * out[i - 1];
    before = out[i - 1];
  }
}

/** Miller's method on M_i / z^i, which needs no division and only adds positive terms. */
function recurBackward(z: number, out: Float64Array): void {
  const square = z * z;
  const start = out.length + (z < 0.01 ? 2 : Math.ceil(3 + 6 * Math.sqrt(z)));
  let above = 0;
  let current = 1;
  for (let i = start; i > 0; i--) {
    if (i < out.length) out[i] = current;
    const below = (2 * i + 1) * current + square * above;
    above = current;
    current = below;
  }
  const normaliser = 1 / current;
  let scale = out[0];
  for (let i = 1; i < out.length; i++) out[i] = out[i] * normaliser * (scale *= z);
}

/** K(lag) = factor exp(-rate lag), for a finite rate >= 0. */
export function exponentialKernel(factor: number, rate: number): Kernel {
  return new ExponentialKernel(factor, rate);
}
