import type { Block } from './block.js';
import type { StepSolver, System } from './system.js';

/** The estimated error of an accepted step, relative to its field. */
const TOLERANCE = 1e-15;
/** A field smaller than this share of the largest is measured against that share, once corrections stall. */
const NEGLIGIBLE_FIELD = 1e-6;
const MAX_HALVINGS = 40;

export const NOT_FINITE =
  'the equation is not finite there. Look for a division by zero, or a root or logarithm of a negative number.';
const SINGULAR =
  'the step equation is singular: the step is too long for the rate of growth, or the equations do not determine every unknown.';
const NO_ROOT =
  "Newton's method found no solution of the step equation. The solution may blow up near this time; if it should not, take more steps.";

/** From the relative sizes of the last two corrections. `previous` is NaN after the first. */
export function hasConverged(change: number, previous: number): boolean {
  const rate = change / previous;
  return change <= TOLERANCE || (rate < 0.5 && change * rate <= TOLERANCE);
}

/** Solves a block's equations for its samples. Its methods return the cause of a failure. */
export class Newton {
  maxIterations = 200;
  /** Corrections that are this small and have stopped shrinking are taken for rounding noise. */
  noise = 1e-8;
  readonly linear: boolean;
  private solver: StepSolver | undefined = undefined;
  /** The residuals, and after a linear solve the correction. */
  private readonly work: Float64Array;
  private readonly workRows: readonly Float64Array[];
  private readonly guess: Float64Array;
  /** The slopes that the solver's factors belong to. */
  private readonly factoredSlopes: Float64Array;
  /** The last correction's effect on the values: relative to each field, and with negligible fields left aside. */
  private change = 0.5;
  private significantChange = 0.5;

  constructor(
    private readonly system: System,
    private readonly block: Block,
  ) {
    const { stages, samples, slots } = block;
    this.work = slots.arena.allocate(samples.length);
    this.workRows = stages.map((_, row) => this.work.subarray(row * slots.size, (row + 1) * slots.size));
    // Within a coupled block, an earlier level is an unknown too.
    const readsLevels = stages.length > 1 && system.inputs.some(({ kind }) => kind === 'level');
    this.linear = system.linear && !readsLevels;
    this.guess = new Float64Array(this.linear ? 0 : samples.length);
    this.factoredSlopes = new Float64Array(stages.length ** 2 * slots.fieldOf.length).fill(NaN);
  }

  /** The block's inputs must be up to date with its samples, which are the first guess. */
  solve(): string | undefined {
    if (this.linear) {
      const failure = this.findCorrection();
      if (!failure) this.applyCorrection();
      return failure;
    }
    const { guess } = this;
    const { samples } = this.block;
    for (let i = 0; i < guess.length; i++) guess[i] = samples[i];
    if (this.iterate()) return undefined;
    samples.set(guess);
    return this.iterateDamped();
  }

  /** The Newton correction of the samples for the block's inputs as they stand. Valid until the next call. */
  correction(): Float64Array | undefined {
    return this.findCorrection() ? undefined : this.work;
  }

  /** Why a step's result is not finite, judged from the inputs that it started with. */
  explainNonFinite(): string {
    return Number.isFinite(this.residualNorm())
      ? 'the solution overflowed: it blows up, or the scheme is unstable here.'
      : NOT_FINITE;
  }

  /** Plain Newton, for as long as it contracts. */
  private iterate(): boolean {
    let previous = Infinity;
    for (let iteration = 0; iteration < this.maxIterations; iteration++) {
      if (this.findCorrection()) return false;
      this.applyCorrection();
      this.measureCorrection();
      const { change } = this;
      if (hasConverged(change, iteration > 0 ? previous : NaN)) return true;
      if (!(change / previous < 0.9)) return this.significantChange <= this.noise;
      previous = change;
      this.block.evaluate();
    }
    return false;
  }

