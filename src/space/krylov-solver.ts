import { Gmres, type Preconditioned } from '../linear/gmres.js';
import type { Instant, Slopes, StepSolver } from '../stepping/system.js';
import { FrozenInverse } from './frozen-inverse.js';
import { addSloped, type GridSystem, type Linearisation } from './linearisation.js';
import { NearBand } from './near-band.js';
import { StencilMultigrid } from './stencil-multigrid.js';

/** Relative errors. Newton's method repairs what a nonlinear step's solve leaves. */
const LINEAR_TOLERANCE = 1e-12;
const NEWTON_TOLERANCE = 1e-6;
const MAX_ITERATIONS = 1000;
/** A solve that needs more iterations than this, plus what the fallback costs to set up, turns to that. */
const PATIENCE = 20;
/** An iteration costs about this many products. */
const PRODUCTS_PER_ITERATION = 6;

/**
 * Solves Newton systems without forming them. The system with its coefficients frozen is diagonal in the modes of the
 * grid: that solves a separable problem at once, and preconditions any other. Where that is slow, multigrid or band
 * factors are tried.
 */
export class KrylovSolver implements StepSolver, Preconditioned {
  /** By row level, column level and input. */
  private readonly slopes: Float64Array[][][];
  /** One for each set of fields that share their kinds of boundary. */
  private readonly inverses: FrozenInverse[];
  /** Each row is multiplied by this, to bring it to size 1. It is 0 in the rows of prescribed values. */
  private readonly rowScale: Float64Array;
  private readonly change: Float64Array;
  private readonly response: Float64Array;
  private readonly gmres: Gmres;
  private readonly right: Float64Array;
  /** Absent where there is none to be had, or it has failed. */
  private fallback?: StencilMultigrid | NearBand;
  private usesFallback = false;

  constructor(
    private readonly system: GridSystem,
    private readonly levels: readonly Linearisation[],
  ) {
    const { grid, ends, inputFields } = system;
    const state = ends.length * grid.size;
    this.slopes = levels.map(() => levels.map(() => []));
    this.rowScale = new Float64Array(levels.length * state);
    this.change = new Float64Array(inputFields.length * grid.size);
    this.response = new Float64Array(state);
    this.gmres = new Gmres(this, this.rowScale.length, system.linear ? LINEAR_TOLERANCE : NEWTON_TOLERANCE);
    this.right = new Float64Array(this.rowScale.length);
    this.fallback =
      StencilMultigrid.of(system, levels[0].terms, this.rowScale) ??
      NearBand.of(system, levels[0].terms, this.rowScale);

    const kinds = ends.map(String);
    this.inverses = [...new Set(kinds)].map((kind) => {
      const fields = kinds.flatMap((other, field) => (other === kind ? [field] : []));
      return new FrozenInverse(system, fields, levels);
    });
  }

  setBlock(row: number, column: number, instant: Instant, inputs: Float64Array, slopes: Slopes): void {
    if (row === column) this.levels[row].update(instant, inputs);
    const kept = this.slopes[row][column];
    for (let input = 0; input < slopes.length; input++) {
      if (kept[input]?.length === slopes[input].length) kept[input].set(slopes[input]);
      else kept[input] = slopes[input].slice();
    }
  }

  factor(): boolean {
    if (!this.inverses.every((inverse) => inverse.freeze(this.slopes, this.rowScale))) return false;
    if (this.usesFallback) this.fallback?.factor(this);
    return true;
  }

  solve(b: Float64Array): string | undefined {
    const { rowScale, right, gmres, fallback } = this;
    for (let at = 0; at < rowScale.length; at++) right[at] = rowScale[at] * b[at];
    if (fallback && !this.usesFallback) {
      if (!gmres.solve(right, b, PATIENCE + fallback.cost / PRODUCTS_PER_ITERATION)) return undefined;
      fallback.factor(this);
      this.usesFallback = true;
    }
    if (fallback && !gmres.solve(right, b, fallback.maxIterations)) return undefined;
    // Multigrid's incomplete factors can be unstable, as they are for waves and strong convection.
    this.fallback = undefined;
    this.usesFallback = false;
    return gmres.solve(right, b, MAX_ITERATIONS);
  }

  multiply(x: Float64Array, out: Float64Array): void {
    const { change, response, rowScale, levels } = this;
    const { inputFields, grid } = this.system;
    const state = response.length;
    for (let row = 0; row < levels.length; row++) {
      change.fill(0);
      for (let column = 0; column < levels.length; column++) {
        for (let input = 0; input < inputFields.length; input++) {
          const from = column * state + inputFields[input] * grid.size;
          addSloped(this.slopes[row][column][input], x, from, change, input * grid.size, grid.size);
        }
      }
      levels[row].apply(change, response);
      for (let i = 0, at = row * state; i < state; i++, at++) out[at] = rowScale[at] * response[i];
    }
  }

  precondition(x: Float64Array): void {
    if (this.usesFallback) this.fallback?.precondition(x);
    else for (const inverse of this.inverses) inverse.apply(x);
  }
}
