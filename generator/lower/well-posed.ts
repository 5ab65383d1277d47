import { InputError } from '../../src/errors.js';
import type { Model, ModelUnknown } from '../equation/model.js';
import { SIDED_DERIVATIVES, SPACE_DERIVATIVES } from '../equation/symbols.js';
import type { Expression } from '../expression/expression.js';
import { dependsOn, memoized, nodesOf } from '../expression/inspect.js';
import type { AxisPlan } from '../space/grid-plan.js';
import { ENDS } from '../space/stencil.js';
import { conditionAt } from './boundary.js';
import { sidedNotes } from './sided.js';

/** Functions whose result has a jump or a kink. */
const ROUGH = ['if', 'abs', 'sign', 'floor', 'ceil', 'min', 'max'];

/** Refuses boundary conditions that do not fit the equations, and returns notes on what may cost accuracy. */
export function checkAgainstBoundaries(model: Model, axes: readonly AxisPlan[]): string[] {
  const notes = model.unknowns.flatMap((unknown) =>
    axes
      .filter((axis) => !axis.periodic)
      .flatMap((axis) => checkAxis(unknown, axis, highestOrder(model, unknown, axis))),
  );
  notes.push(...sidedNotes(model));
  return hasRoughCoefficient(model)
    ? [...notes, 'If a coefficient has a jump or a kink in space, as it seems to, the space order falls to 1 or 2.']
    : notes;
}

/** Sources are left aside: a manufactured one holds switches that the user never wrote. */
function hasRoughCoefficient({ axes, inputs, unknowns }: Model): boolean {
  const holdsInput = (node: Expression): boolean => dependsOn(node, ...inputs.map((input) => input.symbol));
  const calls = nodesOf(...unknowns.map((unknown) => unknown.residual)).filter((node) => node.kind === 'call');
  const products = calls.filter((node) => holdsInput(node) && node.name !== 'add' && node.name !== 'subtract');
  const coefficients = nodesOf(...products.flatMap((node) => node.args.filter((arg) => !holdsInput(arg))));
  return [...products, ...coefficients].some((node) => {
    if (node.kind !== 'call' || !ROUGH.includes(node.name)) return false;
    const switches = node.name === 'if' ? node.args[0] : node;
    return dependsOn(switches, ...axes.map((axis) => axis.name)) && !holdsInput(switches);
  });
}

function checkAxis(unknown: ModelUnknown, axis: AxisPlan, order: number): string[] {
  const conditions = ENDS.flatMap((end) => conditionAt(unknown, axis, end) ?? []);
  const what = `${unknown.name} is differentiated ${order} times along ${axis.name}`;
  for (const condition of conditions) {
    const refuse = (message: string): never => {
      throw new InputError('unsupported-boundary', message, condition.location);
    };
    const paired = condition.kind === 'dirichlet' && condition.second !== undefined;
    if (order === 3 || order > 4) refuse(`${what}, which is supported on a periodic axis only.`);
    if (order === 4 && !paired) {
      refuse(
        `${what}, so each end needs two conditions: { dirichlet: ..., neumann: ... } or { dirichlet: ..., curvature: ... }. ` +
          `For other pairs, give d${axis.name}${axis.name}(${unknown.name}) an unknown and a boundary condition of its own.`,
      );
    }
    if (order < 4 && paired) refuse(`${what}, so each end takes one condition, not two.`);
  }
  if (order !== 1 || conditions.length === 0) return [];
  return [
    `${unknown.name} has only a first derivative along ${axis.name}, which takes a condition at the inflow alone. ` +
      'Unless the condition at the outflow agrees with the solution, the space order is lost.',
  ];
}

/** The most derivatives along an axis that any equation takes of an unknown. */
function highestOrder(model: Model, unknown: ModelUnknown, axis: AxisPlan): number {
  const symbols = model.inputs.filter((input) => model.unknowns[input.unknown] === unknown).map(({ symbol }) => symbol);
  const orderOf: (node: Expression) => number = memoized((node) => {
    if (node.kind !== 'call') return dependsOn(node, ...symbols) ? 0 : -Infinity;
    const derivative = SPACE_DERIVATIVES.get(node.name);
    const inner = Math.max(...node.args.map(orderOf));
    if (node.name === 'fractionalLaplacian' || SIDED_DERIVATIVES.get(node.name)?.axis === axis.name)
      return Math.max(inner, inner === -Infinity ? inner : 2);
    return inner + (node.name === 'laplacian' ? 2 : derivative?.axis === axis.name ? derivative.order : 0);
  });
  return Math.max(0, ...model.unknowns.map(({ residual }) => orderOf(residual)));
}
