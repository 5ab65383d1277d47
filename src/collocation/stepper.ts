import { InputError, SolveError } from '../errors.js';
import type { Kernel } from '../kernel/kernel.js';
import { powerKernel } from '../kernel/power.js';
import type { Mesh } from '../mesh/mesh.js';
import type { CollocationScheme } from '../scheme/scheme.js';
import { Block, Slots, Stage, type Term } from '../stepping/block.js';
import { BlockEquations } from '../stepping/block-equations.js';
import {
  checkOperator,
  densitiesOf,
  type Density,
  initialParts,
  isDensity,
  isMemory,
  memoryKernel,
  operatorKernel,
  signedOrder,
  valueKernel,
} from '../stepping/densities.js';
import type { Problem } from '../stepping/problem.js';
import { fieldRuns, inputRuns, type SlotRun } from '../stepping/runs.js';
import { startingState } from '../stepping/start.js';
import type { StepperOptions } from '../stepping/stepper.js';
import { Clusters } from './clusters.js';
import { Delays } from './delays.js';
import { type CollocationSetting, DensityIntegral, VariableIntegral } from './integrals.js';

/** A time just inside an interval, so that data which jump at a node are read on this interval's side. */
function strictlyWithin(mesh: Mesh, k: number, fraction: number): number {
  const [start, end] = [mesh.time(k - 1), mesh.time(k)];
  const below = end - Math.abs(end) * Number.EPSILON - Number.MIN_VALUE;
  const above = start + Math.abs(start) * Number.EPSILON + Number.MIN_VALUE;
  return Math.max(above, Math.min(below, mesh.timeWithin(k, fraction)));
}

/** Takes a problem through a mesh by collocation. A step can be tried again, with another width, until it is accepted. */
export class CollocationStepper {
  /** The last level accepted, and its state. */
  level = 0;
  readonly state: Float64Array;
  /** Of the step last tried: the state at its end, and the density's Legendre series, by position in a state. */
  readonly trialState: Float64Array;
  readonly series: Float64Array;
  readonly densities: readonly Density[];
  readonly equations: BlockEquations;
  readonly end: Stage;
  readonly delays: Delays | undefined;
  private readonly setting: CollocationSetting;
  private readonly values: readonly DensityIntegral[];
  private readonly integratedSource: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly scheme: CollocationScheme,
    mesh: Mesh,
    private readonly options: Pick<StepperOptions, 'history' | 'observe'> = {},
  ) {
    const { system } = problem;
    const { formula } = scheme;
    checkOperator(problem, scheme);
    if (system.inputs.some(({ kind }) => kind === 'level')) {
      throw new InputError(
        'unsuitable-scheme',
        `Lagged, extrapolated and theta terms need a scheme of pieces, and ${scheme.name} is one of collocation.`,
      );
    }
    const slots = new Slots(system, false);
    const block = new Block(slots, formula.points.length);
    this.state = startingState(problem);
    this.trialState = new Float64Array(slots.size);
    this.integratedSource = new Float64Array(slots.size);
    this.series = new Float64Array(slots.size * formula.points.length);
    this.end = formula.points.at(-1) === 1 ? block.stages.at(-1)! : new Stage(slots, formula.points.length);
    this.densities = densitiesOf(problem, scheme);

    const roughKernels: Kernel[] = [];
    const past = new Clusters(slots.size, options.history?.method === 'direct' ? undefined : roughKernels);
    const setting = (this.setting = { formula, mesh, nodes: system.nodes, past });
    this.values = fieldRuns(this.densities, 0).map((run) => {
      const density = this.densities[run.field];
      return new DensityIntegral(setting, run, valueKernel(scheme, density), initialParts(problem, 0, density));
    });
    const terms = inputRuns(system.inputs, this.densities).flatMap((run) => this.inputTerm(run) ?? []);
    for (const term of [...this.values, ...terms]) {
      if (term instanceof DensityIntegral && ['function', 'rule'].includes(term.kernel.memory.kind))
        roughKernels.push(term.kernel);
    }
    this.delays = system.inputs.some(({ kind }) => kind === 'delay')
      ? new Delays(setting, problem, this.state)
      : undefined;
    this.equations = new BlockEquations(system, block, this.delays ? [...terms, this.delays] : terms);
  }

  get historyMethods(): string[] {
    return [this.options.history?.method === 'direct' ? 'direct' : 'clusters'];
  }

  private inputTerm(run: SlotRun): Term | undefined {
    const { problem, scheme, setting } = this;
    const input = problem.system.inputs[run.slot];
    if (input.kind === 'variable')
      return new VariableIntegral(setting, run.slot, input, (alpha) => operatorKernel(problem, scheme, alpha));
    if (!isMemory(input)) return undefined;
    const density = this.densities[run.field];
    if (isDensity(scheme, input, density)) return new DensityIntegral(setting, run, powerKernel(0), []);
    return new DensityIntegral(
      setting,
      run,
      memoryKernel(problem, scheme, input, density),
      initialParts(problem, signedOrder(input), density),
    );
  }

  /** Solves up to this level of a mesh that is fixed. */
  advance(until: number = this.setting.mesh.steps): void {
    const { mesh } = this.setting;
    if (this.level === 0) this.options.observe?.(0, this.state);
    while (this.level < Math.min(until, mesh.steps)) {
      const cause = this.tryStep();
      if (cause) throw new SolveError('step-failed', cause, mesh.time(this.level + 1));
      this.accept();
      this.options.observe?.(this.level, this.state);
    }
  }

  /** Solves the next interval without moving on. Returns the cause if that fails. */
  tryStep(): string | undefined {
    const { equations, end } = this;
    const { block, boundary } = equations;
    block.stages.forEach((stage, row) => this.prepareValues(stage, this.scheme.formula.points[row]));
    const cause = equations.solve(this.state, false);
    if (cause) return cause;
    if (!block.stages.includes(end)) {
      this.prepareValues(end, 1);
      if (!this.problem.system.dirichlet?.memoryIsRead) boundary?.overwrite([end], block.slots);
    }
    if (!block.writeState(end, this.trialState)) return equations.newton.explainNonFinite();
    this.findSeries();
    return undefined;
  }

  accept(): void {
    const { mesh, past } = this.setting;
    this.delays?.keep(this.equations.block);
    past.append(mesh.width(++this.level), this.series.slice());
    this.state.set(this.trialState);
  }

  private prepareValues(stage: Stage, fraction: number): void {
    stage.level = this.level + 1;
    const time = strictlyWithin(this.setting.mesh, stage.level, fraction);
    stage.instant.levelTimes.fill((stage.instant.time = time));
    for (const term of this.values) term.prepareAt(stage, fraction);
    if (!this.problem.integratedSource) return;
    this.problem.integratedSource(time, this.integratedSource);
    this.integratedSource.forEach((value, i) => (stage.known[i] += value));
  }

  private findSeries(): void {
    const { series } = this;
    const { samples, slots } = this.equations.block;
    const { legendre } = this.scheme.formula;
    const count = legendre.length;
    legendre.forEach((row, i) => {
      for (let position = 0; position < slots.size; position++) {
        let sum = 0;
        for (let j = 0; j < count; j++) sum += row[j] * samples[j * slots.size + position];
        series[position * count + i] = sum;
      }
    });
  }
}
