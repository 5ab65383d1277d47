// What the residuals' shape decides: the order of each unknown, its equation, and whether it is complex.
import { isNumber, sym } from '../expression/build.js';
import { splitComplex } from '../expression/complex.js';
import type { Expression } from '../expression/expression.js';
import { dependsOn, freeSymbols, memoized, nodesOf } from '../expression/inspect.js';
import type { Equation } from './manufactured.js';
import type { ModelInput, ModelUnknown } from './model.js';
import { at, refuse } from './refuse.js';
import { isSpaceOperator } from './symbols.js';

/** The order in time of an input: negative for an integral, and -Infinity for one that a step cannot change. */
export function orderOf(input: ModelInput): number {
  if (input.kind === 'derivative' || input.kind === 'rate') return input.order;
  if (input.kind === 'variable') return 1;
  if (input.kind === 'integral') return -input.order;
  return input.kind === 'value' || (input.kind === 'level' && input.back === 0) ? 0 : -Infinity;
}

export function highestOrder(unknown: number, inputs: readonly ModelInput[]): number {
  return Math.max(...inputs.filter((input) => input.unknown === unknown).map(orderOf));
}

export function inputsIn(expression: Expression, inputs: readonly ModelInput[]): ModelInput[] {
  const symbols = freeSymbols(expression);
  return inputs.filter(({ symbol }) => symbols.has(symbol));
}

/** The unknowns on which a space operator acts. */
export function unknownsInSpace(residuals: readonly Expression[], inputs: readonly ModelInput[]): Set<number> {
  const operators = nodesOf(...residuals).filter((node) => node.kind === 'call' && isSpaceOperator(node.name));
  return new Set(operators.flatMap((node) => inputsIn(node, inputs).map(({ unknown }) => unknown)));
}

/** The degree of a residual as a polynomial in the symbols, or Infinity. */
function degreeIn(residual: Expression, symbols: readonly string[]): number {
  const degree: (node: Expression) => number = memoized((node) => {
    if (!dependsOn(node, ...symbols)) return 0;
    if (node.kind !== 'call') return 1;
    const { name } = node;
    const [a, b = 0, c = 0] = node.args.map(degree);
    if (name === 'multiply') return a + b;
    if (name === 'divide') return b === 0 ? a : Infinity;
    if (name === 'if') return a === 0 ? Math.max(b, c) : Infinity;
    return ['add', 'subtract', 'negate', 're', 'im', 'conj'].includes(name) || isSpaceOperator(name)
      ? Math.max(a, b)
      : Infinity;
  });
  return degree(residual);
}

export function checkLinearInDerivatives({ residual, location }: Equation, inputs: readonly ModelInput[]): void {
  const leading = inputsIn(residual, inputs).filter((input) =>
    input.kind === 'rate' ? input.order === highestOrder(input.unknown, inputs) : orderOf(input) > 0,
  );
  if (
    degreeIn(
      residual,
      leading.map(({ symbol }) => symbol),
    ) <= 1
  ) {
    return;
  }
  const message =
    'This equation is nonlinear in D or in its highest time derivative. Solve it for that derivative first.';
  refuse('nonlinear-derivative', message, location);
}

/**
 * The equation of each unknown, by augmenting paths. An equation that holds an unknown's highest derivative is preferred
 * to one that merely holds the unknown.
 */
export function matchEquations(
  equations: readonly Equation[],
  inputs: readonly ModelInput[],
  names: readonly string[],
): Equation[] {
  const highest = names.map((_, unknown) => highestOrder(unknown, inputs));
  const read = equations.map(({ residual }) => inputsIn(residual, inputs));
  const matched: (number | undefined)[] = names.map(() => undefined);
  const preferences = [
    (input: ModelInput) => orderOf(input) > 0 && orderOf(input) === highest[input.unknown],
    (input: ModelInput) => orderOf(input) === highest[input.unknown],
    (input: ModelInput) => orderOf(input) > -Infinity,
  ];
  for (const fits of preferences) {
    const assign = (equation: number, tried: Set<number>): boolean => {
      const candidates = read[equation].filter(fits).map(({ unknown }) => unknown);
      const free = candidates.filter((unknown) => matched[unknown] === undefined);
      const chosen = free.includes(equation)
        ? equation
        : (free[0] ??
          candidates.find((unknown) => !tried.has(unknown) && assign(matched[unknown] as number, tried.add(unknown))));
      if (chosen !== undefined) matched[chosen] = equation;
      return chosen !== undefined;
    };
    for (const equation of equations.keys()) if (!matched.includes(equation)) assign(equation, new Set());
  }
  const spare = equations.find((_, equation) => !matched.includes(equation));
  if (!spare) return matched.map((equation) => equations[equation as number]);
  const message = `No equation determines "${names[matched.indexOf(undefined)]}", and this one has no unknown of its own.`;
  return refuse('unmatched-equation', message, spare.location);
}

type Draft = Omit<ModelUnknown, 'complex'>;

function formulasOf({ residual, initial, slope, past, exact, boundary = [] }: Draft): Expression[] {
  const conditions = boundary.flatMap((axis) => (axis === 'periodic' ? [] : [axis.lower, axis.upper]));
  const data = conditions.flatMap((condition) => [
    condition.value,
    ...(condition.kind === 'robin' ? [condition.a, condition.b] : []),
    condition.kind === 'dirichlet' ? condition.second?.value : undefined,
  ]);
  return [residual, initial, slope, past, exact, ...data].filter((formula) => formula !== undefined);
}

/** An unknown is complex if its data are, or its equation is once the other complex unknowns are put in. */
export function withComplexity(drafts: readonly Draft[], inputs: readonly ModelInput[]): ModelUnknown[] {
  const complex = new Set<number>();
  const unknownOf = new Map(inputs.map(({ symbol, unknown }) => [symbol, unknown]));
  const isComplex = (formula: Expression): boolean => {
    const parts = splitComplex(formula, (name) =>
      complex.has(unknownOf.get(name) ?? -1) ? { re: sym(name), im: sym(`${name}Im`) } : undefined,
    );
    return !isNumber(parts.im, 0);
  };
  for (let known = -1; known < complex.size;) {
    known = complex.size;
    drafts.forEach((draft, unknown) => {
      if (at(draft.location, () => formulasOf(draft).filter(isComplex)).length > 0) complex.add(unknown);
    });
  }
  return drafts.map((draft, unknown) => ({ ...draft, complex: complex.has(unknown) }));
}
