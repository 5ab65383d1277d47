// The runs of a sweep, each as one row of numbers.
import type { Scalar } from '../../solve/recorder.js';
import type { SolveResult } from '../../solve/solve.js';
import { loadRun, runPath } from './folder.js';
import type { Point } from './plan.js';

export interface RunSummary {
  readonly values: Point['values'];
  readonly status: 'done' | 'failed' | 'missing';
  /** The unknowns and the monitors at the end, and the errors. Empty unless the run is done. */
  readonly figures: Readonly<Record<string, number>>;
  readonly seconds: number | null;
  readonly warnings: readonly string[];
  readonly failure: string | null;
  /** Holds all that `solve --json` prints. */
  readonly file: string | null;
}

function figuresOf({ final, grid, error, monitor }: SolveResult): RunSummary['figures'] {
  const modulus = (value: Scalar): number => Math.hypot(...[value].flat());
  const unknowns = Object.entries(final).flatMap(([name, value]) => {
    if (typeof value === 'number') return [[name, value]];
    if (!grid) return ['re', 'im'].map((part, i) => [`${part}(${name})`, value[i]]);
    return [[`max|${name}|`, (value as Scalar[]).reduce<number>((most, entry) => Math.max(most, modulus(entry)), 0)]];
  });
  const errors = error && { 'error.final': error.final, 'error.max': error.max };
  const monitored = Object.entries(monitor ?? {}).map(([name, values]) => [name, values.final]);
  return { ...(Object.fromEntries([...unknowns, ...monitored]) as RunSummary['figures']), ...errors };
}

/** `fault` is why a run that was tried left no file. */
export function summarise(folder: string, point: Point, fault?: string): RunSummary {
  const run = loadRun(folder, point);
  const failure = run ? run.failure?.message : fault;
  const status = failure !== undefined ? 'failed' : run ? 'done' : 'missing';
  return {
    values: point.values,
    status,
    figures: status === 'done' ? figuresOf(run!.result!) : {},
    seconds: run?.result?.seconds ?? null,
    warnings: run?.result?.warnings ?? [],
    failure: failure ?? null,
    file: run ? runPath(folder, point) : null,
  };
}
