// Special functions in the shape that a printed formula needs: plain arguments and one real result.
import { Complex } from './special/complex.js';
import { convolve, convolveDerivative, type Differentiable } from './special/convolve.js';
import { complexMittagLeffler } from './special/mittag-leffler.js';

type RealFunction = (x: number) => number;

const lastArguments = new Float64Array(4).fill(NaN);
const lastValue = new Complex();

/** A formula asks for the two parts in turn, so the last value is kept. */
function keptMittagLeffler(alpha: number, beta: number, re: number, im: number): Complex {
  const last = lastArguments;
  if (alpha !== last[0] || beta !== last[1] || re !== last[2] || im !== last[3]) {
    complexMittagLeffler(alpha, beta, re, im, lastValue);
    last[0] = alpha;
    last[1] = beta;
    last[2] = re;
    last[3] = im;
  }
  return lastValue;
}

export function mittagLefflerRe(alpha: number, beta: number, re: number, im: number): number {
  return keptMittagLeffler(alpha, beta, re, im).re;
}

export function mittagLefflerIm(alpha: number, beta: number, re: number, im: number): number {
  return keptMittagLeffler(alpha, beta, re, im).im;
}

type Scale = [] | [value: RealFunction, slope: RealFunction];

function paired(scale: Scale): Differentiable | undefined {
  return scale.length === 0 ? undefined : { value: scale[0], slope: scale[1] };
}

/** The integral from `start` to t of kernel(z(t) - z(s)) f(s) ds. */
export function memoryIntegral(kernel: RealFunction, f: RealFunction, start: number, t: number, ...z: Scale): number {
  return convolve(kernel, f, start, t, paired(z));
}

/** The same for f = `slope`, the derivative of `value`. */
export function memoryDerivative(
  kernel: RealFunction,
  value: RealFunction,
  slope: RealFunction,
  start: number,
  t: number,
  ...z: Scale
): number {
  return convolveDerivative(kernel, { value, slope }, start, t, paired(z));
}
