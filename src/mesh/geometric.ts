import { InputError } from '../errors.js';
import { checkExtent, gradedMesh, OffsetMesh, SMALLEST_WIDTH } from './graded.js';
import type { Mesh } from './mesh.js';

const LARGEST_RATIO = 3;
const GROWING_SHARE = 2 / 3;
const BISECTIONS = 60;

/** The sum of the first x widths, where the first is 1 and the first `growing` ones each grow by exp(rate). */
function sumOfWidths(x: number, rate: number, growing: number): number {
  const steady = Math.max(0, x - growing) * Math.exp(rate * (growing - 1));
  return Math.expm1(rate * Math.min(x, growing)) / Math.expm1(rate) + steady;
}

/** Level n lies at x = n / refine, so a refined mesh holds the nodes of the plain one. */
class GeometricMesh extends OffsetMesh {
  private readonly unit: number;

  constructor(
    start: number,
    end: number,
    steps: number,
    private readonly refine: number,
    private readonly rate: number,
    private readonly growing: number,
  ) {
    super(start, end, steps * refine);
    this.unit = (end - start) / sumOfWidths(steps, rate, growing);
  }

  width(k: number): number {
    const { unit, rate, growing, refine } = this;
    if (k > growing * refine) return (unit * Math.exp(rate * (growing - 1))) / refine;
    return (unit * Math.exp(rate * ((k - 1) / refine)) * Math.expm1(rate / refine)) / Math.expm1(rate);
  }

  elapsed(level: number): number {
    return this.unit * sumOfWidths(level / this.refine, this.rate, this.growing);
  }
}

/**
 * Widths that grow by one ratio from `smallest` times the length, and are equal over the last third of the steps. With
 * too few steps for that, the first is wider. Each step is then cut into `refine`.
 */
export function geometricMesh(start: number, end: number, steps: number, smallest: number, refine: number): Mesh {
  checkExtent(start, end, steps);
  if (!(smallest * (end - start) >= SMALLEST_WIDTH)) {
    throw new InputError('invalid-mesh', `The first step of a geometric mesh must be at least ${SMALLEST_WIDTH}.`);
  }
  if (steps === 1 || smallest * steps >= 1) return gradedMesh(start, end, steps * refine);
  const growing = Math.max(2, Math.round(GROWING_SHARE * steps));
  let [low, high] = [0, Math.log(LARGEST_RATIO)];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (smallest * sumOfWidths(steps, middle, growing) < 1) low = middle;
    else high = middle;
  }
  return new GeometricMesh(start, end, steps, refine, high, growing);
}
