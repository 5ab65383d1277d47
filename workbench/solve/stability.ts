// Warns of runs in which errors grow, and of no others.
import { gradingUpTo, overshootOn } from '../../generator/analyse/amplification.js';
import { growthPerStep, recurrenceOf, recurrenceWith } from '../../generator/analyse/recurrence.js';
import {
  ANGLE_TOLERANCE,
  growthAngle,
  hasZeroInside,
  isStableAt,
  NEGATIVE_AXIS,
  type Stability,
  stabilityOfRecurrence,
} from '../../generator/analyse/stability.js';
import { deriveOrders } from '../../generator/derive/orders.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import { largestEntry } from '../../src/linear/vectors.js';
import type { Mesh } from '../../src/mesh/mesh.js';
import type { Scheme } from '../../src/scheme/scheme.js';
import { densitiesOf } from '../../src/stepping/densities.js';
import type { Problem } from '../../src/stepping/problem.js';
import { instantAt, restingResidual } from '../../src/stepping/start.js';
import { type Eigenvalue, estimateSpectrum, type Principal, type Spectrum } from './spectrum.js';

const SERIES_LENGTH = 256;
const MAX_EIGENVALUES = 24;
/** A graded mesh is taken as so many uniform stretches. */
const STRETCHES = 4;
/** Every mode of an ODE system carries its solution. The unstable modes of a grid start with only a trace of it. */
const HARMFUL_GROWTH = { ode: 4, grid: 1e4 };
/** A mode that turns by less than this in a step, in radians, is followed faithfully. */
const RESOLVED_TURN = 0.15;
/** A large overshoot harms even where the solution is still small, and a moderate one where it is not. */
const HARMFUL_OVERSHOOTS = [
  { factor: 10, error: 1e-4 },
  { factor: 4, error: 0.2 },
];
const MAX_SOURCE_GROWTH = 2;

const rounded = (value: number, digits = 2): string => String(Number(value.toPrecision(digits)));
const magnitude = (logarithm: number): string =>
  logarithm < Math.log(1e4)
    ? `about ${rounded(Math.exp(logarithm))}`
    : logarithm > 700
      ? 'more than 1e300'
      : `about 1e${Math.round(logarithm / Math.LN10)}`;
const argumentOf = ({ re, im }: Eigenvalue): number => (Math.abs(Math.atan2(im, re)) * 180) / Math.PI;

/** The fields, grouped by their highest order. */
function principalsOf(problem: Problem, scheme: Scheme, mesh: Mesh): Principal[] {
  const highest = densitiesOf(problem, scheme).map((density) => density.highest);
  const step = mesh.elapsed(mesh.steps) / mesh.steps;
  return [...new Set(highest)]
    .filter((order) => order > 0)
    .map((order) => ({ order, step, fields: highest.flatMap((own, field) => (own === order ? field : [])) }));
}

/** The logarithm of the factor by which each mode grows over the whole run. */
function growthOverRun(scheme: Scheme, alpha: number, mesh: Mesh, { modes, lower }: Spectrum): number[] {
  const stretches = mesh.uniform ? 1 : Math.min(STRETCHES, mesh.steps);
  const growth = modes.map(() => 0);
  for (let i = 0; i < stretches; i++) {
    const [from, to] = [i, i + 1].map((end) => Math.round((end * mesh.steps) / stretches));
    const step = (mesh.elapsed(to) - mesh.elapsed(from)) / (to - from);
    const recurrence = recurrenceWith(lower, scheme, alpha, step, SERIES_LENGTH);
    modes.forEach((mode, j) => {
      const size = Math.hypot(mode.re, mode.im);
      if (size === 0 || size ** (1 / alpha) * step > RESOLVED_TURN)
        growth[j] += (to - from) * growthPerStep(recurrence, mode);
    });
  }
  return growth;
}

function spectrumMessage(
  { name }: Scheme,
  alpha: number,
  stability: Stability,
  mode: Eigenvalue,
  growth: number,
): string {
  const effect = `errors grow by a factor of ${magnitude(growth)} over this run`;
  const subject = `${name} is unstable for this problem at order ${rounded(alpha, 6)}`;
  if (hasZeroInside(stability)) {
    return (
      `${subject}: it is stable only for small steps, and with an eigenvalue of size ${rounded(Math.hypot(mode.re, mode.im))} ` +
      `${effect}. Use more steps, or a scheme that "fracgen derive" calls safe for this kind of problem.`
    );
  }
  return (
    `${subject}: the spectrum reaches the argument ${argumentOf(mode).toFixed(1)} degrees, and the scheme's stability ` +
    `needs more than ${stability.maxArgument.toFixed(1)}, so ${effect}. Use a scheme with a smaller stability angle, ` +
    `such as one of lower degree; "fracgen derive <scheme> --alpha ${rounded(alpha, 6)}" gives the angle.`
  );
}

/** The largest change of a Dirichlet value, if the equations read its derivative. The scheme finds that by inversion. */
function boundaryChange({ system: { dirichlet } }: Problem, mesh: Mesh): number {
  if (!dirichlet?.memoryIsRead) return 0;
  const [first, ...later] = [0, Math.ceil(mesh.steps / Math.E), mesh.steps].map((level) => {
    const values = new Float64Array(dirichlet.indices.length);
    dirichlet.values(instantAt(mesh.time(level)), values);
    return values;
  });
  return Math.max(...later.map((values) => largestEntry(values.map((value, i) => value - first[i]))));
}

