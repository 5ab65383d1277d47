import type { Box } from '../../src/space/grid.js';
import { isNumber, multiply, num, splitFactor, sym, ZERO } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import { freeSymbols, numbering } from '../expression/inspect.js';
import type { OperatorPlan } from '../space/operator-plan.js';
import { ModuleScope } from './module-scope.js';

/** The result of an operator on a formula. In other formulas it is a symbol, so they stay pointwise. */
export interface Probe {
  readonly symbol: string;
  readonly operator: OperatorPlan;
  readonly source: Expression;
  /** Equal for probes that can share the array that holds their source. */
  readonly sourceKey: string;
  /** 1 more than that of the deepest probe in the source. */
  readonly depth: number;
}

/** A formula that is wanted on a box of nodes. */
export interface Demand {
  readonly expression: Expression;
  readonly box: Box;
}

/** A formula that is stored on the grid, because operators read it at several nodes. */
export interface Stage extends Demand {
  readonly readers: readonly Probe[];
  readonly depth: number;
}

export class Probes {
  private readonly bySymbol = new Map<string, Probe>();
  private readonly byKey = new Map<string, Probe>();
  private readonly numberOf = numbering();

  constructor(private readonly scope: ModuleScope) {}

  apply(operator: OperatorPlan, argument: Expression): Expression {
    if (isNumber(argument, 0)) return ZERO;
    const [factor, source] = splitFactor(argument);
    const face = operator.end === undefined ? '' : `${operator.axis?.name}${operator.end}`;
    const sourceKey = `${this.numberOf(source)}${face}`;
    const key = `${sourceKey} ${operator.define(new ModuleScope())}`;
    let probe = this.byKey.get(key);
    if (!probe) {
      const symbol = this.scope.freshName(`${operator.name}_${source.kind === 'symbol' ? source.name : 'term'}`);
      const depth = 1 + Math.max(0, ...this.in(source).map((inner) => inner.depth));
      probe = { symbol, operator, source, sourceKey, depth };
      this.byKey.set(key, probe);
      this.bySymbol.set(symbol, probe);
    }
    return multiply(num(factor), sym(probe.symbol));
  }

  get(symbol: string): Probe | undefined {
    return this.bySymbol.get(symbol);
  }

  in(expression: Expression): Probe[] {
    return [...freeSymbols(expression)].flatMap((symbol) => this.get(symbol) ?? []);
  }

  /** What must be computed before these demands, in order, and each on no more nodes than are read. */
  stagesFor(demands: readonly Demand[]): Stage[] {
    const stages = new Map<string, Stage>();
    const require = ({ expression, box }: Demand): void => {
      for (const probe of this.in(expression)) {
        const reads = probe.operator.reads(box);
        if (!reads) continue;
        const known = stages.get(probe.sourceKey);
        const readers = [...new Set([...(known?.readers ?? []), probe])];
        stages.set(probe.sourceKey, {
          expression: probe.source,
          box: hull(reads, known?.box),
          readers,
          depth: probe.depth,
        });
      }
    };
    demands.forEach(require);
    for (let depth = Math.max(0, ...[...stages.values()].map((stage) => stage.depth)); depth > 1; depth--) {
      [...stages.values()].filter((stage) => stage.depth === depth).forEach(require);
    }
    return [...stages.values()].sort((a, b) => a.depth - b.depth);
  }
}

/** The smallest box that holds both. */
export function hull(box: Box, other: Box = box): Box {
  return box.map(([first, last], axis) => [Math.min(first, other[axis][0]), Math.max(last, other[axis][1])]);
}
