import type { Box } from '../../src/space/grid.js';
import { code, identifier, joinCode, type Code } from '../emit/code.js';
import { EXTRAPOLATION, LEVEL_TIMES, TIME } from '../equation/symbols.js';
import { substitute, ZERO } from '../expression/build.js';
import { REAL_CONSTANTS, type Expression } from '../expression/expression.js';
import { freeSymbols, numbering } from '../expression/inspect.js';
import { Printer } from '../expression/print.js';
import { nodeCount, type AxisPlan } from '../space/grid-plan.js';
import type { OperatorPlan } from '../space/operator-plan.js';
import { hoister, type Variation } from './hoist.js';
import type { ModuleScope } from './module-scope.js';
import { NodeLoop, type Slot } from './node-loop.js';
import type { Demand, Probe, Probes } from './probes.js';

/** A formula, and the statement that puts its value at a node where it belongs. */
export interface Output extends Demand {
  store(value: Code, loop: NodeLoop): Code;
}

export function intoSlot(slot: Slot): Output['store'] {
  return (value, loop) => code`${loop.element(slot)} = ${value};`;
}

/** The symbol for the coordinate of the point half way to the next node. */
export function midpointSymbol(axis: AxisPlan): string {
  return `${axis.name}Mid`;
}

/** The times, as a function with the parameter `instant` reads them. */
export const INSTANT: ReadonlyMap<string, Code> = new Map([
  [TIME, code`instant.time`],
  [EXTRAPOLATION, code`instant.extrapolation`],
  ...LEVEL_TIMES.map((name, back) => [name, code`instant.levelTimes[${back}]`] as const),
]);

/** Prints formulas as loops over the grid. */
export class GridPrinter {
  /** The symbols that stand for grid functions in arrays. */
  readonly slots = new Map<string, Slot>();
  /** The symbols that stand for one number kept in the module. */
  readonly scalars = new Map<string, Code>();
  /** The symbols that stand for an array along one axis. */
  private readonly lines = new Map<string, { readonly axis: number; array(): Code }>();
  private readonly tables = new Map<number, string>();
  private readonly scratch: Code[] = [];
  private readonly numberOf = numbering();
  readonly printer = new Printer(identifier);
  readonly everywhere: Box;
  /** The box for a value that is the same at every node. */
  readonly firstNode: Box;

  constructor(
    private readonly scope: ModuleScope,
    readonly axes: readonly AxisPlan[],
    private readonly probes: Probes,
  ) {
    this.everywhere = axes.map((axis) => [0, axis.count - 1]);
    this.firstNode = axes.map(() => [0, 0]);
    for (const axis of axes) {
      const { name, index } = axis;
      const nodes = (): Code => scope.constant(`${name}Nodes`, code`grid.axes[${index}].nodes`);
      const between = (): Code =>
        scope.constant(`${name}Midpoints`, code`${scope.runtime('midpoints')}(grid.axes[${index}])`);
      this.lines.set(name, { axis: index, array: nodes });
      this.lines.set(midpointSymbol(axis), { axis: index, array: between });
    }
  }

  /** The body of a function that runs at every step. `times` says how to read those that are not parameters. */
  repeated(outputs: readonly Output[], times: ReadonlyMap<string, Code> = new Map()): Code {
    const uniform = new Map<number, { name: string; expression: Expression }>();
    const hoist = hoister({
      variationOf: this.variationOf,
      name: (expression, variation) => {
        if (variation === 'place') return this.table(expression);
        const entry = uniform.get(this.numberOf(expression)) ?? { name: `uniform${uniform.size}`, expression };
        uniform.set(this.numberOf(expression), entry);
        return entry.name;
      },
    });
    const read = new Set<string>();
    const loops = this.staged(outputs, (expression) => {
      freeSymbols(expression).forEach((symbol) => read.add(symbol));
      return this.axes.length > 0 ? hoist(expression) : expression;
    });

    const hoisted = [...uniform.values()];
    const { statements, values } = this.printer.block(hoisted.map(({ expression }) => expression));
    const numbers = [...times, ...this.scalars].filter(([symbol]) => read.has(symbol));
    return joinCode(
      [
        ...numbers.map(([symbol, value]) => constant(symbol, value)),
        ...statements,
        ...hoisted.map(({ name }, j) => constant(name, values[j])),
        ...loops,
      ],
      '\n',
    );
  }

  /** Statements that run once, and so hoist nothing. */
  once(outputs: readonly Output[]): Code {
    return joinCode(
      this.staged(outputs, (expression) => expression),
      '\n',
    );
  }

  gridArray(hint: string): Slot {
    return { array: this.scope.declare(hint, code`new Float64Array(${nodeCount(this.axes)})`), start: 0 };
  }

  operator(plan: OperatorPlan): Code {
    return this.scope.constant(plan.name, plan.define(this.scope));
  }

  readonly variationOf = (symbol: string): Variation => {
    if (REAL_CONSTANTS.has(symbol)) return 'constant';
    if (INSTANT.has(symbol) || this.scalars.has(symbol)) return 'time';
    return this.lines.has(symbol) ? 'place' : 'node';
  };

