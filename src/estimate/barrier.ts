// Step control by a barrier, after Cao, Xiao and Wang. If the residual stays below (D + lambda) e(t), where lambda is
// the least eigenvalue of A, then the error stays below e(t).
import { SolveError } from '../errors.js';
import type { Kernel } from '../kernel/kernel.js';
import { reciprocalGamma } from '../special/gamma.js';
import { MAX_STEPS } from './increments.js';
import type { LinearProblem } from './linear-problem.js';
import { type Point, Reconstruction } from './reconstruction.js';
import { combine, type Vector } from '../linear/vectors.js';

/** A profile e(t) for the error, in units of the tolerance. Times count from the start. */
interface Barrier {
  profile(t: number, order: number, firstWidth: number): number;
  /** D e, where e starts with a jump from 0. */
  derivative(t: number, order: number, firstWidth: number): number;
  firstTrial(tolerance: number, order: number): number;
}

/** D of a function that jumps from 0 to 1 at the start. */
function derivativeOfJump(t: number, order: number): number {
  return t ** -order * reciprocalGamma(1 - order);
}

const BARRIERS = {
  uniform: {
    profile: () => 1,
    derivative: derivativeOfJump,
    firstTrial: (tolerance, order) => 5 * tolerance ** (1 / order),
  },
  decaying: {
    profile: (t, order, firstWidth) => Math.max(t, firstWidth) ** (order - 1),
    derivative(t, order, firstWidth) {
      const share = firstWidth / t;
      const felt = share < 1 ? -Math.expm1((1 - order) * Math.log1p(-share)) : 1;
      return (share ** (order - 1) * felt * reciprocalGamma(1 - order)) / t;
    },
    firstTrial: (tolerance) => tolerance,
  },
} satisfies Record<string, Barrier>;

export interface BarrierOptions {
  readonly barrier: keyof typeof BARRIERS;
  readonly tolerance: number;
  readonly leastEigenvalue: number;
  /** Where the source may have a pulse that a step's regular points would miss. */
  readonly pulseCentres: readonly number[];
}

/** A step grows by this factor after it passes, and shrinks by it after it fails. */
const STEP_FACTOR = 1.1;
/**
 * Ten inner points, and the end. W does not vanish at the levels, so a step that passes only inside can leave a
 * residual that no next step, however short, brings below the barrier.
 */
const TEST_FRACTIONS = Array.from({ length: 11 }, (_, i) => (i + 1) / 11);
/** The shortest first step, and the shortest later one as a share of the time before it. */
const LEAST_FIRST_WIDTH = 1e-280;
const LEAST_RELATIVE_WIDTH = 1e-12;

/** Takes steps with linear pieces, and takes back each one whose residual crosses the barrier. */
export class BarrierStepper {
  rejected = 0;
  finished = false;
  private readonly reconstruction: Reconstruction;
  private readonly barrier: Barrier;
  private trialWidth: number;
  /** The largest residual of the accepted steps, as a share of what is allowed. */
  private closest = 0;

  constructor(
    private readonly linear: LinearProblem,
    kernel: Kernel,
    private readonly options: BarrierOptions,
  ) {
    this.reconstruction = new Reconstruction(linear, kernel);
    this.barrier = BARRIERS[options.barrier];
    this.trialWidth = Math.max(this.barrier.firstTrial(options.tolerance, linear.order), LEAST_FIRST_WIDTH);
  }

  get steps(): number {
    return this.reconstruction.steps;
  }

  get time(): number {
    return this.finished
      ? this.linear.problem.time[1]
      : this.reconstruction.timeAfter(this.reconstruction.newest.elapsed);
  }

  get state(): Float64Array {
    return this.linear.stateAt(this.time, this.reconstruction.newest.value);
  }

  /** The norm of the error at the newest level that the residuals so far allow. */
  get estimate(): number {
    const { newest, firstWidth, steps } = this.reconstruction;
    if (steps === 0) return 0;
    return this.closest * this.options.tolerance * this.barrier.profile(newest.elapsed, this.linear.order, firstWidth);
  }

  /** Tries ever shorter steps until one passes. */
  step(): void {
    const { reconstruction } = this;
    const [start, end] = this.linear.problem.time;
    const { elapsed } = reconstruction.newest;
    const remaining = end - start - elapsed;
    const least = Math.max(LEAST_FIRST_WIDTH, LEAST_RELATIVE_WIDTH * elapsed);
    if (this.steps === MAX_STEPS) this.fail(`linear pieces need more than ${MAX_STEPS} steps for this tolerance`);
    for (let width = Math.min(this.trialWidth, remaining); ; width /= STEP_FACTOR) {
      reconstruction.append(width, reconstruction.solveStep(width));
      const share = this.shareOfBarrier();
      if (share <= 1) {
        this.closest = Math.max(this.closest, share);
        this.finished = remaining - width <= Number.EPSILON * (end - start);
        this.trialWidth = width * STEP_FACTOR;
        return;
      }
      reconstruction.retract();
      this.rejected++;
      if (width <= least)
        this.fail(
          'no step is short enough for the barrier, as happens at a jump in the data or at the limit of rounding',
        );
    }
  }

  /** The largest share of what the barrier allows that the newest step takes. */
  private shareOfBarrier(): number {
    const { linear, barrier, reconstruction } = this;
    const { tolerance, leastEigenvalue, pulseCentres } = this.options;
    const { firstWidth, jump } = reconstruction;
    const profile = (t: number): number => tolerance * barrier.profile(t, linear.order, firstWidth);
    const allowed = (t: number): number =>
      tolerance * barrier.derivative(t, linear.order, firstWidth) + leastEigenvalue * profile(t);
    const points = [...reconstruction.sample(TEST_FRACTIONS), ...reconstruction.sampleAt(pulseCentres)];
    const share = Math.max(...points.map((point) => linear.norm(this.residual(point, jump)) / allowed(point.elapsed)));
    // The jump is an error of level 1 that no later step can undo, so it may take half of the barrier at most.
    return this.steps === 1 ? share + (2 * linear.norm(jump)) / profile(firstWidth) : share;
  }

  /**
   * f - D Uhat - A Uhat. The paper leaves out the derivative of the jump, which is infinite at level 1. Then the run
   * can stall or miss its tolerance, so here the jump counts as if it had happened at the start.
   */
  private residual({ elapsed, source, interpolation, memory, correction }: Point, jump: Vector): Vector {
    const { linear } = this;
    const kernel = this.steps === 1 ? 0 : derivativeOfJump(elapsed, linear.order);
    return combine([1, source], [1, interpolation], [-1, memory], [-1, linear.apply(correction)], [-kernel, jump]);
  }

  private fail(cause: string): never {
    throw new SolveError('tolerance-not-met', `${cause}. Leave out the barrier to use high-order steps.`, this.time);
  }
}
