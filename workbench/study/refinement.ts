// The meshes of a study, and those that their errors are measured against.
import type { Model } from '../../generator/equation/model.js';
import { num, substitute } from '../../generator/expression/build.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { parseFormula } from '../../generator/expression/parse.js';
import { InputError } from '../../src/errors.js';
import type { Settings } from '../solve/settings.js';
import { type Formula, listOf } from './lists.js';
import type { Study } from './study-file.js';

/** A count that is absent is left to the problem file, or to `solve`. */
export interface Resolution {
  readonly steps?: number;
  /** One count for all axes, or one for each. */
  readonly cells?: readonly number[];
}

export type Count = 'steps' | 'cells';

/** While the cells are refined, unless the study or the problem says how to step. */
const FIXED_STEPS = 1024;
/** How many times finer than the last mesh a fine run is. */
const FINE_FACTORS = { steps: 8, cells: 4 };
/** What formulas call the two counts. */
const SYMBOLS = { steps: 'N', cells: 'M' };

export function sizeOf({ steps, cells }: Resolution, count: Count): number {
  return (count === 'steps' ? steps : cells?.[0]) ?? NaN;
}

export function scaled({ steps, cells }: Resolution, factors: Partial<Record<Count, number>>): Resolution {
  return { steps: steps && steps * (factors.steps ?? 1), cells: cells?.map((count) => count * (factors.cells ?? 1)) };
}

/** A formula of the parameters and of the mesh so far, rounded to a whole number. */
export function wholeNumber(formula: Formula, key: string, model: Model, mesh: Resolution = {}): number {
  const counts = (['steps', 'cells'] as const).filter((count) => mesh[count] !== undefined);
  const values = {
    ...Object.fromEntries(model.parameters),
    ...Object.fromEntries(counts.map((count) => [SYMBOLS[count], num(sizeOf(mesh, count))])),
  };
  const parsed = parseFormula(formula, undefined, { variables: [], declared: Object.keys(values) });
  const value = evaluateReal(substitute(parsed, values));
  const whole = typeof formula === 'number' ? value : Math.round(value);
  if (Number.isSafeInteger(whole) && whole >= 1) return whole;
  throw new InputError('invalid-study', `"${key}" must be a whole number from 1 up, not ${value}.`);
}

/** Five doublings: about the problem's own steps, or else from 16 steps for each unit of time. */
function defaultSteps({ time: [start, end] }: Model, { steps }: Settings): number[] {
  const byLength = 16 * 2 ** Math.min(6, Math.max(0, Math.ceil(Math.log2(end - start))));
  const first = steps === undefined ? byLength : steps >= 32 ? Math.ceil(steps / 4) : steps;
  return [1, 2, 4, 8, 16].map((factor) => first * factor);
}

const follows = (list: readonly Formula[], count: Count): boolean =>
  list.length === 1 && new RegExp(`\\b${SYMBOLS[count]}\\b`).test(String(list[0]));

/** One count leads. The other is fixed, or has a list as long, or is a formula of the first. */
export class Refinement {
  /** The count that orders are measured by. */
  readonly by: Count;
  readonly other: Count;
  readonly refined: 'time' | 'space' | 'both';
  /** From coarse to fine. */
  readonly meshes: readonly Resolution[];
  private readonly lists: Record<Count, Formula[]>;

  constructor(
    private readonly study: Study,
    private readonly model: Model,
    settings: Settings,
  ) {
    const [steps, cells] = [listOf(study.steps), listOf(study.cells)];
    this.by = cells.length > 1 && steps.length <= 1 ? 'cells' : 'steps';
    this.other = this.by === 'steps' ? 'cells' : 'steps';
    const meshIsGiven =
      settings.steps === undefined && (settings.tol ?? settings.nodes ?? settings.solver) !== undefined;
    const fixedSteps = meshIsGiven ? [] : [settings.steps ?? FIXED_STEPS];
    this.lists = {
      steps: steps.length > 0 ? steps : this.by === 'steps' ? defaultSteps(model, settings) : fixedSteps,
      cells,
    };
    const [leading, others] = [this.lists[this.by], this.lists[this.other]];
    if (leading.length === 1) {
      const message = 'A study needs several meshes: give a list of steps or of cells, such as 16,32,64.';
      throw new InputError('invalid-study', message);
    }
    if (others.length > 1 && others.length !== leading.length) {
      const counts = `"steps" has ${steps.length} entries and "cells" has ${cells.length}`;
      throw new InputError('invalid-study', `${counts}. Refined together, they must pair up.`);
    }
    this.refined = others.length > 1 || follows(others, this.by) ? 'both' : this.by === 'steps' ? 'time' : 'space';
    this.meshes = leading.map((entry, i) =>
      this.with(this.with({}, this.by, entry), this.other, others[i] ?? others[0]),
    );
    const sizes = this.meshes.map((mesh) => sizeOf(mesh, this.by));
    if (sizes.some((size, i) => size <= sizes[i - 1])) {
      throw new InputError('invalid-study', `"${this.by}" must rise from each mesh to the next: ${sizes.join(', ')}.`);
    }
  }

  private with(mesh: Resolution, count: Count, entry: Formula | undefined, known = mesh): Resolution {
    if (entry === undefined) return mesh;
    if (count === 'steps') return { ...mesh, steps: wholeNumber(entry, count, this.model, known) };
    const perAxis = /^\d+([x×]\d+)+$/i.test(String(entry)) ? String(entry).split(/[x×]/i) : [entry];
    return { ...mesh, cells: perAxis.map((part) => wholeNumber(part, count, this.model, known)) };
  }

  /** The whole ratio by which a count grows from each mesh to the next, if it has one; else 2. */
  private ratioOf(count: Count): number {
    const ratios = this.meshes.slice(1).map((mesh, i) => sizeOf(mesh, count) / sizeOf(this.meshes[i], count));
    return Number.isInteger(ratios[0]) && ratios.every((ratio) => ratio === ratios[0]) ? ratios[0] : 2;
  }

  /** The mesh that follows this one. */
  next(mesh: Resolution): Resolution {
    const finer = scaled(mesh, { [this.by]: this.ratioOf(this.by) });
    if (this.refined !== 'both') return finer;
    const others = this.lists[this.other];
    return others.length > 1
      ? scaled(finer, { [this.other]: this.ratioOf(this.other) })
      : this.with(finer, this.other, others[0]);
  }

  /** The one mesh that all are held against. */
  get fine(): Resolution {
    const last = this.meshes.at(-1)!;
    const factors = this.refined === 'both' ? FINE_FACTORS : { [this.by]: FINE_FACTORS[this.by] };
    const inTime = this.with(scaled(last, factors), 'steps', this.study.referenceSteps, last);
    const fine = this.with(inTime, 'cells', this.study.referenceCells, last);
    if (sizeOf(fine, this.by) > sizeOf(last, this.by)) return fine;
    const message = `The fine run needs more ${this.by} than the ${sizeOf(last, this.by)} of the last mesh.`;
    throw new InputError('invalid-study', message);
  }
}
