import { add, multiply, num, sum, ZERO } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import type { Discretiser } from './discretiser.js';
import { principalForm } from './principal-form.js';
import { sidedAxes } from './sided.js';

/**
 * The equation with the mass operator on everything but its second derivatives. In 2D that is
 * My Mx rest + My Dxx u + Dyy Mx u, built an axis at a time. Undefined if the method has no mass operator, or if the
 * equation has no such form; centred formulas of the same order then serve.
 *
 * With three points and a constant drift b, u'' + b u' keeps order 4 on those points. For M = 1 + c Dxx:
 *   (M + c b Dx) (u'' + b u') = (1 + c b^2) Dxx u + b Dx u.
 */
export function compactEquation(
  equation: Expression,
  discretiser: Discretiser,
  time: readonly [number, number],
): Expression | undefined {
  const { axes, along } = discretiser.method;
  // A fractional derivative has a mass operator of its own, and no values at the ends for this one to read.
  if (!along.some((method) => method.compact) || sidedAxes(equation).length > 0) return undefined;
  const form = principalForm(
    equation,
    axes,
    time,
    ({ axis }) => !!along[axis.index].compact?.convection && !discretiser.holdsAtEnd(axis),
  );
  if (!form) return undefined;

  let result = discretiser.nodal(form.rest);
  let across = (expression: Expression): Expression => expression;
  for (const axis of axes) {
    const { compact } = along[axis.index];
    const terms = form.terms.filter((term) => term.axis === axis);
    if (!compact || terms.length === 0) continue;
    const { drift } = terms[0];
    const { slope, spread = 0 } = compact.convection ?? {};
    const drifted = (factor: number, expression: Expression): Expression =>
      slope && drift !== 0 ? multiply(num(factor * drift), discretiser.apply(slope, expression)) : ZERO;
    const mass = (expression: Expression): Expression =>
      add(discretiser.apply(compact.mass(), expression), drifted(spread, expression));

    const earlier = across;
    const differences = terms.map((term) => {
      const second = multiply(num(1 + spread * drift ** 2), discretiser.second(term, compact.differences, earlier));
      return multiply(term.coefficient, add(second, drifted(1, earlier(discretiser.nodal(term.of)))));
    });
    result = sum([mass(result), ...differences]);
    across = (expression) => mass(earlier(expression));
  }
  return result;
}
