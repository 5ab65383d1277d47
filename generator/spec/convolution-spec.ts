import * as z from 'zod/mini';
import { InputError, type SourceLocation } from '../../src/errors.js';
import { Polynomial } from '../algebra/polynomial.js';
import { rationalFunctionOf } from '../algebra/rational-function.js';
import { type Root, rootsOf } from '../algebra/roots.js';
import type { Expression } from '../expression/expression.js';
import { parseFormula } from '../expression/parse.js';
import type { Path } from '../input/document.js';

export type Corrections = 'none' | 'first-steps' | 'weights';

/** The generating function of a consistent, zero-stable multistep method: (1 - z) numerator / denominator. */
export interface ConvolutionSpec {
  readonly formula: Expression;
  readonly numerator: Polynomial;
  readonly denominator: Polynomial;
  /** The highest multiplicity of a pole on the unit circle, or 0. */
  readonly poleOnCircle: number;
  readonly corrections: Corrections;
}

export const convolutionFields = {
  convolution: z.optional(z.union([z.number(), z.string()])),
  corrections: z.optional(z.enum(['none', 'first-steps', 'weights'])),
};

const MAX_STEPS = 12;
const CIRCLE_TOLERANCE = 1e-9;
const EXAMPLE = '(1 - z) + (1 - z)^2/2';

const size = ({ re, im }: Root): number => Math.hypot(re, im);
const isInside = (root: Root): boolean => size(root) < 1 - CIRCLE_TOLERANCE;
const isOnCircle = (root: Root): boolean => Math.abs(size(root) - 1) <= CIRCLE_TOLERANCE;

function place({ re, im }: Root): string {
  const [x, y] = [re, Math.abs(im)].map((part) => Number(part.toFixed(4)) + 0);
  return y === 0 ? `z = ${x}` : `z = ${x} +- ${y}i`;
}

function consistencyFault(top: Polynomial, bottom: Polynomial): string | undefined {
  const rule = `The generating function must behave like 1 - z at z = 1, as ${EXAMPLE} does`;
  if (bottom.at(1).equals(0)) return `${rule}, but it has a pole there.`;
  const [value, slope] = [top, top.derivative()].map((part) => part.at(1).div(bottom.at(1)));
  if (!value.equals(0)) return `${rule}, but its value there is ${value.toFraction()}. It is not consistent.`;
  if (!slope.equals(-1)) return `${rule}, but its slope there is ${slope.toFraction()}. It is not consistent.`;
  return undefined;
}

function stabilityFault(zeros: readonly Root[], poles: readonly Root[]): string | undefined {
  const zero = zeros.find((root) => isInside(root) || (isOnCircle(root) && root.multiplicity > 1));
  const pole = poles.find(isInside);
  if (zero) {
    const where = isInside(zero) ? 'a zero inside' : 'a multiple zero on';
    return `The generating function has ${where} the unit circle, at ${place(zero)}. It is not zero-stable: errors would grow without bound as the step shrinks.`;
  }
  if (!pole) return undefined;
  return size(pole) < CIRCLE_TOLERANCE
    ? 'The generating function has a pole at z = 0: the method is explicit, and its powers have no series in z.'
    : `The generating function has a pole inside the unit circle, at ${place(pole)}, so its weights grow exponentially.`;
}

/** Undefined for a spec of pieces. */
export function readConvolution(
  { convolution, corrections }: { convolution?: string | number; corrections?: Corrections },
  locate: (path: Path) => SourceLocation,
): ConvolutionSpec | undefined {
  if (convolution === undefined) {
    if (corrections === undefined) return undefined;
    const message = '"corrections" belongs to a "convolution". With pieces, grade the mesh instead.';
    throw new InputError('invalid-convolution', message, locate(['corrections']));
  }
  const refuse = (message: string): never => {
    throw new InputError('invalid-convolution', message, locate(['convolution']));
  };
  const formula = parseFormula(convolution, locate(['convolution']), { variables: ['z'] });
  const exact = rationalFunctionOf(formula, { z: Polynomial.x });
  if (!exact || exact.degree > MAX_STEPS) {
    return refuse(
      `The generating function must be a quotient of polynomials in z, of degree at most ${MAX_STEPS} and with ` +
        `rational coefficients, such as ${EXAMPLE}. Leave out the power alpha.`,
    );
  }
  const { numerator, denominator } = exact;
  const poles = rootsOf(denominator);
  const fault = consistencyFault(numerator, denominator) ?? stabilityFault(rootsOf(numerator), poles);
  if (fault) refuse(fault);
  return {
    formula,
    numerator: numerator.over(Polynomial.of(1, -1)),
    denominator,
    poleOnCircle: Math.max(0, ...poles.filter(isOnCircle).map(({ multiplicity }) => multiplicity)),
    corrections: corrections ?? 'none',
  };
}
