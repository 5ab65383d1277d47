// The space operators in a formula, brought to first and second derivatives.
import { SPACE_DERIVATIVES, isSpaceOperator } from '../equation/symbols.js';
import { call, isNumber, multiply, num, rewrite, splitFactor, sum, ZERO } from '../expression/build.js';
import type { Call, Expression } from '../expression/expression.js';
import { argumentsOf, nodesOf } from '../expression/inspect.js';
import type { AxisPlan } from '../space/grid-plan.js';

export interface Derivative {
  readonly axis: AxisPlan;
  readonly order: 1 | 2;
  readonly of: Expression;
}

/** Leaves only dx, dxx, their kin and the fractional operators. dx(dx(u)) becomes dxx(u), which has the narrow stencil. */
export function inLowOrders(expression: Expression, axes: readonly AxisPlan[]): Expression {
  const derivative = (axis: string, order: number, argument: Expression): Expression => {
    if (order === 0 || isNumber(argument, 0)) return order === 0 ? argument : ZERO;
    if (order > 2) return derivative(axis, order - 2, derivative(axis, 2, argument));
    const [factor, rest] = splitFactor(argument);
    const [inner] = (order === 1 && argumentsOf(rest, `d${axis}`)) || [];
    return multiply(num(factor), inner ? call(`d${axis}${axis}`, inner) : call(`d${axis.repeat(order)}`, rest));
  };
  return rewrite(expression, (node) => {
    if (!isOperatorCall(node) || node.args.length > 1) return undefined;
    const argument = inLowOrders(node.args[0], axes);
    const known = SPACE_DERIVATIVES.get(node.name);
    return known
      ? derivative(known.axis, known.order, argument)
      : sum(axes.map(({ name }) => derivative(name, 2, argument)));
  });
}

export function isOperatorCall(node: Expression): node is Call {
  return node.kind === 'call' && isSpaceOperator(node.name);
}

export function asDerivative(node: Expression, axes: readonly AxisPlan[]): Derivative | undefined {
  if (node.kind !== 'call') return undefined;
  const known = SPACE_DERIVATIVES.get(node.name);
  const axis = axes.find(({ name }) => name === known?.axis);
  return known && axis && { axis, order: known.order === 1 ? 1 : 2, of: node.args[0] };
}

/** The operator calls that are inside no other. */
export function outerCalls(expression: Expression): Call[] {
  const calls: Call[] = [];
  rewrite(expression, (node) => (isOperatorCall(node) && calls.push(node) ? node : undefined));
  return calls;
}

export function holdsOperator(expression: Expression): boolean {
  return nodesOf(expression).some(isOperatorCall);
}

/** The arguments of the first derivatives along the same axis in a flux: u, for dx(p * dx(u)). None if it is no flux. */
export function gradientsIn({ axis, order, of }: Derivative): Expression[] {
  return order === 1 ? outerCalls(of).flatMap((inner) => argumentsOf(inner, `d${axis.name}`) ?? []) : [];
}
