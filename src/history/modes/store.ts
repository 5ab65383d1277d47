import { Interval } from '../../kernel/kernel.js';
import type { PieceParts } from '../../scheme/weights.js';
import { Product } from '../../simd/product.js';
import { Regions, type Workspace } from '../../simd/workspace.js';
import type { Expansion } from './expansion.js';
import { liveModes } from './exponential-sum.js';
import { PieceShape } from './piece-shape.js';
import type { Schedule } from './schedule.js';

/** Where the states and the recent samples lie. Pieces that span several intervals need one set of states per phase. */
export class StoreRegions extends Regions {
  readonly states: number;
  readonly stateRows: number;
  /** The rows of the recent samples, straight after the states. */
  readonly window: number;
  /** Where the states' changes are summed: in place, or for exact states in rows that keep what rounding left over. */
  readonly increments: number;
  /** Per phase and state, the weights of the window's samples. */
  readonly intake: number;
  /** Per state, its relative change over a block. */
  readonly changes: number;
  /** Per integration, the weights of the states after it. */
  readonly couplings: number;

  constructor(
    readonly schedule: Schedule,
    readonly expansion: Expansion,
    width: number,
  ) {
    super(width);
    const { windowSize, parts } = schedule;
    const { kernels, integrations, exact } = expansion;
    const stateRows = (this.stateRows = parts.layout.period * kernels.length);
    this.states = this.rows(stateRows + windowSize);
    this.window = this.states + stateRows * this.stride;
    this.increments = exact ? this.rows(stateRows) : this.states;
    this.intake = this.table(stateRows * windowSize);
    this.changes = this.table(kernels.length);
    this.couplings = this.table(integrations * kernels.length);
  }
}

/** The past in constant memory: distant intervals as the states of an expansion, and a window of recent samples. */
export class ModeStore {
  /** The sample in the window's first row. At the start it is negative, and such rows hold zeros. */
  base: number;
  /** The states hold the intervals 1..absorbed. */
  absorbed = 0;
  /** How many states are in use. Faster modes have died out before they are read. */
  live = 0;
  /** On a uniform mesh, past the start: every block has the coefficients of the one before. */
  steady = false;
  /** What applies the intake, which its owner may replace by factors once it is steady. */
  intakeBy: Pick<Workspace, 'multiply'>;
  private readonly schedule: Schedule;
  private readonly expansion: Expansion;
  /** The first level of the block. */
  private first = 0;
  /** The widths of the intervals from `widthsFrom` to the end of the block. */
  private readonly widths: Float64Array;
  private widthsFrom = 1;
  /** Over a block. An exact expansion has no other mode. */
  private slowestDecay = 0.5;
  private readonly interval = new Interval();
  private readonly moments: Float64Array;
  private readonly shape: PieceShape;
  private readonly product = new Product();

  constructor(
    private readonly regions: StoreRegions,
    private readonly workspace: Workspace,
  ) {
    const { schedule } = regions;
    this.schedule = schedule;
    this.expansion = regions.expansion;
    const { momentCount, coupled } = schedule.parts.layout;
    this.base = coupled + 1 - schedule.windowSize;
    this.intakeBy = workspace;
    this.widths = new Float64Array(schedule.windowSize + schedule.blockSize + 1);
    this.moments = new Float64Array(momentCount);
    this.shape = new PieceShape(schedule.parts);
  }

  /** Starts the block at this level. The window holds the samples before it. */
  open(first: number): void {
    const { gap, parts, blockSize, windowSize } = this.schedule;
    const absorbed = Math.max(0, first - gap);
    const liveBefore = this.live;
    if (!this.steady) this.plan(first, absorbed);
    for (let phase = 0; phase < parts.layout.period; phase++) this.update(phase, liveBefore);
    const { window, stride } = this.regions;
    this.workspace.data.copyWithin(window, window + blockSize * stride, window + windowSize * stride);
    this.first = first;
    this.absorbed = absorbed;
    this.base += blockSize;
  }

  statesOf(phase: number): number {
    return this.regions.states + phase * this.expansion.kernels.length * this.regions.stride;
  }

  rowOf(sample: number): number {
    return this.regions.window + (sample - this.base) * this.regions.stride;
  }

  /** From the anchor to the evaluation point of a later level. */
  distanceTo(level: number): number {
    const { offset } = this.schedule.parts;
    let distance = 0;
    for (let k = this.first; k < level; k++) distance += (1 - offset) * this.width(k) + offset * this.width(k + 1);
    return distance;
  }