  /** The loops of each stage, and then those of the outputs. */
  private staged(outputs: readonly Output[], prepare: (expression: Expression) => Expression): Code[] {
    const statements: Code[] = [];
    const results = new Map<Probe, Slot>();
    let taken = 0;
    // No two functions run at once, so they share their scratch arrays.
    const scratch = (): Slot => ({ array: (this.scratch[taken++] ??= this.gridArray('scratch').array), start: 0 });
    const addLoops = (wanted: readonly Output[]): void => {
      for (const box of new Set(wanted.map((output) => String(output.box)))) {
        statements.push(
          this.loop(
            wanted.filter((output) => String(output.box) === box),
            results,
            prepare,
          ),
        );
      }
    };

    const stages = this.probes.stagesFor(outputs);
    for (const depth of new Set(stages.map((stage) => stage.depth))) {
      const stores: Output[] = [];
      const transforms: Code[] = [];
      for (const stage of stages.filter((stage) => stage.depth === depth)) {
        const stored = stage.expression.kind === 'symbol' ? this.slots.get(stage.expression.name) : undefined;
        const source = stored ?? scratch();
        if (!stored) stores.push({ ...stage, store: intoSlot(source) });
        // A transform takes lines in pairs, so what another function left outside the box would leak into it.
        const partlyStale = !stored && String(stage.box) !== String(this.everywhere);
        if (partlyStale && stage.readers.some((probe) => !probe.operator.axis))
          statements.push(code`${source.array}.fill(0);`);
        for (const probe of stage.readers) {
          // An operator with rows is applied where it is read. Any other gives its whole result beforehand.
          const slot = probe.operator.axis ? source : scratch();
          results.set(probe, slot);
          if (slot === source) continue;
          transforms.push(
            code`${this.operator(probe.operator)}.apply(${source.array}, ${source.start}, ${slot.array});`,
          );
        }
      }
      addLoops(stores);
      statements.push(...transforms);
    }
    addLoops(outputs);
    return statements;
  }

  private loop(
    outputs: readonly Output[],
    results: ReadonlyMap<Probe, Slot>,
    prepare: (expression: Expression) => Expression,
  ): Code {
    const loop = new NodeLoop(this.axes, outputs[0].box);
    const expressions = outputs.map(({ expression }) => {
      const idle = this.probes.in(expression).filter((probe) => !probe.operator.reads(loop.box));
      return prepare(substitute(expression, Object.fromEntries(idle.map((probe) => [probe.symbol, ZERO]))));
    });
    const reads = [...new Set(expressions.flatMap((expression) => [...freeSymbols(expression)]))].flatMap((symbol) => {
      const value = this.read(symbol, loop, results);
      return value ? [constant(symbol, value)] : [];
    });
    const { statements, values } = this.printer.block(expressions);
    return loop.around([...reads, ...statements, ...outputs.map((output, j) => output.store(values[j], loop))]);
  }

  /** A symbol's value at the loop's node. Undefined if it is the same at every node. */
  private read(symbol: string, loop: NodeLoop, results: ReadonlyMap<Probe, Slot>): Code | undefined {
    const line = this.lines.get(symbol);
    if (line) return code`${line.array()}[${loop.index(line.axis)}]`;
    const probe = this.probes.get(symbol);
    const slot = probe ? results.get(probe) : this.slots.get(symbol);
    if (!slot || !probe?.operator.axis) return slot && loop.element(slot);
    return loop.apply(probe.operator, probe.operator.axis, slot, () => this.operator(probe.operator));
  }

  /** The symbol of a table of a formula in the coordinates. One of a single coordinate is only a line long. */
  private table(expression: Expression): string {
    const known = this.tables.get(this.numberOf(expression));
    if (known) return known;
    const symbol = `known${this.tables.size}`;
    this.tables.set(this.numberOf(expression), symbol);

    const [coordinate, ...others] = [...freeSymbols(expression)].filter((name) => this.lines.has(name));
    const line = this.lines.get(coordinate);
    if (line && others.length === 0) {
      const array = this.scope.declare(
        `${symbol}Table`,
        code`${line.array()}.map(${this.arrow(coordinate, expression)})`,
      );
      this.lines.set(symbol, { axis: line.axis, array: () => array });
    } else {
      const slot = this.gridArray(`${symbol}Table`);
      this.scope.add(this.once([{ expression, box: this.everywhere, store: intoSlot(slot) }]));
      this.slots.set(symbol, slot);
    }
    return symbol;
  }

  /** A function of one number. */
  arrow(parameter: string, expression: Expression): Code {
    const { statements, values } = this.printer.block([expression]);
    const head = freeSymbols(expression).has(parameter) ? code`(${identifier(parameter)})` : code`()`;
    return statements.length === 0
      ? code`${head} => ${values[0]}`
      : code`${head} => {\n${joinCode(statements, '\n')}\nreturn ${values[0]};\n}`;
  }
}

function constant(name: string, value: Code): Code {
  return code`const ${identifier(name)} = ${value};`;
}
