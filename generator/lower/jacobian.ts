import { isNumber, sym } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { REAL_CONSTANTS, type Expression } from '../expression/expression.js';
import { freeSymbols } from '../expression/inspect.js';
import { midpointSymbol } from './grid-printer.js';
import type { SemiDiscrete } from './semi-discrete.js';

/** The derivative of a formula by an input or a probe that stands in it. */
export interface PartialDerivative {
  readonly symbol: string;
  readonly value: Expression;
}

/** The partial derivatives that are not zero. */
export function partialsOf(expression: Expression, system: SemiDiscrete): PartialDerivative[] {
  return [...freeSymbols(expression)]
    .filter((symbol) => system.symbolsUnder(sym(symbol)).some((under) => system.fields.input(under)))
    .map((symbol) => ({ symbol, value: differentiate(expression, symbol) }))
    .filter(({ value }) => !isNumber(value, 0));
}

/** Whether the derivatives by the current inputs depend on the place alone. */
export function hasConstantJacobian(system: SemiDiscrete): boolean {
  const coordinates = system.axes.flatMap((axis) => [axis.name, midpointSymbol(axis)]);
  const isFixed = (symbol: string): boolean => REAL_CONSTANTS.has(symbol) || coordinates.includes(symbol);
  return [...system.equations, ...system.stages]
    .flatMap(({ expression }) => partialsOf(expression, system))
    .filter(({ symbol }) => system.symbolsUnder(sym(symbol)).some((under) => system.isCurrent(under)))
    .every(({ value }) => system.symbolsUnder(value).every(isFixed));
}
