// One scheme at one set of parameters: its runs on all meshes, and their errors.
import type { Model } from '../../generator/equation/model.js';
import { InputError, type SolveError } from '../../src/errors.js';
import { sourceOf } from '../files/read.js';
import { readJob } from '../solve/read-job.js';
import { readSettings, type Settings, type SolveOptions } from '../solve/settings.js';
import type { SolveHooks } from '../solve/solve.js';
import { lackingExact, type Measure } from './norms.js';
import { Refinement, type Resolution, scaled, wholeNumber } from './refinement.js';
import { compare, type Run, type RunOptions, runOn, timesOf } from './run.js';
import type { Study } from './study-file.js';

export type Reference = NonNullable<Study['reference']>;
export type StudyHooks = Pick<SolveHooks, 'onProgress' | 'signal'>;

export interface Measured {
  readonly mesh: Resolution;
  readonly run: Run;
  /** By measure. */
  readonly errors: readonly number[];
  /** Of this run, or of the one that it is held against. */
  readonly failure?: SolveError;
}

function chooseReference(study: Study, model: Model, measures: readonly Measure[]): Reference {
  const lacking = lackingExact(model, measures);
  if (study.referenceSteps !== undefined || study.referenceCells !== undefined) {
    if ((study.reference ?? 'fine') === 'fine') return 'fine';
    const message = `"referenceSteps" and "referenceCells" describe a fine run, but the reference is "${study.reference}".`;
    throw new InputError('invalid-study', message);
  }
  if (study.reference === 'exact' && lacking) {
    const message = `The problem has no exact solution for "${lacking}". Use the reference "next" or "fine".`;
    throw new InputError('invalid-study', message);
  }
  // On a grid that nobody chose, the error in space would hide the one in time. It drops out between two runs.
  const gridIsLeftOpen = model.axes.length > 0 && study.steps === undefined && study.cells === undefined;
  return study.reference ?? (lacking || gridIsLeftOpen ? 'next' : 'exact');
}

export class Case {
  readonly model: Model;
  readonly refinement: Refinement;
  readonly reference: Reference;
  private method: Omit<SolveOptions, 'set'>;
  private readonly runs = new Map<string, Run>();

  /** Reads and checks all that can be, and runs nothing. */
  constructor(
    private readonly study: Study,
    { set, ...method }: SolveOptions,
    readonly measures: readonly Measure[],
  ) {
    const { model, settings } = readJob(sourceOf(study.problem, 'problem'), { ...method, set });
    this.method = method;
    this.model = model;
    this.refinement = new Refinement(study, model, settings);
    this.reference = chooseReference(study, model, measures);
    for (const mesh of this.refinement.meshes) this.settingsOn(mesh);
  }

  settingsOn(mesh: Resolution): Settings {
    const { study, model, method } = this;
    const subSteps = study.subSteps === undefined ? undefined : wholeNumber(study.subSteps, 'subSteps', model, mesh);
    return readSettings(model, { ...method, steps: mesh.steps, cells: mesh.cells?.join('x'), subSteps });
  }

  private async run(mesh: Resolution, options: Partial<RunOptions>): Promise<Run> {
    const key = JSON.stringify([mesh.steps, mesh.cells]);
    const settings = this.settingsOn(mesh);
    const run =
      this.runs.get(key) ?? (await runOn(this.model, settings, { measures: [], keep: () => false, ...options }));
    this.runs.set(key, run);
    if (mesh.steps !== undefined && !settings.solver) this.keepChoices(settings, run);
    return run;
  }

  /** What `solve` chose for the first run holds for all, or they would not belong to one sequence. */
  private keepChoices(settings: Settings, { report: { scheme, grading, breakpoints } }: Run): void {
    if (settings.scheme === undefined && !settings.solver && scheme) this.method = { ...this.method, scheme };
    if (settings.grading === 'auto' && grading) this.method = { ...this.method, grading };
    if (breakpoints.length > 0) this.method = { ...this.method, breakpoints: [...breakpoints] };
  }

  private get everyLevel(): boolean {
    return this.measures.some(({ levels }) => levels === 'all');
  }

  private against(mesh: Resolution, run: Run, finer: Run): Measured {
    const failure = run.failure ?? finer.failure;
    if (failure) return { mesh, run, errors: [], failure };
    const { errors, nested } = compare(run, finer, this.measures);
    if (nested) return { mesh, run, errors };
    throw new InputError(
      'meshes-not-nested',
      `The levels of ${run.report.steps} steps are not all among those of ${finer.report.steps} steps, so the two runs cannot be compared at every level. Use a multiple of the steps with a numeric grading, or measure the final level alone.`,
    );
  }

  /** From coarse to fine. */
  async measure({ onProgress, signal }: StudyHooks): Promise<Measured[]> {
    const { refinement, reference, everyLevel } = this;
    const { meshes } = refinement;
    const isExact = reference === 'exact';
    const finer = isExact ? [] : reference === 'fine' ? [refinement.fine] : meshes.map((mesh) => refinement.next(mesh));
    let done = 0;
    const hooks = {
      signal,
      onProgress: (share: number) => onProgress?.((done + share) / (meshes.length + finer.length)),
    };
    const runs: Run[] = [];
    // The finest mesh goes first, since it is the one that may be refused, and the one that choices must suit.
    for (const mesh of meshes.toReversed()) {
      const keep = (): boolean => everyLevel && (!isExact || (mesh === meshes[0] && this.hasOtherError));
      runs.unshift(await this.run(mesh, { ...hooks, keep, measures: isExact ? this.measures : [] }));
      done++;
    }
    const references: Run[] = [];
    for (const mesh of finer) {
      references.push(await this.run(mesh, { ...hooks, keep: timesOf(runs) }));
      done++;
    }
    return runs.map((run, i) =>
      isExact
        ? { mesh: meshes[i], run, errors: run.errors, failure: run.failure }
        : this.against(meshes[i], run, references[i] ?? references[0]),
    );
  }

  /** Whether the count that is not refined leaves an error that the reference does not share. */
  private get hasOtherError(): boolean {
    const { model, refinement, reference } = this;
    const { refined, other, meshes } = refinement;
    if (model.axes.length === 0 || refined === 'both' || reference === 'next') return false;
    return reference === 'exact' || String(refinement.fine[other]) !== String(meshes[0][other]);
  }

  /**
   * That error, by measure: what doubling that count changes on the coarsest mesh, with the rest of a geometric series.
   * Undefined if that run cannot be made.
   */
  async otherErrors(
    [{ mesh, run, failure }]: readonly Measured[],
    signal?: AbortSignal,
  ): Promise<number[] | undefined> {
    if (!this.hasOtherError) return [];
    if (failure) return undefined;
    if (mesh.steps === undefined) return this.measures.map(() => run.report.estimate ?? 0);
    const { other } = this.refinement;
    const doubled = scaled({ ...mesh, cells: cellsOf(run) }, { [other]: 2 });
    const finer = await this.run(doubled, { signal, keep: timesOf([run]) }).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
    });
    if (!finer || finer.failure) return undefined;
    const order = run.report.order[other === 'cells' ? 'space' : 'time'];
    const share = order === 'spectral' ? 1 : 1 - 2 ** -(order ?? 1);
    return compare(run, finer, this.measures).errors.map((change) => change / share);
  }
}

export function cellsOf({ axes }: Run): number[] {
  return axes.map(({ nodes, periodic }) => nodes.length - (periodic ? 0 : 1));
}
