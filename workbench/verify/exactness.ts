// The emitted operator on powers of t.
import { type Check, range, SAMPLE_ALPHAS, sum } from './check.js';
import { ExactKernel } from './exact-kernel.js';
import type { Subject } from './subject.js';

/** Relative to the sum of the sizes of the terms of the formula. */
const TOLERANCE = 1e-11;
const GRADING = 1.7;
/** An offset can make a formula exact beyond the degree of its pieces. */
const SPARE_DEGREES = 2;
/** Beyond the start-up, and enough for any starting weights. */
const EXTRA_STEPS = 24;

function isExact({ spec, module, startUp }: Subject, alpha: number, grading: number, power: number): boolean {
  const options = { alpha, grading, steps: startUp + EXTRA_STEPS };
  const kernel = new ExactKernel(spec, alpha);
  const u = (t: number): number => t ** power;
  const density = spec.form === 'integral' ? u : (t: number): number => power && power * t ** (power - 1);
  const { t, values } = module.operator(u, options);
  return range(1, options.steps).every((level) => {
    const { nodes, weights } = module.weights({ ...options, level });
    const size = sum(weights.map((weight, j) => Math.abs(weight * u(nodes[j]))));
    return Math.abs(values[level] - kernel.convolve(density, t[level])) <= TOLERANCE * size;
  });
}

/** At every level, and for pieces on any mesh. */
function checkPolynomials(subject: Subject, alpha: number): Check {
  const derived = subject.lowestDegree;
  const gradings = subject.uniformOnly ? [1] : [1, GRADING];
  const degrees = range(0, derived + SPARE_DEGREES);
  const missed = degrees.find((degree) => !gradings.every((grading) => isExact(subject, alpha, grading, degree)));
  const measured = (missed ?? degrees.length) - 1;
  const passed = measured >= derived;
  return {
    name: 'exactness',
    alpha,
    derived,
    measured,
    passed,
    note: passed ? null : `It is not exact on t^${missed}.`,
  };
}

export function checkExactness(subject: Subject): Check[] {
  const [alpha] = SAMPLE_ALPHAS;
  const polynomials = checkPolynomials(subject, alpha);
  const powers = subject.correctedPowers(alpha);
  if (powers.length === 0) return [polynomials];
  const [derived, measured] = [powers.length, powers.filter((power) => isExact(subject, alpha, 1, power)).length];
  const note = 'The number of powers of t that the starting weights get right.';
  return [polynomials, { name: 'exactness.start', alpha, derived, measured, passed: measured === derived, note }];
}
