import * as z from 'zod/mini';
import { InputError, type SourceLocation } from '../../src/errors.js';
import { didYouMean } from '../input/suggest.js';

/** The kernel of D^alpha. `name` is what a problem's `operator` calls it. */
export type KernelSpec =
  /** lag^(-alpha) / Gamma(1 - alpha). */
  | { readonly family: 'power'; readonly name: string }
  /** exp(-alpha lag / (1 - alpha)) / (1 - alpha). */
  | { readonly family: 'exponential'; readonly name: string };

const BUILT_IN_KERNELS: readonly KernelSpec[] = [
  { family: 'power', name: 'caputo' },
  { family: 'exponential', name: 'caputo-fabrizio' },
];

export const kernelSchema = z.string();

/** Reads a spec's `kernel`, which is Caputo's when the key is absent. */
export function readKernel(value: z.infer<typeof kernelSchema> = 'caputo', location?: SourceLocation): KernelSpec {
  const kernel = BUILT_IN_KERNELS.find(({ name }) => name === value.toLowerCase());
  if (kernel) return kernel;
  const names = BUILT_IN_KERNELS.map(({ name }) => name);
  const message = `There is no kernel "${value}".${didYouMean(value, names)} The built-in ones are ${names.join(', ')}.`;
  throw new InputError('unknown-kernel', message, location);
}
