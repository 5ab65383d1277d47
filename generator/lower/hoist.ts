import { call, product, sym } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import { freeSymbols, lambdaParts, memoized } from '../expression/inspect.js';
import { factorsByKind } from './structure.js';

/** What a value changes with: nothing, the time alone, the place alone, or more. */
export type Variation = 'constant' | 'time' | 'place' | 'node';

export interface Hoisting {
  variationOf(symbol: string): Variation;
  /** The symbol that will stand for a formula that changes with the time alone, or the place alone. */
  name(expression: Expression, variation: 'time' | 'place'): string;
}

const CONNECTIVES = ['and', 'or', 'not'];

export function variationOf(expression: Expression, ofSymbol: Hoisting['variationOf']): Variation {
  const kinds = new Set([...freeSymbols(expression)].map(ofSymbol));
  kinds.delete('constant');
  return kinds.size > 1 ? 'node' : ([...kinds][0] ?? 'constant');
}

/** Replaces the largest parts of a formula that need not be computed at every node and step. */
export function hoister(hoisting: Hoisting): (expression: Expression) => Expression {
  const kindOf = (node: Expression): Variation => variationOf(node, hoisting.variationOf);

  // Truth values stay where they are: a table holds numbers.
  const condition = (node: Expression): Expression =>
    node.kind === 'call'
      ? call(node.name, ...node.args.map(CONNECTIVES.includes(node.name) ? condition : visit))
      : node;

  const inside = (node: Expression): Expression => {
    if (node.kind !== 'call') return node;
    return call(node.name, ...node.args.map((arg, i) => (node.name === 'if' && i === 0 ? condition(arg) : visit(arg))));
  };

  const visit: (node: Expression) => Expression = memoized((node) => {
    const kind = kindOf(node);
    if (node.kind !== 'call' || kind === 'constant') return node;
    if (lambdaParts(node)) return inside(node);
    if (kind !== 'node') return sym(hoisting.name(node, kind));
    // sin(x) * t * sin(y) has a part in the place, though no subtree is that part.
    const factors = factorsByKind(node, kindOf);
    const regrouped = factors.has('time') || factors.has('place');
    return regrouped
      ? product([...factors].map(([kind, factor]) => (kind === 'node' ? inside(factor) : visit(factor))))
      : inside(node);
  });
  return visit;
}
