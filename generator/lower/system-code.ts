import { code, commentText, identifier, joinCode, quoted, type Code } from '../emit/code.js';
import { TIME } from '../equation/symbols.js';
import { dependsOn } from '../expression/inspect.js';
import { nodeCount } from '../space/grid-plan.js';
import { isMemory, prescribedFaces } from './boundary.js';
import type { FieldInput } from './fields.js';
import { INSTANT, intoSlot, type GridPrinter, type Output } from './grid-printer.js';
import { truth } from './module-scope.js';
import { gridSolverCode } from './grid-solver-code.js';
import { hasConstantJacobian } from './jacobian.js';
import { odeSolverCode } from './ode-solver-code.js';
import type { SemiDiscrete } from './semi-discrete.js';

/** The runtime's `System`, as an object literal. */
export function systemCode(system: SemiDiscrete, printer: GridPrinter): Code {
  const { fields, axes, equations } = system;
  const nodes = nodeCount(axes);
  for (const { symbol, index } of fields.inputs)
    printer.slots.set(symbol, { array: code`inputs`, start: index * nodes });

  const dirichlet = dirichletCode(system, printer);
  const residuals = equations.map((equation, field) => ({
    ...equation,
    store: intoSlot({ array: code`out`, start: field * nodes }),
  }));
  const residual = [
    printer.repeated(residuals, INSTANT),
    ...(dirichlet ? [code`for (let at = 0; at < fixed.length; at++) out[fixed[at]] = 0;`] : []),
  ];
  const members = [
    code`nodes: ${nodes},`,
    code`fields: ${fields.all.length},`,
    code`inputs: [\n${joinCode(
      fields.inputs.map((input) => inputCode(input, printer)),
      '\n',
    )}\n],`,
    code`linear: ${truth(system.linear)},`,
    code`constantJacobian: ${truth(hasConstantJacobian(system))},`,
    ...(dirichlet ? [dirichlet] : []),
    code`residual(instant, inputs, out) {\n${joinCode(residual, '\n')}\n},`,
    axes.length === 0
      ? odeSolverCode(system, printer)
      : gridSolverCode(system, printer, dirichlet ? code`fixed` : code`new Int32Array(0)`),
  ];
  return code`{\n${joinCode(members, '\n')}\n}`;
}

function inputCode({ reading, field, symbol }: FieldInput, printer: GridPrinter): Code {
  const head = code`kind: ${quoted(reading.kind)}, field: ${field.index}`;
  const name = code`// ${identifier(symbol)}: of ${commentText(field.unknown.name)}`;
  switch (reading.kind) {
    case 'value':
      return code`{ ${head} }, ${name}`;
    case 'delay':
      return code`{ ${head}, lag: ${reading.lag} }, ${name}`;
    case 'level':
      return code`{ ${head}, back: ${reading.back} }, ${name}`;
    case 'variable': {
      const perNode = dependsOn(reading.order, ...printer.axes.map((axis) => axis.name));
      const box = perNode ? printer.everywhere : printer.firstNode;
      const body = printer.repeated(
        [{ expression: reading.order, box, store: intoSlot({ array: code`out`, start: 0 }) }],
        INSTANT,
      );
      return code`${name}\n{\n${head}, perNode: ${truth(perNode)},\norder(instant, out) {\n${body}\n},\n},`;
    }
    default:
      return code`{ ${head}, order: ${reading.order} }, ${name}`;
  }
}

/** Also declares `fixed`, the prescribed positions. */
function dirichletCode(system: SemiDiscrete, printer: GridPrinter): Code | undefined {
  const { fields, axes, scope } = system;
  const faces = fields.all.flatMap((field) => prescribedFaces(field.unknown, axes).map((face) => ({ ...face, field })));
  if (faces.length === 0) return undefined;

  const boxes = faces.map(({ field, box }) => {
    const ranges = box.map(([first, last]) => code`[${first}, ${last}]`);
    return code`{ field: ${field.index}, box: [${joinCode(ranges, ', ')}] },`;
  });
  scope.declare('fixed', code`grid.positions([\n${joinCode(boxes, '\n')}\n])`);

  let taken = 0;
  const outputs = faces.map(({ field, box, value }): Output => {
    const start = taken;
    taken += box.reduce((size, [first, last]) => size * (last - first + 1), 1);
    return {
      expression: fields.partOf(value, field),
      box,
      store: (result, loop) => code`out[${loop.packedPosition(start)}] = ${result};`,
    };
  });
  const memoryIsRead = system.inputsReadNearby.some(({ reading }) => isMemory(reading));
  return code`dirichlet: {
indices: fixed,
memoryIsRead: ${truth(memoryIsRead)},
values(instant, out) {
${printer.repeated(outputs, new Map([[TIME, code`instant.levelTimes[0]`]]))}
},
},`;
}
