// The weights and the corrections of a convolution quadrature, as a paper would print them.
import Fraction from 'fraction.js';
import { range } from '../../algebra/numbers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { ConvolutionSpec } from '../../spec/convolution-spec.js';
import { consistencyOf, stepCorrections } from '../convolution.js';
import { type Block, paragraph, prose } from '../document.js';
import {
  ALPHA,
  applied,
  atom,
  combination,
  difference,
  type Formula,
  number,
  power,
  product,
  scaled,
  shifted,
  subscript,
  sum,
  TAU,
  typeset,
} from '../typeset.js';
import { derivativeOf, L, N, operatorAt, relation, sumOver, T } from '../notation.js';

const weight = (lag: Formula): Formula => subscript('w', lag);

/** With delta = P / Q, the series W of its power satisfies P Q W' = alpha (P' Q - P Q') W. */
function recurrence({ numerator, denominator }: ConvolutionSpec): Formula {
  const top = numerator.times(Polynomial.of(1, -1));
  const left = top.times(denominator);
  const right = top.derivative().times(denominator).minus(top.times(denominator.derivative()));
  return sum(
    range(left.degree, 1).map((i) => {
      const factors = [left.coefficient(i).neg(), left.coefficient(i).mul(i), right.coefficient(i - 1)];
      const relative = factors.map((factor) => factor.div(left.coefficient(0)));
      return product(combination(relative, [L, number(1), ALPHA], L), weight(shifted('l', -i)));
    }),
  );
}

function firstSteps(order: number): Block[] {
  const corrections = stepCorrections(order);
  if (corrections.length === 0) return [paragraph`A method of order 1 needs no correction of its first steps.`];
  const term = (factor: Fraction | undefined, l: number): Formula =>
    product(number(factor ?? 0), power(TAU, number(l)), applied(derivativeOf('f', l), number(0)));
  const equations = range(order - 1).map((row) => ({
    left: subscript('g', number(row + 1)),
    right: sum(corrections.map((factors, l) => term(factors[row], l))),
  }));
  return [
    paragraph`Level ${N} adds ${subscript('g', N)} to its right side ${atom('F')} (Jin, Li and Zhou), where ${applied(atom('f'), T)} is
      ${applied(atom('F'), T, subscript('u', number(0)))}. The solver takes the derivatives from the first levels.`,
    { equations },
  ];
}

function startingWeights(order: number): Block {
  const exponent = sum([atom('j'), product(atom('k'), ALPHA)]);
  return paragraph`Starting weights on the first levels (Lubich) make the formula exact for ${power(T, exponent)} with whole
    ${atom('j')}, ${atom('k')} and an exponent below ${order}. Those levels are solved together. A power that lies too close to
    the others to be told from them in double precision is left out.`;
}

export function convolutionWeights(convolution: ConvolutionSpec): Block[] {
  const { formula, numerator, denominator, corrections } = convolution;
  const { order } = consistencyOf(convolution);
  const z = atom('z');
  const sample = difference(subscript('u', difference(N, L)), subscript('u', number(0)));
  const total = product(power(TAU, ALPHA.negated()), sumOver(L, number(0), N, product(weight(L), sample)));
  const first = scaled(numerator.at(0).div(denominator.at(0)), number(1));
  return [
    { equations: [{ left: operatorAt('derivative', subscript('t', N)), right: total, approximate: true }] },
    paragraph`${weight(L)} is the coefficient of ${power(z, L)} in ${power(typeset(formula), ALPHA)}, and zero for ${relation('l < 0')}:`,
    {
      equations: [
        { left: weight(number(0)), right: power(first, ALPHA) },
        { left: weight(L), right: recurrence(convolution), condition: prose`for ${relation('l >= 1')}` },
      ],
    },
    ...(corrections === 'first-steps' ? firstSteps(order) : corrections === 'weights' ? [startingWeights(order)] : []),
  ];
}
