import { SolveError } from '../errors.js';
import { largestEntry } from '../linear/vectors.js';
import type { CollocationScheme } from '../scheme/scheme.js';
import type { Problem } from '../stepping/problem.js';
import { type Level, Pass, type PassOptions } from './pass.js';

const FIRST_LOCAL_SHARE = 1 / 4;
const MAX_PASSES = 6;
/** A pass is given up once its error is this many times the tolerance. */
const HOPELESS = 1e4;
/** Below this local tolerance only rounding is left, unless the solution itself is tiny. */
const NEAR_ROUNDING = 1e-15;

export interface ToleranceOptions extends PassOptions {
  /** The error allowed at every level, over max(1, |u|). */
  readonly tolerance: number;
  /** In bytes. The levels are kept until their accuracy is known. */
  readonly memoryLimit: number;
}

/** The levels that meet the tolerance, and why they end early if they do. */
export interface Verdict {
  readonly levels: readonly Level[];
  readonly failure?: SolveError;
}

/** Repeats an adaptive pass with tighter local control until its global error meets the tolerance. */
export class ToleranceRun {
  pass: Pass;
  passes = 1;
  private localTolerance: number;
  private worst = 0;
  private previousEnd = NaN;
  private best: readonly Level[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly scheme: CollocationScheme,
    private readonly options: ToleranceOptions,
  ) {
    this.localTolerance = FIRST_LOCAL_SHARE * options.tolerance;
    this.pass = new Pass(problem, scheme, this.localTolerance, options);
  }

  /** Takes one step. Returns the verdict when there is one. */
  step(): Verdict | undefined {
    const { pass, problem } = this;
    const { tolerance, memoryLimit } = this.options;
    try {
      pass.step();
      if (8 * pass.levels.length * problem.initial.length > memoryLimit) {
        throw new SolveError(
          'out-of-memory',
          'its levels no longer fit in memory. Loosen the tolerance, or take fewer cells.',
          pass.time,
        );
      }
    } catch (error) {
      if (!(error instanceof SolveError)) throw error;
      return this.conclude(error);
    }
    this.worst = Math.max(this.worst, pass.levels.at(-1)!.estimate);
    return pass.time === problem.time[1] || this.worst > HOPELESS * tolerance || this.worst > 0.1 + tolerance
      ? this.conclude()
      : undefined;
  }

  /** The levels of the current pass, as far as they meet the tolerance. */
  get soundLevels(): readonly Level[] {
    const { levels } = this.pass;
    const first = levels.findIndex(({ estimate }) => estimate > this.options.tolerance);
    return first < 0 ? levels : levels.slice(0, first);
  }

  private conclude(failure?: SolveError): Verdict | undefined {
    const { tolerance } = this.options;
    const levels = this.soundLevels;
    if (this.worst <= tolerance) return { levels, failure: failure && (this.blowUp(levels) ?? failure) };
    const reach = (of: readonly Level[]): number => (of.at(-1)?.time ?? -Infinity) - this.problem.time[0];
    const gained = reach(levels) > 1.01 * reach(this.best);
    if (reach(levels) >= reach(this.best)) this.best = levels;
    const blowUp = this.blowUp(this.best);
    // A steep but finite peak would not stop two passes at the same time.
    if (
      this.passes >=
        (blowUp && Math.abs(this.pass.time - this.previousEnd) < 1e-3 * reach(this.best) ? 2 : MAX_PASSES) ||
      (this.localTolerance < NEAR_ROUNDING && !gained)
    ) {
      return { levels: this.best, failure: blowUp ?? this.shortfall() };
    }
    this.previousEnd = this.pass.time;
    this.localTolerance /= Math.max(100, (10 * this.worst) / tolerance);
    this.pass = new Pass(this.problem, this.scheme, this.localTolerance, this.options);
    this.passes++;
    this.worst = 0;
    return undefined;
  }

  /** Recognised by steps that collapse while the solution is larger than ever. */
  private blowUp(sound: readonly Level[]): SolveError | undefined {
    const { levels, last, time } = this.pass;
    if (!last || last.width > 1e-4 * last.offset) return undefined;
    const size = largestEntry(levels.at(-1)!.state);
    const earlier = levels.findLast((level) => level.time <= time - 0.1 * (time - last.segment.start));
    if (!earlier || size < 2 * largestEntry(earlier.state) || levels.some(({ state }) => largestEntry(state) > size))
      return undefined;
    const cause = `the solution blows up near t = ${Number(time.toPrecision(7))}, where it has reached ${size.toPrecision(2)}.`;
    return new SolveError('blow-up', cause, sound.at(-1)!.time);
  }

  private shortfall(): SolveError {
    const cause =
      `the tolerance ${this.options.tolerance} cannot be met beyond this time. Even with the shortest useful steps the error ` +
      `reaches about ${this.worst.toPrecision(1)}: rounding sets that limit, or the problem amplifies errors. Loosen the tolerance.`;
    return new SolveError('tolerance-not-met', cause, this.best.at(-1)!.time);
  }
}
