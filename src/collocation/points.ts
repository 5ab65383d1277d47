import { addLegendre } from '../kernel/legendre.js';
import { BandLu } from '../linear/band-lu.js';
import type { CollocationFormula } from '../scheme/scheme.js';
import { gaussJacobi, gaussLegendre } from '../special/gauss.js';

const onUnitInterval = (nodes: ArrayLike<number>): number[] =>
  Array.from(nodes, (node) => (1 + node) / 2).sort((a, b) => a - b);

export function gaussPoints(count: number): number[] {
  return onUnitInterval(gaussLegendre(count).nodes);
}

/** Radau's points that end at 1. */
export function radauPoints(count: number): number[] {
  return [...(count > 1 ? onUnitInterval(gaussJacobi(count - 1, 1, 0).nodes) : []), 1];
}

/** P_0 .. P_(count-1) at a fraction of their interval. */
export function legendreAt(fraction: number, count: number): Float64Array {
  const values = new Float64Array(count);
  addLegendre(1, 2 * fraction - 1, values);
  return values;
}

export function collocationFormula(points: readonly number[]): CollocationFormula {
  const count = points.length;
  const factors = new BandLu(count);
  points.forEach((point, j) => factors.entries.set(legendreAt(point, count), j * factors.stride));
  factors.factor();
  const columns = points.map((_, j) => {
    const column = Float64Array.from(points, (_, i) => Number(i === j));
    factors.solve(column);
    return column;
  });
  return { kind: 'collocation', points, legendre: points.map((_, i) => columns.map((column) => column[i])) };
}

/** The Lagrange polynomials of these nodes, at one place. */
export function lagrangeAt(nodes: readonly number[], place: number): number[] {
  return nodes.map((node) =>
    nodes.reduce((value, other) => (other === node ? value : (value * (place - other)) / (node - other)), 1),
  );
}
