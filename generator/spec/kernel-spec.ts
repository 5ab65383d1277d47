import * as z from 'zod/mini';
import { InputError } from '../../src/errors.js';
import type { Form } from '../../src/scheme/scheme.js';
import { matchName } from '../input/names.js';
import type { Place } from '../input/place.js';
import { didYouMean } from '../input/suggest.js';
import { checkInverse, type LagKernel, parseLagKernel, readLagKernel } from './lag-kernel.js';

export type { LagKernel, LagTerm } from './lag-kernel.js';

export interface FormulaKernelSpec {
  readonly family: 'formula';
  readonly name: string;
  readonly derivative: LagKernel;
  /** The kernel of the integral that undoes the derivative. Integral form needs it. */
  readonly inverse?: LagKernel;
}

/** The kernel of D^alpha. `name` is what a problem's `operator` calls it. Two families have code of their own. */
export type KernelSpec =
  | { readonly family: 'power'; readonly name: string }
  | { readonly family: 'exponential'; readonly name: string }
  | FormulaKernelSpec;

const formulaSchema = z.union([z.string(), z.number()]);
const definitionSchema = z.strictObject({
  name: z.string(),
  formula: formulaSchema,
  inverse: z.optional(formulaSchema),
});
export const kernelSchema = z.union([z.string(), definitionSchema]);

type Definition = z.infer<typeof definitionSchema>;
type LocateKey = (key: keyof Definition) => Place | undefined;

const BUILT_IN: readonly (Definition & Pick<KernelSpec, 'family'>)[] = [
  {
    family: 'power',
    name: 'caputo',
    formula: 's^(-alpha)/gamma(1 - alpha)',
    inverse: 's^(alpha - 1)/gamma(alpha)',
  },
  {
    family: 'exponential',
    name: 'caputo-fabrizio',
    formula: 'exp(-alpha/(1 - alpha)*s)/(1 - alpha)',
    inverse: '(1 - alpha)*delta(s) + alpha',
  },
  {
    family: 'formula',
    name: 'atangana-baleanu',
    formula: 'ml(alpha, -alpha/(1 - alpha)*s^alpha)/(1 - alpha)',
    inverse: '(1 - alpha)*delta(s) + alpha*s^(alpha - 1)/gamma(alpha)',
  },
];
export const BUILT_IN_KERNEL_NAMES = BUILT_IN.map(({ name }) => name);

function readDefinition(
  { name, formula, inverse }: Definition,
  read: typeof readLagKernel,
  locate?: LocateKey,
): FormulaKernelSpec {
  return {
    family: 'formula',
    name,
    derivative: read(formula, `The kernel ${name}`, locate?.('formula')),
    inverse: inverse === undefined ? undefined : read(inverse, `The inverse of ${name}`, locate?.('inverse')),
  };
}

const builtInFormulas = new Map<string, FormulaKernelSpec>();

function formulasOf(builtInName: string): FormulaKernelSpec {
  if (!builtInFormulas.has(builtInName)) {
    builtInFormulas.set(
      builtInName,
      readDefinition(BUILT_IN[BUILT_IN_KERNEL_NAMES.indexOf(builtInName)], parseLagKernel),
    );
  }
  return builtInFormulas.get(builtInName)!;
}

export function builtInKernel(typed: string): KernelSpec | undefined {
  const name = matchName(typed, BUILT_IN_KERNEL_NAMES);
  if (name === undefined) return undefined;
  const { family } = BUILT_IN[BUILT_IN_KERNEL_NAMES.indexOf(name)];
  return family === 'formula' ? formulasOf(name) : { family, name };
}

/** The kernel that a scheme of this form integrates against. */
export function kernelFormula(kernel: KernelSpec, form: Form): LagKernel {
  const { derivative, inverse } = kernel.family === 'formula' ? kernel : formulasOf(kernel.name);
  if (form === 'derivative') return derivative;
  if (inverse) return inverse;
  const message = `Integral form needs the inverse of the kernel ${kernel.name}: give it under "inverse", or use derivative form.`;
  throw new InputError('invalid-kernel', message);
}

function checkOwnName(name: string, place?: Place): void {
  if (!/^[A-Za-z][\w-]{0,63}$/.test(name)) {
    const message = "A kernel's name starts with a letter, and has at most 64 letters, digits, dashes and underscores.";
    throw new InputError('invalid-kernel', message, place);
  }
  if (matchName(name, [...BUILT_IN_KERNEL_NAMES, 'riemann-liouville'])) {
    throw new InputError('invalid-kernel', `"${name}" is a built-in operator. Give your kernel another name.`, place);
  }
}

/** Reads a spec's `kernel`, which is Caputo's when the key is absent. */
export function readKernel(
  value: z.infer<typeof kernelSchema> = 'caputo',
  place?: Place,
  locate: LocateKey = () => place,
): KernelSpec {
  if (typeof value !== 'string') {
    checkOwnName(value.name, locate('name'));
    const kernel = readDefinition(value, readLagKernel, locate);
    if (kernel.inverse) checkInverse(kernel.derivative, kernel.inverse, locate('inverse'));
    return kernel;
  }
  const kernel = builtInKernel(value);
  if (kernel) return kernel;
  const message =
    `There is no kernel "${value}".${didYouMean(value, BUILT_IN_KERNEL_NAMES)} The built-in ones are ` +
    `${BUILT_IN_KERNEL_NAMES.join(', ')}. Define your own as { name: ..., formula: ... }, in the lag s and alpha.`;
  throw new InputError('unknown-kernel', message, place);
}
