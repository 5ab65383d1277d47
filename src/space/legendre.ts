// Legendre Galerkin with Gauss-Lobatto quadrature, in the nodal basis. The mass matrix is then diagonal, and a row of
// the weak form is the collocation equation, plus a boundary term at an end with a flux condition.
import { symmetricEigen } from '../linear/symmetric-eigen.js';
import { gaussJacobi } from '../special/gauss.js';
import type { Grid, GridAxis, LineMap } from './grid.js';
import { freeRange, type Basis, type Ends } from './modes.js';
import { RowOperator } from './row-operator.js';
import { exactSymbol, trigonometricBasis } from './trigonometric.js';

/**
 * An operator's row at an end: one-sided (`open`), lacking the share of a known slope or flux (`flux`), or empty
 * because the result there is known (`given`).
 */
export type EndRow = 'open' | 'flux' | 'given';

type Matrix = Float64Array[];

function lobattoPoints(degree: number): Float64Array {
  return Float64Array.from([-1, ...gaussJacobi(degree - 1, 1, 1).nodes, 1]).sort();
}

export function lobattoAxis(start: number, end: number, degree: number): GridAxis {
  const nodes = lobattoPoints(degree).map((point) => (start * (1 - point) + end * (1 + point)) / 2);
  return { nodes, length: end - start, periodic: false };
}

/** The quadrature weights, and the matrix of the first derivative. */
export function lobattoRule({ nodes, length }: GridAxis): { weights: Float64Array; derivative: Matrix } {
  const degree = nodes.length - 1;
  const points = lobattoPoints(degree);
  const legendre = points.map((x) => {
    let [before, value] = [1, x];
    for (let k = 1; k < degree; k++) [before, value] = [value, ((2 * k + 1) * x * value - k * before) / (k + 1)];
    return value;
  });
  const derivative = Array.from(points, (x, i) => {
    const row = points.map((y, j) => (i === j ? 0 : (2 * legendre[i]) / (legendre[j] * (x - y) * length)));
    row[i] = -row.reduce((a, b) => a + b);
    return row;
  });
  return { weights: legendre.map((value) => length / (degree * (degree + 1) * value * value)), derivative };
}

function product(a: Matrix, b: Matrix): Matrix {
  return a.map((row) => row.map((_, j) => row.reduce((sum, entry, k) => sum + entry * b[k][j], 0)));
}

function derivativeMatrix(axis: GridAxis, order: number, ends: readonly EndRow[]): Matrix {
  const { weights, derivative } = lobattoRule(axis);
  const outer = derivative.map((row) => row.slice());
  [0, weights.length - 1].forEach((node, end) => {
    if (ends[end] === 'flux') outer[node][node] += (end === 0 ? 1 : -1) / weights[node];
    if (ends[end] === 'given') outer[node].fill(0);
  });
  return order === 1 ? outer : product(outer, derivative);
}

export function legendreDerivative(grid: Grid, axis: number, order: number, ends: readonly EndRow[]): RowOperator {
  const rows = derivativeMatrix(grid.axes[axis], order, ends).map((row, i) => ({
    offsets: Array.from(row, (_, j) => j - i),
    weights: [...row],
  }));
  return new RowOperator(grid, axis, rows, (wavenumber) => exactSymbol(order, wavenumber));
}

/** The weak second derivative is symmetric once it is scaled by the square roots of the weights. */
export function legendreBasis(axis: GridAxis, ends: Ends): Basis {
  if (ends === 'periodic') return trigonometricBasis(axis, ends);
  const count = axis.nodes.length;
  const [first, last] = freeRange(count, ends);
  const free = Array.from({ length: last - first + 1 }, (_, j) => first + j);
  const roots = lobattoRule(axis).weights.map(Math.sqrt);
  const second = derivativeMatrix(axis, 2, ['flux', 'flux']);
  const { values, vectors } = symmetricEigen(
    free.map((i) => Float64Array.from(free, (j) => (-roots[i] * second[i][j]) / roots[j])),
  );

  const wavenumbers = new Float64Array(count).fill(NaN);
  // The constant mode's eigenvalue is 0 but for rounding. The next is at least (pi / 2 length)^2.
  wavenumbers.set(
    values.map((value) => (value * axis.length ** 2 < 1 ? 0 : Math.sqrt(value))),
    first,
  );
  const times = (entry: (row: number, column: number) => number): LineMap =>
    matrixMap(
      free.map((_, row) => Float64Array.from(free, (_, column) => entry(row, column))),
      first,
      count,
    );
  return {
    wavenumbers,
    analyse: times((mode, j) => vectors[mode][j] * roots[first + j]),
    synthesise: times((j, mode) => vectors[mode][j] / roots[first + j]),
  };
}

/** Multiplies the slots from `first` on by a matrix, and clears the others. */
function matrixMap(matrix: Matrix, first: number, count: number): LineMap {
  const result = new Float64Array(2 * count);
  return (pair) => {
    for (let i = 0; i < matrix.length; i++) {
      const row = matrix[i];
      let a = 0;
      let b = 0;
      for (let j = 0, at = 2 * first; j < row.length; j++, at += 2) {
        a += row[j] * pair[at];
        b += row[j] * pair[at + 1];
      }
      result[2 * (first + i)] = a;
      result[2 * (first + i) + 1] = b;
    }
    pair.set(result);
  };
}
