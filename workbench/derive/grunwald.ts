// What `derive` says of a spec's shifts.
import type { RationalFunction } from '../../generator/algebra/rational-function.js';
import { type Block, paragraph } from '../../generator/derive/document.js';
import { J, K, sumOver } from '../../generator/derive/notation.js';
import {
  atom,
  difference,
  type Formula,
  number,
  polynomial,
  power,
  product,
  quotient,
  scaled,
  shifted,
  subscript,
  sum,
} from '../../generator/derive/typeset.js';
import { range } from '../../generator/algebra/numbers.js';
import { isStable } from '../../generator/space/grunwald-plan.js';
import { deriveGrunwald, grunwaldOrder } from '../../generator/space/grunwald-stencil.js';
import type { SpaceSpec } from '../../generator/space/space-spec.js';

/** Formulas are in beta, the order less the whole derivatives that bring it down to at most 2. */
export interface GrunwaldResult {
  readonly shifts: readonly number[];
  readonly weights: readonly string[];
  readonly massOffsets: readonly number[];
  readonly mass: readonly string[];
  /** The orders of accuracy for derivatives of order 1 to 2, 2 to 3, and 3 to 4. */
  readonly orders: readonly number[];
}

const BETA = atom('beta');
const H = atom('h');
/** One order from each range. */
const ORDERS = [1.5, 2.5, 3.5];

function inBeta({ numerator, denominator }: RationalFunction): Formula {
  if (numerator.isZero) return number(0);
  return scaled(numerator.content, polynomial(numerator.primitive(), BETA), polynomial(denominator, BETA));
}

/** Null unless the spec gives shifts. */
export function grunwaldResult(space: SpaceSpec): GrunwaldResult | null {
  if (space.kind !== 'stencil' || !space.shifts) return null;
  const stencil = deriveGrunwald(space);
  const { shifts, massOffsets } = stencil;
  const [weights, mass] = [stencil.weights, stencil.mass].map((list) => list.map((value) => inBeta(value).text));
  return { shifts, weights, massOffsets, mass, orders: ORDERS.map((order) => grunwaldOrder(space, stencil, order)) };
}

export function grunwaldSection(space: SpaceSpec): Block[] {
  if (space.kind !== 'stencil' || !space.shifts) return [];
  const stencil = deriveGrunwald(space);
  const { shifts, weights, massOffsets, mass, order, leadingError } = stencil;
  const lead = Math.max(...shifts);
  const [g, w] = [(shift: number) => subscript('g', shifted('k', shift)), subscript('w', K)];
  const terms = product(w, subscript('u', sum([J, K.negated(), number(lead)])));
  const [second, third] = ORDERS.slice(1).map((sample) => grunwaldOrder(space, stencil, sample));
  const unstable = range(101, 100).filter((percent) => !isStable(stencil, percent / 100));
  return [
    { heading: 'Fractional derivatives in space' },
    paragraph`Let v be the left derivative of order ${BETA}, from 1 to 2. The right one is its mirror image. Order ${order}: the
      right side exceeds the left by about ${product(inBeta(leadingError), power(H, number(order)))} times the derivative
      of order ${sum([BETA, number(order)])}. The g start from 1 at k = 0, and are 0 before.`,
    {
      equations: [
        {
          left: sum(mass.map((value, j) => product(inBeta(value), subscript('v', shifted('j', massOffsets[j]))))),
          right: quotient(sumOver(K, number(0), shifted('j', lead), terms), power(H, BETA)),
          approximate: true,
        },
      ],
    },
    {
      equations: [
        { left: w, right: sum(weights.map((value, j) => product(inBeta(value), g(shifts[j] - lead))).toReversed()) },
        { left: g(0), right: product(difference(number(1), quotient(sum([BETA, number(1)]), K)), g(-1)) },
      ],
    },
    paragraph`A derivative of order 2 to 3 is the first difference of this, with order ${second}. One of order 3 to 4 is
      its second difference by the stencil above, with order ${third}.`,
    unstable.length === 0
      ? paragraph`The differences damp every wave, at every ${BETA}.`
      : paragraph`Short waves grow for ${BETA} from about ${unstable[0] / 100} to ${unstable.at(-1)! / 100}, and "fracgen solve" refuses those.`,
  ];
}
