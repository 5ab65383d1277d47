import type { Box } from '../../src/space/grid.js';
import { code, identifier, joinCode, type Code } from '../emit/code.js';
import { isNumber, multiply, num, product, splitFactor, sum, sym, ZERO } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import { numbering } from '../expression/inspect.js';
import { nodeCount } from '../space/grid-plan.js';
import type { OperatorPlan } from '../space/operator-plan.js';
import { endsCode } from '../space/space-method.js';
import { endsOf } from './boundary.js';
import { INSTANT, intoSlot, type GridPrinter } from './grid-printer.js';
import { variationOf } from './hoist.js';
import { partialsOf } from './jacobian.js';
import { truth } from './module-scope.js';
import { hull, type Demand } from './probes.js';
import type { SemiDiscrete } from './semi-discrete.js';

/** A partial derivative that is kept between calls: one number, or one per node of its box. */
interface Coefficient {
  readonly symbol: string;
  readonly array: Code;
  readonly expression: Expression;
  readonly uniform: boolean;
  box: Box;
}

/** The runtime's `Term`, without its field. */
interface Path {
  readonly input: number;
  readonly operators: readonly OperatorPlan[];
  readonly constant: number;
  readonly coefficients: readonly Coefficient[];
}

/** The first-order change of a formula, in the changes of the inputs, and the paths by which they reach it. */
interface Tangent {
  readonly expression: Expression;
  readonly paths: readonly Path[];
}

/** The chain rule through probes. Operators are linear, so the change of a probe is the probe of the change. */
class Tangents {
  readonly coefficients = new Map<number, Coefficient>();
  private readonly numberOf = numbering();

  constructor(
    private readonly system: SemiDiscrete,
    private readonly printer: GridPrinter,
  ) {}

  of({ expression, box }: Demand): Tangent {
    const parts = partialsOf(expression, this.system).flatMap(({ symbol, value }): Tangent[] => {
      const inner = this.ofSymbol(symbol);
      if (isNumber(inner.expression, 0)) return [];
      const [constant, rest] = splitFactor(value);
      const kept = isNumber(rest, 1) ? [] : [this.keep(rest, box)];
      const factor = product([num(constant), ...kept.map((coefficient) => sym(coefficient.symbol))]);
      const paths = inner.paths.map((path) => ({
        ...path,
        constant: constant * path.constant,
        coefficients: [...kept, ...path.coefficients],
      }));
      return [{ expression: multiply(factor, inner.expression), paths }];
    });
    return { expression: sum(parts.map((part) => part.expression)), paths: parts.flatMap((part) => part.paths) };
  }

  private ofSymbol(symbol: string): Tangent {
    const { fields, probes, stages, axes } = this.system;
    const input = fields.input(symbol);
    if (input) {
      this.printer.slots.set(`${symbol}Change`, { array: code`change`, start: input.index * nodeCount(axes) });
      return {
        expression: sym(`${symbol}Change`),
        paths: [{ input: input.index, operators: [], constant: 1, coefficients: [] }],
      };
    }
    const probe = probes.get(symbol);
    const stage = stages.find(({ readers }) => probe && readers.includes(probe));
    if (!probe || !stage) return { expression: ZERO, paths: [] };
    const { expression, paths } = this.of(stage);
    return {
      expression: probes.apply(probe.operator, expression),
      paths: paths.map((path) => ({ ...path, operators: [probe.operator, ...path.operators] })),
    };
  }

  private keep(expression: Expression, box: Box): Coefficient {
    const { printer, coefficients } = this;
    const known = coefficients.get(this.numberOf(expression));
    if (known) return Object.assign(known, { box: hull(box, known.box) });
    const symbol = `c${coefficients.size}`;
    const array = identifier(`coefficient${coefficients.size}`);
    const uniform = ['constant', 'time'].includes(variationOf(expression, printer.variationOf));
    if (uniform) printer.scalars.set(symbol, code`${array}[0]`);
    else printer.slots.set(symbol, { array, start: 0 });
    const coefficient = { symbol, array, expression, uniform, box };
    coefficients.set(this.numberOf(expression), coefficient);
    return coefficient;
  }
}

/** The members of `System` that solve the Newton systems on a grid. `fixed` names the prescribed positions. */
export function gridSolverCode(system: SemiDiscrete, printer: GridPrinter, fixed: Code): Code {
  const { scope, fields, axes, method } = system;
  const ends = fields.all.map(
    ({ unknown }) =>
      code`[${joinCode(
        axes.map((axis) => endsCode(endsOf(unknown, axis))),
        ', ',
      )}]`,
  );
  return code`...${scope.runtime('solvedOnGrid')}({
grid,
inputFields: [${joinCode(
    fields.inputs.map((input) => input.field.index),
    ', ',
  )}],
ends: [${joinCode(ends, ', ')}],
basis: ${method.basisCode(scope)},
fixed: ${fixed},
linear: ${truth(system.linear)},
linearise() {
${linearisationCode(system, printer)}
},
}),`;
}

function linearisationCode(system: SemiDiscrete, printer: GridPrinter): Code {
  const nodes = nodeCount(system.axes);
  const tangents = new Tangents(system, printer);
  const changes = system.equations.map((equation, field) => ({
    ...tangents.of(equation),
    box: equation.box,
    store: intoSlot({ array: code`out`, start: field * nodes }),
  }));
  const coefficients = [...tangents.coefficients.values()];
  const updates = coefficients.map(({ expression, array, uniform, box }) => ({
    expression,
    box: uniform ? printer.firstNode : box,
    store: intoSlot({ array, start: 0 }),
  }));

  const list = (items: readonly Code[]): Code => code`[${joinCode(items, ', ')}]`;
  const terms = changes.flatMap(({ paths }, field) =>
    paths.map(({ input, operators, constant, coefficients }) => {
      const chain = list(operators.map((operator) => printer.operator(operator)));
      const factors = list(coefficients.map(({ array }) => array));
      return code`{ field: ${field}, input: ${input}, operators: ${chain}, constant: ${constant}, coefficients: ${factors} },`;
    }),
  );
  const arrays = coefficients.map(
    ({ array, uniform }) => code`const ${array} = new Float64Array(${uniform ? 1 : nodes});`,
  );
  const members = code`return {
terms: [
${joinCode(terms, '\n')}
],
update(instant, inputs) {${updates.length > 0 ? code`\n${printer.repeated(updates, INSTANT)}\n` : code``}},
apply(change, out) {
${printer.repeated(changes)}
},
};`;
  return joinCode([...arrays, members], '\n');
}
