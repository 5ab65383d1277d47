import { InputError } from '../errors.js';
import { reciprocalGamma } from '../special/gamma.js';
import { type Interval, type Kernel, massOf, type Memory } from './kernel.js';
import { Panel } from './panels.js';
import { kernelSum } from './sum.js';
import { SMALLEST_LAG, tabulatedKernel } from './tabulated.js';

export interface LagWeight {
  readonly at: (lag: number) => number;
  readonly rule: 'exact' | 'midpoint-secant';
}

const SMOOTH_FIT = 1e-13;

/** On each interval the weight is replaced by the line through its value at the middle, with the slope of its secant. */
class MidpointSecantKernel implements Kernel {
  readonly memory: Memory = { kind: 'rule' };
  private plain = new Float64Array(0);

  constructor(
    private readonly kernel: Kernel,
    private readonly weight: (lag: number) => number,
  ) {}

  moments(interval: Interval, out: Float64Array): void {
    if (this.plain.length !== out.length + 1) this.plain = new Float64Array(out.length + 1);
    const { plain, weight } = this;
    const { lag, width, covered } = interval;
    this.kernel.moments(interval, plain);
    const slope = (weight(lag || SMALLEST_LAG) - weight(lag + covered * width)) / (2 * covered);
    const atCentre = weight(lag + 0.5 * covered * width) + slope * (1 - covered);
    if (!Number.isFinite(atCentre)) throw notFinite(`between the lags ${lag} and ${lag + covered * width}`);
    for (let i = 0; i < out.length; i++) {
      const timesXi = ((i + 1) * plain[i + 1] + (i > 0 ? i * plain[i - 1] : 0)) / (2 * i + 1);
      out[i] = atCentre * plain[i] + slope * timesXi;
    }
  }
}

function notFinite(where: string): InputError {
  return new InputError('invalid-kernel', `The lagWeight is not finite ${where}.`);
}

function valuesOf(memory: Exclude<Memory, { kind: 'none' }>): (lag: number) => number {
  switch (memory.kind) {
    case 'power': {
      const scale = reciprocalGamma(memory.power);
      return (lag) => (scale * lag ** memory.power) / lag;
    }
    case 'exponential':
      return (lag) => memory.factor * Math.exp(-memory.rate * lag);
    case 'function':
      return memory.at;
    case 'rule':
      throw new Error('A kernel that is a rule has no values to weight');
  }
}

/** The lag up to which the weight equals its limit at 0, to rounding. */
function constantReach(weight: (lag: number) => number): number {
  const limit = weight(SMALLEST_LAG);
  let reach = SMALLEST_LAG;
  while (reach < 1 && Math.abs(weight(2 * reach) - limit) <= 2 * Number.EPSILON * Math.abs(limit)) reach *= 2;
  return reach;
}

/**
 * A weight that is 0/0 at lag 0, like (1 - exp(-s))/s, may lose all its digits near there. If it is smooth, a polynomial
 * fitted further out stands in for it.
 */
function withoutCancellation(weight: (lag: number) => number): (lag: number) => number {
  if (!Number.isNaN(weight(0))) return weight;
  for (let top = 1; top > 2 ** -40; top /= 2) {
    const panel = new Panel(top / 8, top);
    const { series, least, most } = panel.sample(weight);
    if (!(panel.misfit < SMOOTH_FIT * Math.max(most, -least))) continue;
    panel.accept(series);
    // A polynomial can also fit a tail that has nothing in common with the weight near 0.
    if (Math.abs(panel.at(top / 1024) / weight(top / 1024) - 1) < 1e-6)
      return (lag) => (lag < top / 8 ? panel.at(lag) : weight(lag));
  }
  return weight;
}

/** K(lag) w(lag), for a weight that has a finite limit at lag 0. */
export function lagWeightedKernel(kernel: Kernel, { at, rule }: LagWeight): Kernel {
  const weight = withoutCancellation(at);
  const atZero = weight(SMALLEST_LAG);
  if (!Number.isFinite(atZero) || Math.abs(weight(0)) === Infinity) {
    throw notFinite('at lag 0. Define a kernel with that singularity in a scheme spec instead');
  }
  const { memory } = kernel;
  if (rule === 'midpoint-secant') return new MidpointSecantKernel(kernel, weight);
  if (memory.kind === 'none') return kernelSum([{ factor: atZero, kernel }], memory);
  const plain = valuesOf(memory);
  return tabulatedKernel({
    subject: 'The lagWeight',
    at: (lag) => plain(lag) * weight(lag),
    mass: (lag) => weight(lag) * massOf(kernel, lag),
    reach: constantReach(weight),
  });
}
