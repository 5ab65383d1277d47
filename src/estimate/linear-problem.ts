import { InputError, SolveError } from '../errors.js';
import type { Problem } from '../stepping/problem.js';
import { Instant, type StepSolver, type System } from '../stepping/system.js';
import { combine, largestEntry, scale, type Vector } from '../linear/vectors.js';

/** A vector is scaled up to this size before the residual sees it, so that the source is lost in its rounding. */
const PROBE_SIZE = 2 ** 300;
const ROUNDING = 1e-12;

export function refuse(reason: string): never {
  const scope = 'The estimators and barriers need the form D(u, alpha) + A u = f, with A self-adjoint and positive';
  throw new InputError('unsuitable-problem', `${scope}. Here ${reason}.`);
}

/** The one order of the time derivatives, if the problem has the right form. */
function orderOf({ system, operator, toUnknowns }: Problem): number {
  if (operator.kernel !== 'caputo' || operator.scale || operator.lagWeight || toUnknowns) {
    refuse('D is not the plain Caputo derivative');
  }
  const derivatives = system.inputs.slice(system.fields).map((input) => {
    if (input.kind === 'derivative' || input.kind === 'rate') return input;
    const term = { variable: 'a variable order', integral: 'an integral', delay: 'a delay' }[input.kind as string];
    return refuse(`there is ${term ?? 'a term at an earlier level'}`);
  });
  if (new Set(derivatives.map(({ field }) => field)).size < system.fields) refuse('an unknown has no time derivative');
  const [{ order }] = derivatives;
  if (derivatives.some((other) => other.order !== order)) refuse('there are derivatives of several orders');
  if (order > 1) refuse('the order is above 1');
  if (!system.linear) refuse('the equations are not linear');
  if (!system.constantJacobian) refuse('a coefficient changes with time');
  return order;
}

/**
 * A problem whose residual is M D u + K u - b(t), seen as D u + A u = f(t) with A = M^-1 K.
 * Its vectors are states with 0 in place of the Dirichlet values, which are part of f.
 */
export class LinearProblem {
  readonly order: number;
  readonly initial: Vector;
  readonly zero: Vector;
  private readonly system: System;
  private readonly fixed: Int32Array;
  private readonly instant = new Instant();
  private readonly inputs: Float64Array;
  private readonly shifted: StepSolver;
  /** K^-1 and M^-1. Each is undefined if its matrix is singular. */
  private readonly stiffnessSolver: StepSolver | undefined;
  private readonly massSolver: StepSolver | undefined;
  /** c, if M = c I. */
  private readonly scalarMass: number | undefined;

  /** `weights` holds the nodes' weights in the inner product. */
  constructor(
    readonly problem: Problem,
    private readonly weights: Vector,
  ) {
    this.order = orderOf(problem);
    const system = (this.system = problem.system);
    this.fixed = system.dirichlet?.indices ?? new Int32Array(0);
    this.inputs = new Float64Array(system.inputs.length * system.nodes);
    this.initial = this.free(problem.initial);
    this.zero = new Float64Array(this.initial.length);
    this.shifted = system.createSolver(1);
    this.stiffnessSolver = this.factored(system.createSolver(1), 1, 0);
    this.massSolver = this.factored(system.createSolver(1), 0, 1);
    if (!this.massSolver) refuse('the coefficient of D vanishes somewhere');
    if (!this.stiffnessSolver) refuse('A is singular');
    const probe = this.irregularVector(1);
    const image = this.response(probe, 'derivative');
    const factor = this.inner(probe, image) / this.inner(probe, probe);
    if (largestEntry(combine([1 / factor, image], [-1, probe])) < ROUNDING) this.scalarMass = factor;
  }

  /** A state without its Dirichlet values. */
  free(state: Float64Array): Vector {
    const vector = state.slice();
    for (const index of this.fixed) vector[index] = 0;
    return vector;
  }

  /** The state that has these free values at time t. */
  stateAt(t: number, vector: Vector): Float64Array {
    const state = vector.slice();
    const values = new Float64Array(this.fixed.length);
    this.system.dirichlet?.values(this.at(t), values);
    this.fixed.forEach((index, i) => (state[index] = values[i]));
    return state;
  }

