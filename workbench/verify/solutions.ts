// The convergence of the emitted solver on D u = RATE u + f, against the predicted orders.
import { isStableAt, stabilityOf } from '../../generator/analyse/stability.js';
import { deriveOrders } from '../../generator/derive/orders.js';
import type { PlainSolution } from '../../src/api/plain.js';
import { gamma } from '../../src/special/gamma.js';
import { mittagLeffler } from '../../src/special/mittag-leffler.js';
import type { LoadedScheme } from '../schemes/load.js';
import { type Check, range, sum, unmeasured } from './check.js';
import { ExactKernel } from './exact-kernel.js';
import { type ErrorSample, leadingTerm } from './extrapolate.js';
import { outlineOf, stepCounts } from './outline.js';
import { slopeOf, taylorCoefficients, valueAt } from './test-function.js';

const RATE = -0.25;
/** A prediction is for the worst case, so only an order below it fails. */
const TOLERANCE = 0.15;
/** Relative to the solution. */
const ROUNDING = 2e-13;
const SPARE_DEGREES = 4;
/** Over a time this short the first levels show their order alone: the next term is smaller by its power alpha. */
const INSTANT = 1e-9;

/** u(0) is 0. */
interface Equation {
  u(t: number): number;
  f(t: number): number;
}

/** What the pieces interpolate is a polynomial, less the powers of t that add only rounding. */
function smoothEquation({ spec, module }: LoadedScheme, kernel: ExactKernel): Equation {
  const { lowestDegree, highestDegree } = outlineOf(spec);
  // Between levels, u is interpolated linearly.
  const interpolated = module.scheme.offset === 1 ? Infinity : spec.form === 'derivative' ? 1 : -1;
  const data = taylorCoefficients(
    { shift: 1, power: highestDegree + SPARE_DEGREES },
    0,
    Math.min(lowestDegree, interpolated),
  );
  const density = spec.form === 'derivative' ? slopeOf(data) : data;
  const polynomial = (t: number): number => valueAt(data, t);
  const convolved = (t: number): number => (t === 0 ? 0 : kernel.convolve((s) => valueAt(density, s), t));
  const [u, derivative] = spec.form === 'derivative' ? [polynomial, convolved] : [convolved, polynomial];
  return { u: memoized(u), f: memoized((t) => derivative(t) - RATE * u(t)) };
}

function memoized(f: (t: number) => number): (t: number) => number {
  const known = new Map<number, number>();
  return (t) => known.get(t) ?? known.set(t, f(t)).get(t)!;
}

/** Under the power kernel, a polynomial source gives a solution like t^alpha. */
function singularEquation(alpha: number, degree: number): Equation {
  const response = (m: number, t: number): number =>
    gamma(m + 1) * t ** (m + alpha) * mittagLeffler(alpha, m + alpha + 1, RATE * t ** alpha);
  const powers = range(0, degree);
  return { u: (t) => sum(powers.map((m) => response(m, t))), f: (t) => sum(powers.map((m) => t ** m)) };
}

class Study {
  constructor(
    private readonly loaded: LoadedScheme,
    private readonly alpha: number,
    private readonly ladder: readonly number[],
    private readonly equation: Equation,
  ) {}

  /** The least order among the levels of one period, at t = 1. */
  finalTime(): number {
    const outline = outlineOf(this.loaded.spec);
    const runs = stepCounts(outline).map((steps) => ({
      steps,
      solution: this.solve(steps + outline.period, 1 / steps),
    }));
    const orderAt = (residue: number): number =>
      this.order(runs.map(({ steps, solution }) => this.sample(solution, steps + residue)));
    return Math.min(...range(0, outline.period - 1).map(orderAt));
  }

  firstLevels(): number {
    const outline = outlineOf(this.loaded.spec);
    const runs = [INSTANT, INSTANT / 2].map((step) => this.solve(stepCounts(outline)[0], step));
    const [coarse, fine] = runs.map((run) =>
      Math.max(...range(1, outline.startUp).map((level) => Math.abs(this.sample(run, level).error))),
    );
    return Math.log2(coarse / fine);
  }

  private solve(steps: number, step: number): PlainSolution {
    const rhs = (t: number, u: Float64Array): number[] => [RATE * u[0] + this.equation.f(t)];
    const problem = {
      alpha: this.alpha,
      time: [0, steps * step] as const,
      initial: [0],
      rhs,
      jacobian: () => [[RATE]],
    };
    return this.loaded.module.solve(problem, { steps, history: 'direct' });
  }

  private sample({ t, u }: PlainSolution, level: number): ErrorSample {
    const exact = this.equation.u(t[level]);
    return { step: t[1], error: u[level][0] - exact, noise: ROUNDING * Math.abs(exact) };
  }

  private order(samples: readonly ErrorSample[]): number {
    return leadingTerm(samples, this.ladder)?.order ?? Infinity;
  }
}

function compare(name: string, alpha: number, derived: number, measured: number): Check {
  if (measured === Infinity) return unmeasured(name, alpha, derived, 'The error is at rounding level on every mesh.');
  return { name, alpha, derived, measured, passed: measured >= derived - TOLERANCE, note: null };
}

/** Under the power kernel a short step makes RATE u negligible. Under a bounded one it never is. */
function isStable({ spec, module }: LoadedScheme, alpha: number): boolean {
  const stability = stabilityOf(module.scheme, alpha);
  return spec.kernel.family === 'power' ? stability.zerosInside.derivative === 0 : isStableAt(stability, 180);
}

export function checkSolutions(loaded: LoadedScheme, alpha: number): Check[] {
  const { spec } = loaded;
  const { smooth, singular } = deriveOrders(spec, alpha).solution;
  if (!isStable(loaded, alpha)) {
    const reason = 'The scheme is unstable at this order, so its solutions need not converge.';
    return [unmeasured('solution.finalTime', alpha, smooth.finalTime.at(alpha), reason)];
  }
  const kernel = new ExactKernel(spec, alpha);
  const study = (equation: Equation): Study => new Study(loaded, alpha, kernel.ladder(0), equation);
  const smoothStudy = study(smoothEquation(loaded, kernel));
  const finalTime = smoothStudy.finalTime();
  const checks = [
    compare('solution.finalTime', alpha, smooth.finalTime.at(alpha), finalTime),
    compare('solution.allLevels', alpha, smooth.allLevels.at(alpha), Math.min(finalTime, smoothStudy.firstLevels())),
  ];
  if (spec.kernel.family !== 'power') return checks;
  const measured = study(singularEquation(alpha, outlineOf(spec).highestDegree)).finalTime();
  return [...checks, compare('solution.singular', alpha, singular.finalTime.at(alpha, 1), measured)];
}
