// The emitted weights against weights integrated in high precision.
import { type Check, range, worstOf } from './check.js';
import type { NodeRange, Reference, Setting } from './precise/reference.js';
import type { Subject } from './subject.js';

/** Relative to the sum of the sizes of the pieces' contributions to a weight. */
const TOLERANCE = 1e-11;
/** On a mesh of this many steps the start-up levels are checked too. */
const SHORT = 48;
/** Up to this many steps, every route to the weights is checked. */
const LONG = 1000;
/** The emitted series take over from the closed forms at lag 16, and are at their weakest there. */
const LAGS = [8, 16, 17, 32, 200, 10_000];

const UNIFORM: readonly Setting[] = [
  { alpha: 0.3, steps: SHORT, grading: 1 },
  { alpha: 0.9, steps: SHORT, grading: 1 },
  { alpha: 1, steps: SHORT, grading: 1 },
  { alpha: 0.01, steps: LONG, grading: 1 },
  { alpha: 0.3, steps: 1_000_000, grading: 1 },
];

const GRADED: readonly Setting[] = [
  { alpha: 0.01, steps: SHORT, grading: 12 },
  { alpha: 0.99, steps: SHORT, grading: 3 },
  { alpha: 0.3, steps: LONG, grading: 12 },
];

interface Deviation {
  readonly error: number;
  readonly place: string;
}

/** Those near the ends of a row, where the special cases lie, and some in between. */
function nodesToCheck({ first, last, stride }: NodeRange, startUp: number): number[] {
  const ends = range(0, startUp * stride).flatMap((distance) => [first + distance, last - distance]);
  const between = LAGS.map((lag) => last - lag * stride);
  return [...new Set([...ends, ...between])].filter((node) => node >= first && node <= last);
}

function deviations(subject: Subject, reference: Reference, setting: Setting, level: number): Deviation[] {
  const { alpha, steps, grading } = setting;
  const rows = {
    'as a row': subject.module.weights({ ...setting, level }).weights,
    ...(steps <= LONG ? subject.otherRoutes(setting, level) : {}),
  };
  const nodes = nodesToCheck(reference.nodes(level), subject.startUp);
  const expected = nodes.map((node) => reference.weight(level, node));
  // The classical formula has weights that vanish by symmetry, so they are measured against the largest.
  const least = Math.max(Number.MIN_VALUE, ...(alpha === 1 ? expected.map(({ size }) => size) : []));
  return Object.entries(rows).flatMap(([route, row]) =>
    nodes.map((node, i) => ({
      error: Math.abs(row[node] - expected[i].value) / Math.max(expected[i].size, least),
      place: `node ${node} of level ${level} (${route}), with alpha = ${alpha}, ${steps} steps and grading ${grading}`,
    })),
  );
}

function checkSettings(subject: Subject, name: string, settings: readonly Setting[]): Check {
  const { startUp, longestMesh } = subject;
  const all = settings.flatMap((given) => {
    const setting = { ...given, steps: Math.min(Math.max(given.steps, startUp), longestMesh) };
    const reference = subject.reference(setting);
    const levels = [...(given.steps === SHORT ? range(1, startUp) : []), setting.steps];
    return levels.flatMap((level) => deviations(subject, reference, setting, level));
  });
  const { error, place } = worstOf(all, (deviation) => deviation.error);
  const passed = error <= TOLERANCE;
  return {
    name,
    alpha: null,
    derived: TOLERANCE,
    measured: error,
    passed,
    note: passed ? null : `The worst is ${place}.`,
  };
}

export function checkWeights(subject: Subject): Check[] {
  // A kernel's formula as a rule has no value at alpha = 1, only a limit.
  const settings = UNIFORM.filter(({ alpha }) => alpha < 1 || subject.spec.kernel.family !== 'formula');
  const uniform = checkSettings(subject, 'weights.uniform', settings);
  return subject.uniformOnly ? [uniform] : [uniform, checkSettings(subject, 'weights.graded', GRADED)];
}
