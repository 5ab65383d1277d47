import { readSource } from '../files/read.js';
import {
  isModulePath,
  type LoadedScheme,
  loadModuleSource,
  loadScheme,
  readScheme,
  type SchemeReference,
} from '../schemes/load.js';
import type { Check } from './check.js';
import { checkClaims } from './claims.js';
import { checkExactness } from './exactness.js';
import { checkShifts } from './grunwald.js';
import { checkOrders } from './orders.js';
import { checkSolutions } from './solutions.js';
import { checkSpace } from './space.js';
import { subjectOf } from './subject.js';
import { checkWeights } from './weights.js';

export interface Verification {
  readonly name: string;
  readonly passed: boolean;
  readonly checks: Check[];
}

/** A module that throws fails the checks that ran it, and the others still run. */
async function guarded(name: string, run: () => Check[] | Promise<Check[]>): Promise<Check[]> {
  try {
    return await run();
  } catch (error) {
    return [{ name, alpha: null, derived: null, measured: null, passed: false, note: (error as Error).message }];
  }
}

async function verifyModule(loaded: LoadedScheme): Promise<Verification> {
  const subject = subjectOf(loaded);
  const { spec, alphas } = subject;
  const checks = [
    ...(await guarded('weights', () => checkWeights(subject))),
    ...(await guarded('exactness', () => checkExactness(subject))),
    ...(await guarded('order', () => alphas.flatMap((alpha) => checkOrders(subject, alpha)))),
    ...(await guarded('solution', () => alphas.flatMap((alpha) => checkSolutions(subject, alpha)))),
    ...(await guarded('space', () => checkSpace(subject))),
    ...(await guarded('shifts', () => checkShifts(spec.space))),
    ...checkClaims(spec),
  ];
  return { name: spec.name, passed: checks.every((check) => check.passed), checks };
}

/** Runs a scheme's emitted module against its spec. The path of a module means that file as it stands. */
export async function verify(scheme: SchemeReference): Promise<Verification> {
  if (!isModulePath(scheme)) return verifyModule(await loadScheme(scheme));
  return verifyModule({ spec: readScheme(scheme), module: await loadModuleSource(readSource(scheme)) });
}
