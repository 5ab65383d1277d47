// Left, right and Riesz derivatives in space: the problems that they fit, and their operators.
import { InputError, type SourceLocation } from '../../src/errors.js';
import type { Model } from '../equation/model.js';
import { SIDED_DERIVATIVES, sidesOf } from '../equation/symbols.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Call, Expression } from '../expression/expression.js';
import { substitute, ZERO } from '../expression/build.js';
import { argumentsOf, dependsOn, nodesOf } from '../expression/inspect.js';
import { grunwaldPlan } from '../space/grunwald-plan.js';
import type { OperatorPlan } from '../space/operator-plan.js';
import type { SpaceMethod } from '../space/space-method.js';
import { ENDS } from '../space/stencil.js';
import { atEnd, conditionAt, vanishes } from './boundary.js';
import type { Fields } from './fields.js';
import { holdsOperator } from './space-terms.js';

/** The axes along which a formula has such derivatives. */
export function sidedAxes(expression: Expression): string[] {
  return nodesOf(expression).flatMap((node) => (node.kind === 'call' && SIDED_DERIVATIVES.get(node.name)?.axis) || []);
}

function refuse(message: string, location?: SourceLocation): never {
  throw new InputError('unsupported-boundary', message, location);
}

/** The operator for a call such as dxLeft(e, order). It takes e to be 0 beyond the ends, so e must reach them at 0. */
export function sidedOperator({ name, args }: Call, { space, axes }: SpaceMethod, fields: Fields): OperatorPlan {
  const [operand, order] = [args[0], evaluateReal(args[1])];
  const axis = axes.find((candidate) => candidate.name === SIDED_DERIVATIVES.get(name)?.axis)!;
  if (axis.periodic) {
    refuse(`${name} starts from an end, and ${axis.name} is periodic. There, use fractionalLaplacian(u, order/2).`);
  }
  if (space.kind !== 'stencil') {
    throw new InputError('invalid-space', `${name} needs finite differences, such as central2 or compact4.`);
  }
  if (holdsOperator(operand)) {
    throw new InputError('nested-operator', `No space operator can stand inside ${name}. Raise its order instead.`);
  }
  const sides = sidesOf(name, order);
  const plan = grunwaldPlan(name, space, axis, order, sides);
  const inputs = fields.inputsIn(operand);
  for (const end of ENDS) {
    const place = `${axis.name} = ${end === 0 ? axis.start : axis.end}`;
    // The end towards which a derivative runs may have any value, as long as no node beyond it is read.
    const mustVanish = sides[end] !== 0 || plan.lead > 1;
    for (const { unknown } of inputs.map(({ field }) => field)) {
      const condition = conditionAt(unknown, axis, end);
      if (condition?.kind === 'dirichlet' && (!mustVanish || vanishes(atEnd(condition.value, axis, end)))) continue;
      const needed = mustVanish ? `${unknown.name} = 0` : `a Dirichlet condition on ${unknown.name}`;
      refuse(
        `${name} of order ${order} takes its argument as 0 outside the domain, so it needs ${needed} at ${place}.`,
        condition?.location,
      );
    }
    const atRest = substitute(operand, Object.fromEntries(inputs.map(({ symbol }) => [symbol, ZERO])));
    if (mustVanish && !vanishes(atEnd(atRest, axis, end))) refuse(`The argument of ${name} must be 0 at ${place}.`);
  }
  return plan;
}

/** Left minus right is skew, and so keeps every wave's size, only under a constant coefficient. */
function hasVaryingDispersion(residual: Expression): boolean {
  const dispersesAlong = (node: Expression): string[] =>
    nodesOf(node).flatMap((inner) => {
      const sided = inner.kind === 'call' && SIDED_DERIVATIVES.get(inner.name);
      return sided && sided.side !== 'Riesz' && evaluateReal(inner.args[1]) > 2 ? [sided.axis] : [];
    });
  return nodesOf(residual).some((node) => {
    const [a, b] = argumentsOf(node, 'multiply') ?? argumentsOf(node, 'divide') ?? [];
    return a && (dependsOn(a, ...dispersesAlong(b)) || dependsOn(b, ...dispersesAlong(a)));
  });
}

export function sidedNotes({ unknowns }: Model): string[] {
  if (unknowns.every(({ residual }) => sidedAxes(residual).length === 0)) return [];
  const ends = 'The space order holds if the solution, continued by 0 beyond the ends, is smooth. Most are not.';
  const growth =
    'Under a varying coefficient, left and right derivatives of order above 2 can have growing modes, ' +
    'which only short time steps reveal. Compare with a run of more steps.';
  return unknowns.some(({ residual }) => hasVaryingDispersion(residual)) ? [ends, growth] : [ends];
}
