import { InputError } from '../../src/errors.js';
import type { Model } from '../equation/model.js';
import { SIDED_DERIVATIVES } from '../equation/symbols.js';
import { add, multiply, rewrite, sum, sym } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Call, Expression } from '../expression/expression.js';
import { argumentsOf, dependsOn } from '../expression/inspect.js';
import type { AxisPlan } from '../space/grid-plan.js';
import type { BoundedOperator, EndRow, EndRows, OperatorPlan } from '../space/operator-plan.js';
import type { SpaceMethod } from '../space/space-method.js';
import { ENDS, type End } from '../space/stencil.js';
import { atEnd, conditionAt, endsOf, isMemory, knownDerivative, vanishes } from './boundary.js';
import type { Field, Fields } from './fields.js';
import { midpointSymbol } from './grid-printer.js';
import type { Probes } from './probes.js';
import { sidedOperator } from './sided.js';
import { asDerivative, gradientsIn, holdsOperator, isOperatorCall, type Derivative } from './space-terms.js';

/** What an operator is told at an end, and the formula for it. */
interface EndData {
  readonly row: EndRow;
  readonly value: Expression;
}

type Across = (expression: Expression) => Expression;

/** Replaces the space operators in one field's equation by probes, with the boundary conditions built in. */
export class Discretiser {
  constructor(
    private readonly model: Model,
    private readonly fields: Fields,
    readonly method: SpaceMethod,
    private readonly probes: Probes,
    private readonly field: Field,
  ) {}

  /** A formula at the nodes. */
  nodal(expression: Expression): Expression {
    return rewrite(expression, (node) => (isOperatorCall(node) ? this.operator(node) : undefined));
  }

  apply(operator: OperatorPlan, expression: Expression): Expression {
    return this.probes.apply(operator, expression);
  }

  /** Whether the equation is imposed at an end of this axis, as it is under a Neumann or Robin condition. */
  holdsAtEnd(axis: AxisPlan): boolean {
    return endsOf(this.field.unknown, axis).includes('neumann');
  }

  /** A second derivative by the operator that `build` gives. `across` acts along other axes, on boundary data too. */
  second(
    { axis, of }: Derivative,
    build: (ends: EndRows) => BoundedOperator,
    across: Across = (same) => same,
  ): Expression {
    const data = ENDS.map(
      (end) => told('given', this.known(of, 2, axis, end)) ?? told('flux', this.slope(of, axis, end)),
    );
    return this.bounded(build, this.nodal(of), data, across);
  }

  private operator(node: Call): Expression {
    if (SIDED_DERIVATIVES.has(node.name))
      return this.apply(sidedOperator(node, this.method, this.fields), node.args[0]);
    const derivative = asDerivative(node, this.method.axes);
    if (!derivative) return this.fractionalLaplacian(node);
    const { axis, order, of } = derivative;
    const along = this.method.along[axis.index];
    if (order === 2) return this.second(derivative, (ends) => along.derivative(2, ends));
    if (gradientsIn(derivative).length > 0) {
      const data = ENDS.map((end) => told('flux', this.boundaryFlux(derivative, end)));
      return this.bounded(along.divergence, this.flux(of, axis), data);
    }
    // One-sided differences serve as well for the memory terms, to which a condition may not carry over.
    const remembers = this.fields.inputsIn(of).some(({ reading }) => isMemory(reading));
    const data = ENDS.map((end) => told('given', remembers ? undefined : this.known(of, 1, axis, end)));
    return this.bounded((ends) => along.derivative(1, ends), this.nodal(of), data);
  }

  private bounded(
    build: (ends: EndRows) => BoundedOperator,
    source: Expression,
    data: readonly (EndData | undefined)[],
    across: Across = (same) => same,
  ): Expression {
    const { operator, lifts } = build([data[0]?.row ?? 'open', data[1]?.row ?? 'open']);
    const shares = lifts.flatMap((lift, end) => (lift && data[end] ? [this.apply(lift, across(data[end].value))] : []));
    return sum([this.apply(operator, across(source)), ...shares]);
  }

