// A sweep on disk: its plan, and one file for each finished run. Any number of processes may share the folder.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../src/errors.js';
import { isFile, readSource } from '../../files/read.js';
import { writeAtomically } from '../../files/write.js';
import type { SolveResult } from '../../solve/solve.js';
import { FORMAT_VERSION, type Plan, planSchema, type Point } from './plan.js';

export interface StoredRun extends Point {
  readonly version: typeof FORMAT_VERSION;
  /** As far as the run came. Null if it was refused. */
  readonly result: SolveResult | null;
  readonly failure: { readonly code: string; readonly message: string } | null;
}

function parsed(text: string): { version?: unknown } | undefined {
  try {
    return (JSON.parse(text) as object | null) ?? undefined;
  } catch {
    return undefined;
  }
}

const planPath = (folder: string): string => join(folder, 'sweep.json');
export const runPath = (folder: string, { key }: Point): string => join(folder, 'runs', `${key}.json`);

export function savePlan(folder: string, plan: Plan): void {
  writeAtomically(planPath(folder), `${JSON.stringify(plan, null, 2)}\n`);
}

export function loadPlan(folder: string): Plan {
  const { file, text } = readSource(planPath(folder));
  const plan = parsed(text);
  if (typeof plan?.version === 'number' && plan.version !== FORMAT_VERSION) {
    const message = `${file} is a sweep of version ${plan.version}, and this fracgen reads version ${FORMAT_VERSION}.`;
    throw new InputError('unknown-version', message);
  }
  if (planSchema.safeParse(plan).success) return plan as Plan;
  throw new InputError(
    'invalid-sweep',
    `${file} is damaged. Start the sweep again from its problem file: its runs are kept.`,
  );
}

export function saveRun(folder: string, run: StoredRun): void {
  writeAtomically(runPath(folder, run), `${JSON.stringify(run)}\n`);
}

/** A file that a crash of the machine left cut short counts as a run still to do. */
export function loadRun(folder: string, point: Point): StoredRun | undefined {
  const path = runPath(folder, point);
  const run = isFile(path) ? (parsed(readFileSync(path, 'utf8')) as StoredRun | undefined) : undefined;
  return run?.version === FORMAT_VERSION && run.key === point.key ? run : undefined;
}
