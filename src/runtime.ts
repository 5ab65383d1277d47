// `fracgen/runtime`: what emitted modules import. It is not an API for programs, and changes with RUNTIME_VERSION.
export type { Problem } from './stepping/problem.js';
export type { Scheme } from './scheme/scheme.js';
