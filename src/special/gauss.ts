import { gamma } from './gamma.js';

/** A quadrature rule on [-1, 1], with rising nodes. */
export interface GaussRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The orthonormal polynomials satisfy links[k + 1] p_(k+1) = (x - centres[k]) p_k - links[k] p_(k-1). */
export interface Recurrence {
  readonly centres: Float64Array;
  readonly links: Float64Array;
}

const MAX_NEWTON_STEPS = 100;

export function gaussLegendre(count: number): GaussRule {
  return gaussJacobi(count, 0, 0);
}

/** The rule for the weight function (1 - x)^a (1 + x)^b, with a, b > -1. It is exact up to degree 2 count - 1. */
export function gaussJacobi(count: number, a: number, b: number): GaussRule {
  const mass = (2 ** (a + b + 1) * gamma(a + 1) * gamma(b + 1)) / gamma(a + b + 2);
  return gaussFromRecurrence(jacobiRecurrence(count, a, b), mass);
}

/** The rule for a measure on [-1, 1] with this total mass and these orthonormal polynomials. */
export function gaussFromRecurrence(recurrence: Recurrence, mass: number): GaussRule {
  const count = recurrence.centres.length;
  const nodes = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const chebyshev = -Math.cos((Math.PI * (i + 0.5)) / count);
    nodes[i] = nextRoot(recurrence, nodes.subarray(0, i), i === 0 ? -1 : (chebyshev + nodes[i - 1]) / 2);
  }
  nodes.sort();
  const weights = nodes.map((x) => 1 / evaluate(recurrence, x).squares);
  // Scaling to the exact mass also removes the rounding error of a weight that dominates, next to a singular end.
  const scale = mass / weights.reduce((sum, weight) => sum + weight, 0);
  return { nodes, weights: weights.map((weight) => weight * scale) };
}

export function jacobiRecurrence(count: number, a: number, b: number): Recurrence {
  const centres = Float64Array.from({ length: count }, (_, k) => {
    const s = 2 * k + a + b;
    return k === 0 ? (b - a) / (s + 2) : ((b - a) * (b + a)) / (s * (s + 2));
  });
  const links = Float64Array.from({ length: count + 1 }, (_, k) => {
    if (k === 0) return 0;
    const s = 2 * k + a + b;
    const ratio = k === 1 ? 1 : (k + a + b) / (s - 1);
    return (2 / s) * Math.sqrt((k * (k + a) * (k + b) * ratio) / (s + 1));
  });
  return { centres, links };
}

/** The last polynomial and its slope, and the sum of the squares of the others, with p_0 = 1. */
function evaluate({ centres, links }: Recurrence, x: number): { value: number; slope: number; squares: number } {
  let value = 1;
  let slope = 0;
  let lastValue = 0;
  let lastSlope = 0;
  let squares = 0;
  for (let k = 0; k < centres.length; k++) {
    squares += value * value;
    const nextValue = ((x - centres[k]) * value - links[k] * lastValue) / links[k + 1];
    const nextSlope = ((x - centres[k]) * slope + value - links[k] * lastSlope) / links[k + 1];
    lastValue = value;
    lastSlope = slope;
    value = nextValue;
    slope = nextSlope;
  }
  return { value, slope, squares };
}

/** Newton's method on the last polynomial, with the known roots divided out. */
function nextRoot(recurrence: Recurrence, known: Float64Array, guess: number): number {
  let x = guess;
  for (let i = 0; i < MAX_NEWTON_STEPS; i++) {
    const { value, slope } = evaluate(recurrence, x);
    let deflation = 0;
    for (const root of known) deflation += 1 / (x - root);
    const step = value / (slope - value * deflation);
    x -= step;
    if (Math.abs(step) < 4 * Number.EPSILON) break;
  }
  return x;
}
