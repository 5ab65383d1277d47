// From the text of a problem file to its model.
import { multiply, ONE, ZERO } from '../expression/build.js';
import { readDocument, type Source } from '../input/document.js';
import type { KernelSpec } from '../spec/kernel-spec.js';
import { sourcesIn } from './calls.js';
import { readData, type UnknownData } from './data.js';
import { readFuzzy } from './fuzzy.js';
import { Inputs } from './inputs.js';
import { withSources, type Equation } from './manufactured.js';
import type { Model, ModelInput } from './model.js';
import { readMonitors } from './monitors.js';
import { Names } from './names.js';
import { applyOperators } from './operators.js';
import { readSetting } from './read-setting.js';
import { at, refuse } from './refuse.js';
import { problemSchema, type Formula, type ProblemDocument } from './schema.js';
import { atStart, type Setting } from './setting.js';
import { withCancelledSource } from './source.js';
import {
  checkLinearInDerivatives,
  highestOrder,
  matchEquations,
  unknownsInSpace,
  withComplexity,
} from './structure.js';
import { warningsOf } from './warnings.js';

export interface ReadOptions {
  /** Values that replace the file's parameters. */
  readonly set?: Readonly<Record<string, Formula>>;
  /** Whether the caller deals with `Model.fuzzy`. If not, a fuzzy parameter is refused unless `set` replaces it. */
  readonly acceptsFuzzy?: boolean;
  /** The kernel of the scheme in use. It is asked for only if `operator` names one that is not built in. */
  readonly kernelOf?: (method: Model['method']) => KernelSpec | undefined;
}

function readEquations(names: Names, { value, locate }: ProblemDocument, setting: Setting): Equation[] {
  const written = value.equations.map((text, i) => {
    const location = locate(['equations', i]);
    return { residual: names.equation(text, location), location };
  });
  if (written.length !== names.unknowns.length) {
    const counts = `The file has ${written.length} under "equations" and ${names.unknowns.length} under "initial"`;
    refuse('unmatched-equation', `Each unknown needs one equation. ${counts}.`, locate(['equations'], true));
  }
  const idle = names.sources.find((_, k) => !written.some(({ residual }) => sourcesIn(residual).includes(k)));
  if (idle) {
    refuse('invalid-source', `No equation uses the manufactured source "${idle}".`, locate(['let', idle], true));
  }
  return written.map(({ residual, location }) => ({
    residual: at(location, () => applyOperators(residual, setting)),
    location,
  }));
}

/** Refuses data that the equations lack. */
function checkComplete(
  data: readonly UnknownData[],
  equations: readonly Equation[],
  inputs: readonly ModelInput[],
): void {
  const inSpace = unknownsInSpace(
    equations.map(({ residual }) => residual),
    inputs,
  );
  data.forEach(({ name, location, slope, past, boundary }, unknown) => {
    const order = highestOrder(unknown, inputs);
    if (order > 1 && !slope) {
      refuse(
        'missing-slope',
        `"${name}" has a derivative of order ${order}, so "initial" needs its slope too: ${name}: [value, slope].`,
        location,
      );
    }
    if (!past && isDelayed(unknown, inputs)) {
      refuse(
        'missing-key',
        `"${name}" is delayed, so its past is needed, as in history: { ${name}: 1 }.`,
        equations[unknown].location,
      );
    }
    if (!boundary && inSpace.has(unknown)) {
      refuse(
        'missing-key',
        `"${name}" needs boundary conditions, as in boundary: { ${name}: 0 }.`,
        equations[unknown].location,
      );
    }
  });
}

/** Refuses data that would be ignored. */
function checkNeeded(data: readonly UnknownData[], inputs: readonly ModelInput[], { locate }: ProblemDocument): void {
  const sloped = data.find(({ slope }, unknown) => slope && highestOrder(unknown, inputs) <= 1);
  if (sloped) {
    const message = `"${sloped.name}" has no derivative of order above 1, so it takes one initial value and no slope.`;
    refuse('unused-data', `${message} Write a decimal with a point, not a comma.`, sloped.location);
  }
  if (data.some(({ past }) => past) && !inputs.some(({ kind }) => kind === 'delay')) {
    refuse(
      'unused-data',
      '"history" is the past for delay(u, lag), and no equation has a delay.',
      locate(['history'], true),
    );
  }
}

function isDelayed(unknown: number, inputs: readonly ModelInput[]): boolean {
  return inputs.some((input) => input.unknown === unknown && input.kind === 'delay');
}

export function readProblem(source: Source, { set = {}, acceptsFuzzy, kernelOf }: ReadOptions = {}): Model {
  const document = readDocument(source, problemSchema);
  const fuzzy = readFuzzy(document, set);
  for (const { name, location } of acceptsFuzzy ? [] : fuzzy) {
    refuse('invalid-parameter', `"${name}" is fuzzy, which only solve can take. Give it a value with --set.`, location);
  }
  const names = new Names(document, { ...set, ...Object.fromEntries(fuzzy.map(({ name, core }) => [name, core[0]])) });
  const method: Model['method'] = {
    value: document.value.method ?? {},
    locate: (path, atKey) => document.locate(['method', ...path], atKey),
  };
  const setting = readSetting(names, document, () => kernelOf?.(method));
  const written = readEquations(names, document, setting);
  const data = readData(names, document, setting);

  const table = new Inputs(
    data.map(({ initial, slope = () => ZERO }) => ({ initial, slope })),
    setting,
  );
  const lowered = withSources(written, data, names, setting).map(({ residual, location }) => ({
    residual: at(location, () => table.lower(residual)),
    location,
  }));
  const inputs = table.readBy(lowered.map(({ residual }) => residual));
  lowered.forEach((equation) => checkLinearInDerivatives(equation, inputs));
  const equations = matchEquations(lowered, inputs, names.unknowns);
  checkComplete(data, equations, inputs);
  // A file that is written for an order above 1 can still be swept down to lower ones.
  if (Object.keys(set).length === 0) checkNeeded(data, inputs, document);

  const firstWeight = atStart(setting.operator.weight ?? ONE, setting);
  const drafts = data.map(({ slope, past, ...given }, unknown) => {
    const { residual, location } = equations[unknown];
    return {
      ...given,
      location,
      residual: setting.operator.riemannLiouville
        ? at(location, () => withCancelledSource(residual, inputs, setting))
        : residual,
      slope: highestOrder(unknown, inputs) > 1 ? slope?.() : undefined,
      past: past && isDelayed(unknown, inputs) ? multiply(firstWeight, past) : undefined,
    };
  });
  const unknowns = withComplexity(drafts, inputs);
  return {
    ...setting,
    unknowns,
    warnings: unknowns.flatMap((unknown, k) => at(unknown.location, () => warningsOf(unknown, k, inputs, setting))),
    inputs,
    parameters: names.parameters,
    fuzzy,
    timeLevels: table.timeLevels,
    monitoring: readMonitors(names, document, setting, unknowns),
    method,
    locate: document.locate,
  };
}
