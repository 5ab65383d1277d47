import type { Instant } from '../stepping/system.js';
import type { FractionalLaplacian } from './fractional-laplacian.js';
import type { Grid, GridAxis } from './grid.js';
import type { Basis, Ends } from './modes.js';
import type { LineOperator } from './row-operator.js';

/** One way in which an equation reads an input: through a chain of operators, with coefficients between them. */
export interface Term {
  readonly field: number;
  readonly input: number;
  /** The outermost first. */
  readonly operators: readonly (LineOperator | FractionalLaplacian)[];
  readonly constant: number;
  /** The other coefficients. Each holds one value, or one per node. */
  readonly coefficients: readonly Float64Array[];
}

/** The derivative of the residual by the inputs. */
export interface Linearisation {
  /** What `apply` sums. Solvers read the structure of the equations from it. */
  readonly terms: readonly Term[];
  /** Computes the coefficients at these inputs. */
  update(instant: Instant, inputs: Float64Array): void;
  /** The change of the residual for a change of the inputs. */
  apply(change: Float64Array, out: Float64Array): void;
}

/** What the linear solvers need to know of a system on a grid. */
export interface GridSystem {
  readonly grid: Grid;
  /** The field of each input. */
  readonly inputFields: readonly number[];
  /** Per field, per axis. A Robin end counts as a Neumann one. */
  readonly ends: readonly (readonly Ends[])[];
  readonly basis: (axis: GridAxis, ends: Ends) => Basis;
  /** Positions in a state whose values are prescribed. */
  readonly fixed: Int32Array;
  /** One solve is the whole step, so it must be accurate. */
  readonly linear: boolean;
  /** Products are projected on the modes, so even a term without operators reads every node. */
  readonly projected?: boolean;
  linearise(): Linearisation;
}

/** Adds slope * x to `out`, where the slope is one number or one per node. */
export function addSloped(
  slope: Float64Array,
  x: Float64Array,
  from: number,
  out: Float64Array,
  to: number,
  nodes: number,
): void {
  const uniform = slope[0];
  if (slope.length > 1) for (let node = 0; node < nodes; node++) out[to + node] += slope[node] * x[from + node];
  else if (uniform !== 0) for (let node = 0; node < nodes; node++) out[to + node] += uniform * x[from + node];
}