  /** A vector with a share of every eigenvector. Different seeds give unrelated ones. */
  irregularVector(seed: number): Vector {
    return this.free(this.zero.map((_, i) => Math.sin(seed * (i + 1) ** 2)));
  }

  /** f(t). */
  source(t: number): Vector {
    const boundary = this.stateAt(t, this.zero);
    const moves = (i: number): boolean => Math.abs(boundary[i] - this.problem.initial[i]) > ROUNDING;
    if (this.system.dirichlet?.memoryIsRead && this.fixed.some(moves)) {
      refuse('the boundary values change, and a compact stencil makes their derivative part of f. Use a plain stencil');
    }
    const residual = this.residual(t, boundary, this.zero);
    if (Number.isFinite(largestEntry(residual))) return this.overMass(scale(residual, -1));
    if (t === this.problem.time[0]) refuse('f is not finite at the start');
    throw new SolveError('non-finite', 'the source is not finite.', t);
  }

  /** A v. */
  apply(vector: Vector): Vector {
    return this.overMass(this.response(vector, 'value'));
  }

  /** A^-1 v. */
  invert(vector: Vector): Vector {
    return this.solve(this.stiffnessSolver!, this.timesMass(vector));
  }

  /** (shift + A)^-1 v, for a positive shift. */
  invertShifted(shift: number, vector: Vector): Vector {
    return this.solve(this.factored(this.shifted, 1, shift)!, this.timesMass(vector));
  }

  inner(a: Vector, b: Vector): number {
    const { weights } = this;
    let sum = 0;
    for (let start = 0; start < a.length; start += weights.length) {
      for (let node = 0; node < weights.length; node++) sum += weights[node] * a[start + node] * b[start + node];
    }
    return sum;
  }

  norm(vector: Vector): number {
    return Math.sqrt(this.inner(vector, vector));
  }

  private timesMass(vector: Vector): Vector {
    return this.scalarMass ? combine([this.scalarMass, vector]) : this.response(vector, 'derivative');
  }

  /** Overwrites its argument. */
  private overMass(vector: Vector): Vector {
    return this.scalarMass ? scale(vector, 1 / this.scalarMass) : this.solve(this.massSolver!, vector);
  }

  /** K v for a value, and M v for a derivative. */
  private response(vector: Vector, role: 'value' | 'derivative'): Vector {
    const { zero } = this;
    const end = this.problem.time[1];
    const size = largestEntry(vector);
    if (size === 0) return zero.slice();
    const factor = Math.min(PROBE_SIZE / size, 2 ** 1000);
    const probe = combine([factor, vector]);
    const residual = role === 'value' ? this.residual(end, probe, zero) : this.residual(end, zero, probe);
    return scale(residual, 1 / factor);
  }

  private residual(t: number, values: Vector, derivatives: Vector): Vector {
    const { system, inputs } = this;
    const { nodes } = system;
    system.inputs.forEach(({ kind, field }, input) => {
      inputs.set((kind === 'value' ? values : derivatives).subarray(field * nodes, (field + 1) * nodes), input * nodes);
    });
    const out = new Float64Array(values.length);
    system.residual(this.at(t), inputs, out);
    return out;
  }

  /** Sets a solver up for stiffness K + mass M. */
  private factored(solver: StepSolver, stiffness: number, mass: number): StepSolver | undefined {
    const slopes = this.system.inputs.map(({ kind }) => Float64Array.of(kind === 'value' ? stiffness : mass));
    solver.setBlock(0, 0, this.at(this.problem.time[1]), this.inputs, slopes);
    return solver.factor() ? solver : undefined;
  }

  /** Overwrites the right side with the solution. */
  private solve(solver: StepSolver, right: Vector): Vector {
    const cause = solver.solve(right);
    if (cause) throw new SolveError('step-failed', cause, this.instant.time);
    return right;
  }

  private at(t: number): Instant {
    this.instant.time = t;
    this.instant.levelTimes.fill(t);
    return this.instant;
  }
}
