// E(z) is the inverse Laplace transform of s^(alpha - beta) / (s^alpha - z) at time 1. It is integrated here by the
// trapezoid rule in u along the parabola s = vertex (1 + i u)^2. The error that a pole causes in that rule is known
// exactly and is taken off, so one set of nodes serves every z.
import { complexArgument, type Complex } from './complex.js';

const NEGLIGIBLE = 1e-18;
/** exp of anything below this is 0. */
const UNDERFLOW = -750;

/** A parabola with the nodes u = (j + shift) step. */
interface Grid {
  readonly vertex: number;
  readonly step: number;
  readonly shift: number;
  /** A pole nearer to the branch cut than this, in Re(1 + i u), adds less error than the cut does. */
  readonly margin: number;
  /** For each node with u >= 0: the real and imaginary parts of its weight, then those of s^alpha. */
  readonly table: Float64Array;
}

function makeGrid(alpha: number, beta: number, shift: number): Grid {
  // The parabola passes near the saddle point of the integrand, so that its values are no larger than the result.
  const vertex = Math.max(1, beta - alpha / 2);
  const frequency = 30 + 18 * Math.sqrt(vertex) + 2 * alpha;
  const step = (2 * Math.PI) / frequency;
  const strength = Math.max(1, 2 * beta - 1);
  const margin = (2 * strength) / (frequency + Math.sqrt(frequency ** 2 + 8 * vertex * strength));
  const table: number[] = [];
  for (let j = 0, largest = 0; ; j++) {
    const u = (j + shift) * step;
    const modulus = vertex * (1 + u * u);
    const angle = 2 * Math.atan(u);
    const growth = Math.exp(vertex * (1 - u * u) + (alpha - beta) * Math.log(modulus));
    const size = (growth * step * Math.sqrt(vertex * modulus)) / (u === 0 ? 2 * Math.PI : Math.PI);
    largest = Math.max(largest, size);
    if (!(size > NEGLIGIBLE * largest)) return { vertex, step, shift, margin, table: Float64Array.from(table) };
    const phase = 2 * vertex * u + (alpha - beta + 0.5) * angle;
    const power = modulus ** alpha;
    table.push(size * Math.cos(phase), size * Math.sin(phase));
    table.push(power * Math.cos(alpha * angle), power * Math.sin(alpha * angle));
  }
}

/** The poles are s = |z|^(1/alpha) exp(i angle), for the angles (arg z + 2 pi j) / alpha in (-pi, pi]. */
function firstPoleAngle(alpha: number, re: number, im: number): number {
  const argument = complexArgument(re, im);
  const turns = Math.floor(-alpha / 2 - argument / (2 * Math.PI)) + 1;
  return (argument + 2 * Math.PI * turns) / alpha;
}

function isPoleAngle(angle: number): boolean {
  return angle <= Math.PI * (1 + Number.EPSILON);
}

/**
 * Adds the residues s^(1 - beta) exp(s) / alpha. Given a grid, each is multiplied by 1 / (1 - q), the share of it that
 * the trapezoid rule misses, where q = exp(2 pi i (shift - u / step)) at the pole's u.
 */
export function addResidues(alpha: number, beta: number, re: number, im: number, out: Complex, grid?: Grid): void {
  const first = firstPoleAngle(alpha, re, im);
  if (!isPoleAngle(first)) return;
  const radius = Math.hypot(re, im) ** (1 / alpha);
  for (let angle = first; isPoleAngle(angle); angle += (2 * Math.PI) / alpha) {
    if (radius * Math.cos(angle) < UNDERFLOW) continue;
    let size =
      radius === Infinity ? radius : Math.exp(radius * Math.cos(angle) + (1 - beta) * Math.log(radius)) / alpha;
    let phase = angle === 0 ? 0 : radius * Math.sin(angle) + (1 - beta) * angle;
    if (grid) {
      const root = Math.sqrt(radius / grid.vertex);
      const across = root * Math.cos(angle / 2);
      if (across < grid.margin) continue;
      const qSize = Math.exp((2 * Math.PI * (1 - across)) / grid.step);
      const qPhase = 2 * Math.PI * (grid.shift - (root * Math.sin(angle / 2)) / grid.step);
      size /= Math.hypot(1 - qSize * Math.cos(qPhase), qSize * Math.sin(qPhase));
      phase += Math.atan2(qSize * Math.sin(qPhase), 1 - qSize * Math.cos(qPhase));
    }
    out.set(out.re + size * Math.cos(phase), out.im + size * Math.sin(phase));
  }
}

/** Whether a pole is so near a node that the node's term and the pole's correction would cancel. */
function hasPoleAtNode(alpha: number, re: number, im: number, { vertex, step, shift }: Grid): boolean {
  for (let angle = firstPoleAngle(alpha, re, im); isPoleAngle(angle); angle += (2 * Math.PI) / alpha) {
    const root = Math.sqrt(Math.hypot(re, im) ** (1 / alpha) / vertex);
    const along = (root * Math.sin(angle / 2)) / step - shift;
    const across = (root * Math.cos(angle / 2) - 1) / step;
    if (Math.hypot(along - Math.round(along), across) < 0.25) return true;
  }
  return false;
}

/** The sum of weight / (s^alpha - z) over the nodes with u >= 0. */
function halfSum({ table }: Grid, re: number, im: number, out: Complex): void {
  let sumRe = 0;
  let sumIm = 0;
  for (let i = table.length - 4; i >= 0; i -= 4) {
    const gapRe = table[i + 2] - re;
    const gapIm = table[i + 3] - im;
    const scale = 1 / (gapRe * gapRe + gapIm * gapIm);
    sumRe += (table[i] * gapRe + table[i + 1] * gapIm) * scale;
    sumIm += (table[i + 1] * gapRe - table[i] * gapIm) * scale;
  }
  out.set(sumRe, sumIm);
}

export class LaplaceContour {
  private readonly usual: Grid;
  private staggered?: Grid;

  constructor(
    private readonly alpha: number,
    private readonly beta: number,
  ) {
    this.usual = makeGrid(alpha, beta, 0.5);
  }

  invert(re: number, im: number, out: Complex): void {
    const { alpha, beta, usual } = this;
    const grid = hasPoleAtNode(alpha, re, im, usual) ? (this.staggered ??= makeGrid(alpha, beta, 0)) : usual;
    // The nodes with u < 0 give the conjugate of what the others give for the conjugate of z.
    halfSum(grid, re, -im, out);
    const lowerRe = out.re;
    const lowerIm = -out.im;
    if (im !== 0) halfSum(grid, re, im, out);
    out.set(out.re + lowerRe, out.im + lowerIm);
    addResidues(alpha, beta, re, im, out, grid);
  }
}
