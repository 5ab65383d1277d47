import Fraction from 'fraction.js';
import { consistencyOf, sourceCorrections } from '../derive/convolution.js';
import { formatFormula } from '../expression/format.js';
import type { ConvolutionSpec } from '../spec/convolution-spec.js';
import { type Code, code, commentText, joinCode } from './code.js';
import { LinearForm } from './linear-form.js';

function list(values: readonly Fraction[]): Code {
  return code`[${joinCode(
    values.map((value) => LinearForm.constant(1).scaled(value).toCode()),
    ', ',
  )}]`;
}

/** Defines `const formula: ConvolutionFormula`. */
export function convolutionCode(convolution: ConvolutionSpec): Code {
  const { formula, numerator, denominator, corrections } = convolution;
  const { order } = consistencyOf(convolution);
  const rows = corrections === 'first-steps' ? sourceCorrections(order).map(list) : [];
  const exactBelow =
    corrections === 'weights'
      ? code`\n// Starting weights make the formula exact for the powers of t below this one.\nexactBelow: ${order},`
      : code``;
  return code`/** delta(z) = ${commentText(formatFormula(formula))} = (1 - z) numerator(z) / denominator(z). It has order ${order}. */
const method: MultistepMethod = {
numerator: ${list(numerator.coefficients)},
denominator: ${list(denominator.coefficients)},${exactBelow}
};

const formula: ConvolutionFormula = {
kind: 'convolution',
weights: (mesh, order, singularity) => new ConvolutionWeights(method, mesh, order, singularity),
sourceCorrections: [${joinCode(rows, ', ')}],
};`;
}
