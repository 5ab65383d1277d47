// The order of a convolution quadrature and the corrections of its first steps, from its generating function.
import Fraction from 'fraction.js';
import { factorial, range, total } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import type { ConvolutionSpec } from '../spec/convolution-spec.js';
import { Order } from './order.js';
import type { Truncation } from './truncation.js';

/** delta(exp(-h)) = h (1 + constant h^order + ...). */
export interface Consistency {
  readonly order: number;
  readonly constant: Fraction;
}

/** The coefficient of h^m in p(exp(-h)). */
function seriesTerm({ coefficients }: Polynomial, m: number): Fraction {
  return total(coefficients.map((value, j) => value.mul(BigInt(-j) ** BigInt(m)))).div(factorial(m));
}

export function consistencyOf({ numerator, denominator }: ConvolutionSpec): Consistency {
  const top = numerator.times(Polynomial.of(1, -1));
  for (let order = 1; ; order++) {
    const defect = seriesTerm(top, order + 1).sub(seriesTerm(denominator, order));
    if (!defect.equals(0)) return { order, constant: defect.div(denominator.at(1)) };
  }
}

/**
 * Level n adds the sum over l of result[l][n - 1] tau^l F^(l)(0) to its right side (Jin, Li and Zhou, "Correction of
 * high-order BDF convolution quadrature for fractional evolution equations"). The samples n^l of t^l have the
 * transform l!/h^(l+1) + sum over i of zeta(-l - i) (-h)^i / i!, and the corrections cancel that sum's first terms.
 */
export function stepCorrections(order: number): Fraction[][] {
  return range(order - 1).map((l) => {
    const levels = range(order - 1 - l, 1);
    const moment = (i: number): Fraction =>
      Polynomial.hurwitzZeta(l + i)
        .at(1)
        .div(factorial(l))
        .neg();
    return levels.map((n) =>
      total(Polynomial.lagrange(levels, n).coefficients.map((value, i) => value.mul(moment(i)))),
    );
  });
}

/** The same with the derivatives taken from the first levels: result[n - 1][j] multiplies F(t_j, u_0). */
export function sourceCorrections(order: number): Fraction[][] {
  const byDerivative = stepCorrections(order);
  const nodes = range(order - 1);
  return nodes.map((row) =>
    nodes.map((j) => {
      const basis = Polynomial.lagrange(nodes, j);
      return total(
        byDerivative.map((corrections, l) =>
          basis
            .derivative(l)
            .at(0)
            .mul(corrections[row] ?? 0),
        ),
      );
    }),
  );
}

/** The truncation order at the first levels: m - alpha, where t^m is the first power that they get wrong. */
export function firstLevelOrder(convolution: ConvolutionSpec, alpha: Polynomial): Polynomial {
  const { numerator, denominator, corrections } = convolution;
  if (alpha.integer === 1 && numerator.equals(denominator)) return Polynomial.one;
  return alpha.times(-1).plus(corrections === 'weights' ? consistencyOf(convolution).order : 1);
}

/** `alpha` is Polynomial.x, or a constant. */
export function convolutionTruncation(convolution: ConvolutionSpec, alpha: Polynomial): Truncation {
  const { order, constant } = consistencyOf(convolution);
  const { poleOnCircle } = convolution;
  const early = firstLevelOrder(convolution, alpha);
  // The start acts like a delta of size tau^(m + 1). A pole on the circle adds an oscillation that fades slowly.
  const fixedTime = Order.of(
    order,
    ...(alpha.integer === 1 ? [] : [early.plus(alpha).plus(1)]),
    ...(poleOnCircle > 0 ? [early.minus(alpha.times(poleOnCircle)).plus(1)] : []),
  );
  return {
    interior: Order.of(order),
    fixedTime,
    everyLevel: Order.of(fixedTime, early),
    leading: [{ kind: 'history', order: Polynomial.of(order), derivative: order, coefficient: alpha.times(constant) }],
  };
}
