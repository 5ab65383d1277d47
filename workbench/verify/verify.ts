import { deriveOrders } from '../../generator/derive/orders.js';
import { readSource } from '../files/read.js';
import {
  isModulePath,
  type LoadedScheme,
  loadModuleSource,
  loadScheme,
  readScheme,
  type SchemeReference,
} from '../schemes/load.js';
import { type Check, SAMPLE_ALPHAS } from './check.js';
import { checkClaims } from './claims.js';
import { checkExactness } from './exactness.js';
import { checkOrders } from './orders.js';
import { checkSolutions } from './solutions.js';
import { checkSpace } from './space.js';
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

export async function verifyModule(loaded: LoadedScheme): Promise<Verification> {
  const { spec } = loaded;
  const orders = deriveOrders(spec);
  const checks = [
    ...(await guarded('weights', () => checkWeights(loaded))),
    ...(await guarded('exactness', () => checkExactness(loaded))),
    ...(await guarded('order', () => SAMPLE_ALPHAS.flatMap((alpha) => checkOrders(loaded, orders, alpha)))),
    ...(await guarded('solution', () => SAMPLE_ALPHAS.flatMap((alpha) => checkSolutions(loaded, alpha)))),
    ...(await guarded('space', () => checkSpace(loaded))),
    ...checkClaims(spec, orders),
  ];
  return { name: spec.name, passed: checks.every((check) => check.passed), checks };
}

/** Runs a scheme's emitted module against its spec. The path of a module means that file as it stands. */
export async function verify(scheme: SchemeReference): Promise<Verification> {
  if (!isModulePath(scheme)) return verifyModule(await loadScheme(scheme));
  return verifyModule({ spec: readScheme(scheme), module: await loadModuleSource(readSource(scheme)) });
}
