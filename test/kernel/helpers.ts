import { transformSync } from 'esbuild';
import { kernelCode } from '../../generator/emit/kernel-code.js';
import { readKernel } from '../../generator/spec/kernel-spec.js';
import { Interval } from '../../src/kernel/kernel.js';
import * as runtime from '../../src/runtime.js';

export function momentsOf(kernel, count, lag, width, covered = 1) {
  const out = new Float64Array(count).fill(NaN);
  kernel.moments(Object.assign(new Interval(), { lag, width, covered }), out);
  return out;
}

export function relativeError(value, expected) {
  return Math.abs(value - expected) / Math.max(Math.abs(expected), 1e-270);
}

/** The `kernel` function of a scheme module. */
export function emitted(kernel, form, momentCount) {
  const { code, imports } = kernelCode({ kernel: readKernel(kernel), form }, momentCount);
  const source = transformSync(String(code), { loader: 'ts' }).code;
  return new Function(...imports, `${source}; return kernel;`)(...imports.map((name) => runtime[name]));
}
