// Sums over a space grid, and values carried from one grid to another.
import { lobattoRule } from '../../src/space/legendre.js';

export interface StudyAxis {
  readonly nodes: Float64Array;
  readonly length: number;
  readonly periodic: boolean;
  /** The values stand for one polynomial, or on a periodic axis for one trigonometric polynomial. */
  readonly global: boolean;
}

/** A value as a sum of weights[j] times the value at node first + j. */
interface Row {
  readonly first: number;
  readonly weights: readonly number[];
}

/** Two orders above the best built-in stencil. */
const LOCAL_POINTS = 8;
/** As a share of the axis. */
const SAME_NODE = 1e-12;

function axisWeights(axis: StudyAxis): Float64Array {
  const { nodes, length, periodic, global } = axis;
  if (periodic) return nodes.map(() => length / nodes.length);
  if (global) return lobattoRule(axis).weights;
  return nodes.map((_, i) => length / (nodes.length - 1) / (i === 0 || i === nodes.length - 1 ? 2 : 1));
}

/** The trapezoid or Gauss-Lobatto weight of each node, with x fastest. */
export function quadratureWeights(axes: readonly StudyAxis[]): Float64Array {
  const product = axes.reduce((inner, axis) => [...axisWeights(axis)].flatMap((w) => inner.map((v) => v * w)), [1]);
  return Float64Array.from(product);
}

function lagrangeWeights(points: readonly number[], x: number): number[] {
  return points.map((own, j) => points.reduce((p, other, k) => (k === j ? p : (p * (x - other)) / (own - other)), 1));
}

function globalRow({ nodes, length, periodic }: StudyAxis, x: number): Row {
  const count = nodes.length;
  const shared = nodes.findIndex((node) => Math.abs(node - x) <= SAME_NODE * length);
  if (shared >= 0) return { first: shared, weights: [1] };
  if (!periodic) return { first: 0, weights: lagrangeWeights([...nodes], x) };
  const divisor = count % 2 === 0 ? Math.tan : Math.sin;
  const angles = Array.from(nodes, (node) => (Math.PI * (x - node)) / length);
  return { first: 0, weights: angles.map((angle) => Math.sin(count * angle) / (count * divisor(angle))) };
}

function localRow({ nodes, length, periodic }: StudyAxis, x: number): Row {
  const count = nodes.length;
  const position = ((x - nodes[0]) / length) * (periodic ? count : count - 1);
  const nearest = Math.round(position);
  if (Math.abs(position - nearest) <= SAME_NODE * count) return { first: nearest, weights: [1] };
  const width = Math.min(LOCAL_POINTS, count);
  const centred = Math.ceil(position - width / 2);
  const first = periodic ? centred : Math.max(0, Math.min(centred, count - width));
  const points = Array.from({ length: width }, (_, j) => first + j);
  return { first: (first + count) % count, weights: lagrangeWeights(points, position) };
}

function alongAxis(values: Float64Array, stride: number, count: number, rows: readonly Row[]): Float64Array {
  return new Float64Array((values.length / count) * rows.length).map((_, i) => {
    const line = Math.floor(i / stride);
    const { first, weights } = rows[line % rows.length];
    const origin = Math.floor(line / rows.length) * count * stride + (i % stride);
    return weights.reduce((sum, weight, j) => sum + weight * values[origin + ((first + j) % count) * stride], 0);
  });
}

/** Takes states from one grid to another: as they are at shared nodes, and by interpolation elsewhere. */
export function transfer(from: readonly StudyAxis[], to: readonly StudyAxis[]): (state: Float64Array) => Float64Array {
  if (from.every(({ nodes }, axis) => nodes.length === to[axis].nodes.length)) return (state) => state;
  const rows = to.map(({ nodes }, axis) =>
    Array.from(nodes, (x) => (from[axis].global ? globalRow : localRow)(from[axis], x)),
  );
  const strides = to.map((_, axis) => rows.slice(0, axis).reduce((product, { length }) => product * length, 1));
  return (state) =>
    rows.reduce((values, _, axis) => alongAxis(values, strides[axis], from[axis].nodes.length, rows[axis]), state);
}
