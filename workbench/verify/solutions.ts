// The convergence of the emitted solver on D u = RATE u + f, against the predicted orders.
import { stabilityOfAny } from '../../generator/analyse/safe-ranges.js';
import { isStableAt, NEGATIVE_AXIS } from '../../generator/analyse/stability.js';
import { deriveOrders } from '../../generator/derive/orders.js';
import type { Order } from '../../generator/derive/order.js';
import type { PlainSolution } from '../../src/api/plain.js';
import { gamma } from '../../src/special/gamma.js';
import { mittagLeffler } from '../../src/special/mittag-leffler.js';
import { type Check, range, sum, unmeasured } from './check.js';
import { ExactKernel } from './exact-kernel.js';
import { type ErrorSample, type LeadingTerm, leadingTerm, lowestTerm } from './extrapolate.js';
import { compareOrders } from './orders.js';
import type { Subject } from './subject.js';
import { slopeOf, taylorCoefficients, valueAt } from './test-function.js';

const RATE = -0.25;
/** A prediction is for the worst case, so only an order below it fails. */
const TOLERANCE = 0.1;
/** The data vary slowly, so that the terms in their low derivatives stand out. */
const SHIFT = 8;
/** Relative to the solution. */
const ROUNDING = 2e-13;
/** Over steps this short the first levels show their order alone: the next term is smaller by their power alpha. */
const SHORT_STEPS = [4e-9, 2e-9, 1e-9];

/** u(0) is 0. */
interface Equation {
  u(t: number): number;
  f(t: number): number;
}

/** What the pieces interpolate is a polynomial, less the powers of t that add only rounding. */
function smoothEquation({ spec, module, lowestDegree, richDegree }: Subject, kernel: ExactKernel): Equation {
  const differenced = spec.form === 'derivative';
  // Between levels u is interpolated linearly, and in integral form it is no polynomial. Under a delta, F(0) must
  // be 0, or u would jump at the start.
  const interpolated = module.scheme.offset === 1 ? Infinity : differenced ? 1 : kernel.delta ? 0 : -1;
  const exactDegree = Math.min(lowestDegree, interpolated);
  const data = taylorCoefficients({ shift: SHIFT, power: richDegree }, 0, exactDegree);
  const density = differenced ? slopeOf(data) : data;
  const polynomial = (t: number): number => valueAt(data, t);
  const known = new Map([[0, 0]]);
  const convolved = (t: number): number => {
    if (!known.has(t))
      known.set(
        t,
        kernel.convolve((s) => valueAt(density, s), t),
      );
    return known.get(t)!;
  };
  const [u, derivative] = differenced ? [polynomial, convolved] : [convolved, polynomial];
  return { u, f: (t) => derivative(t) - RATE * u(t) };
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
    private readonly subject: Subject,
    private readonly alpha: number,
    private readonly ladder: readonly number[],
    private readonly equation: Equation,
  ) {}

  /** At t = 1, for the worst of the levels of one period. */
  finalTime(): LeadingTerm | undefined {
    const { period } = this.subject;
    const runs = this.subject.stepCounts.map((steps) => ({
      steps,
      solution: this.solve(steps + period - 1, 1 / steps),
    }));
    const samplesAt = (residue: number): ErrorSample[] =>
      runs.map(({ steps, solution }) => this.sample(solution, steps + residue));
    return lowestTerm(range(0, period - 1).map((residue) => leadingTerm(samplesAt(residue), this.ladder)));
  }

  firstLevels(): LeadingTerm | undefined {
    const runs = SHORT_STEPS.map((step) => this.solve(this.subject.stepCounts[0], step));
    const samplesAt = (level: number): ErrorSample[] => runs.map((run) => this.sample(run, level));
    return lowestTerm(range(1, this.subject.startUp).map((level) => leadingTerm(samplesAt(level), [])));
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
    return this.subject.module.solve(problem, { steps, history: 'direct' });
  }

  private sample({ t, u }: PlainSolution, level: number): ErrorSample {
    const exact = this.equation.u(t[level]);
    return { step: t[1], error: u[level][0] - exact, noise: ROUNDING * Math.abs(exact) };
  }
}

/** Under the power kernel a short step makes RATE u negligible. Under a bounded one it never is. */
function isStable({ spec, module }: Subject, alpha: number): boolean {
  const stability = stabilityOfAny(module.scheme, alpha);
  return spec.kernel.family === 'power' ? stability.zerosInside.derivative === 0 : isStableAt(stability, NEGATIVE_AXIS);
}

export function checkSolutions(subject: Subject, alpha: number): Check[] {
  const { spec } = subject;
  const { smooth, singular } = deriveOrders(spec, alpha).solution;
  if (!isStable(subject, alpha)) {
    const reason = 'The scheme is unstable at this alpha, so its solutions need not converge.';
    return [unmeasured('solution.finalTime', alpha, smooth.finalTime.at(alpha), reason)];
  }
  const compare = (which: string, order: Order, term: LeadingTerm | undefined): Check =>
    compareOrders(
      `solution.${which}`,
      alpha,
      order.at(alpha),
      term,
      (measured) => measured >= order.at(alpha) - TOLERANCE,
    );
  const kernel = new ExactKernel(spec, alpha);
  const study = (equation: Equation): Study => new Study(subject, alpha, kernel.ladder(0), equation);

  const smoothStudy = study(smoothEquation(subject, kernel));
  const finalTime = smoothStudy.finalTime();
  const checks = [
    compare('finalTime', smooth.finalTime, finalTime),
    compare('allLevels', smooth.allLevels, lowestTerm([finalTime, smoothStudy.firstLevels()])),
  ];
  if (spec.kernel.family !== 'power') return checks;
  const singularStudy = study(singularEquation(alpha, subject.highestDegree));
  return [...checks, compare('singular', singular.finalTime.uniform, singularStudy.finalTime())];
}