  /**
   * A flux where the method keeps it. At midpoints, known coefficients are evaluated and functions of the unknowns are
   * interpolated whole: the mean of u^2 gives a monotone flux at a front, which the square of the mean does not.
   */
  private flux(expression: Expression, axis: AxisPlan): Expression {
    const { midpoints } = this.method.along[axis.index];
    if (!midpoints) {
      const { operator } = this.method.along[axis.index].derivative(1, ['open', 'open']);
      return this.withGradients(expression, axis, (of) => this.apply(operator, this.nodal(of)));
    }
    return rewrite(expression, (node) => {
      const [of] = argumentsOf(node, `d${axis.name}`) ?? [];
      if (of) return this.apply(midpoints.slope(), this.nodal(of));
      if (node.kind === 'symbol' && node.name === axis.name) return sym(midpointSymbol(axis));
      if (isOperatorCall(node)) return this.apply(midpoints.value(), this.nodal(node));
      const whole = this.fields.inputsIn(node).length > 0 && !dependsOn(node, axis.name) && !holdsOperator(node);
      return whole ? this.apply(midpoints.value(), node) : undefined;
    });
  }

  private boundaryFlux(derivative: Derivative, end: End): Expression | undefined {
    const { axis, of } = derivative;
    if (!gradientsIn(derivative).some((inner) => this.slope(inner, axis, end))) return undefined;
    return atEnd(
      this.withGradients(of, axis, (inner) => this.slope(inner, axis, end)),
      axis,
      end,
    );
  }

  /** `nodal`, with another formula for the first derivatives along one axis where `gradient` has one. */
  private withGradients(
    expression: Expression,
    axis: AxisPlan,
    gradient: (of: Expression) => Expression | undefined,
  ): Expression {
    return rewrite(expression, (node) => {
      const [of] = argumentsOf(node, `d${axis.name}`) ?? [];
      return (of && gradient(of)) ?? (isOperatorCall(node) ? this.operator(node) : undefined);
    });
  }

  /** The slope of a formula at an end, by the chain rule, if a condition gives that of an unknown in it. */
  private slope(expression: Expression, axis: AxisPlan, end: End): Expression | undefined {
    const inputs = this.fields.inputsIn(expression).map(({ symbol }) => symbol);
    const slopes = inputs.map((symbol) => this.known(sym(symbol), 1, axis, end));
    if (holdsOperator(expression) || slopes.every((slope) => !slope)) return undefined;
    const oneSided = (symbol: string): Expression =>
      this.apply(this.method.along[axis.index].derivative(1, ['open', 'open']).operator, sym(symbol));
    const throughInputs = inputs.map((symbol, j) =>
      multiply(differentiate(expression, symbol), slopes[j] ?? oneSided(symbol)),
    );
    return atEnd(add(differentiate(expression, axis.name), sum(throughInputs)), axis, end);
  }

  /** The derivative at an end of a formula that is a bare input, if the boundary condition gives it. */
  private known(expression: Expression, order: 1 | 2, axis: AxisPlan, end: End): Expression | undefined {
    const input = expression.kind === 'symbol' ? this.fields.input(expression.name) : undefined;
    const known = input && knownDerivative(this.model, input.reading, order, axis, end);
    return known && this.fields.partOf(known, input.field);
  }

  private fractionalLaplacian({ args: [argument, power] }: Call): Expression {
    const { axes } = this.method;
    const read = this.fields.inputsIn(argument).map((input) => input.field.unknown);
    const unknowns = read.length > 0 ? read : [this.field.unknown];
    for (const unknown of unknowns) {
      for (const [axis, end] of axes.flatMap((axis) => ENDS.map((end) => [axis, end] as const))) {
        const condition = conditionAt(unknown, axis, end);
        const alike = String(endsOf(unknown, axis)) === String(endsOf(unknowns[0], axis));
        if (!condition || (alike && condition.kind !== 'robin' && vanishes(atEnd(condition.value, axis, end))))
          continue;
        throw new InputError(
          'unsupported-boundary',
          'fractionalLaplacian is a power of the Laplacian with periodic, zero Dirichlet or zero Neumann conditions, ' +
            `the same for all unknowns in its argument. This condition on ${unknown.name} is not one of those.`,
          condition.location,
        );
      }
    }
    const ends = axes.map((axis) => endsOf(unknowns[0], axis));
    return this.apply(this.method.fractionalLaplacian(evaluateReal(power), ends), this.nodal(argument));
  }
}

function told(row: EndRow, value: Expression | undefined): EndData | undefined {
  return value && { row, value };
}
