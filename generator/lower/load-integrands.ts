// Compiles what the monitors integrate, with the operators of the problem's own space method.
import * as runtime from '../../src/runtime.js';
import type { Grid } from '../../src/space/grid.js';
import type { Instant } from '../../src/stepping/system.js';
import { code } from '../emit/code.js';
import type { Model, Monitoring } from '../equation/model.js';
import { nodeCount, planAxes } from '../space/grid-plan.js';
import { SpaceMethod } from '../space/space-method.js';
import { Discretiser } from './discretiser.js';
import { Fields, type FieldInput } from './fields.js';
import { GridPrinter, INSTANT, intoSlot } from './grid-printer.js';
import { ModuleScope } from './module-scope.js';
import { Probes } from './probes.js';
import type { ProblemOptions } from './problem-module.js';
import { sidedAxes } from './sided.js';
import { inLowOrders } from './space-terms.js';

export interface Integrands {
  readonly grid: Grid;
  readonly inputs: readonly FieldInput[];
  /** Writes one grid function per reduction. One that holds dxLeft or its kin leaves the ends of that axis alone. */
  evaluate(instant: Instant, inputs: Float64Array, out: Float64Array): void;
}

export function loadIntegrands(
  problem: Model,
  { inputs, reductions }: Monitoring,
  { space, cells }: ProblemOptions,
): Integrands {
  const model = { ...problem, inputs };
  const axes = planAxes(model, space, cells);
  const nodes = nodeCount(axes);
  const scope = new ModuleScope();
  const probes = new Probes(scope);
  const method = new SpaceMethod(space, axes);
  const fields = new Fields(model);
  const [real] = fields.all;
  const discretiser = new Discretiser(model, fields, method, probes, real);
  const printer = new GridPrinter(scope, axes, probes);
  scope.declare('grid', method.gridCode(scope));
  for (const { symbol, index } of fields.inputs)
    printer.slots.set(symbol, { array: code`inputs`, start: index * nodes });

  const outputs = reductions.map(({ of }, j) => ({
    expression: discretiser.nodal(inLowOrders(fields.partOf(of, real), axes)),
    box: axes.map(({ name, count }) =>
      sidedAxes(of).includes(name) ? ([1, count - 2] as const) : ([0, count - 1] as const),
    ),
    store: intoSlot({ array: code`out`, start: j * nodes }),
  }));
  const loops = printer.repeated(outputs, INSTANT);
  const body = code`${scope.code}\nreturn { grid, evaluate(instant, inputs, out) {\n${loops}\n} };`;
  const imports = new Set([...scope.imports, ...printer.printer.imports]);
  const create = new Function(`{ ${[...imports].join(', ')} }`, String(body)) as (names: typeof runtime) => Integrands;
  return { ...create(runtime), inputs: fields.inputs };
}
