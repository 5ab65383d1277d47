// Weighted shifted Grünwald differences, derived from their shifts for a symbolic order beta in [1, 2].
// On exp(z x/h), the difference with shift p is the derivative times exp(p z) ((1 - exp(-z))/z)^beta. The weights of
// the shifts and of the mass operator make the two sides' series in z agree as far as they can.
import Fraction from 'fraction.js';
import { InputError } from '../../src/errors.js';
import { alternating, factorial, range } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import { RationalFunction } from '../algebra/rational-function.js';
import type { DifferenceFormula } from './difference-formula.js';
import type { StencilSpec } from './space-spec.js';
import { consistentStencil } from './stencil.js';

/** sum_j mass_j v(massOffsets_j) = sum_j weights_j sum_k g_k u(shifts_j - k) / h^beta, for v = D^beta u. */
export interface GrunwaldStencil {
  readonly shifts: readonly number[];
  readonly weights: readonly RationalFunction[];
  readonly massOffsets: readonly number[];
  readonly mass: readonly RationalFunction[];
  readonly order: number;
  /** The right side minus the left is this times h^order D^(beta + order) u, and then higher terms. */
  readonly leadingError: RationalFunction;
}

const ONE = new RationalFunction(Polynomial.one);
const ZERO = new RationalFunction(Polynomial.zero);

const exponentialTerm = (rate: number, k: number): Fraction =>
  new Fraction(BigInt(rate) ** BigInt(k)).div(factorial(k));
const total = (terms: readonly RationalFunction[]): RationalFunction => terms.reduce((a, b) => a.plus(b), ZERO);

/** The first coefficients of ((1 - exp(-z))/z)^beta, by Miller's recurrence for the power of a series. */
function symbolSeries(count: number): Polynomial[] {
  const series = [Polynomial.one];
  for (const k of range(count - 1, 1)) {
    const terms = range(k, 1).map((j) =>
      series[k - j].times(Polynomial.of(j - k, j)).times(new Fraction(alternating(j), k).div(factorial(j + 1))),
    );
    series.push(Polynomial.sum(terms));
  }
  return series;
}

/** Gauss-Jordan elimination of rows that end in their right sides. Undefined if they are singular. */
function solved(equations: readonly (readonly RationalFunction[])[]): RationalFunction[] | undefined {
  let rows = equations;
  for (const column of rows.keys()) {
    const found = rows.findIndex((row, i) => i >= column && !row[column].numerator.isZero);
    if (found < 0) return undefined;
    const pivot = rows[found].map((entry) => entry.times(rows[found][column].power(-1)!));
    rows = rows
      .with(found, rows[column])
      .map((row, i) =>
        i === column ? pivot : row.map((entry, j) => entry.plus(pivot[j].times(row[column]).negated())),
      );
  }
  return rows.map((row) => row.at(-1)!);
}

function refuse(message: string): never {
  throw new InputError('invalid-space', message);
}

/** A stencil that names no shifts gets the usual ones: two, or three if it has a mass operator. */
export function deriveGrunwald(space: StencilSpec): GrunwaldStencil {
  const { mass: massOffsets, shifts = massOffsets.length > 1 ? [-1, 0, 1] : [0, 1] } = space;
  if (!massOffsets.includes(0) || massOffsets.some((offset) => !massOffsets.includes(-offset))) {
    refuse('Left and right derivatives share their mass operator, so "mass" must hold 0 and be symmetric about it.');
  }
  // The mass operator is 1 + sum_l c_l (exp(l z) - 2 + exp(-l z)). The unknowns are the weights, and then the c_l.
  const distances = massOffsets.filter((offset) => offset > 0);
  const count = shifts.length + distances.length;
  const termsOfPower = (k: number): RationalFunction[] => {
    const series = symbolSeries(k + 1);
    return [
      ...shifts.map((shift) => Polynomial.sum(series.map((term, j) => term.times(exponentialTerm(shift, k - j))))),
      ...distances.map((distance) => Polynomial.of(k > 0 && k % 2 === 0 ? exponentialTerm(distance, k).mul(-2) : 0)),
    ].map((term) => new RationalFunction(term));
  };
  const solution =
    solved(range(count).map((k) => [...termsOfPower(k), k === 0 ? ONE : ZERO])) ??
    refuse(
      `The shifts ${shifts.join(', ')} are too few to determine this mass operator. Add shifts, or narrow "mass".`,
    );

  const defect = (k: number): RationalFunction => total(termsOfPower(k).map((term, j) => term.times(solution[j])));
  let order = count;
  while (defect(order).numerator.isZero) order++;
  const sides = solution.slice(shifts.length);
  const centre = ONE.plus(total([...sides, ...sides]).negated());
  return {
    shifts,
    weights: solution.slice(0, shifts.length),
    massOffsets,
    mass: massOffsets.map((offset) => (offset === 0 ? centre : sides[distances.indexOf(Math.abs(offset))])),
    order,
    leadingError: defect(order),
  };
}

/**
 * The whole derivative that is split off an order above 2, by the stencil's offsets: the first without the mass
 * operator, or the second with it.
 */
export function wholePart(space: StencilSpec, order: number): (DifferenceFormula & { order: number }) | undefined {
  if (order <= 2) return undefined;
  return order <= 3 ? consistentStencil({ ...space, mass: [0] }, 1) : consistentStencil(space, 2);
}

/** The order of accuracy, away from the ends, for a derivative of this order. */
export function grunwaldOrder(space: StencilSpec, stencil: GrunwaldStencil, order: number): number {
  return Math.min(stencil.order, wholePart(space, order)?.order ?? Infinity);
}
