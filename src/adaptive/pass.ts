import { collocationFormula, radauPoints } from '../collocation/points.js';
import { CollocationStepper } from '../collocation/stepper.js';
import { SolveError } from '../errors.js';
import { largestEntry } from '../linear/vectors.js';
import { Scale } from '../mesh/scale.js';
import type { CollocationScheme } from '../scheme/scheme.js';
import type { Problem } from '../stepping/problem.js';
import type { StepperOptions } from '../stepping/stepper.js';
import { GrowingMesh, type Segment, type Step } from './growing-mesh.js';
import { LocalError } from './local-error.js';
import { StepSize } from './step-size.js';

/** The companion has this many points more than the scheme. */
const EXTRA_POINTS = 3;
/** Data are sampled at least this finely, so that a smooth pulse is not stepped over. */
const FEWEST_STEPS = 32;
/** No point lies at a segment's start, so its first step is at most this share of the run, to see a short burst there. */
const FIRST_STEP = 1e-9;
/** A shorter step is cheaper than a long search for this one's solution. */
const NEWTON_ITERATIONS = 10;
const COLLAPSED = 1e-4;
const SMALLEST_WIDTH = 1e-280;
/** A local error below this share of a field's largest value is rounding. */
const ROUNDING = 2e-15;
/** So many tries must advance by this share of the run. */
const STALL = { tries: 4000, share: 1e-4 };

export interface PassOptions extends Pick<StepperOptions, 'history'> {
  /** Rising times inside the run at which the solution may be singular. */
  readonly breakpoints: readonly number[];
  /** Rising times that must be levels. */
  readonly stops: readonly number[];
}

export interface Level {
  readonly time: number;
  readonly state: Float64Array;
  /** Its error over max(1, |u|), estimated. */
  readonly estimate: number;
  /** False so soon after a breakpoint that the rounding of its time would misplace it. */
  readonly placed: boolean;
}

/**
 * One adaptive run. A companion of higher degree takes the same steps with a past of its own, so the distance between
 * the two solutions measures the global error, with whatever the problem amplifies.
 */
export class Pass {
  readonly levels: Level[];
  /** The step last accepted. */
  last: Step | undefined = undefined;
  private readonly mesh: GrowingMesh;
  private readonly steppers: readonly CollocationStepper[];
  private readonly localErrors: readonly LocalError[];
  private readonly duration: number;
  private readonly stepSize: StepSize;
  private readonly peaks: Float64Array;
  private amplitude: number;
  private segment: Segment;
  private offset = 0;
  private errorAtSwitches = 0;
  private nextStop = 0;
  private tries = 0;
  private elapsedAtCheck = 0;

  constructor(
    private readonly problem: Problem,
    scheme: CollocationScheme,
    private readonly localTolerance: number,
    private readonly options: PassOptions,
  ) {
    const [start, end] = problem.time;
    const { scale } = problem.operator;
    const { length } = scheme.formula.points;
    this.mesh = new GrowingMesh(start, scale && new Scale(scale, start, end));
    this.duration = this.mesh.distance(start, end);
    const schemes = [scheme, { ...scheme, formula: collocationFormula(radauPoints(length + EXTRA_POINTS)) }];
    this.steppers = schemes.map((each) => new CollocationStepper(problem, each, this.mesh, options));
    for (const { newton } of this.steppers.map(({ equations }) => equations)) {
      newton.maxIterations = NEWTON_ITERATIONS;
      // An iteration that stalls at a switch must not pass for one that has reached rounding.
      newton.noise = Math.min(newton.noise, localTolerance / 20 + ROUNDING);
    }
    this.localErrors = schemes.map((each, i) => new LocalError(problem, each, this.steppers[i], this.duration));
    this.stepSize = new StepSize(FIRST_STEP * this.duration, length + 1);
    this.peaks = new Float64Array(problem.system.fields);
    this.amplitude = largestEntry(this.steppers[0].state) || Infinity;
    this.segment = this.segmentFrom(start, 0);
    this.levels = [{ time: start, state: this.steppers[0].state.slice(), estimate: 0, placed: true }];
  }

  get historyMethods(): string[] {
    return this.steppers[0].historyMethods;
  }

  get time(): number {
    return this.levels.at(-1)!.time;
  }

  /** Adds one level. Throws a SolveError if no step is short enough. */
  step(): void {
    for (;;) {
      const step = this.propose();
      this.mesh.set(this.levels.length, step);
      const { error, cause } = this.tryStep(step);
      if (error <= 1) return this.accept(step, error);
      this.stepSize.reject(step.width, step.offset, error);
      if (this.stepSize.width < SMALLEST_WIDTH) {
        const rough = 'the error does not fall as the step shrinks. The solution jumps there, or is too singular.';
        throw new SolveError(cause ? 'step-failed' : 'tolerance-not-met', cause ?? rough, this.time);
      }
    }
  }

  private segmentFrom(start: number, elapsed: number): Segment {
    return { start, end: this.options.breakpoints.find((time) => time > start) ?? this.problem.time[1], elapsed };
  }

