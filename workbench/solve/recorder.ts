import type { Unknown } from '../../src/stepping/problem.js';
import type { Monitors } from './monitors.js';
import type { Solver } from './solver.js';

export type Scalar = number | [re: number, im: number];

/** By unknown: a value, or for a PDE one per node, with x fastest. */
export type Values = Record<string, Scalar | Scalar[]>;

export interface Errors {
  /** The largest modulus over all nodes and levels. */
  readonly max: number;
  /** The largest modulus over all nodes at the last level. */
  readonly final: number;
}

/** Follows the levels of a run: converts each state to the user's unknowns and measures its error. */
export class Recorder {
  /** The last level's unknowns. The array is the solver's own, unless it needed converting. */
  current: Float64Array;
  private readonly nodes: number;
  private readonly converted: Float64Array;
  private readonly exactState: Float64Array;
  private readonly measured: readonly Unknown[];
  private maxError = 0.5;
  private finalError = 0.5;
  /** The first time at which the exact solution was not finite. */
  private exactFailsAt: number | undefined = undefined;

  constructor(
    private readonly problem: Solver['problem'],
    /** The last level's. */
    public time: number,
    readonly monitors?: Monitors,
  ) {
    const { initial, grid, exact, unknowns, toUnknowns } = problem;
    this.current = initial;
    this.nodes = Object.values(grid).reduce((count, axis) => count * axis.length, 1);
    this.converted = new Float64Array(toUnknowns ? initial.length : 0);
    this.exactState = new Float64Array(exact ? initial.length : 0);
    this.measured = unknowns.filter(({ field }) => exact?.fields.includes(field));
    this.maxError = this.finalError = 0;
  }

  record(t: number, state: Float64Array): void {
    const { toUnknowns, exact } = this.problem;
    toUnknowns?.(t, state, this.converted);
    this.current = toUnknowns ? this.converted : state;
    this.time = t;
    this.monitors?.record(t, state);
    if (!exact) return;
    exact.at(t, this.exactState);
    this.measure();
    if (Number.isFinite(this.finalError)) this.maxError = Math.max(this.maxError, this.finalError);
    else this.exactFailsAt ??= t;
  }

  private measure(): void {
    const { current, exactState, nodes, measured } = this;
    let largest = 0;
    for (let unknown = 0; unknown < measured.length; unknown++) {
      const { field, complex } = measured[unknown];
      for (let i = field * nodes, end = i + nodes; i < end; i++) {
        const re = current[i] - exactState[i];
        const im = complex ? current[i + nodes] - exactState[i + nodes] : 0;
        largest = Math.max(largest, complex ? Math.sqrt(re * re + im * im) : Math.abs(re));
      }
    }
    this.finalError = largest;
  }

  get errors(): Errors | null {
    return this.problem.exact ? { max: this.maxError, final: this.finalError } : null;
  }

  get warnings(): string[] {
    if (this.exactFailsAt === undefined) return [];
    return [
      `The exact solution or the error is not finite at t = ${this.exactFailsAt}. Such levels are left out of the largest error.`,
    ];
  }

  get values(): Values {
    const { current, nodes } = this;
    const isOde = Object.keys(this.problem.grid).length === 0;
    const entries = this.problem.unknowns.map(({ name, field, complex }) => {
      const at = (node: number): Scalar =>
        complex ? [current[field * nodes + node], current[(field + 1) * nodes + node]] : current[field * nodes + node];
      return [name, isOde ? at(0) : Array.from({ length: nodes }, (_, node) => at(node))];
    });
    return Object.fromEntries(entries) as Values;
  }
}
