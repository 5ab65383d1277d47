// The operators of the problem language, and the symbols that stand for unknowns and sources while a file is read.
import type { Call, Expression } from '../expression/expression.js';
import { freeSymbols, nodesOf } from '../expression/inspect.js';
import { SIDED_DERIVATIVES, SPACE_DERIVATIVES } from './symbols.js';

export const MEMORY_OPERATORS: readonly string[] = ['D', 'I', 'dt', 'dtt', 'delay'];
export const TIME_LEVELS: readonly string[] = ['lagged', 'extrapolated', 'theta'];
export const MIXED_DERIVATIVES: readonly string[] = ['dxy', 'dyx', 'dxz', 'dzx', 'dyz', 'dzy'];

/** With the numbers of arguments that each takes. */
export const OPERATORS: ReadonlyMap<string, readonly number[]> = new Map([
  ...['dt', 'dtt', 'lagged', 'laplacian', ...SPACE_DERIVATIVES.keys(), ...MIXED_DERIVATIVES].map(
    (name) => [name, [1]] as const,
  ),
  ...['D', 'I', 'delay', 'theta', 'fractionalLaplacian', ...SIDED_DERIVATIVES.keys()].map(
    (name) => [name, [2]] as const,
  ),
  ['extrapolated', [1, 2]],
] as [string, readonly number[]][]);

export function findCall(expression: Expression, wanted: (name: string) => boolean): Call | undefined {
  return nodesOf(expression).find((node): node is Call => node.kind === 'call' && wanted(node.name));
}

export function valueSymbol(unknown: number): string {
  return `u${unknown}`;
}

export function sourceSymbol(source: number): string {
  return `source${source}`;
}

function indicesIn(expression: Expression, pattern: RegExp): number[] {
  return [...freeSymbols(expression)].flatMap((name) => pattern.exec(name)?.slice(1).map(Number) ?? []);
}

export function unknownsIn(expression: Expression): number[] {
  return indicesIn(expression, /^u(\d+)$/);
}

/** The manufactured sources in a formula. */
export function sourcesIn(expression: Expression): number[] {
  return indicesIn(expression, /^source(\d+)$/);
}

export function isKnown(expression: Expression): boolean {
  return unknownsIn(expression).length === 0;
}