  private propose(): Step {
    const { mesh, segment, offset } = this;
    const { stops } = this.options;
    this.checkProgress();
    while (stops[this.nextStop] <= this.time) this.nextStop++;
    const target = Math.min(stops[this.nextStop] ?? Infinity, segment.end);
    const remaining = mesh.distance(segment.start, target) - offset;
    const wanted = Math.min(this.stepSize.width, this.duration / FEWEST_STEPS);
    if (wanted * (1 + 1e-9) >= remaining)
      return { segment, offset, width: Math.max(remaining, SMALLEST_WIDTH), time: target };
    const width = Math.min(wanted, remaining / 2);
    const time = Math.min(mesh.timeAt(segment, offset + width), target - Math.abs(target) * Number.EPSILON);
    // Where doubles allow it, a level lies exactly at the time that is reported for it.
    const exact = mesh.distance(segment.start, time) - offset;
    return {
      segment,
      offset,
      width: Math.abs(exact - width) < 0.01 * width ? exact : width,
      time: Math.max(time, this.time),
    };
  }

  private checkProgress(): void {
    if (++this.tries % STALL.tries > 0) return;
    const elapsed = this.segment.elapsed + this.offset;
    if (elapsed - this.elapsedAtCheck < STALL.share * this.duration) {
      const cause = 'the steps have become too short to get on. The equation may switch back and forth, or be noisy.';
      throw new SolveError('tolerance-not-met', cause, this.time);
    }
    this.elapsedAtCheck = elapsed;
  }

  private tryStep({ width, offset }: Step): { error: number; cause?: string } {
    let error = 0;
    for (const [i, stepper] of this.steppers.entries()) {
      const cause = stepper.tryStep();
      if (cause) return { error: Infinity, cause };
      error = Math.max(
        error,
        this.localErrors[i].measure(width, offset === 0, this.allowedErrors(stepper.trialState, offset)),
      );
      if (!(error <= 1)) return { error: error || Infinity };
    }
    return { error };
  }

  /** max(1, |u|) for the user's unknowns, in the units of a state, with at most `amplitude` in place of the 1. */
  private magnitudes(state: Float64Array, amplitude = Infinity): Float64Array {
    const { toUnknowns } = this.problem;
    const factors = new Float64Array(state.length).fill(1);
    toUnknowns?.(this.mesh.time(this.mesh.steps), factors.slice(), factors);
    return factors.map((factor, i) => Math.max(Math.min(amplitude, 1 / Math.abs(factor)), Math.abs(state[i])));
  }

  /**
   * A solution that starts small is followed relative to its own size, or a long step would damp a growth that has not
   * yet reached the tolerance. That ends where a source lifts it at once, and never begins if it starts from zero.
   */
  private amplitudeAfter(state: Float64Array, offset: number): number {
    const size = largestEntry(state);
    return offset === 0 && size > 1e3 * this.amplitude ? Infinity : Math.max(this.amplitude, size);
  }

  private allowedErrors(state: Float64Array, offset: number): Float64Array {
    const { nodes } = this.problem.system;
    return this.magnitudes(state, this.amplitudeAfter(state, offset)).map(
      (magnitude, i) =>
        this.localTolerance * magnitude + ROUNDING * Math.max(this.peaks[Math.floor(i / nodes)], Math.abs(state[i])),
    );
  }

  private accept(step: Step, error: number): void {
    const { segment, offset, width, time } = step;
    for (const part of [...this.localErrors, ...this.steppers]) part.accept();
    const [{ state }, companion] = this.steppers;
    const { nodes } = this.problem.system;
    state.forEach(
      (value, i) => (this.peaks[Math.floor(i / nodes)] = Math.max(this.peaks[Math.floor(i / nodes)], Math.abs(value))),
    );
    this.amplitude = this.amplitudeAfter(state, offset);
    const magnitudes = this.magnitudes(state);
    const distanceTo = (other: Float64Array): number =>
      magnitudes.reduce((most, size, i) => Math.max(most, Math.abs(state[i] - other[i]) / size), 0);
    // At a singularity the higher degree gains little, so the distance misses the step's own error.
    // Steps that collapse inside a segment have met one too, and its error stays.
    if (width < COLLAPSED * offset)
      this.errorAtSwitches = Math.max(this.errorAtSwitches, 2 * error * this.localTolerance);
    const unseen = (offset === 0 ? error * this.localTolerance : 0) + this.errorAtSwitches;
    const settled =
      time - segment.start > Math.min(1e-4 * Math.abs(segment.start), 1e-3 * (segment.end - segment.start));
    const placed = time > this.time && (settled || time === this.options.stops[this.nextStop]);
    // Both runs read the same rounded times, which matters where the solution is steep.
    const mistimed = settled
      ? (distanceTo(this.levels.at(-1)!.state) / width) * Number.EPSILON * this.mesh.elapsed(this.mesh.steps)
      : 0;
    const estimate = 2 * distanceTo(companion.state) + unseen + mistimed + ROUNDING;
    this.levels.push({ time, state: state.slice(), estimate, placed });

    this.stepSize.accept(width, offset, error);
    this.last = step;
    this.offset = offset + width;
    if (time < segment.end) return;
    this.segment = this.segmentFrom(time, segment.elapsed + this.offset);
    this.offset = 0;
    this.stepSize.width = Math.min(this.stepSize.width, FIRST_STEP * this.duration);
  }
}
