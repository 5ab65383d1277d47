// Observed orders, and the reasons not to trust one.
import { largestEntry } from '../../src/linear/vectors.js';
import { type Case, cellsOf, type Measured } from './case.js';
import { sizeOf } from './refinement.js';

/** The error in `time` or in `space` that is not refined, `rounding`, or the error of the fine `reference` run. */
export type Spoiler = 'time' | 'space' | 'rounding' | 'reference';

export interface ConvergenceRow {
  readonly steps: number;
  /** By axis. Null for an ODE system. */
  readonly cells: number[] | null;
  readonly error: number | null;
  /** From the row before to this one. */
  readonly order: number | null;
  readonly spoiled: Spoiler | null;
  readonly seconds: number;
  /** Why there is no error. */
  readonly failure: string | null;
}

/** A foreign share of the error this large moves an order by about 0.1. */
const SPOILING_SHARE = 0.1;
/** The relative error that a sum of exponentials leaves in a solution. */
const FAST_HISTORY_ERROR = 1e-12;

/** Rounding grows like a random walk over the steps, and with the condition number of a second difference. */
function roundingLevel({ run }: Measured): number {
  const { steps, history } = run.report;
  const size = largestEntry(run.levels.at(-1)!.state);
  const growth = 100 * Math.sqrt(steps) + Math.max(0, ...cellsOf(run)) ** 2 / 20;
  return size * (growth * Number.EPSILON + (history?.includes('soe') ? FAST_HISTORY_ERROR : 0));
}

/** The rows of one measure. `otherError` is the error of the count that is not refined. */
export function rowsOf(of: Case, measured: readonly Measured[], measure: number, otherError = 0): ConvergenceRow[] {
  const { refinement, reference } = of;
  const sizes = measured.map(({ mesh }) => sizeOf(mesh, refinement.by));
  const errors = measured.map(({ errors, failure }) => (failure ? NaN : errors[measure]));
  const orders = errors.map((error, i) => Math.log(errors[i - 1] / error) / Math.log(sizes[i] / sizes[i - 1]));
  const spoiler = (i: number): Spoiler | null => {
    const smaller = Math.min(errors[i], errors[i - 1]);
    if (smaller <= roundingLevel(measured[i])) return 'rounding';
    if (otherError > SPOILING_SHARE * smaller) return refinement.other === 'cells' ? 'space' : 'time';
    if (reference !== 'fine') return null;
    // The first order is the one least touched by the reference's error.
    const share = (sizes[i] / sizeOf(refinement.fine, refinement.by)) ** Math.min(orders[1], orders[i]);
    return share > SPOILING_SHARE && orders[i] > 0 ? 'reference' : null;
  };
  return measured.map(({ mesh, run, failure }, i) => ({
    steps: mesh.steps ?? run.report.steps,
    cells: run.axes.length > 0 ? cellsOf(run) : null,
    error: Number.isFinite(errors[i]) ? errors[i] : null,
    order: Number.isFinite(orders[i]) ? orders[i] : null,
    spoiled: i > 0 ? spoiler(i) : null,
    seconds: run.seconds,
    failure: failure?.message ?? (Number.isFinite(errors[i]) ? null : 'The error is not a finite number.'),
  }));
}
