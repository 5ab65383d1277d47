import { InputError } from '../errors.js';
import { createHistory, estimateHistoryBytes, type HistoryOptions } from '../history/create-history.js';
import type { HistoryMethod } from '../history/history.js';
import { createVariableHistory, estimateVariableHistoryBytes } from '../history/variable.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Mesh } from '../mesh/mesh.js';
import { PieceWeights } from '../scheme/piece-weights.js';
import type { PieceFormula, Scheme } from '../scheme/scheme.js';
import type { Weights } from '../scheme/weights.js';
import type { Slots, Term } from './block.js';
import { DelayTerm } from './delay-term.js';
import {
  densitiesOf,
  type Density,
  initialParts,
  isDensity,
  type MemoryInput,
  memoryKernel,
  operatorKernel,
  signedOrder,
  valueKernel,
} from './densities.js';
import type { Levels } from './levels.js';
import { IntegratedSource, LevelFromMean, LevelMean, SampleTerm, SummedIncrements } from './local-terms.js';
import { MemoryTerm } from './memory-term.js';
import type { Problem } from './problem.js';
import { fieldRuns, inputRuns, type SlotRun } from './runs.js';
import type { Input } from './system.js';
import { type VariableInput, VariableOrderTerm } from './variable-order-term.js';

/** What the terms of one run share. */
export interface Setting {
  readonly problem: Problem;
  readonly scheme: Scheme;
  readonly mesh: Mesh;
  /** The scheme's offset for this problem. */
  readonly offset: number;
  readonly slots: Slots;
  readonly levels: Levels;
  readonly history: HistoryOptions;
  /** In bytes. */
  readonly memoryLimit: number;
}

/** The terms that give the fields' values at the level, and those that give the other inputs from them. */
export class Terms {
  readonly ofLevel: Term[];
  readonly ofInputs: Term[];
  readonly historyMethods = new Set<HistoryMethod>();
  private readonly weights: Weights[] = [];
  private reserved = 0;
  private readonly densities: readonly Density[];
  /** In integral form the equation gives the sample at the level itself, wherever its integral is evaluated. */
  private readonly inputOffset: number;

  constructor(private readonly setting: Setting) {
    const { problem, scheme, slots } = setting;
    this.densities = densitiesOf(problem, scheme);
    this.inputOffset = scheme.form === 'derivative' ? setting.offset : 1;
    this.ofLevel = [
      ...fieldRuns(this.densities, slots.level).map((run) => this.levelTerm(run)),
      ...this.levelAdjustments(),
    ];
    this.ofInputs = inputRuns(problem.system.inputs, this.densities).flatMap(
      (run) => this.inputTerm(run, problem.system.inputs[run.slot]) ?? [],
    );
  }

  /** How many first levels look ahead to one another. */
  get coupled(): number {
    const { formula } = this.setting.scheme;
    return Math.max(
      formula.kind === 'pieces' ? formula.layout.coupled : 1,
      ...this.weights.map(({ coupled }) => coupled),
    );
  }

  /** False in derivative form, and for pieces that never touch level 0. */
  get readsFirstSample(): boolean {
    const { scheme, mesh } = this.setting;
    if (scheme.form === 'derivative' || scheme.formula.kind !== 'pieces') return false;
    const { head, tail, period, coupled } = scheme.formula.layout;
    const levels = Math.min(mesh.steps, head + tail + 2 * period);
    const row = new Float64Array(Math.max(levels, coupled) + 1);
    return this.weights.some((weights) =>
      Array.from({ length: levels }).some((_, i) => {
        weights.row(i + 1, row);
        return row[0] !== 0;
      }),
    );
  }

  private levelTerm(run: SlotRun): Term {
    const { scheme, levels, offset } = this.setting;
    const density = this.densities[run.field];
    if (scheme.form === 'derivative' && density.order === 1) return new SummedIncrements(run, levels);
    if (density.order === 0) return new SampleTerm(run);
    return this.memoryTerm(run, 0, valueKernel(scheme, density), scheme.form === 'integral' ? offset : 1);
  }

  private levelAdjustments(): Term[] {
    const { problem, scheme, mesh, levels, offset, slots } = this.setting;
    if (scheme.form === 'derivative') return [];
    const { integratedSource } = problem;
    const source = integratedSource ? [new IntegratedSource(integratedSource, mesh, offset, slots.size)] : [];
    const means = this.densities.flatMap(({ order }, field) => (offset < 1 && order > 0 ? [field] : []));
    return [...source, ...means.map((field) => new LevelFromMean(field, levels, offset))];
  }

  private inputTerm(run: SlotRun, input: Input): Term | undefined {
    const { levels, slots, mesh } = this.setting;
    switch (input.kind) {
      case 'value':
        return slots.level === 0 ? undefined : new LevelMean(run.slot, levels, 0, this.inputOffset);
      case 'level':
        return new LevelMean(run.slot, levels, input.back, 1);
      case 'delay':
        this.reserve(8 * slots.size * mesh.steps * Math.min(1, input.lag / (mesh.time(mesh.steps) - mesh.time(0))));
        return new DelayTerm(run, input.lag, this.inputOffset, this.setting);
      case 'variable':
        return this.variableOrderTerm(run, input);
      default:
        return this.integralOfDensity(run, input);
    }
  }

  private variableOrderTerm(run: SlotRun, input: VariableInput): Term {
    const { problem, scheme, mesh, offset, slots } = this.setting;
    const formula = scheme.formula as PieceFormula;
    const weightsOf = (alpha: number): Weights =>
      new PieceWeights(formula, mesh, operatorKernel(problem, scheme, alpha), offset);
    const options = { ...this.setting.history, perNode: input.perNode };
    this.reserve(estimateVariableHistoryBytes(weightsOf, slots.nodes, options));
    const history = createVariableHistory(weightsOf, slots.nodes, options);
    this.historyMethods.add(history.method);
    return new VariableOrderTerm(run, slots.nodes, input, weightsOf, history);
  }

  private integralOfDensity(run: SlotRun, input: MemoryInput): Term {
    const { problem, scheme } = this.setting;
    const density = this.densities[run.field];
    if (isDensity(scheme, input, density)) return new SampleTerm(run);
    return this.memoryTerm(run, signedOrder(input), memoryKernel(problem, scheme, input, density), this.inputOffset);
  }

  private reserve(bytes: number): void {
    const { memoryLimit } = this.setting;
    this.reserved += bytes;
    if (this.reserved <= memoryLimit) return;
    const gigabytes = (count: number): string => `${Number((count / 1e9).toPrecision(3))} GB`;
    throw new InputError(
      'out-of-memory',
      `This run needs at least ${gigabytes(this.reserved)} of memory for its past, and ${gigabytes(memoryLimit)} are available. ` +
        'Take fewer steps or cells, or the history "soe", whose memory does not grow with the steps.',
    );
  }

  private memoryTerm(run: SlotRun, order: number, kernel: Kernel, offset: number): MemoryTerm {
    const { problem, scheme, mesh, slots } = this.setting;
    const { formula } = scheme;
    const density = this.densities[run.field];
    const weights =
      formula.kind === 'pieces'
        ? new PieceWeights(formula, mesh, kernel, offset)
        : formula.weights(mesh, order - (density.order - 1), density.highest);
    const width = run.count * slots.nodes;
    this.reserve(estimateHistoryBytes(weights, width, this.setting.history));
    const history = createHistory(weights, width, this.setting.history);
    this.weights.push(weights);
    this.historyMethods.add(history.method);
    return new MemoryTerm(run, slots.nodes, weights, offset, history, initialParts(problem, order, density));
  }
}
