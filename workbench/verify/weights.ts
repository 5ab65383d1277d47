// The emitted weights against weights integrated in high precision.
import { discretise, nodalWeights } from '../../src/api/formula.js';
import type { LoadedScheme } from '../schemes/load.js';
import { type Check, range, worstOf } from './check.js';
import { rowsForHistories } from './emitted.js';
import { outlineOf } from './outline.js';
import { type Reference, referenceWeights, type Setting } from './precise/reference.js';

/** Relative to the sum of the sizes of the pieces' contributions to a weight. */
const TOLERANCE = 1e-11;
/** The last level of a short mesh has lags on both sides of every switch between a closed form and a series. */
const SHORT = 48;
/** A generating function's series can only be found term by term. */
const LONGEST_SERIES = 5000;

const CASES: readonly Setting[] = [
  { alpha: 0.3, steps: SHORT, grading: 1 },
  { alpha: 0.95, steps: SHORT, grading: 1 },
  { alpha: 1, steps: SHORT, grading: 1 },
  { alpha: 0.01, steps: 1000, grading: 1 },
  { alpha: 0.3, steps: 1_000_000, grading: 1 },
  { alpha: 0.01, steps: SHORT, grading: 12 },
  { alpha: 0.99, steps: SHORT, grading: 3 },
  { alpha: 0.3, steps: 1000, grading: 12 },
];

interface Deviation {
  readonly error: number;
  readonly place: string;
}

/** All nodes of a short row. Of a long one, those near its ends, and some at lags of every magnitude. */
function nodesToCheck({ first, last }: ReturnType<Reference['nodes']>, pattern: number): number[] {
  if (last - first <= SHORT + pattern) return range(first, last);
  const between = range(2, Math.floor(Math.log10(last / 2))).map((digits) => last - 10 ** digits);
  return [...range(first, first + pattern), ...between, ...range(last - pattern, last)];
}

function deviations(
  { spec, module }: LoadedScheme,
  reference: Reference,
  options: Setting,
  level: number,
): Deviation[] {
  const { alpha, steps, grading } = options;
  const rows: Record<string, readonly number[]> = { 'as a row': module.weights({ ...options, level }).weights };
  if (steps <= 1000) {
    for (const [route, row] of Object.entries(rowsForHistories(discretise(module.scheme, options).weights, level))) {
      rows[route] = nodalWeights(spec.form, row);
    }
  }
  const nodes = nodesToCheck(reference.nodes(level), outlineOf(spec).startUp);
  const expected = nodes.map((node) => reference.weight(level, node));
  // The classical formula has weights that vanish by symmetry, so they are measured against the largest.
  const least = alpha === 1 ? Math.max(...expected.map(({ size }) => size)) : Number.MIN_VALUE;
  return Object.entries(rows).flatMap(([route, row]) =>
    nodes.map((node, i) => ({
      error: Math.abs(row[node] - expected[i].value) / Math.max(expected[i].size, least),
      place: `node ${node} of level ${level} (${route}), with alpha = ${alpha}, ${steps} steps and grading ${grading}`,
    })),
  );
}

function checkCases(loaded: LoadedScheme, name: string, cases: readonly Setting[]): Check {
  const { startUp } = outlineOf(loaded.spec);
  const all = cases.flatMap((given) => {
    const options = { ...given, steps: Math.max(given.steps, startUp) };
    const reference = referenceWeights(loaded.spec, options);
    const levels = given.steps === SHORT ? [...range(1, startUp), options.steps] : [options.steps];
    return levels.flatMap((level) => deviations(loaded, reference, options, level));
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

export function checkWeights(loaded: LoadedScheme): Check[] {
  const uniform = CASES.filter(({ grading }) => grading === 1);
  const graded = CASES.filter(({ grading }) => grading > 1);
  if (!loaded.spec.convolution)
    return [checkCases(loaded, 'weights.uniform', uniform), checkCases(loaded, 'weights.graded', graded)];
  return [
    checkCases(
      loaded,
      'weights.uniform',
      uniform.map((setting) => ({ ...setting, steps: Math.min(setting.steps, LONGEST_SERIES) })),
    ),
  ];
}
