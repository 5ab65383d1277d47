// Model -> the source of a function that builds a `Problem`. The text is both JavaScript and strict TypeScript: every
// function in it takes its types from the object that it stands in.
import { code, commentText, identifier, joinCode, quoted, type Code } from '../emit/code.js';
import type { Model, ModelOperator, ModelUnknown } from '../equation/model.js';
import { integrateSources } from '../equation/source.js';
import { LAG, TIME } from '../equation/symbols.js';
import { divide, sym, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import type { Expression } from '../expression/expression.js';
import { nodeCount } from '../space/grid-plan.js';
import type { SpaceSpec } from '../space/space-spec.js';
import type { Field } from './fields.js';
import { GridPrinter, intoSlot, type Output } from './grid-printer.js';
import { truth } from './module-scope.js';
import { SemiDiscrete, type SpaceReport } from './semi-discrete.js';
import { systemCode } from './system-code.js';

export interface ProblemOptions {
  readonly space: SpaceSpec;
  /** One number for all axes, or one per axis. */
  readonly cells: readonly number[];
  /** Take the known source out of the equations, and give its exact fractional integral. */
  readonly integratedSource?: boolean;
}

export interface LoweredProblem {
  /** The statements of a function that returns the `Problem`. */
  readonly body: Code;
  /** The runtime's names that they use. */
  readonly imports: readonly string[];
  readonly space: SpaceReport | null;
}

/** For a method that projects: the grid on which its products are formed. */
export function onFinerGrid(options: ProblemOptions): ProblemOptions | undefined {
  const { space, cells } = options;
  const projects = space.kind === 'fourier' && space.projected && cells.length > 0;
  return projects ? { ...options, cells: cells.map((count) => 2 * count) } : undefined;
}

export function lowerProblem(model: Model, options: ProblemOptions): LoweredProblem {
  const coarse = lowerOnGrid(model, options);
  const finer = onFinerGrid(options);
  if (!finer) return coarse;
  const fine = lowerOnGrid(model, finer);
  return {
    body: code`return galerkinProblem(() => {\n${coarse.body}\n}, () => {\n${fine.body}\n});`,
    imports: [...new Set(['galerkinProblem', ...coarse.imports, ...fine.imports])],
    space: coarse.space,
  };
}

function lowerOnGrid(model: Model, options: ProblemOptions): LoweredProblem {
  const sources = options.integratedSource ? integrateSources(model) : undefined;
  const unknowns = model.unknowns.map((unknown, u) => ({
    ...unknown,
    residual: sources?.[u].residual ?? unknown.residual,
  }));
  const system = new SemiDiscrete({ ...model, unknowns }, options.space, options.cells);
  const { scope, axes, fields } = system;
  const printer = new GridPrinter(scope, axes, system.probes);
  if (axes.length > 0) scope.declare('grid', system.method.gridCode(scope));

  const firstFields = fields.all.filter(({ part }) => part === 're');
  const names = firstFields.map(
    ({ unknown, index }) =>
      code`{ name: ${quoted(unknown.name)}, field: ${index}, complex: ${truth(unknown.complex)} },`,
  );
  const nodes = axes.map(({ name, index }) => code`${identifier(name)}: grid.axes[${index}].nodes`);
  const members = [
    code`unknowns: [\n${joinCode(names, '\n')}\n],`,
    code`time: [${joinCode(model.time, ', ')}],`,
    code`grid: { ${joinCode(nodes, ', ')} },`,
    code`operator: ${operatorCode(model.operator, printer)},`,
    code`system: ${systemCode(system, printer)},`,
    ...dataCode(system, printer, sources && ((unknown) => sources[unknowns.indexOf(unknown)].integral)),
  ];
  return {
    body: code`${scope.code}\n\nreturn {\n${joinCode(members, '\n')}\n};`,
    imports: [...new Set([...scope.imports, ...printer.printer.imports])],
    space: system.report,
  };
}

/** The TypeScript of a problem module, without its imports. */
export function problemModule(model: Model, options: ProblemOptions): string {
  const grid =
    model.axes.length > 0
      ? code` on ${commentText(options.cells.join(' x '))} cells, by ${commentText(options.space.name)}`
      : code``;
  return String(code`/** The problem${grid}, ready for the stepper of any scheme. */
export function createProblem(): Problem {
${lowerProblem(model, options).body}
}`);
}

function operatorCode({ kernel, scale, lagWeight }: ModelOperator, printer: GridPrinter): Code {
  const members = [code`kernel: ${quoted(kernel)}`];
  if (scale) {
    const [value, slope] = [scale, differentiate(scale, TIME)].map((formula) => printer.arrow(TIME, formula));
    members.push(code`scale: { value: ${value}, slope: ${slope} }`);
  }
  if (lagWeight)
    members.push(code`lagWeight: { at: ${printer.arrow(LAG, lagWeight.at)}, rule: ${quoted(lagWeight.rule)} }`);
  return code`{ ${joinCode(members, ', ')} }`;
}

/** One formula per unknown, where it has one. */
type Data = (unknown: ModelUnknown) => Expression | undefined;

/** The members of `Problem` that hold known data. */
function dataCode({ model, fields, scope, axes }: SemiDiscrete, printer: GridPrinter, integral?: Data): Code[] {
  const nodes = nodeCount(axes);
  const outputs = (array: Code, formula: (field: Field) => Expression): Output[] =>
    fields.all.map((field) => ({
      expression: formula(field),
      box: printer.everywhere,
      store: intoSlot({ array, start: field.index * nodes }),
    }));
  const split = (data: Data) => (field: Field) => fields.partOf(data(field.unknown) ?? ZERO, field);
  const state = (name: string, data: Data): Code => {
    const array = scope.declare(name, code`new Float64Array(${fields.all.length * nodes})`);
    scope.add(printer.once(outputs(array, split(data))));
    return code`${array},`;
  };
  const overTime = (name: string, data: Data): Code =>
    code`${identifier(name)}(t, out) {\n${printer.repeated(outputs(code`out`, split(data)))}\n},`;

  const members = [state('initial', (unknown) => unknown.initial)];
  if (model.unknowns.some((unknown) => unknown.slope)) members.push(state('initialSlope', (unknown) => unknown.slope));
  if (model.unknowns.some((unknown) => unknown.past)) members.push(overTime('past', (unknown) => unknown.past));
  if (integral) members.push(overTime('integratedSource', integral));

  const known = fields.all.filter((field) => field.unknown.exact).map((field) => field.index);
  if (known.length > 0) {
    members.push(
      code`exact: {\nfields: [${joinCode(known, ', ')}],\n${overTime('at', (unknown) => unknown.exact)}\n},`,
    );
  }
  const { weight } = model.operator;
  if (weight) {
    for (const { index } of fields.all)
      printer.slots.set(`state${index}`, { array: code`state`, start: index * nodes });
    const body = printer.repeated(outputs(code`out`, ({ index }) => divide(sym(`state${index}`), weight)));
    members.push(code`toUnknowns(t, state, out) {\n${body}\n},`);
  }
  return members;
}
