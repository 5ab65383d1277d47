import { code, joinCode, quoted } from '../emit/code.js';
import { liftPlan } from './difference-operator.js';
import type { AxisPlan } from './grid-plan.js';
import type { AxisMethod, BoundedOperator, EndRows, OperatorPlan } from './operator-plan.js';
import { ENDS } from './stencil.js';

/** Fourier collocation on a periodic axis, and Legendre Galerkin on any other. Fluxes live at the nodes. */
export function spectralMethod(axis: AxisPlan): AxisMethod {
  const derivative = (order: number, ends: EndRows): BoundedOperator => {
    const common = {
      name: `d${axis.name.repeat(order)}`,
      reads: ((box) => box.with(axis.index, [0, axis.count - 1])) satisfies OperatorPlan['reads'],
    };
    const where = code`grid, ${axis.index}, ${order}`;
    if (axis.periodic) {
      return {
        operator: { ...common, define: (scope) => code`new ${scope.runtime('FourierDerivative')}(${where})` },
        lifts: [],
      };
    }
    // Integration by parts leaves the flux at an end, over that node's quadrature weight.
    const endWeight = (axis.end - axis.start) / (axis.cells * (axis.cells + 1));
    const endRows = code`[${joinCode(ends.map(quoted), ', ')}]`;
    return {
      operator: {
        ...common,
        axis,
        define: (scope) => code`${scope.runtime('legendreDerivative')}(${where}, ${endRows})`,
      },
      lifts: ENDS.map((end) =>
        ends[end] === 'open' ? undefined : liftPlan(axis, end, [ends[end] === 'given' ? 1 : (2 * end - 1) / endWeight]),
      ),
    };
  };
  return { derivative, divergence: (ends) => derivative(1, ends) };
}
