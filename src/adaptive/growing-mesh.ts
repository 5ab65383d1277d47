import { roundingAt } from '../mesh/graded.js';
import type { Mesh, MeshPoint } from '../mesh/mesh.js';
import type { Scale } from '../mesh/scale.js';

/** The time between two breakpoints. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  /** The widths before it, summed. */
  readonly elapsed: number;
}

/** An interval, measured from the start of its segment so that tiny ones keep their digits. */
export interface Step {
  readonly segment: Segment;
  readonly offset: number;
  readonly width: number;
  /** The time at its end. */
  readonly time: number;
}

/** A mesh whose last interval can be replaced until it is accepted. */
export class GrowingMesh implements Mesh {
  readonly uniform = false;
  private readonly intervals: Step[] = [];

  constructor(
    private readonly start: number,
    private readonly scale: Scale | undefined,
  ) {}

  get steps(): number {
    return this.intervals.length;
  }

  set(k: number, step: Step): void {
    this.intervals[k - 1] = step;
  }

  /** The widths between two times, summed. */
  distance(from: number, to: number): number {
    return this.scale ? this.scale.rise(from, to - from) : to - from;
  }

  timeAt({ start, end }: Segment, offset: number): number {
    return start + (this.scale && offset > 0 ? this.scale.span(start, offset, 0, end - start) : offset);
  }

  width(k: number): number {
    return this.intervals[k - 1].width;
  }

  elapsed(level: number): number {
    if (level === 0) return 0;
    const { segment, offset, width } = this.intervals[level - 1];
    return segment.elapsed + offset + width;
  }

  time(level: number): number {
    return level === 0 ? this.start : this.intervals[level - 1].time;
  }

  timeWithin(k: number, fraction: number): number {
    const { segment, offset, width, time } = this.intervals[k - 1];
    return fraction === 1 ? time : this.timeAt(segment, offset + fraction * width);
  }

  /** Times are compared as offsets from the delayed start of the segment, which is usually an earlier one's start. */
  locate(k: number, fraction: number, lag: number, out: MeshPoint): void {
    const { segment, offset, width } = this.intervals[k - 1];
    const rounding = roundingAt(Math.abs(segment.end) + Math.abs(segment.start) + lag);
    const fromOrigin = (time: number): number => {
      const distance = time - (segment.start - lag);
      return Math.abs(distance) <= rounding ? 0 : distance;
    };
    const endOf = (level: number): number => {
      const step = this.intervals[level - 1];
      if (level === 0 || step.time === step.segment.end) return fromOrigin(this.time(level));
      return fromOrigin(step.segment.start) + step.offset + step.width;
    };
    const target = offset + fraction * width;
    // A time that is a breakpoint to within rounding belongs to the interval before it.
    const bound = target > 1e3 * rounding ? target - rounding : target;
    let [low, high] = [0, k];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (endOf(middle) < bound) low = middle + 1;
      else high = middle;
    }
    out.interval = low;
    out.fraction = low === 0 ? 1 : Math.min(1, Math.max(0, 1 - (endOf(low) - target) / this.width(low)));
  }
}
