// The reconstructions of Cao, Xiao and Wang, "Reconstruction-based a posteriori error estimates for the L1 method for
// time fractional parabolic problems". U is the broken line through the levels. Uhat is the parabola through the last
// three levels, and on the first step the solution of D Uhat = the line through f - A U.
import { type Kernel, massOf } from '../kernel/kernel.js';
import { reciprocalGamma } from '../special/gamma.js';
import { incompleteBeta } from './incomplete-beta.js';
import { bendFactors, Increments } from './increments.js';
import type { LinearProblem } from './linear-problem.js';
import { between, combine, difference, scale, type Vector } from '../linear/vectors.js';

interface Level {
  /** The time since the start, and since level 1. */
  readonly elapsed: number;
  readonly sinceFirst: number;
  readonly value: Vector;
  readonly increment: Vector;
  readonly source: Vector;
  /** f - A U, which the scheme equates with D U. */
  readonly rate: Vector;
}

/** The reconstructions at one time. Their error u - Uhat obeys D (u - Uhat) + A (u - U) = R_f + R_I - W. */
export interface Point {
  readonly elapsed: number;
  readonly time: number;
  /** U. */
  readonly value: Vector;
  /** Uhat - U. */
  readonly correction: Vector;
  /** R_f: what the line through the source's values leaves out. */
  readonly source: Vector;
  /** R_I: the line through the levels' rates, less D U. Zero on the first step. */
  readonly interpolation: Vector;
  /** W = D (Uhat - U), but for the jump of Uhat at level 1. Zero on the first step. */
  readonly memory: Vector;
  /** f - D U - A U. */
  readonly residual: Vector;
}

/** Follows a run step by step. Only the newest step can be examined or taken back. */
export class Reconstruction {
  private readonly increments: Increments;
  private readonly start: Level;
  private first: Level;
  /** The newest levels, oldest first. */
  private readonly recent: Level[];

  constructor(
    private readonly linear: LinearProblem,
    private readonly kernel: Kernel,
  ) {
    const { initial, zero } = linear;
    const source = linear.source(this.timeAfter(0));
    const rate = difference(source, linear.apply(initial));
    this.increments = new Increments(kernel, initial.length);
    this.start = this.first = { elapsed: 0, sinceFirst: 0, value: initial, increment: zero, source, rate };
    this.recent = [this.start];
  }

  get steps(): number {
    return this.increments.widths.length;
  }

  get newest(): Pick<Level, 'elapsed' | 'value'> {
    return this.recent.at(-1)!;
  }

  get firstWidth(): number {
    return this.first.elapsed;
  }

  /** By how much Uhat jumps at level 1. */
  get jump(): Vector {
    return scale(this.firstCorrection(1), -1);
  }

  timeAfter(elapsed: number): number {
    const [start, end] = this.linear.problem.time;
    return elapsed >= end - start ? end : start + elapsed;
  }

  /** The increment that the scheme gives on a next step of this width. */
  solveStep(width: number): Vector {
    const { increments, linear } = this;
    const last = this.recent.at(-1)!;
    increments.push(width, linear.zero);
    const [{ derivative: past }] = increments.sumsAt([1]);
    increments.pop();
    const source = linear.source(this.timeAfter(last.elapsed + width));
    const right = combine([1, source], [-1, last.source], [1, last.rate], [-1, past]);
    return linear.invertShifted(massOf(this.kernel, width) / width, right);
  }

  append(width: number, increment: Vector): void {
    const { linear, recent } = this;
    const last = recent.at(-1)!;
    const elapsed = last.elapsed + width;
    const value = combine([1, last.value], [1, increment]);
    const source = linear.source(this.timeAfter(elapsed));
    // Updated, not computed afresh: A magnifies the rounding in U, which would make fresh rates jitter.
    const rate = combine([1, last.rate], [1, difference(source, last.source)], [-1, linear.apply(increment)]);
    const level = {
      elapsed,
      sinceFirst: this.steps === 0 ? 0 : last.sinceFirst + width,
      value,
      increment,
      source,
      rate,
    };
    if (this.steps === 0) this.first = level;
    if (recent.push(level) > 2) recent.shift();
    this.increments.push(width, increment);
  }

  /** Undoes the last `append`. */
  retract(): void {
    this.recent.pop();
    this.increments.pop();
  }

  /** The reconstructions at these fractions of the newest step. */
  sample(fractions: readonly number[]): Point[] {
    const { linear, increments } = this;
    const [before, after] = this.recent;
    const width = increments.widths.at(-1)!;
    const isFirst = this.steps === 1;
    return increments.sumsAt(fractions).map(({ derivative, gain }, i) => {
      const fraction = fractions[i];
      const elapsed = before.elapsed + fraction * width;
      const time = this.timeAfter(elapsed);
      const source = difference(linear.source(time), between(before.source, after.source, fraction));
      const interpolation = difference(between(before.rate, after.rate, fraction), derivative);
      return {
        elapsed,
        time,
        value: between(before.value, after.value, fraction),
        correction: isFirst ? this.firstCorrection(fraction) : this.parabolicCorrection(fraction),
        source,
        interpolation: isFirst ? linear.zero : interpolation,
        memory: isFirst ? linear.zero : this.memory(gain, before.sinceFirst + fraction * width),
        residual: combine([1, source], [1, interpolation]),
      };
    });
  }

  /** The reconstructions at those of these times that lie inside the newest step. */
  sampleAt(times: readonly number[]): Point[] {
    const stepStart = this.timeAfter(this.recent[0].elapsed);
    const fractions = times.map((time) => (time - stepStart) / this.increments.widths.at(-1)!);
    return fractions.flatMap((fraction) => (fraction > 0 && fraction < 1 ? this.sample([fraction]) : []));
  }

  private firstCorrection(fraction: number): Vector {
    const { start, first } = this;
    const { order } = this.linear;
    const power = (fraction * first.elapsed) ** order;
    const ofRise = fraction * power * reciprocalGamma(2 + order);
    const ofStart = power * reciprocalGamma(1 + order) - ofRise;
    return combine([ofStart, start.rate], [ofRise, first.rate], [-fraction, first.increment]);
  }

  private parabolicCorrection(fraction: number): Vector {
    const [before, after] = this.recent;
    const { widths } = this.increments;
    const { newer, older } = bendFactors(widths.at(-1)!, widths.at(-2)!);
    const bump = (fraction * (fraction - 1)) / 2;
    return combine([bump * newer, after.increment], [-bump * older, before.increment]);
  }

  /** Adds what D still remembers of Uhat on the first step. */
  private memory(gain: Vector, sinceFirst: number): Vector {
    const { start, first } = this;
    const { order } = this.linear;
    const elapsed = first.elapsed + sinceFirst;
    const [share, rest] = [first.elapsed / elapsed, sinceFirst / elapsed];
    const ofRise = incompleteBeta(share, rest, 1 + order, 1 - order) / share;
    const ofStart = incompleteBeta(share, rest, order, 1 - order) - ofRise;
    return combine([1, gain], [ofStart, start.rate], [ofRise, first.rate]);
  }
}
