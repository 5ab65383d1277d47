// What the boundary conditions say: which nodes are prescribed, and which derivatives are known at the ends.
import { InputError } from '../../src/errors.js';
import type { Box } from '../../src/space/grid.js';
import { freeRange, type Ends } from '../../src/space/modes.js';
import { exactDerivative, exactIntegral } from '../equation/exact-memory.js';
import type { Condition, Model, ModelInput, ModelUnknown } from '../equation/model.js';
import { LEVEL_TIMES, TIME } from '../equation/symbols.js';
import { divide, multiply, num, ONE, splitFactor, substitute, subtract, sym, ZERO } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import { dependsOn } from '../expression/inspect.js';
import type { AxisPlan } from '../space/grid-plan.js';
import { ENDS, type End } from '../space/stencil.js';

export function conditionAt(unknown: ModelUnknown, axis: AxisPlan, end: End): Condition | undefined {
  const boundary = unknown.boundary?.[axis.index];
  return boundary === 'periodic' ? undefined : boundary?.[end === 0 ? 'lower' : 'upper'];
}

export function endsOf(unknown: ModelUnknown, axis: AxisPlan): Ends {
  const kind = (end: End): 'dirichlet' | 'neumann' =>
    conditionAt(unknown, axis, end)?.kind === 'dirichlet' ? 'dirichlet' : 'neumann';
  return axis.periodic ? 'periodic' : [kind(0), kind(1)];
}

/** The nodes at which an unknown's equation holds. */
export function freeBox(unknown: ModelUnknown, axes: readonly AxisPlan[]): Box {
  return axes.map((axis) => freeRange(axis.count, endsOf(unknown, axis)));
}

/** A derivative or an integral in time, and not the unknown's value at some time. */
export function isMemory({ kind }: ModelInput): boolean {
  return kind !== 'value' && kind !== 'level' && kind !== 'delay';
}

/** Puts the coordinate of an end into a formula. */
export function atEnd(expression: Expression, axis: AxisPlan, end: End): Expression {
  return substitute(expression, { [axis.name]: num(end === 0 ? axis.start : axis.end) });
}

/** sin(pi * x) at x = 1 leaves a factor at rounding level. */
export function vanishes(value: Expression): boolean {
  return Math.abs(splitFactor(value)[0]) < 1e-14;
}

/** The other nodes, face by face, with their values. An edge belongs to the face of the earlier axis. */
export function prescribedFaces(unknown: ModelUnknown, axes: readonly AxisPlan[]): { box: Box; value: Expression }[] {
  const free = freeBox(unknown, axes);
  return axes.flatMap((axis) =>
    ENDS.flatMap((end) => {
      const condition = conditionAt(unknown, axis, end);
      if (condition?.kind !== 'dirichlet') return [];
      const node = end * (axis.count - 1);
      const box = axes.map(({ index, count }): Box[number] => (index < axis.index ? free[index] : [0, count - 1]));
      return [{ box: box.with(axis.index, [node, node]), value: atEnd(condition.value, axis, end) }];
    }),
  );
}

/** The first or second derivative of an input along an axis at its end, if the condition there gives it. */
export function knownDerivative(
  model: Model,
  input: ModelInput,
  order: 1 | 2,
  axis: AxisPlan,
  end: End,
): Expression | undefined {
  const condition = conditionAt(model.unknowns[input.unknown], axis, end);
  if (!condition) return undefined;
  const given = condition.kind === 'dirichlet' ? condition.second : condition;
  if (!given || (given.kind === 'curvature') !== (order === 2)) return undefined;

  // a u + b (the outward derivative) = value.
  const [a, b] = condition.kind === 'robin' ? [condition.a, condition.b] : [ZERO, ONE];
  const [coefficient, value] = [a, given.value].map((part) => atEnd(divide(part, b), axis, end));
  const ratio = isMemory(input)
    ? dependsOn(coefficient, TIME)
      ? undefined
      : coefficient
    : forReading(model, input, coefficient);
  const datum = forReading(model, input, value);
  // An order that changes along the axis does not commute with the derivative along it.
  if (!ratio || !datum || (input.kind === 'variable' && dependsOn(input.order, axis.name))) {
    throw new InputError(
      'unsupported-boundary',
      'A space derivative acts on a time derivative, an integral or an earlier value of ' +
        `${model.unknowns[input.unknown].name}, whose boundary condition cannot be carried over to it. ` +
        'Give that term an unknown and a boundary condition of its own.',
      condition.location,
    );
  }
  const outward = subtract(datum, multiply(ratio, sym(input.symbol)));
  return multiply(num(end === 0 && order === 1 ? -1 : 1), outward);
}

/** The time operator of an input, applied to known data. Both are the state's, so there is no weight. */
function memoryOf(model: Model, input: Extract<ModelInput, { readonly order: unknown }>, data: Expression): Expression {
  const lagWeight = input.kind === 'rate' ? undefined : model.operator.lagWeight;
  const setting = { ...model, operator: { ...model.operator, weight: undefined, riemannLiouville: false, lagWeight } };
  if (input.kind === 'integral') return exactIntegral(data, input.order, setting);
  return exactDerivative(data, input.kind === 'variable' ? input.order : num(input.order), setting);
}

/** Boundary data, read as an input reads its unknown. Undefined if that takes more than the inputs hold. */
function forReading(model: Model, input: ModelInput, data: Expression): Expression | undefined {
  if (input.kind === 'value') return data;
  const values = model.inputs.filter(({ kind, symbol }) => kind === 'value' && dependsOn(data, symbol));
  if ('order' in input) return values.length > 0 ? undefined : memoryOf(model, input, data);

  const time = input.kind === 'level' ? sym(LEVEL_TIMES[input.back]) : subtract(sym(TIME), num(input.lag));
  if (values.some(({ unknown }) => unknown !== input.unknown)) return undefined;
  return substitute(data, { [TIME]: time, [model.inputs[input.unknown].symbol]: sym(input.symbol) });
}
