// Small dense matrices, as lists of rows.
import { combine, type Vector } from '../linear/vectors.js';
import { BandLu } from '../linear/band-lu.js';

export type Matrix = readonly Vector[];

export function matrixOf(size: number, entry: (row: number, column: number) => number): Vector[] {
  return Array.from({ length: size }, (_, row) => new Float64Array(size).map((_, column) => entry(row, column)));
}

export function identity(size: number): Vector[] {
  return matrixOf(size, (row, column) => Number(row === column));
}

/** The sum of weights[j] * vectors[j]. */
export function mix(weights: ArrayLike<number>, vectors: readonly Vector[]): Vector {
  return combine(...vectors.map((vector, j) => [weights[j], vector] as const));
}

export function times(left: Matrix, right: Matrix): Vector[] {
  return left.map((row) => mix(row, right));
}

export function inverse(matrix: Matrix): Vector[] {
  const factors = new BandLu(matrix.length);
  matrix.forEach((row, i) => factors.entries.set(row, i * factors.stride));
  if (!factors.factor()) throw new Error('The matrix is singular.');
  const columns = identity(matrix.length);
  for (const column of columns) factors.solve(column);
  return matrixOf(matrix.length, (row, column) => columns[column][row]);
}
