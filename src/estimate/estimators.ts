// Norms over the whole run. With |v|_1^2 = (v, A v) and |v|_-1^2 = (v, A^-1 v), [v]_s^2 is I^alpha |v|_s^2 at the end.
import type { Kernel } from '../kernel/kernel.js';
import { reciprocalGamma } from '../special/gamma.js';
import { gaussJacobi, gaussLegendre, type GaussRule } from '../special/gauss.js';
import type { LinearProblem } from './linear-problem.js';
import { type Point, Reconstruction } from './reconstruction.js';
import { difference, type Vector } from '../linear/vectors.js';

export interface Estimators {
  /** [Uhat - U]_1. */
  readonly reconstruction: number;
  /** [R_f]_-1, [R_I]_-1 and [W]_-1. */
  readonly source: number;
  readonly interpolation: number;
  readonly memory: number;
  /** [f - D U - A U]_-1, which is at least the root of error.final^2 + error.energy^2. */
  readonly residual: number;
  /** These enclose `error.combined`. The upper one is not proved, since W leaves out the jump of Uhat. */
  readonly lower: number;
  readonly upper: number;
  /** Against the exact solution, if every unknown has one. */
  readonly error: {
    /** |u - U| at the end, and at the worst level. */
    readonly final: number;
    readonly max: number;
    /** [u - U]_1. */
    readonly energy: number;
    /** The root of |u - Uhat|^2 at the end + [u - U]_1^2 + [u - Uhat]_1^2 / 4. */
    readonly combined: number;
  } | null;
}

/** The residuals have power singularities at the start of each step: three points a step leave W 4% off. */
const POINTS = 20;
const CHECK_POINTS = 10;

const DUAL_TERMS = ['source', 'interpolation', 'memory', 'residual'] as const;

interface Rules {
  readonly inner: GaussRule;
  /** For the last step, with the singular kernel as its weight function. */
  readonly last: GaussRule;
}

/** Takes the levels of a finished run one by one, and integrates the estimators over their steps. */
export class EstimatorSums {
  private readonly reconstruction: Reconstruction;
  private readonly rules: Rules;
  private readonly checkRules: Rules;
  private readonly hasExact: boolean;
  private readonly squares = { reconstruction: 0, source: 0, interpolation: 0, memory: 0, residual: 0 };
  private readonly errorSquares = { linear: 0, reconstructed: 0 };
  private readonly levelErrors = { final: 0, max: 0, reconstructed: 0 };
  private residualSpread = 0;

  constructor(
    private readonly linear: LinearProblem,
    kernel: Kernel,
    /** Where the source may have a pulse that falls between the points of both rules. */
    private readonly pulseCentres: readonly number[],
  ) {
    const rules = (count: number): Rules => ({
      inner: gaussLegendre(count),
      last: gaussJacobi(count, linear.order - 1, 0),
    });
    const { exact, system } = linear.problem;
    this.reconstruction = new Reconstruction(linear, kernel);
    this.rules = rules(POINTS);
    this.checkRules = rules(CHECK_POINTS);
    this.hasExact = exact?.fields.length === system.fields;
  }

  /** Adds the step that ends with this state, `remaining` before the end. */
  add(width: number, remaining: number, state: Float64Array): void {
    const { linear, reconstruction, squares } = this;
    reconstruction.append(width, difference(linear.free(state), reconstruction.newest.value));
    const residualBefore = squares.residual;
    for (const [weight, point] of this.quadrature(this.rules, width, remaining)) {
      squares.reconstruction += weight * this.energySquare(point.correction);
      for (const term of DUAL_TERMS) squares[term] += weight * this.dualSquare(point[term]);
      if (this.hasExact) this.addErrors(weight, point);
    }
    this.checkQuadrature(width, remaining, squares.residual - residualBefore);
    if (this.hasExact) this.measureLevel();
  }

  /** What the quadrature may have missed of the square of the residual. */
  get quadratureDoubt(): number {
    return this.residualSpread;
  }

  get estimators(): Estimators {
    const { reconstruction, source, interpolation, memory, residual } = this.squares;
    const { errorSquares, levelErrors } = this;
    const error = {
      final: levelErrors.final,
      max: levelErrors.max,
      energy: Math.sqrt(errorSquares.linear),
      combined: Math.sqrt(levelErrors.reconstructed ** 2 + errorSquares.linear + errorSquares.reconstructed / 4),
    };
    return {
      reconstruction: Math.sqrt(reconstruction),
      source: Math.sqrt(source),
      interpolation: Math.sqrt(interpolation),
      memory: Math.sqrt(memory),
      residual: Math.sqrt(residual),
      lower: Math.sqrt(reconstruction / 5),
      upper: Math.sqrt(reconstruction + 4 * (source + interpolation + memory)),
      error: this.hasExact ? error : null,
    };
  }

  /** Holds a step's share of the squared residual against a rule of half as many points, and against any pulse in it. */
  private checkQuadrature(width: number, remaining: number, integral: number): void {
    let [check, mass, peak] = [0, 0, 0];
    for (const [weight, { residual }] of this.quadrature(this.checkRules, width, remaining)) {
      const square = this.dualSquare(residual);
      check += weight * square;
      mass += weight;
      peak = Math.max(peak, square);
    }
    this.residualSpread += Math.abs(integral - check);
    for (const { residual } of this.reconstruction.sampleAt(this.pulseCentres)) {
      this.residualSpread += mass * Math.max(0, this.dualSquare(residual) - 2 * peak);
    }
  }

  /** The points of the newest step, with weights that hold the kernel of I^alpha. */
  private quadrature({ inner, last }: Rules, width: number, remaining: number): [number, Point][] {
    const { order } = this.linear;
    const { nodes, weights } = remaining > 0 ? inner : last;
    const half = width / 2;
    return this.reconstruction.sample(Array.from(nodes, (x) => (1 + x) / 2)).map((point, i) => {
      const lag = remaining > 0 ? remaining + half * (1 - nodes[i]) : half;
      return [half * weights[i] * lag ** (order - 1) * reciprocalGamma(order), point];
    });
  }

  private addErrors(weight: number, point: Point): void {
    const error = this.errorAt(point);
    this.errorSquares.linear += weight * this.energySquare(error);
    this.errorSquares.reconstructed += weight * this.energySquare(difference(error, point.correction));
  }

  private measureLevel(): void {
    const { linear, levelErrors } = this;
    const [point] = this.reconstruction.sample([1]);
    const error = this.errorAt(point);
    levelErrors.final = linear.norm(error);
    levelErrors.max = Math.max(levelErrors.max, levelErrors.final);
    levelErrors.reconstructed = linear.norm(difference(error, point.correction));
  }

  private errorAt({ time, value }: Point): Vector {
    const exact = new Float64Array(value.length);
    this.linear.problem.exact!.at(time, exact);
    return difference(this.linear.free(exact), value);
  }

  private energySquare(vector: Vector): number {
    return this.linear.inner(vector, this.linear.apply(vector));
  }

  private dualSquare(vector: Vector): number {
    return this.linear.inner(vector, this.linear.invert(vector));
  }
}
