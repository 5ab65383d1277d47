// Gauss rules for the weight (1 - x^(1/power))^(-order) on [0, 1], from its moments. Those against powers of x would
// need extended precision; those against the Jacobi polynomials with the same singular end do not.
import { gaussFromRecurrence, gaussJacobi, gaussLegendre, jacobiRecurrence } from '../special/gauss.js';
import type { GaussRule, Recurrence } from '../special/gauss.js';

/** Beyond the points that the polynomials need, these resolve the weight on a panel. */
const SPARE_POINTS = 24;
/** Panels halve towards x = 0, where the weight is not smooth. */
const PANELS = 56;

/** The moments of the monic polynomials of a recurrence, in 2 x - 1. */
function modifiedMoments({ centres, links }: Recurrence, power: number, order: number): Float64Array {
  const moments = new Float64Array(centres.length);
  const addPoint = (x: number, weight: number): void => {
    for (let k = 0, before = 0, value = weight; k < moments.length; k++) {
      moments[k] += value;
      [before, value] = [value, (2 * x - 1 - centres[k]) * value - links[k] ** 2 * before];
    }
  };
  const count = centres.length / 2 + SPARE_POINTS;
  const plain = gaussLegendre(count);
  for (let panel = PANELS; panel > 1; panel--) {
    const half = 2 ** -panel / 2;
    plain.nodes.forEach((node, i) => {
      const x = half * (3 + node);
      addPoint(x, half * plain.weights[i] * (1 - x ** (1 / power)) ** -order);
    });
  }
  const singular = gaussJacobi(count, -order, 0);
  singular.nodes.forEach((node, i) => {
    const gap = (1 - node) / 4;
    addPoint(1 - gap, (singular.weights[i] / 4) * (-Math.expm1(Math.log1p(-gap) / power) / (1 - node)) ** -order);
  });
  return moments;
}

/** The modified Chebyshev algorithm. Row k holds the products of the k-th new polynomial with the reference ones. */
function recurrenceFrom(moments: Float64Array, reference: Recurrence, count: number): Recurrence {
  const centres = new Float64Array(count + 1);
  const squares = new Float64Array(count + 1);
  let before: Float64Array = new Float64Array(moments.length);
  let row = moments;
  for (let k = 0; k <= count; k++) {
    centres[k] = reference.centres[k] + row[k + 1] / row[k] - (k > 0 ? before[k] / before[k - 1] : 0);
    squares[k] = k > 0 ? row[k] / before[k - 1] : 0;
    const next = new Float64Array(moments.length);
    for (let l = k + 1; l < moments.length - k - 1; l++) {
      const shift = centres[k] - reference.centres[l];
      next[l] = row[l + 1] - shift * row[l] - squares[k] * before[l] + reference.links[l] ** 2 * row[l - 1];
    }
    [before, row] = [row, next];
  }
  return { centres: centres.subarray(0, count), links: squares.map(Math.sqrt) };
}

/** The order is below 1. The nodes lie in [0, 1]. */
export function muntzRule(count: number, power: number, order: number): GaussRule {
  const reference = jacobiRecurrence(2 * count + 2, -order, 0);
  const moments = modifiedMoments(reference, power, order);
  const { nodes, weights } = gaussFromRecurrence(recurrenceFrom(moments, reference, count), moments[0]);
  return { nodes: nodes.map((node) => (1 + node) / 2), weights };
}
