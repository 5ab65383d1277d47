// A study in, its errors and orders out.
import { basename, extname } from 'node:path';
import type { SolveOptions } from '../solve/settings.js';
import { Case, type Reference, type StudyHooks } from './case.js';
import { combinations, type Formula, listOf, parameterLists } from './lists.js';
import type { Measure } from './norms.js';
import { type ConvergenceRow, rowsOf } from './orders.js';
import { predict, type Predicted } from './prediction.js';
import type { Count, Refinement } from './refinement.js';
import { readStudy, sharedOf, type Study, type StudyOptions } from './study-file.js';

/** One column of errors: a scheme at one set of parameters, measured in one way. */
export interface ConvergenceSeries extends Measure {
  /** What tells it from the other series, as text. */
  readonly labels: Record<string, string>;
  readonly scheme: string | null;
  readonly space: string | null;
  readonly grading: number | null;
  /** The parameters that the study sets. */
  readonly set: Record<string, Formula>;
  readonly predicted: Predicted;
  readonly rows: ConvergenceRow[];
}

export interface Convergence {
  readonly refined: Refinement['refined'];
  /** The errors fall like this count to the power -order. */
  readonly by: Count;
  readonly reference: Reference;
  readonly series: ConvergenceSeries[];
  readonly warnings: string[];
}

export type ConvergeOptions = StudyOptions & StudyHooks;

type Found = Pick<Convergence, 'series' | 'warnings'>;

function measuresOf({ unknown, norm = 'max', levels = 'final' }: Study): Measure[] {
  const lists = { unknown: listOf(unknown).map(String), norm: [norm].flat(), levels: [levels].flat() };
  return combinations(lists).map((measure) => ({ unknown: null, ...measure }) as Measure);
}

function optionsOf(study: Study): SolveOptions[] {
  const methods = { scheme: listOf(study.scheme), space: listOf(study.space), grading: listOf(study.grading) };
  const sets = combinations(parameterLists(study));
  return combinations<unknown>(methods).flatMap((method) =>
    sets.map((set) => ({ ...sharedOf(study), ...method, set })),
  );
}

async function seriesOf(of: Case, { scheme, set = {}, grading }: SolveOptions, hooks: StudyHooks): Promise<Found> {
  const measured = await of.measure(hooks);
  const otherErrors = await of.otherErrors(measured, hooks.signal);
  const { mesh, run } = measured.at(-1)!;
  const { report } = run;
  const evidence = { model: of.model, settings: of.settingsOn(mesh), run };
  // A spec that was copied and changed often keeps its name.
  const name = typeof scheme === 'string' ? basename(scheme, extname(scheme)) : report.scheme;
  const series = of.measures.map((measure, i) => ({
    labels: asText({ scheme: name, space: report.space, grading, ...set, ...measure }),
    scheme: report.scheme,
    space: report.space,
    grading: report.grading,
    set,
    ...measure,
    predicted: predict(evidence, of.refinement, measure.levels),
    rows: rowsOf(of, measured, i, otherErrors?.[i]),
  }));
  const warnings = [...of.model.warnings, ...measured.flatMap((row) => row.run.report.warnings)];
  if (!otherErrors)
    warnings.push(
      `The error due to the ${of.refinement.other} could not be estimated, so orders that it spoils are not marked.`,
    );
  return { series, warnings };
}

function asText(values: Record<string, Formula | null | undefined>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, String(value ?? '')]));
}

function withDistinctLabels(series: readonly ConvergenceSeries[]): ConvergenceSeries[] {
  const varies = ([key, text]: [string, string]): boolean => series.some(({ labels }) => labels[key] !== text);
  return series.map((one) => ({ ...one, labels: Object.fromEntries(Object.entries(one.labels).filter(varies)) }));
}

export async function runStudy(study: Study, { onProgress, signal }: StudyHooks = {}): Promise<Convergence> {
  const [options, measures] = [optionsOf(study), measuresOf(study)];
  const caseAt = (i: number): Case => new Case(study, options[i], measures);
  // Bad input in any case is refused before the first one runs.
  const [{ refinement, reference }] = options.map((_, i) => caseAt(i));
  const found: Found[] = [];
  for (const [i, option] of options.entries()) {
    const hooks = { signal, onProgress: (share: number) => onProgress?.((i + share) / options.length) };
    found.push(await seriesOf(caseAt(i), option, hooks));
  }
  return {
    refined: refinement.refined,
    by: refinement.by,
    reference,
    series: withDistinctLabels(found.flatMap(({ series }) => series)),
    warnings: [...new Set(found.flatMap(({ warnings }) => warnings))],
  };
}

/** Runs a study, or studies a problem. Either is a path or the data of its file. */
export async function converge(reference: string | object, options: ConvergeOptions = {}): Promise<Convergence> {
  const { onProgress, signal, ...flags } = options;
  return runStudy(readStudy(reference, flags), { onProgress, signal });
}