async function spectrumWarning(
  problem: Problem,
  scheme: Scheme,
  mesh: Mesh,
  principal: Principal,
): Promise<string | undefined> {
  const { order: alpha, step } = principal;
  const limit = growthAngle(scheme, alpha);
  const recurrence = recurrenceOf(scheme, alpha, step, SERIES_LENGTH);
  const stability = stabilityOfRecurrence(recurrence, limit);
  if (isStableAt(stability, limit)) return undefined;

  const { nodes, fields } = problem.system;
  const harmful = Math.log(nodes === 1 ? HARMFUL_GROWTH.ode : HARMFUL_GROWTH.grid);
  const drift = stability.zerosInside.derivative > 0 ? mesh.steps * growthPerStep(recurrence, { re: 0, im: 0 }) : 0;
  if (drift > harmful) {
    return (
      `${scheme.name} is not zero-stable at order ${rounded(alpha, 6)}: errors grow by a factor of ${magnitude(drift)} ` +
      'over this run, and faster with more steps. Use a scheme of lower degree, or a later evaluation point.'
    );
  }
  if (stability.zerosInside.value > 0) {
    const growth = mesh.steps * growthPerStep({ ...recurrence, derivative: recurrence.value }, { re: 0, im: 0 });
    if (growth + Math.log(Math.min(1, boundaryChange(problem, mesh))) > harmful) {
      return (
        `${scheme.name} is unstable at order ${rounded(alpha, 6)} where the equation reads the derivative of changing ` +
        `boundary values, as a compact stencil does: errors grow by a factor of ${magnitude(growth)} over this run, and ` +
        'faster with more steps. Use a plain stencil, or a scheme of lower degree.'
      );
    }
  }
  const affordable = nodes === 1 ? fields : Math.max(4, Math.ceil(mesh.steps / 10));
  const { modes, lower } = await estimateSpectrum(problem, principal, {
    count: Math.min(MAX_EIGENVALUES, affordable),
    wantsReal: !isStableAt(stability, NEGATIVE_AXIS),
  });
  // Where the equation's own solution grows, growth is no fault.
  const suspects = modes.filter(
    (mode) => argumentOf(mode) > limit - ANGLE_TOLERANCE && !isStableAt(stability, argumentOf(mode)),
  );
  if (suspects.length === 0) return undefined;
  const growth = growthOverRun(scheme, alpha, mesh, { modes: suspects, lower });
  const worst = growth.indexOf(Math.max(...growth));
  return growth[worst] > harmful
    ? spectrumMessage(scheme, alpha, stability, suspects[worst], growth[worst])
    : undefined;
}

/** The power of t with which the right side starts. A solution that starts flat gives the pieces nothing to overshoot. */
function sourceGrowth(problem: Problem, mesh: Mesh): number {
  const levels = [Math.min(4, mesh.steps - 1), mesh.steps].map((level) => Math.max(1, level));
  const [early, late] = levels.map((level) => largestEntry(restingResidual(problem, mesh.time(level))));
  const growth = Math.log(late / early) / Math.log(mesh.elapsed(levels[1]) / mesh.elapsed(levels[0]));
  return early === 0 ? MAX_SOURCE_GROWTH : Math.min(MAX_SOURCE_GROWTH, Math.max(0, growth || 0));
}

function meshWarning(problem: Problem, scheme: Scheme, mesh: Mesh, alpha: number): string | undefined {
  const harmfulAt = (growth: number): number | undefined => {
    const { factor = 1, error = 0 } = overshootOn(scheme, alpha, mesh, growth) ?? {};
    return HARMFUL_OVERSHOOTS.some((least) => factor > least.factor && error > least.error) ? factor : undefined;
  };
  const factor = harmfulAt(0) && harmfulAt(sourceGrowth(problem, mesh));
  if (!factor) return undefined;
  const ratios = Array.from({ length: Math.min(mesh.steps, 24) - 1 }, (_, i) => mesh.width(i + 2) / mesh.width(i + 1));
  const grading = gradingUpTo(Infinity, scheme, alpha, mesh.steps);
  return (
    `This mesh amplifies errors: its first steps grow by ratios of up to ${rounded(Math.max(...ratios))}, and there the ` +
    `pieces of ${scheme.name} overshoot the solution by a factor of ${magnitude(Math.log(factor))}. The final time may hide it. ` +
    `Use a grading of about ${grading}, or a scheme of lower degree.`
  );
}

/** `scheme` is the module's own. The spectrum is examined for equations whose orders are constant. */
export async function stabilityWarnings(problem: Problem, scheme: Scheme, mesh: Mesh): Promise<string[]> {
  const principals = principalsOf(problem, scheme, mesh);
  if (principals.length === 0) return [];
  let unstable: string | undefined;
  if (problem.system.inputs.every(({ kind }) => kind !== 'variable')) {
    for (const principal of principals) unstable ??= await spectrumWarning(problem, scheme, mesh, principal);
  }
  const amplified = meshWarning(problem, scheme, mesh, Math.max(...principals.map(({ order }) => order)));
  return [unstable, amplified].filter((warning) => warning !== undefined);
}

/** The grading that gives a solution like t^alpha its best order at every level, or the steepest safe one below it. */
export function safeGrading(spec: SchemeSpec, scheme: Scheme, alpha: number, steps: number): number {
  const wanted = deriveOrders(spec, alpha).solution.singular.allLevels.bestGrading(alpha);
  return gradingUpTo(wanted, scheme, alpha, steps);
}
