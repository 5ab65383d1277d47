// The spec's stencil, through solves of D u = u_xx + f whose solution does not change in time.
import { deriveStencil } from '../../generator/space/stencil.js';
import { solve } from '../solve/solve.js';
import { type Check, range, SAMPLE_ALPHAS, unmeasured } from './check.js';
import type { Subject } from './subject.js';

/** Space orders are whole numbers. */
const ORDER_TOLERANCE = 0.25;
/** The conditioning of wide one-sided closures leaves about this much rounding. */
const EXACT = 1e-9;
/** Beyond this order the error reaches rounding level before it falls at its final rate. */
const HIGHEST_MEASURABLE = 16;
const SPECTRAL_CELLS = 32;
const CELLS = [64, 80, 100, 125, 156, 195, 244, 305];
/** The rounding error of a solution, times the square of the spacing. */
const NOISE = 1e-15;

interface Profile {
  readonly halfWidth: number;
  u(x: number): number;
  curvature(x: number): number;
}

/** It is zero at the ends, so that the closures add no error. */
const BUMP: Profile = {
  halfWidth: 16,
  u: (x) => Math.exp(-((x - 0.1) ** 2)),
  curvature: (x) => (4 * (x - 0.1) ** 2 - 2) * Math.exp(-((x - 0.1) ** 2)),
};

function polynomial(degree: number): Profile {
  const terms = range(0, degree);
  return {
    halfWidth: 1,
    u: (x) => terms.reduce((sum, m) => sum + x ** m, 0),
    curvature: (x) => terms.slice(2).reduce((sum, m) => sum + m * (m - 1) * x ** (m - 2), 0),
  };
}

function nodalErrors(
  { module, stepCounts }: Subject,
  { halfWidth, u, curvature }: Profile,
  cells: number,
): Float64Array {
  const solution = module.solve(
    {
      alpha: SAMPLE_ALPHAS[0],
      time: [0, 1],
      domain: [-halfWidth, halfWidth],
      initial: u,
      boundary: u,
      source: (x) => -curvature(x),
    },
    { steps: stepCounts[0], cells },
  );
  return solution.u[1].map((value, i) => value - u(solution.x[i]));
}

/** The order holds up to the ends if the stencil and its closures are exact on polynomials of one degree more. */
function checkClosures(subject: Subject, order: number): Check {
  const errors = nodalErrors(subject, polynomial(order + 1), 2 * order + 8);
  const measured = Math.max(...errors.map(Math.abs));
  const passed = measured <= EXACT;
  const note = passed ? null : `A solution that is a polynomial of degree ${order + 1} in x is not reproduced.`;
  return { name: 'space.exactness', alpha: null, derived: EXACT, measured, passed, note };
}

/** From the three finest grids whose errors stand above rounding. The L2 norm of the error expands in even powers of h. */
function measureOrder(subject: Subject): number {
  const samples = CELLS.map((cells) => {
    const h = (2 * BUMP.halfWidth) / cells;
    return { h, error: Math.sqrt(h) * Math.hypot(...nodalErrors(subject, BUMP, cells)) };
  });
  const [coarse, middle, fine] = samples
    .filter(({ h, error }, i) => i < 3 || !(error < (100 * NOISE) / h ** 2))
    .slice(-3);
  const first = Math.log(coarse.error / middle.error) / Math.log(coarse.h / middle.h);
  const second = Math.log(middle.error / fine.error) / Math.log(middle.h / fine.h);
  return second + (second - first) / (coarse.h / fine.h - 1);
}

function checkOrder(subject: Subject, derived: number): Check {
  const name = 'order.space';
  if (!nodalErrors(subject, BUMP, CELLS[0]).every((error) => Math.abs(error) < 1)) {
    const note = 'The stencil is consistent, but a solve with it is unstable. One-sided stencils often are.';
    return { name, alpha: null, derived, measured: null, passed: false, note };
  }
  if (derived > HIGHEST_MEASURABLE) return unmeasured(name, null, derived, 'The order is too high to show in doubles.');
  const measured = measureOrder(subject);
  return { name, alpha: null, derived, measured, passed: Math.abs(measured - derived) <= ORDER_TOLERANCE, note: null };
}

/** A spectral method has no order: it must resolve an analytic solution to rounding level with few points. */
async function checkSpectral(space: 'fourier' | 'legendre'): Promise<Check> {
  const u = space === 'fourier' ? 'exp(sin(pi*x))' : 'exp(sin(x))';
  const { error } = await solve({
    let: { f: 'manufactured' },
    equations: ['D(u, 1/2) = dxx(u) + f'],
    time: [0, 1],
    domain: { x: [-1, 1] },
    initial: { u },
    boundary: { u: space === 'fourier' ? 'periodic' : u },
    exact: { u },
    method: { space, cells: SPECTRAL_CELLS, steps: 8 },
  });
  return {
    name: 'space.spectral',
    alpha: null,
    derived: EXACT,
    measured: error!.max,
    passed: error!.max <= EXACT,
    note: null,
  };
}

export async function checkSpace(subject: Subject): Promise<Check[]> {
  const { space } = subject.spec;
  if (space.kind !== 'stencil') return [await checkSpectral(space.kind)];
  const { order } = deriveStencil(space, 2);
  if (order !== 'inconsistent') return [checkOrder(subject, order), checkClosures(subject, order)];
  const note = 'The stencil is inconsistent: it does not tend to the second derivative.';
  return [{ name: 'order.space', alpha: null, derived: null, measured: null, passed: false, note }];
}