  /** Newton with steps cut until the residual falls. It does not cross a fold to a root on another branch. */
  private iterateDamped(): string | undefined {
    const { block, work, guess: before } = this;
    const correction = new Float64Array(work.length);
    block.evaluate();
    let norm = this.residualNorm();
    if (!Number.isFinite(norm)) return NOT_FINITE;
    for (let iteration = 0; iteration < this.maxIterations; iteration++) {
      const failure = this.findCorrection();
      if (failure) return iteration === 0 ? failure : NO_ROOT;
      this.measureCorrection();
      if (this.change <= TOLERANCE) return undefined;
      before.set(block.samples);
      correction.set(work);
      let fraction = 1;
      for (let halvings = 0; ; halvings++, fraction /= 2) {
        for (let i = 0; i < before.length; i++) block.samples[i] = before[i] - fraction * correction[i];
        block.evaluate();
        const trial = this.residualNorm();
        if (trial < (1 - fraction / 4) * norm) {
          norm = trial;
          break;
        }
        if (this.significantChange <= this.noise && Number.isFinite(trial)) return undefined;
        if (halvings === Math.min(MAX_HALVINGS, this.maxIterations)) return NO_ROOT;
      }
    }
    return NO_ROOT;
  }

  private computeResiduals(): void {
    const { stages } = this.block;
    for (let row = 0; row < stages.length; row++) {
      const { instant, inputs, forcing } = stages[row];
      const out = this.workRows[row];
      this.system.residual(instant, inputs, out);
      if (forcing) for (let i = 0; i < out.length; i++) out[i] += forcing[i];
    }
  }

  private residualNorm(): number {
    this.computeResiduals();
    return Math.sqrt(this.work.reduce((sum, value) => sum + value * value, 0));
  }

  private findCorrection(): string | undefined {
    const { system } = this;
    const { stages } = this.block;
    if (system.correction && stages.length === 1 && !stages[0].forcing) {
      const { instant, inputs, slopes } = stages[0];
      return system.correction(instant, inputs, slopes[0], this.work) ? undefined : this.explainSingular();
    }
    const solver = (this.solver ??= system.createSolver(stages.length));
    if (!this.factorsStillHold()) {
      for (let row = 0; row < stages.length; row++) {
        const { instant, inputs, slopes } = stages[row];
        for (let column = 0; column < stages.length; column++)
          solver.setBlock(row, column, instant, inputs, slopes[column]);
      }
      if (!solver.factor()) {
        this.factoredSlopes.fill(NaN);
        return this.explainSingular();
      }
    }
    this.computeResiduals();
    return solver.solve(this.work);
  }

  private explainSingular(): string {
    return Number.isFinite(this.residualNorm()) ? SINGULAR : NOT_FINITE;
  }

  private factorsStillHold(): boolean {
    const { factoredSlopes } = this;
    const { stages } = this.block;
    let same = this.system.constantJacobian && this.linear;
    for (let row = 0, at = 0; row < stages.length; row++) {
      for (let column = 0; column < stages.length; column++) {
        const slopes = stages[row].slopes[column];
        for (let slot = 0; slot < slopes.length; slot++, at++) {
          if (slopes[slot].length > 1 || slopes[slot][0] !== factoredSlopes[at]) same = false;
          factoredSlopes[at] = slopes[slot][0];
        }
      }
    }
    return same;
  }

  private applyCorrection(): void {
    const { work } = this;
    const { samples, slots } = this.block;
    slots.arena.addScaled(samples, 0, samples, 0, -1, work, 0, work.length);
  }

  private measureCorrection(): void {
    const { work } = this;
    const { stages } = this.block;
    const { nodes, fields, size, level } = this.block.slots;
    let change = 0;
    let largestShift = 0;
    let largestScale = 0;
    for (let field = 0; field < fields; field++) {
      let shift = 0;
      let scale = Number.MIN_VALUE;
      for (let row = 0; row < stages.length; row++) {
        const { known, inputs, slopes } = stages[row];
        const slope = slopes[row][level + field][0];
        for (let i = field * nodes, end = i + nodes; i < end; i++) {
          const step = slope * work[row * size + i];
          shift = Math.max(shift, Math.abs(step));
          scale = Math.max(scale, Math.abs(known[level * nodes + i]), Math.abs(inputs[level * nodes + i] - step));
        }
      }
      change = Math.max(change, shift / scale);
      largestShift = Math.max(largestShift, shift);
      largestScale = Math.max(largestScale, scale);
    }
    this.change = change;
    this.significantChange = Math.min(change, largestShift / (NEGLIGIBLE_FIELD * largestScale));
  }
}
