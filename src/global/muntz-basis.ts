// The span of Müntz-Legendre polynomials: powers of s = (t/T)^power. A function is held by its values at the collocation
// points, which is the same space in a basis that needs no transform.
import { lagrangeAt } from '../collocation/points.js';
import type { Vector } from '../linear/vectors.js';
import { reciprocalGamma } from '../special/gamma.js';
import { gaussJacobi } from '../special/gauss.js';
import { identity, type Matrix, matrixOf, mix, times } from './matrix.js';
import { muntzRule } from './muntz-rule.js';

/** The functions s^lowest Q(s), and operators on them as matrices that act on Q at the points. */
export class MuntzBasis {
  /** t d/dt. */
  private readonly euler: Matrix;
  private readonly operators = new Map<number, Matrix>();

  constructor(
    private readonly points: readonly number[],
    private readonly power: number,
    readonly lowest: number,
  ) {
    const products = points.map((s) => points.reduce((all, other) => (other === s ? all : 4 * all * (s - other)), 1));
    const slopes = matrixOf(points.length, (i, j) =>
      i === j ? 0 : products[i] / products[j] / (points[i] - points[j]),
    );
    slopes.forEach((row, i) => (row[i] = -row.reduce((sum, entry) => sum + entry)));
    this.euler = matrixOf(points.length, (i, j) => power * (points[i] * slopes[i][j] + (i === j ? lowest : 0)));
  }

  /** t^order D^order, acting on the values of the function. A negative order integrates. */
  operator(order: number): Matrix {
    const { points, lowest, operators } = this;
    if (!operators.has(order)) {
      const onQ = this.onQ(order);
      operators.set(
        order,
        matrixOf(points.length, (i, j) => (points[i] / points[j]) ** lowest * onQ[i][j]),
      );
    }
    return operators.get(order)!;
  }

  /** The weights of the function's values at the points, for its value at s. */
  at(s: number): number[] {
    return lagrangeAt(this.points, s).map((weight, j) => weight * (s / this.points[j]) ** this.lowest);
  }

  /** Below order 1, t^a D^a f = integral over [0, 1] of (1 - x^(1/power))^(-a) s f'(x s) dx / Gamma(1 - a). */
  private onQ(order: number): Matrix {
    const { points, power, lowest, euler } = this;
    if (order === 0) return identity(points.length);
    if (order >= 1) {
      const shifted = matrixOf(points.length, (i, j) => euler[i][j] - (i === j ? order - 1 : 0));
      return times(shifted, this.onQ(order - 1));
    }
    const rule = muntzRule(Math.ceil((points.length + lowest) / 2), power, order);
    const factor = reciprocalGamma(1 - order) / power;
    const weights = rule.weights.map((weight, k) => factor * weight * rule.nodes[k] ** (lowest - 1));
    const samples = (s: number): Vector[] =>
      Array.from(rule.nodes, (x) => Float64Array.from(lagrangeAt(points, x * s)));
    const means = points.map((s) => mix(weights, samples(s)));
    return times(means, euler);
  }
}

/** Chebyshev's points without 0. Where every function has a higher zero there, Jacobi's keep further from it. */
export function collocationPoints(count: number, lowest: number): number[] {
  if (lowest === 1) return Array.from({ length: count }, (_, j) => Math.sin((Math.PI * (j + 1)) / (2 * count)) ** 2);
  return [...gaussJacobi(count - 1, 1, 2 * lowest - 1).nodes.map((node) => (1 + node) / 2), 1];
}
