// Moments of a kernel that is known only as a function, by quadrature in high precision.
import { gaussLegendre } from '../../../src/special/gauss.js';
import { ONE, PI, Precise, sum, ZERO } from './decimal.js';
import type { Moments } from './moments.js';

/** Each refinement gains several digits over the last, so the finer of two rules that agree this well is far better. */
const AGREEMENT = 1e-14;
const NEGLIGIBLE = 1e-24;
/** How many points the Gauss rules have beyond those that the moments of a constant kernel need. */
const EXTRA_POINTS = [2, 4, 7, 12, 20];
const TANH_SINH_STEPS = [1, 2, 4, 8, 16, 32].map((n) => 1 / (2 * n));
/** A kink in the kernel is cornered by halving its interval at most so often. */
const MAX_HALVINGS = 45;

/** A point of a rule on [0, 1]. */
interface Point {
  readonly x: Precise;
  readonly weight: Precise;
}

/** The integrands of all the moments. */
interface Integrands {
  readonly count: number;
  /** x is 1 - y. */
  at(x: Precise): Precise[];
}

function legendre(degree: number, x: Precise): { value: Precise; slope: Precise } {
  let [before, value] = [ONE, x];
  for (let n = 2; n <= degree; n++) {
    const raised = x.times(value).times(2 * n - 1);
    [before, value] = [value, raised.minus(before.times(n - 1)).div(n)];
  }
  return {
    value,
    slope: before
      .minus(x.times(value))
      .times(degree)
      .div(ONE.minus(x.pow(2))),
  };
}

/** Newton's method takes a double's 16 digits to the working precision in three steps. */
function polishedPoint(count: number, node: number): Point {
  let x = new Precise(node);
  for (let i = 0; i < 3; i++) {
    const { value, slope } = legendre(count, x);
    x = x.minus(value.div(slope));
  }
  return { x: x.plus(1).div(2), weight: ONE.div(ONE.minus(x.pow(2)).times(legendre(count, x).slope.pow(2))) };
}

const gaussRules = new Map<number, Point[]>();
const tanhSinhPoints = new Map<number, Point>();

function gaussRule(count: number): Point[] {
  if (!gaussRules.has(count)) {
    const points = Array.from(gaussLegendre(count).nodes, (node) => polishedPoint(count, node));
    gaussRules.set(count, points);
  }
  return gaussRules.get(count)!;
}

/** x = 1 / (1 + exp(-pi sinh tau)), and dx/dtau. */
function tanhSinhPoint(tau: number): Point {
  if (!tanhSinhPoints.has(tau)) {
    const grown = Precise.exp(tau);
    const [sinh, cosh] = [grown.minus(ONE.div(grown)).div(2), grown.plus(ONE.div(grown)).div(2)];
    const odds = PI.times(sinh).neg().exp();
    const x = ONE.div(odds.plus(1));
    tanhSinhPoints.set(tau, { x, weight: PI.times(cosh).times(odds).times(x).times(x) });
  }
  return tanhSinhPoints.get(tau)!;
}

const columnSums = (rows: readonly Precise[][]): Precise[] => rows[0].map((_, m) => sum(rows.map((row) => row[m])));

function weighted(f: Integrands, { x, weight }: Point, from: Precise, length: Precise): Precise[] {
  return f.at(from.plus(length.times(x))).map((value) => value.times(weight).times(length));
}

function* gaussSums(f: Integrands, from: Precise, length: Precise): Generator<Precise[]> {
  const least = Math.ceil(f.count / 2);
  for (const extra of EXTRA_POINTS)
    yield columnSums(gaussRule(least + extra).map((point) => weighted(f, point, from, length)));
}

function* tanhSinhSums(f: Integrands, length: Precise): Generator<Precise[]> {
  const terms = [weighted(f, tanhSinhPoint(0), ZERO, length)];
  let largest = terms[0][0].abs();
  for (const step of TANH_SINH_STEPS) {
    const stride = step === TANH_SINH_STEPS[0] ? step : 2 * step;
    for (const side of [-1, 1]) {
      for (let tau = step; ; tau += stride) {
        const term = weighted(f, tanhSinhPoint(side * tau), ZERO, length);
        terms.push(term);
        largest = Precise.max(largest, term[0].abs());
        if (tau > 3 && !term[0].abs().gt(largest.times(NEGLIGIBLE))) break;
      }
    }
    yield columnSums(terms).map((total) => total.times(step));
  }
}

/** The integrals over [from, from + length]. `scale` is the size of the whole, once it is known. */
function integrate(
  f: Integrands,
  from: Precise,
  length: Precise,
  singular: boolean,
  depth = 0,
  scale = ZERO,
): Precise[] {
  let last: Precise[] = [];
  let size = scale;
  for (const sums of singular ? tanhSinhSums(f, length) : gaussSums(f, from, length)) {
    size = Precise.max(scale, ...sums.map((value) => value.abs()));
    const differs = (value: Precise, m: number): boolean => value.minus(last[m]).abs().gt(size.times(AGREEMENT));
    if (last.length > 0 && !sums.some(differs)) return sums;
    last = sums;
  }
  if (depth === MAX_HALVINGS) return last;
  const half = length.div(2);
  return columnSums([
    integrate(f, from, half, singular, depth + 1, size),
    integrate(f, from.plus(half), half, false, depth + 1, size),
  ]);
}

export function quadratureMoments(kernel: (lag: Precise) => Precise): Moments {
  return (lag, width, count) => {
    const at = (x: Precise): Precise[] => {
      const values = [kernel(lag.plus(width.times(x)))];
      while (values.length < count) values.push(values[values.length - 1].times(ONE.minus(x)));
      return values;
    };
    return integrate({ count, at }, ZERO, ONE, lag.isZero());
  };
}
