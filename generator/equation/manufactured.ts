import type { SourceLocation } from '../../src/errors.js';
import { call, divide, isNumber, negate, num, rewrite, substitute, subtract, sym, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import type { Expression } from '../expression/expression.js';
import { argumentsOf, dependsOn } from '../expression/inspect.js';
import { sourcesIn, sourceSymbol, TIME_LEVELS, unknownsIn, valueSymbol } from './calls.js';
import type { Names } from './names.js';
import { applyOperators } from './operators.js';
import { at, refuse } from './refuse.js';
import type { Setting } from './setting.js';
import { TIME } from './symbols.js';

export interface Equation {
  readonly residual: Expression;
  readonly location: SourceLocation;
}

interface Solution {
  readonly name: string;
  readonly exact?: Expression;
  readonly past?: Expression;
}

/** The residual of the continuous equation at the exact solution, where time levels mean nothing. */
function atExact(residual: Expression, solutions: readonly Solution[], setting: Setting): Expression {
  const exactOf = ({ name, exact }: Solution): Expression =>
    exact ?? refuse('missing-key', `A manufactured source needs the solution for "${name}" under "exact".`);
  const values = Object.fromEntries(unknownsIn(residual).map((k) => [valueSymbol(k), exactOf(solutions[k])]));
  const continuous = (expression: Expression): Expression =>
    rewrite(expression, (node) => {
      if (node.kind === 'call' && TIME_LEVELS.includes(node.name)) return continuous(node.args[0]);
      const [u, lag] = argumentsOf(node, 'delay') ?? [];
      if (!u) return undefined;
      const { past = u } = solutions[unknownsIn(u)[0]];
      const joined = call('if', call('less', sym(TIME), num(setting.time[0])), past, u);
      return substitute(substitute(joined, values), { [TIME]: subtract(sym(TIME), lag) });
    });
  return applyOperators(substitute(continuous(residual), values), setting);
}

function solveForSource(residual: Expression, source: string, name: string): Expression {
  const coefficient = differentiate(residual, source);
  if (isNumber(coefficient, 0) || dependsOn(coefficient, source)) {
    refuse('invalid-source', `The manufactured source "${name}" must be a term of its equation, or a factor of one.`);
  }
  return negate(divide(substitute(residual, { [source]: ZERO }), coefficient));
}

/** Puts in, for each manufactured source, the function with which the exact solution solves that source's equation. */
export function withSources(
  equations: readonly Equation[],
  solutions: readonly Solution[],
  names: Names,
  setting: Setting,
): Equation[] {
  const used = new Set<number>();
  return equations.map(({ residual, location }) =>
    at(location, () => {
      const [index, second] = sourcesIn(residual);
      if (index === undefined) return { residual, location };
      if (second !== undefined || used.has(index)) {
        refuse('invalid-source', 'A manufactured source belongs to one equation, and an equation can have only one.');
      }
      used.add(index);
      const symbol = sourceSymbol(index);
      const source = solveForSource(atExact(residual, solutions, setting), symbol, names.sources[index]);
      return { residual: substitute(residual, { [symbol]: source }), location };
    }),
  );
}
