// The source of an equation: the terms that read no unknown.
import { add, call, divide, isNumber, multiply, negate, ZERO } from '../expression/build.js';
import { splitComplex } from '../expression/complex.js';
import { differentiate } from '../expression/differentiate.js';
import type { Expression } from '../expression/expression.js';
import { dependsOn, freeSymbols, memoized, nodesOf } from '../expression/inspect.js';
import { expandTerms, joinTerms, type Term } from '../expression/terms.js';
import { elapsedTerms, exactInverse, inTime } from './exact-memory.js';
import type { Model, ModelInput } from './model.js';
import { at, refuse } from './refuse.js';
import type { Setting } from './setting.js';
import { inputsIn, orderOf } from './structure.js';
import { EXTRAPOLATION, isSpaceOperator, LEVEL_TIMES } from './symbols.js';

/** residual = rest + source. Terms at other time levels belong to the rest. */
export function separate(residual: Expression, inputs: readonly ModelInput[]): [rest: Expression, source: Expression] {
  const moving = new Set([...inputs.map(({ symbol }) => symbol), ...LEVEL_TIMES, EXTRAPOLATION]);
  const isSource = (node: Expression): boolean => ![...freeSymbols(node)].some((name) => moving.has(name));
  const split: (node: Expression) => [Expression, Expression] = memoized((node) => {
    if (isSource(node)) return [ZERO, node];
    if (node.kind !== 'call') return [node, ZERO];
    const { name, args } = node;
    const both = (part: (index: 0 | 1) => Expression): [Expression, Expression] => [part(0), part(1)];
    if (['add', 'subtract', 'negate'].includes(name)) {
      return both((k) => call(name, ...args.map((arg) => split(arg)[k])));
    }
    if (name === 'multiply' && isSource(args[0])) return both((k) => multiply(args[0], split(args[1])[k]));
    if ((name === 'multiply' || name === 'divide') && isSource(args[1])) {
      return both((k) => call(name, split(args[0])[k], args[1]));
    }
    return [node, ZERO];
  });
  return split(residual);
}

function vanishes({ coefficient }: Term): boolean {
  return Object.values(splitComplex(coefficient)).every(
    (part) => expandTerms(part, (node) => !isNumber(node)).length === 0,
  );
}

/** Cancels the singular terms of a Riemann-Liouville derivative against the source's, so that t = 0 can be evaluated. */
export function withCancelledSource(residual: Expression, inputs: readonly ModelInput[], setting: Setting): Expression {
  const [rest, source] = separate(residual, inputs);
  const terms = elapsedTerms(source, setting).filter((term) => !vanishes(term));
  return add(rest, inTime(joinTerms(terms), setting));
}

export interface IntegratedSource {
  /** The unknown's residual without its source. */
  readonly residual: Expression;
  /** The S in u = u0 + I^alpha F + S, in the coordinates and t. */
  readonly integral: Expression;
}

/** For each unknown, its source taken out of the equation and integrated exactly, as by Davis, Noren and Shi. */
export function integrateSources(model: Model): IntegratedSource[] {
  const { inputs } = model;
  return model.unknowns.map(({ name, residual, location }, unknown) =>
    at(location, () => {
      const [rest, source] = separate(residual, inputs);
      if (isNumber(source, 0)) return { residual, integral: ZERO };
      const fail = (cause: string): never =>
        refuse('cannot-integrate-source', `The source of "${name}" cannot be integrated exactly: ${cause}.`);
      const [derivative, ...others] = inputs.filter((input) => input.unknown === unknown && orderOf(input) > 0);
      if (others.length > 0 || (derivative?.kind !== 'derivative' && derivative?.kind !== 'rate')) {
        return fail('the unknown must have exactly one time derivative, of constant order');
      }
      if (model.operator.lagWeight) fail('a kernel with a "lagWeight" has no known inverse');
      const readers = nodesOf(...model.unknowns.map((other) => other.residual)).filter(
        (node) => node.kind === 'call' && isSpaceOperator(node.name),
      );
      const elsewhere = [...readers, ...model.unknowns.filter((_, k) => k !== unknown).map((other) => other.residual)];
      if (elsewhere.some((node) => dependsOn(node, derivative.symbol))) {
        fail('its derivative must stand in its own equation alone, outside space operators');
      }
      const coefficient = differentiate(rest, derivative.symbol);
      if (inputsIn(coefficient, inputs).length > 0 || dependsOn(coefficient, ...LEVEL_TIMES)) {
        fail('the factor of its derivative must not hold unknowns or time levels');
      }
      return {
        residual: rest,
        integral: exactInverse(
          negate(divide(source, coefficient)),
          derivative.order,
          derivative.kind === 'rate',
          model,
        ),
      };
    }),
  );
}
