import { gamma } from '../special/gamma.js';
import type { Interval, Kernel, Memory } from './kernel.js';

export const MAX_POWER = 4;
/** Below this lag / width the backward recurrence needs too many terms. */
const RECURRENCE_REACH = 1 / 128;
/** The step of the trapezoid rule, and how far past the integrand's two shoulders it runs. */
const TRAPEZOID_STEP = 0.25;
const TRAPEZOID_MARGIN = 20;

/**
 * With p the power and x = 1 + 2 lag / width, the moments obey
 * (i + 1 + p) M_(i+1) = (2i + 1) x M_i - (i - p) M_(i-1).
 */
class PowerKernel implements Kernel {
  readonly memory: Memory;
  private readonly scale: number;

  constructor(private readonly power: number) {
    this.memory = power === 0 ? { kind: 'none' } : { kind: 'power', power };
    this.scale = 1 / gamma(1 + power);
  }

  moments({ lag, width, covered }: Interval, out: Float64Array): void {
    const { power, scale } = this;
    if (lag === 0) {
      out[0] = (scale * (covered * width) ** power) / width;
      this.recurForward(covered, out);
      return;
    }
    out[0] = (-scale * (lag + width) ** power * Math.expm1(-power * Math.log1p(width / lag))) / width;
    if (out.length === 1) return;
    if (lag >= RECURRENCE_REACH * width) this.recurBackward(lag / width, out);
    else this.integrateByParts(lag / width, (scale * power * width ** power) / width, out);
  }

  /** The last interval, where x = 2 covered - 1. Only the departure from x = 1 is summed, so nothing cancels there. */
  private recurForward(covered: number, out: Float64Array): void {
    let departure = 0;
    for (let i = 1; i < out.length; i++) {
      departure -= 2 * (1 - covered) * (2 * i - 1) * out[i - 1];
      out[i] = ((i - this.power) * out[i - 1] + departure) / (i + this.power);
    }
  }

  /** The ratios M_i / M_(i-1) as a continued fraction, whose error falls by (x + sqrt(x^2 - 1))^2 with each term. */
  private recurBackward(gap: number, out: Float64Array): void {
    const x = 1 + 2 * gap;
    const extraTerms = gap > 4 ? 7 : Math.ceil(4 + 10 / Math.sqrt(gap));
    let ratio = 0;
    for (let i = out.length + extraTerms; i > 0; i--) {
      ratio = (i - this.power) / ((2 * i + 1) * x - (i + 1 + this.power) * ratio);
      if (i < out.length) out[i] = ratio;
    }
    for (let i = 1; i < out.length; i++) out[i] *= out[i - 1];
  }

  /**
   * By Rodrigues' formula M_i = K(width) (1 - p)_i / i! times the integral over 0 < y < 1 of the positive function
   * (y + gap)^(p - 1) (y (1 - y) / (y + gap))^i. In v = log(y / (1 - y)) the trapezoid rule converges geometrically.
   */
  private integrateByParts(gap: number, kernelAtWidth: number, out: Float64Array): void {
    out.fill(0, 1);
    for (let v = TRAPEZOID_MARGIN; v > Math.log(gap) - TRAPEZOID_MARGIN; v -= TRAPEZOID_STEP) {
      const odds = Math.exp(v);
      const y = odds / (1 + odds);
      const factor = y / (1 + odds) / (y + gap);
      let term = (y + gap) ** this.power * factor;
      for (let i = 1; i < out.length; i++) out[i] += term *= factor;
    }
    let coefficient = kernelAtWidth * TRAPEZOID_STEP;
    for (let i = 1; i < out.length; i++) out[i] *= coefficient *= (i - this.power) / i;
  }
}

/** K(lag) = lag^(power - 1) / Gamma(power), for 0 <= power <= 4. Power 0 is the delta of the classical derivative. */
export function powerKernel(power: number): Kernel {
  if (!(power >= 0 && power <= MAX_POWER))
    throw new RangeError(`A kernel's power must lie between 0 and ${MAX_POWER}, not ${power}`);
  return new PowerKernel(power);
}
