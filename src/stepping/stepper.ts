import { InputError, SolveError } from '../errors.js';
import type { HistoryOptions } from '../history/create-history.js';
import type { HistoryMethod } from '../history/history.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Scheme } from '../scheme/scheme.js';
import { Block, Slots, type Stage, type Term } from './block.js';
import { BlockEquations } from './block-equations.js';
import { checkOperator, offsetFor } from './densities.js';
import { Levels } from './levels.js';
import type { Problem } from './problem.js';
import { exactStates, initialNoise, type Start, startForcings, startingState, startLevelCount } from './start.js';
import { Terms } from './terms.js';

export interface StepperOptions {
  readonly history?: HistoryOptions;
  readonly start?: Start;
  /** A run whose past needs more bytes than this is refused. */
  readonly memoryLimit?: number;
  /** Sees every level, from 0. The state is only valid during the call. */
  readonly observe?: (level: number, state: Float64Array) => void;
}

/** Takes a problem through the levels of a mesh, with any scheme. */
export class Stepper {
  private readonly slots: Slots;
  private readonly levels: Levels;
  private readonly terms: Terms;
  private readonly allTerms: readonly Term[];
  /** The fraction of the interval at which the equations hold. */
  private readonly equationOffset: number;
  private readonly startLevels: number;
  private readonly forcings: readonly Float64Array[];
  private readonly firstSamples: Float64Array;
  private readonly step: BlockEquations;

  constructor(
    private readonly problem: Problem,
    private readonly scheme: Scheme,
    private readonly mesh: Mesh,
    private readonly options: StepperOptions = {},
  ) {
    const { system } = problem;
    const { history = {}, memoryLimit = Infinity } = options;
    checkOperator(problem, scheme);
    const offset = offsetFor(problem, scheme);
    this.equationOffset = scheme.form === 'derivative' ? offset : 1;
    const slots = (this.slots = new Slots(system, this.equationOffset < 1));
    const levels = (this.levels = new Levels(slots, startingState(problem)));
    this.terms = new Terms({ problem, scheme, mesh, offset, slots, levels, history, memoryLimit });
    this.allTerms = [...this.terms.ofLevel, ...this.terms.ofInputs].filter((term) => term.append);
    this.startLevels = startLevelCount(options.start ?? 'scheme', scheme, this.terms.coupled);
    if (this.startLevels > mesh.steps) {
      const message = `${scheme.name} takes its first ${this.startLevels} levels together, so it needs at least that many steps.`;
      throw new InputError('too-few-steps', message);
    }
    this.forcings = startForcings(problem, scheme, mesh);
    this.firstSamples = this.terms.readsFirstSample ? this.solveFirstSamples() : new Float64Array(slots.size);
    this.step = this.equationsOf(new Block(slots, 1));
  }

  /** The last level solved. */
  get level(): number {
    return this.levels.newest;
  }

  get state(): Float64Array {
    return this.levels.state(this.levels.newest);
  }

  get historyMethods(): HistoryMethod[] {
    return [...this.terms.historyMethods];
  }

  /** Solves up to this level, or a little further at a coupled start. Throws a SolveError if a step fails. */
  advance(until: number = this.mesh.steps): void {
    if (this.level === 0) this.begin();
    const { step, levels } = this;
    const last = Math.min(until, this.mesh.steps);
    while (levels.newest < last) {
      this.prepareLevels(step.block, levels.newest + 1);
      this.solveBlock(step, false);
      this.accept(step);
    }
  }

  private begin(): void {
    const { problem, scheme, slots, firstSamples } = this;
    const start = this.options.start ?? 'scheme';
    this.options.observe?.(0, this.state);
    for (const term of this.allTerms) term.append!(firstSamples, 0);

    const block = new Block(slots, this.startLevels);
    const equations = this.equationsOf(block);
    this.prepareLevels(block, 1);
    if (start === 'exact' && scheme.form === 'derivative') {
      exactStates(problem).solveSamples(block);
    } else {
      if (start === 'exact') exactStates(problem).overwrite(block.stages, slots);
      if (start === 'explicit') block.assumeSamples(firstSamples);
      if (start !== 'scheme') block.fixLevels();
      this.solveBlock(equations, start !== 'scheme');
    }
    this.accept(equations);
  }

  /** In integral form, sample 0 is what the equation gives for the initial state. */
  private solveFirstSamples(): Float64Array {
    const block = new Block(this.slots, 1);
    this.prepareLevels(block, 0);
    const equations = this.equationsOf(block);
    const cause =
      equations.solve(this.state, true) ??
      (block.samples.every(Number.isFinite) ? undefined : equations.newton.explainNonFinite());
    if (!cause) return block.samples;
    const remedy = `${this.scheme.name} needs the equation at the very start; a scheme in derivative form does not.`;
    throw new SolveError('start-failed', `${cause} ${remedy}`, this.mesh.time(0));
  }

  private prepareLevels(block: Block, first: number): void {
    const { stages } = block;
    for (let row = 0; row < stages.length; row++) this.place(stages[row], first + row);
    const { ofLevel } = this.terms;
    for (let i = 0; i < ofLevel.length; i++) ofLevel[i].prepare(block);
  }

  private place(stage: Stage, level: number): void {
    const { mesh, equationOffset, forcings } = this;
    const { instant } = stage;
    const { levelTimes } = instant;
    const follows = level > 1 && stage.level === level - 1;
    levelTimes[2] = follows ? levelTimes[1] : mesh.time(Math.max(level - 2, 0));
    levelTimes[1] = follows ? levelTimes[0] : mesh.time(Math.max(level - 1, 0));
    levelTimes[0] = mesh.time(level);
    instant.time = equationOffset === 1 || level === 0 ? levelTimes[0] : mesh.timeWithin(level, equationOffset);
    instant.extrapolation =
      level < 2 ? 0 : equationOffset * (mesh.uniform ? 1 : mesh.width(level) / mesh.width(level - 1));
    stage.forcing = level > 0 && level <= forcings.length ? forcings[level - 1] : undefined;
    stage.level = level;
  }

  private equationsOf(block: Block): BlockEquations {
    const unitSample = this.scheme.form === 'derivative' ? this.mesh.width(1) : 1;
    return new BlockEquations(this.problem.system, block, this.terms.ofInputs, unitSample, initialNoise(this.problem));
  }

  private solveBlock(equations: BlockEquations, levelsAreFixed: boolean): void {
    const cause = equations.solve(this.state, levelsAreFixed);
    if (cause) throw new SolveError('step-failed', cause, equations.block.stages[0].instant.levelTimes[0]);
  }

  private accept({ block, newton }: BlockEquations): void {
    const { stages, samples } = block;
    const { allTerms, levels } = this;
    for (let row = 0; row < stages.length; row++) {
      if (!block.writeState(stages[row], levels.spare())) {
        throw new SolveError('non-finite', newton.explainNonFinite(), stages[row].instant.levelTimes[0]);
      }
      levels.newest++;
      for (let i = 0; i < allTerms.length; i++) allTerms[i].append!(samples, row * this.slots.size);
      this.options.observe?.(levels.newest, this.state);
    }
  }
}
