// Each field has a *density*: the derivative of it that the scheme's pieces interpolate. Every term of the field is
// an integral of that density plus a part of the initial data, so one set of samples serves them all.
import { InputError } from '../errors.js';
import type { Kernel } from '../kernel/kernel.js';
import { lagWeightedKernel } from '../kernel/lag-weight.js';
import { powerKernel } from '../kernel/power.js';
import type { AnyScheme } from '../scheme/scheme.js';
import { reciprocalGamma } from '../special/gamma.js';
import type { InitialPart } from './memory-term.js';
import type { Problem } from './problem.js';
import type { Input } from './system.js';

export type MemoryInput = Extract<Input, { kind: 'derivative' | 'rate' | 'integral' }>;

export interface Density {
  /** A whole number in derivative form. In integral form, the field's highest order. */
  readonly order: number;
  /** The highest order of a derivative of the field. */
  readonly highest: number;
  /** In integral form: that order belongs to a D, so the scheme's own kernel inverts it. */
  readonly fractional: boolean;
}

function refuse(message: string): never {
  throw new InputError('unsuitable-scheme', message);
}

/** An input's order as a derivative: negative for an integral. */
export function signedOrder(input: MemoryInput): number {
  return input.kind === 'integral' ? -input.order : input.order;
}

export function isMemory(input: Input): input is MemoryInput {
  return input.kind === 'derivative' || input.kind === 'rate' || input.kind === 'integral';
}

/** In integral form: this input is the one that the pieces interpolate. */
export function isDensity(scheme: AnyScheme, input: MemoryInput, density: Density): boolean {
  const sameKind = (input.kind === 'derivative') === density.fractional;
  return scheme.form === 'integral' && signedOrder(input) === density.order && sameKind;
}

/** Refuses a scheme that cannot stand for the problem's operator. */
export function checkOperator(problem: Problem, scheme: AnyScheme): void {
  const { system, operator } = problem;
  const inDerivativeForm = scheme.form === 'derivative' && scheme.formula.kind !== 'convolution';
  const usesOperator = system.inputs.some(({ kind }) => kind === 'derivative' || kind === 'variable');
  if (usesOperator && operator.kernel !== scheme.kernelName) {
    refuse(
      `The problem's operator needs a scheme with the kernel ${operator.kernel}, ` +
        `but ${scheme.name} has the kernel ${scheme.kernelName}.`,
    );
  }
  const variable = system.inputs.filter(({ kind }) => kind === 'variable');
  const densities = densitiesOf(problem, scheme);
  if (variable.some(({ field }) => !inDerivativeForm || densities[field].order > 1)) {
    refuse('A variable order needs a scheme of pieces in derivative form, and no order above 1 beside it.');
  }
  if (operator.lagWeight && !inDerivativeForm) {
    refuse(`A lagWeight needs a scheme of pieces in derivative form, which ${scheme.name} is not.`);
  }
}

export function densitiesOf({ system }: Problem, scheme: AnyScheme): Density[] {
  return Array.from({ length: system.fields }, (_, field) => {
    const inputs = system.inputs.filter((input) => input.field === field);
    const orders = inputs.map((input) => (input.kind === 'derivative' || input.kind === 'rate' ? input.order : 0));
    const highest = Math.max(...orders);
    if (scheme.form === 'derivative') return { order: Math.max(1, Math.ceil(highest)), highest, fractional: false };
    return {
      order: highest,
      highest,
      fractional: inputs.some((input) => input.kind === 'derivative' && input.order === highest),
    };
  });
}

/** The scheme's offset. One that depends on alpha needs the same alpha in every derivative. */
export function offsetFor({ system }: Problem, scheme: AnyScheme): number {
  if (typeof scheme.offset === 'number') return scheme.offset;
  const orders = system.inputs.flatMap((input) => {
    if (input.kind === 'variable') return [NaN];
    return input.kind === 'derivative' || input.kind === 'rate' ? [input.order] : [];
  });
  const [order] = orders;
  if (orders.length === 0 || orders.some((other) => other !== order)) {
    refuse(
      `${scheme.name} places its evaluation point by the order, so it needs one constant order in all derivatives. ` +
        'Use a scheme whose "evaluate" is a number.',
    );
  }
  return offsetAt(scheme, order);
}

/** Above order 1 the offset is that of the order less 1. */
export function offsetAt(scheme: AnyScheme, order: number): number {
  const alpha = order > 1 ? order - 1 : order;
  const offset = typeof scheme.offset === 'number' ? scheme.offset : scheme.offset(alpha);
  if (offset > 0 && offset <= 1) return offset;
  return refuse(`At alpha = ${alpha}, "evaluate" of ${scheme.name} is ${offset}. It must be above 0 and at most 1.`);
}

function hasPowerKernel({ operator }: Problem, scheme: AnyScheme): boolean {
  return scheme.kernel(0.5).memory.kind === 'power' && !operator.lagWeight;
}

/** The kernel of the problem's D, in derivative form. */
export function operatorKernel({ operator: { lagWeight } }: Problem, scheme: AnyScheme, alpha: number): Kernel {
  return lagWeight ? lagWeightedKernel(scheme.kernel(alpha), lagWeight) : scheme.kernel(alpha);
}

/** The kernel that takes a field's density to its values. */
export function valueKernel(scheme: AnyScheme, density: Density): Kernel {
  if (density.fractional && density.order > 1 && scheme.kernel(0.5).memory.kind !== 'power') {
    refuse(`With the kernel ${scheme.kernelName}, an order above 1 needs a scheme in derivative form.`);
  }
  return density.fractional ? scheme.kernel(density.order) : powerKernel(density.order);
}

/** The kernel that takes a field's density to one of its memory terms. */
export function memoryKernel(problem: Problem, scheme: AnyScheme, input: MemoryInput, density: Density): Kernel {
  if (scheme.form === 'derivative' && input.kind === 'derivative' && Math.ceil(input.order) === density.order) {
    return operatorKernel(problem, scheme, input.order - (density.order - 1));
  }
  // Only power kernels compose: I^a I^b = I^(a + b).
  if ((input.kind === 'derivative' || density.fractional) && !hasPowerKernel(problem, scheme)) {
    refuse(
      scheme.form === 'integral'
        ? `With the kernel ${scheme.kernelName}, several terms of one unknown need a scheme in derivative form.`
        : 'Only the plain Caputo kernel can mix a D of order up to 1 with a derivative of that unknown above order 1.',
    );
  }
  return powerKernel(density.order - signedOrder(input));
}

/** The term of this order, applied to the Taylor polynomial that the density leaves out. */
export function initialParts({ initial, initialSlope }: Problem, order: number, density: Density): InitialPart[] {
  return [initial, initialSlope].flatMap((values, degree) => {
    if (degree < order || degree >= density.order) return [];
    if (!values)
      throw new InputError('missing-slope', 'An order above 1 needs an initial slope besides the initial value.');
    return [{ factor: reciprocalGamma(degree + 1 - order), exponent: degree - order, values }];
  });
}
