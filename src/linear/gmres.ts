import { addMultiple, dot, scale } from './vectors.js';

/** A matrix of norm about 1, with an approximate inverse. */
export interface Preconditioned {
  multiply(x: Float64Array, out: Float64Array): void;
  /** Overwrites x. */
  precondition(x: Float64Array): void;
}

/** The Krylov basis may hold this many numbers, within the two lengths below. */
const BASIS_BUDGET = 2 ** 24;
const SHORTEST_BASIS = 20;
const LONGEST_BASIS = 200;
/** A residual this small, relative to the solution, is the rounding of the product itself. */
const ROUNDING = 16 * Number.EPSILON;
/** How far the residual may exceed the tolerance when the estimated error meets it. */
const RESIDUAL_SLACK = 1e3;

/**
 * Restarted GMRES. It is preconditioned from the left, so what it makes small is close to the error of the solution.
 * Where the preconditioner is exact, it only checks the result.
 */
export class Gmres {
  private readonly restart: number;
  /** Grows as it is needed. */
  private readonly basis: Float64Array[];
  /** The Hessenberg matrix by columns, made triangular by the rotations. */
  private readonly columns: Float64Array[] = [];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly projected: Float64Array;

  constructor(
    private readonly system: Preconditioned,
    private readonly size: number,
    private readonly tolerance: number,
  ) {
    this.restart = Math.max(SHORTEST_BASIS, Math.min(LONGEST_BASIS, Math.floor(BASIS_BUDGET / size)));
    this.basis = [new Float64Array(size)];
    this.cosines = new Float64Array(this.restart);
    this.sines = new Float64Array(this.restart);
    this.projected = new Float64Array(this.restart + 1);
  }

  /** Writes the solution to x. Returns the cause if it fails. */
  solve(right: Float64Array, x: Float64Array, maxIterations: number): string | undefined {
    const { system, size, tolerance } = this;
    const [residual] = this.basis;
    x.set(right);
    system.precondition(x);

    for (let iterations = 0, error = Infinity; ;) {
      system.multiply(x, residual);
      for (let i = 0; i < size; i++) residual[i] = right[i] - residual[i];
      const solution = norm(x);
      const defect = norm(residual);
      if (!Number.isFinite(solution + defect)) return 'the linear system is not finite.';
      if (defect <= ROUNDING * solution) return undefined;
      // A singular preconditioner hides part of the error, but not of the residual.
      const plausible = defect <= RESIDUAL_SLACK * tolerance * (solution + norm(right));
      if (plausible && error <= 2 * tolerance * solution) return undefined;
      if (iterations >= maxIterations) {
        return (
          `the linear iteration did not converge: after ${iterations} iterations its residual is ` +
          `${(defect / norm(right)).toExponential(0)} of the right side. The system is singular, or convection or the ` +
          'contrast of a coefficient is too strong. Shorter time steps make it easier.'
        );
      }
      system.precondition(residual);
      const steps = this.cycle(x, norm(residual), tolerance * solution, maxIterations - iterations);
      error = Math.abs(this.projected[steps]);
      iterations += Math.max(steps, 1);
    }
  }

  /** Improves x from its preconditioned residual, which is basis[0] and has this length. Returns the iterations. */
  private cycle(x: Float64Array, length: number, target: number, allowed: number): number {
    const { basis, columns, projected } = this;
    scale(basis[0], 1 / length);
    projected[0] = length;
    let steps = 0;
    const most = Math.min(this.restart, allowed);
    while (steps < most && Math.abs(projected[steps]) > target) this.extend(steps++);

    for (let j = steps - 1; j >= 0; j--) {
      const weight = projected[j] / columns[j][j];
      for (let i = 0; i < j; i++) projected[i] -= weight * columns[j][i];
      addMultiple(x, weight, basis[j]);
    }
    return steps;
  }

  /** Arnoldi's step j, and the rotation that keeps the least-squares problem triangular. */
  private extend(j: number): void {
    const { basis, cosines, sines, projected } = this;
    const next = (basis[j + 1] ??= new Float64Array(this.size));
    const column = (this.columns[j] ??= new Float64Array(j + 1));
    this.system.multiply(basis[j], next);
    this.system.precondition(next);
    for (let i = 0; i <= j; i++) addMultiple(next, -(column[i] = dot(basis[i], next)), basis[i]);
    const length = norm(next);
    if (length > 0) scale(next, 1 / length);

    for (let i = 0; i < j; i++) {
      const upper = column[i];
      column[i] = cosines[i] * upper + sines[i] * column[i + 1];
      column[i + 1] = cosines[i] * column[i + 1] - sines[i] * upper;
    }
    const diagonal = Math.hypot(column[j], length);
    cosines[j] = column[j] / diagonal;
    sines[j] = length / diagonal;
    column[j] = diagonal;
    projected[j + 1] = -sines[j] * projected[j];
    projected[j] *= cosines[j];
  }
}

function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}
