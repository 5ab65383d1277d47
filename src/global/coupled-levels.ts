// Newton's method for the states at several times at once.
import { combine, largestEntry, type Vector } from '../linear/vectors.js';
import { NOT_FINITE } from '../stepping/newton.js';
import { instantAt } from '../stepping/start.js';
import type { StepSolver, System } from '../stepping/system.js';
import type { Matrix } from './matrix.js';

/** Each input at each time is its known part, plus a row of its matrix times the samples of its field. */
export interface Levels {
  readonly times: readonly number[];
  /** By time. */
  readonly known: readonly Vector[];
  /** By input. That of a value is the identity. */
  readonly matrices: readonly Matrix[];
  /** What must vanish at each time, if it is only near the residual there. */
  readonly residuals?: (inputs: readonly Vector[]) => Vector[];
}

/** Corrections relative to the largest value: the last one that is needed, and those that may be rounding noise. */
const TOLERANCE = 1e-15;
const NOISE = 1e-9;
const MAX_ITERATIONS = 60;
const SHORTEST_STEP = 2 ** -12;
/** Moves a guess off a point such as 0/0. */
const NUDGE = 1e-8;

const NO_ROOT = "Newton's method found no solution. It may blow up, or vary too fast for this solver.";

export function residualAt(system: System, time: number, inputs: Vector): Vector {
  const residual = new Float64Array(system.fields * system.nodes);
  system.residual(instantAt(time), inputs, residual);
  return residual;
}

/** The Dirichlet values, each with its position in a state. */
export function prescribedAt({ dirichlet }: System, time: number): [index: number, value: number][] {
  if (!dirichlet) return [];
  const values = new Float64Array(dirichlet.indices.length);
  dirichlet.values(instantAt(time), values);
  return Array.from(values, (value, i) => [dirichlet.indices[i], value]);
}

/** The system's inputs at each time, for samples that hold one state per time. */
export function inputsOf(system: System, { known, matrices }: Omit<Levels, 'times'>, samples: Vector): Vector[] {
  const { nodes, fields } = system;
  return known.map((part, row) => {
    const inputs = part.slice();
    system.inputs.forEach(({ field }, slot) => {
      matrices[slot][row].forEach((weight, column) => {
        if (weight === 0) return;
        const from = (column * fields + field) * nodes;
        for (let node = 0; node < nodes; node++) inputs[slot * nodes + node] += weight * samples[from + node];
      });
    });
    return inputs;
  });
}

export function joined(states: readonly Vector[]): Vector {
  const all = new Float64Array(states.length * states[0].length);
  states.forEach((state, level) => all.set(state, level * state.length));
  return all;
}

export function split(all: Vector, count: number): Vector[] {
  const size = all.length / count;
  return Array.from({ length: count }, (_, level) => all.subarray(level * size, (level + 1) * size));
}

/** Factors the derivative of all residuals by all samples. False if it is singular. */
export function factorLevels(solver: StepSolver, { times, matrices }: Levels, inputs: readonly Vector[]): boolean {
  const slopes = matrices.map(() => new Float64Array(1));
  times.forEach((time, row) => {
    const instant = instantAt(time);
    for (let column = 0; column < times.length; column++) {
      matrices.forEach((matrix, slot) => (slopes[slot][0] = matrix[row][column]));
      solver.setBlock(row, column, instant, inputs[row], slopes);
    }
  });
  return solver.factor();
}

export class CoupledLevels {
  private readonly solver: StepSolver;

  constructor(
    private readonly system: System,
    count: number,
  ) {
    this.solver = system.createSolver(count);
  }

  /** The samples at each time, or the cause of a failure. */
  solve(levels: Levels, guess: readonly Vector[]): Vector[] | string {
    for (const nudge of [0, NUDGE]) {
      const samples = joined(guess).map((value) => value + nudge);
      this.prescribe(levels, samples);
      if (!this.residuals(levels, samples).every(Number.isFinite)) continue;
      const root = this.iterate(levels, samples);
      return typeof root === 'string' ? root : split(root, guess.length);
    }
    return NOT_FINITE;
  }

  private prescribe({ times, known }: Levels, samples: Vector): void {
    split(samples, times.length).forEach((sample, level) => {
      for (const [index, value] of prescribedAt(this.system, times[level])) sample[index] = value - known[level][index];
    });
  }

  private residuals(levels: Levels, samples: Vector): Vector {
    const inputs = inputsOf(this.system, levels, samples);
    return joined(
      levels.residuals?.(inputs) ?? inputs.map((at, row) => residualAt(this.system, levels.times[row], at)),
    );
  }

  /** Not finite if there is none. */
  private correction(levels: Levels, samples: Vector): Vector {
    const residuals = this.residuals(levels, samples);
    return residuals.every(Number.isFinite) && !this.solver.solve(residuals) ? residuals : residuals.fill(NaN);
  }

  /** A step is cut until the correction after it is smaller, which does not depend on how the rows are scaled. */
  private iterate(levels: Levels, samples: Vector): Vector | string {
    const { system, solver } = this;
    let correction: Vector | undefined;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const inputs = inputsOf(system, levels, samples);
      if (!correction || !system.linear) {
        if (!factorLevels(solver, levels, inputs)) return correction ? NO_ROOT : 'the equations are singular.';
        correction = this.correction(levels, samples);
      }
      const values = Math.max(
        ...[...inputs, ...levels.known].map((at) => largestEntry(at.subarray(0, system.fields * system.nodes))),
      );
      const size = largestEntry(correction);
      if (size <= TOLERANCE * values) return combine([1, samples], [-1, correction]);
      for (let step = 1; ; step /= 2) {
        const trial = combine([1, samples], [-step, correction]);
        const next = this.correction(levels, trial);
        if (largestEntry(next) <= (1 - step / 2) * size) {
          [samples, correction] = [trial, next];
          break;
        }
        if (size <= NOISE * values) return samples;
        if (step < SHORTEST_STEP) return NO_ROOT;
      }
    }
    return NO_ROOT;
  }
}
