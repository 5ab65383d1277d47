// A first step cut into equal sub-steps. Each sub-step carries a linear piece at every level; the scheme's own pieces
// begin with the second step of the main mesh, and read main nodes only.
import { InputError } from '../errors.js';
import type { Form, PieceFormula, Pieces } from '../scheme/scheme.js';
import { locateTime } from './locate.js';
import type { Mesh, MeshPoint } from './mesh.js';

class SubdividedMesh implements Mesh {
  readonly uniform = false;
  readonly steps: number;
  readonly firstStep: Mesh['firstStep'];

  constructor(
    private readonly main: Mesh,
    private readonly subSteps: number,
  ) {
    this.steps = main.steps + subSteps - 1;
    this.firstStep = { subSteps, main };
  }

  private mainInterval(k: number): number {
    return Math.max(1, k - this.subSteps + 1);
  }

  private mainFraction(k: number, fraction: number): number {
    return k > this.subSteps ? fraction : (k - 1 + fraction) / this.subSteps;
  }

  width(k: number): number {
    return this.main.width(this.mainInterval(k)) / (k > this.subSteps ? 1 : this.subSteps);
  }

  elapsed(level: number): number {
    return this.main.elapsed(this.mainInterval(level)) * this.mainFraction(level, 1);
  }

  time(level: number): number {
    return this.timeWithin(level, 1);
  }

  timeWithin(k: number, fraction: number): number {
    return this.main.timeWithin(this.mainInterval(k), this.mainFraction(k, fraction));
  }

  locate(k: number, fraction: number, lag: number, out: MeshPoint): void {
    locateTime(this.main, this.mainInterval(k), this.mainFraction(k, fraction), lag, out);
    if (out.interval > 1) {
      out.interval += this.subSteps - 1;
    } else if (out.interval === 1) {
      const position = out.fraction * this.subSteps;
      out.interval = Math.ceil(position);
      out.fraction = position - (out.interval - 1);
    }
  }
}

export function subdividedMesh(main: Mesh, subSteps: number): Mesh {
  if (!Number.isSafeInteger(subSteps) || subSteps < 1) {
    throw new InputError(
      'invalid-mesh',
      `The number of sub-steps must be a whole number of at least 1, not ${subSteps}.`,
    );
  }
  return subSteps === 1 ? main : new SubdividedMesh(main, subSteps);
}

class SubMeshPieces implements Pieces {
  private readonly main: Pieces;
  private readonly subWidth: number;
  /** What one main piece gives the main samples around it. */
  private readonly window: Float64Array;

  constructor(
    private readonly formula: PieceFormula,
    private readonly form: Form,
    mainMesh: Mesh,
    private readonly subSteps: number,
  ) {
    this.main = formula.on(mainMesh);
    this.subWidth = mainMesh.width(1) / subSteps;
    this.window = new Float64Array(formula.layout.back + formula.layout.ahead + 1);
  }

  add(level: number, k: number, moments: Float64Array, out: Float64Array, base: number): void {
    if (k <= this.subSteps) return this.addLinear(moments, out, k - base);
    const skipped = this.subSteps - 1;
    const first = k - skipped - this.formula.layout.back;
    if (first > 1) return this.main.add(level - skipped, k - skipped, moments, out, base - skipped);
    this.main.add(level - skipped, k - skipped, moments, this.window.fill(0), first);
    this.window.forEach((weight, i) => weight !== 0 && this.addToMainSample(first + i, weight, out, base));
  }

  addLevel(level: number, next: () => Float64Array, out: Float64Array): void {
    for (let k = level; k > 0; k--) this.add(level, k, next(), out, 0);
  }

  private addLinear(moments: Float64Array, out: Float64Array, at: number): void {
    if (this.form === 'derivative') {
      out[at] += moments[0];
      return;
    }
    // A scheme of constant pieces has no second moment, and takes the mean of the two ends.
    const tilt = moments.length > 1 ? moments[1] : 0;
    out[at - 1] += 0.5 * this.subWidth * (moments[0] - tilt);
    out[at] += 0.5 * this.subWidth * (moments[0] + tilt);
  }

  /** In derivative form the first main sample, an increment, is the sum of those of the sub-steps. */
  private addToMainSample(sample: number, weight: number, out: Float64Array, base: number): void {
    const last = sample === 0 ? 0 : sample + this.subSteps - 1;
    const first = sample === 1 && this.form === 'derivative' ? 1 : last;
    for (let j = first; j <= last; j++) out[j - base] += weight;
  }
}

/** The formula to use on this mesh: the scheme's own, unless the mesh has sub-steps. */
export function formulaOn(formula: PieceFormula, form: Form, { firstStep }: Mesh): PieceFormula {
  if (!firstStep) return formula;
  const { layout } = formula;
  const { main, subSteps } = firstStep;
  if (layout.coupled > 1) {
    throw new InputError(
      'unsuitable-scheme',
      `This scheme solves its first ${layout.coupled} levels together, so its first step cannot be cut into sub-steps. ` +
        'Use a graded mesh, or a scheme that starts with a linear piece.',
    );
  }
  return {
    kind: 'pieces',
    layout: {
      ...layout,
      head: Math.max(layout.head, layout.back + 1) + subSteps - 1,
      back: Math.max(layout.back, 1) + subSteps - 1,
    },
    on: () => new SubMeshPieces(formula, form, main, subSteps),
  };
}
