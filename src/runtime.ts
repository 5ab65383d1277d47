// `fracgen/runtime`: what emitted modules import. It is not an API for programs, and changes with RUNTIME_VERSION.
export type { Problem } from './stepping/problem.js';
export type { Scheme } from './scheme/scheme.js';
export { complexArgument } from './special/complex.js';
export { erf, erfc } from './special/erf.js';
export { digamma, gamma, logGamma, reciprocalGamma } from './special/gamma.js';
export { convolve, convolveDerivative } from './special/convolve.js';
export { complexMittagLeffler, mittagLeffler } from './special/mittag-leffler.js';
export type { Kernel } from './kernel/kernel.js';
export { kernelWithDelta } from './kernel/sum.js';
export { exponentialKernel } from './kernel/exponential.js';
export { FixedPower } from './kernel/fixed-power.js';
export { powerKernel } from './kernel/power.js';
export { BandedSolver, type JacobianBlock } from './linear/banded-solver.js';
export * from './formula.js';
export { formulaKernel } from './kernel/formula.js';
