// The library. Whatever is exported here keeps working in every later release.
import type { Applied, ApplyInput, ApplyOptions } from './apply/apply.js';
import type { DeriveOptions, DeriveResult } from './derive/derive.js';
import type { GeneratedModule, GenerateOptions } from './generate/generate.js';
import { loadScheme, type SchemeReference } from './schemes/load.js';
import type { Convergence, ConvergeOptions } from './study/converge.js';
import type { Check } from './verify/check.js';
import type { Verification } from './verify/verify.js';
import type { SchemeModule } from '../src/api/module.js';

export { FracgenError, InputError, SolveError } from '../src/errors.js';
export { solve } from './solve/solve.js';
export type { SolveOptions } from './solve/settings.js';
export type { ProblemReference, SolveHooks, SolveResult } from './solve/solve.js';
export type { GeneratedModule, GenerateOptions, SchemeReference };

/** A scheme's compiled module. */
export type LoadedScheme = Omit<SchemeModule, 'scheme'>;

/** Compiles a scheme, unless it is built in or cached, and gives its weights, operator and solver. */
export async function load(scheme: SchemeReference): Promise<LoadedScheme> {
  const { weights, operator, solve } = (await loadScheme(scheme)).module;
  return { weights, operator, solve };
}

/** Writes the module of each scheme or problem. */
export async function generate(
  sources?: readonly SchemeReference[],
  options?: GenerateOptions,
): Promise<GeneratedModule[]> {
  return (await import('./generate/generate.js')).generate(sources, options);
}

export type { Applied, ApplyInput, ApplyOptions };

/** Differentiates or integrates a formula, a function, a CSV file or arrays, to an order between -2 and 2. */
export async function apply(input: ApplyInput, options: ApplyOptions): Promise<Applied> {
  return (await import('./apply/apply.js')).apply(input, options);
}

export type { DeriveOptions, DeriveResult };

/** A scheme's orders, closed-form weights and stability: the JSON of `fracgen derive`. */
export async function derive(scheme: SchemeReference, options?: DeriveOptions): Promise<DeriveResult> {
  return (await import('./derive/derive.js')).derive(scheme, options);
}

export type { Check, Verification };

/** Runs a scheme's emitted module against its spec. The path of a module means that file as it stands. */
export async function verify(scheme: SchemeReference): Promise<Verification> {
  return (await import('./verify/verify.js')).verify(scheme);
}

export type { Convergence, ConvergeOptions };

/** Measures errors and orders under refinement. It takes a study or a problem, as a path or as data. */
export async function converge(study: string | object, options?: ConvergeOptions): Promise<Convergence> {
  return (await import('./study/converge.js')).converge(study, options);
}

/** The Gauss rule of Müntz collocation, for the weight (1 - x^(1/power))^(-order) on [0, 1]. */
export async function muntzRule(
  points: number,
  power: number,
  order: number,
): Promise<{ nodes: number[]; weights: number[] }> {
  return (await import('./solve/global/muntz.js')).checkedRule(points, power, order);
}
