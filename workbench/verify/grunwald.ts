// The spec's shifts, through the truncation error of a compiled problem whose source is found by quadrature.
import { readProblem } from '../../generator/equation/read-problem.js';
import { loadProblem } from '../../generator/lower/load-problem.js';
import { deriveGrunwald, grunwaldOrder } from '../../generator/space/grunwald-stencil.js';
import type { SpaceSpec, StencilSpec } from '../../generator/space/space-spec.js';
import { InputError } from '../../src/errors.js';
import { restingResidual } from '../../src/stepping/start.js';
import { sourceOf } from '../files/read.js';
import type { Check } from './check.js';

/** One from each range in which another whole derivative is split off. */
const ORDERS = [1.713, 2.722, 3.613];
const CELLS = [64, 128];
const ORDER_TOLERANCE = 0.25;

/** The largest in the middle half of the domain, for a bump that is 0 at the ends. */
function truncationError(space: StencilSpec, order: number, cells: number): number {
  const u = 'exp(-(x - 0.1)^2)';
  const problem = {
    let: { f: 'manufactured' },
    equations: [`dt(u) = dxLeft(u, ${order}) + dxRight(u, ${order})/3 + f`],
    time: [0, 1],
    domain: { x: [-6, 6] },
    initial: { u },
    boundary: { u: 0 },
    exact: { u },
  };
  const residual = restingResidual(
    loadProblem(readProblem(sourceOf(problem, 'problem')), { space, cells: [cells] }),
    0,
  );
  return Math.max(...residual.subarray(cells / 4, (3 * cells) / 4).map(Math.abs));
}

function checkOrder(space: StencilSpec, alpha: number): Check {
  const check = { name: 'order.shifts', alpha, derived: grunwaldOrder(space, deriveGrunwald(space), alpha) };
  try {
    const [coarse, fine] = CELLS.map((cells) => truncationError(space, alpha, cells));
    const measured = Math.log2(coarse / fine);
    return { ...check, measured, passed: Math.abs(measured - check.derived) <= ORDER_TOLERANCE, note: null };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...check, measured: null, passed: false, note: error.message };
  }
}

export function checkShifts(space: SpaceSpec): Check[] {
  return space.kind === 'stencil' && space.shifts ? ORDERS.map((order) => checkOrder(space, order)) : [];
}
