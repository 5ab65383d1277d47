import { InputError } from '../errors.js';
import type { Mesh } from './mesh.js';

/** Below this a width's square, which the pieces and the kernels form, would underflow. */
export const SMALLEST_WIDTH = 1e-150;

class UniformMesh implements Mesh {
  readonly uniform = true;
  private readonly length: number;

  constructor(
    private readonly start: number,
    private readonly end: number,
    readonly steps: number,
  ) {
    this.length = end - start;
  }

  width(): number {
    return this.length / this.steps;
  }

  elapsed(level: number): number {
    return this.length * (level / this.steps);
  }

  time(level: number): number {
    return level === this.steps ? this.end : this.start + this.elapsed(level);
  }

  timeWithin(k: number, fraction: number): number {
    return this.time(k - 1 + fraction);
  }
}

/** A mesh whose times are offsets from its start. */
export abstract class OffsetMesh implements Mesh {
  readonly uniform = false;

  constructor(
    protected readonly start: number,
    protected readonly end: number,
    readonly steps: number,
  ) {}

  abstract width(k: number): number;

  abstract elapsed(level: number): number;

  time(level: number): number {
    return level === this.steps ? this.end : this.start + this.elapsed(level);
  }

  timeWithin(k: number, fraction: number): number {
    return fraction === 1 ? this.time(k) : this.start + (this.elapsed(k - 1) + fraction * this.width(k));
  }
}

class GradedMesh extends OffsetMesh {
  constructor(
    start: number,
    end: number,
    steps: number,
    private readonly grading: number,
  ) {
    super(start, end, steps);
  }

  width(k: number): number {
    return -this.elapsed(k) * Math.expm1(this.grading * Math.log1p(-1 / k));
  }

  elapsed(level: number): number {
    return (this.end - this.start) * (level / this.steps) ** this.grading;
  }
}

export function checkExtent(start: number, end: number, steps: number): void {
  if (!(end > start && Number.isFinite(end - start))) {
    throw new InputError('invalid-mesh', `Time must run forward between finite ends, not from ${start} to ${end}.`);
  }
  if (!Number.isSafeInteger(steps) || steps < 1) {
    throw new InputError('invalid-mesh', `The number of steps must be a whole number of at least 1, not ${steps}.`);
  }
}

/** t_n = start + (end - start) (n / steps)^grading, in O(1) memory. */
export function gradedMesh(start: number, end: number, steps: number, grading = 1): Mesh {
  checkExtent(start, end, steps);
  if (!(grading > 0 && Number.isFinite(grading))) {
    throw new InputError('invalid-mesh', `The grading must be a positive number (1 is uniform), not ${grading}.`);
  }
  const mesh: Mesh = grading === 1 ? new UniformMesh(start, end, steps) : new GradedMesh(start, end, steps, grading);
  if (!(Math.min(mesh.width(1), mesh.width(steps)) >= SMALLEST_WIDTH)) {
    throw new InputError(
      'invalid-mesh',
      `With ${steps} steps and grading ${grading} the smallest step is below ${SMALLEST_WIDTH}, which double precision ` +
        'cannot work with. Use a milder grading, or a smaller unit of time.',
    );
  }
  return mesh;
}

/** How far rounding can move a time of this size. */
export function roundingAt(time: number): number {
  return 4 * Number.EPSILON * Math.abs(time);
}