  /** Adds to out[j - base] the weights that the intervals outside the states give sample j at this level. */
  addRecentWeights({ kernel, pieces, offset }: PieceParts, level: number, out: Float64Array): void {
    const { interval, moments } = this;
    interval.lag = 0;
    interval.covered = offset;
    for (let k = level; k > this.absorbed; k--) {
      interval.width = this.width(k);
      kernel.moments(interval, moments);
      pieces.add(level, k, moments, out, this.base);
      interval.lag += interval.covered * interval.width;
      interval.covered = 1;
    }
  }

  private width(k: number): number {
    return this.schedule.mesh.uniform ? this.widths[0] : this.widths[k - this.widthsFrom];
  }

  /** Computes the coefficients that take the states to the new anchor, and take in the intervals up to `absorbed`. */
  private plan(first: number, absorbed: number): void {
    const { mesh, blockSize, parts } = this.schedule;
    this.widthsFrom = this.absorbed + 1;
    const last = Math.min(mesh.steps, first + blockSize - 1);
    for (let k = this.widthsFrom; k <= last; k++) this.widths[k - this.widthsFrom] = mesh.width(k);
    if (absorbed === 0) return;

    const liveBefore = this.live;
    const lag = this.schedule.lag(absorbed, first);
    this.live = this.expansion.integrations + liveModes(this.expansion.sum, lag);
    this.planDecay(liveBefore > 0 ? this.distanceTo(first) : 0, liveBefore);
    for (let phase = 0; phase < parts.layout.period && first + phase <= last; phase++) {
      this.planIntake(phase, first + phase, absorbed, lag);
    }
    this.steady = mesh.uniform && this.absorbed > parts.layout.head;
  }

  private planDecay(distance: number, liveBefore: number): void {
    const { expansion } = this;
    const { integrations, sum, kernels } = expansion;
    const { changes, couplings } = this.regions;
    const { data } = this.workspace;
    for (let state = 0; state < integrations; state++) {
      expansion.writeReading(state, liveBefore, distance, data, couplings + state * kernels.length);
    }
    this.slowestDecay = Math.exp(-sum.rates[0] * distance);
    // Adding expm1 times a mode keeps its rate exact, where a factor just below 1 would round it.
    for (let state = integrations; state < this.live; state++) {
      data[changes + state] = state < liveBefore ? Math.expm1(-sum.rates[state - integrations] * distance) : -1;
    }
  }

  private planIntake(phase: number, level: number, absorbed: number, lag: number): void {
    const { windowSize, parts } = this.schedule;
    const { interval, shape, live } = this;
    const { kernels } = this.expansion;
    const { data } = this.workspace;
    const intake = this.intakeOf(phase);
    data.fill(0, intake, intake + live * windowSize);
    interval.lag = lag;
    interval.covered = 1;
    for (let k = absorbed; k > this.absorbed; k--) {
      interval.width = this.width(k);
      shape.find(level, k);
      const at = intake + k - parts.layout.back - this.base;
      for (let state = 0; state < live; state++) shape.add(kernels[state], interval, data, at + state * windowSize);
      interval.lag += interval.width;
    }
  }

  private intakeOf(phase: number): number {
    return this.regions.intake + phase * this.expansion.kernels.length * this.schedule.windowSize;
  }

  private update(phase: number, liveBefore: number): void {
    const { product, workspace } = this;
    const { integrations, kernels, exact } = this.expansion;
    const { stride, window, changes, couplings } = this.regions;
    const { intakeSize, windowSize } = this.schedule;
    const states = this.statesOf(phase);
    const increments = states + this.regions.increments - this.regions.states;
    for (let state = 0; state < integrations && state < liveBefore; state++) {
      product.into(increments + state * stride, 1, stride).weighted(couplings + state * kernels.length + 1, 0);
      workspace.multiply(product.of(states + (state + 1) * stride, liveBefore - state - 1));
    }
    product.into(increments, this.live, stride).weighted(this.intakeOf(phase), windowSize);
    this.intakeBy.multiply(product.of(window, intakeSize), changes);
    if (exact) this.addCompensated(states, increments);
  }

  /** Kahan's summation: a million like increments would otherwise round the same way, and cost four digits. */
  private addCompensated(states: number, increments: number): void {
    const { data, stride, width } = this.workspace;
    for (let state = 0; state < this.live; state++) {
      // A state that loses most of itself is scaled instead, since adding to it would leave its old rounding error.
      const change = data[this.regions.changes + state];
      const kept = change < -0.5 ? this.slowestDecay : 1;
      const added = change < -0.5 ? 0 : change;
      for (let i = state * stride, end = i + width; i < end; i++) {
        const before = kept * data[states + i];
        const increment = data[increments + i] + added * before;
        const after = before + increment;
        data[states + i] = after;
        data[increments + i] = increment - (after - before);
      }
    }
  }
}
