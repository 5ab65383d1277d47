// Eigenvalues of a small complex matrix, by the shifted QR iteration. ml-matrix has real matrices only, and its
// iteration has no limit: it never returns for one that is nearly a multiple of the identity.
import { type ComplexNumber, conjugate, minus, plus, polar, product } from '../../src/special/complex-number.js';
import { range } from '../algebra/numbers.js';

const SWEEPS_PER_VALUE = 60;

const scaled = (a: ComplexNumber, factor: number): ComplexNumber => ({ re: a.re * factor, im: a.im * factor });
const size = ({ re, im }: ComplexNumber): number => Math.hypot(re, im);

/** The similarity by a rotation of rows and columns i and i + 1 that takes (top, bottom) to (r, 0). */
function rotate(matrix: ComplexNumber[][], i: number, top: ComplexNumber, bottom: ComplexNumber): void {
  const length = Math.hypot(size(top), size(bottom));
  if (length === 0) return;
  const [c, s] = [scaled(top, 1 / length), scaled(bottom, 1 / length)];
  const [upper, lower] = [matrix[i], matrix[i + 1]];
  matrix[i] = upper.map((a, j) => plus(product(conjugate(c), a), product(conjugate(s), lower[j])));
  matrix[i + 1] = upper.map((a, j) => minus(product(c, lower[j]), product(s, a)));
  for (const row of matrix) {
    const [a, b] = [row[i], row[i + 1]];
    row[i] = plus(product(a, c), product(b, s));
    row[i + 1] = minus(product(b, conjugate(c)), product(a, conjugate(s)));
  }
}

/** Wilkinson's shift: the eigenvalue of the last 2 x 2 block that is nearer to its last entry. */
function shiftAt(matrix: ComplexNumber[][], last: number): ComplexNumber {
  const half = scaled(minus(matrix[last - 1][last - 1], matrix[last][last]), 0.5);
  const square = plus(product(half, half), product(matrix[last - 1][last], matrix[last][last - 1]));
  const angle = Math.atan2(square.im, square.re) / 2;
  const root = polar(Math.sqrt(size(square)), angle);
  const [nearer] = [plus(half, root), minus(half, root)].sort((a, b) => size(a) - size(b));
  return plus(matrix[last][last], nearer);
}

export function eigenvalues(entries: readonly (readonly ComplexNumber[])[]): ComplexNumber[] {
  const matrix = entries.map((row) => [...row]);
  const count = matrix.length;
  const negligible = Number.EPSILON * Math.max(...matrix.map((row) => Math.hypot(...row.map(size))));
  for (const column of range(count)) {
    for (let i = count - 2; i > column; i--) rotate(matrix, i, matrix[i][column], matrix[i + 1][column]);
  }
  for (let last = count - 1; last > 0; last--) {
    for (let sweep = 1; sweep <= SWEEPS_PER_VALUE && size(matrix[last][last - 1]) > negligible; sweep++) {
      const first = range(last).findLast((i) => i > 0 && size(matrix[i][i - 1]) <= negligible) ?? 0;
      // Now and then another shift, which breaks a cycle.
      const shift = sweep % 10 === 0 ? plus(matrix[last][last], matrix[last][last - 1]) : shiftAt(matrix, last);
      rotate(matrix, first, minus(matrix[first][first], shift), matrix[first + 1][first]);
      for (let i = first + 1; i < last; i++) rotate(matrix, i, matrix[i][i - 1], matrix[i + 1][i - 1]);
    }
  }
  return matrix.map((row, i) => row[i]);
}
