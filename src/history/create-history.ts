import { InputError } from '../errors.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Weights } from '../scheme/weights.js';
import type { WorkspaceOptions } from '../simd/workspace.js';
import { directCost, fftCost, soeCost } from './costs.js';
import type { History } from './history.js';
import { directPlan, fftPlan, recurrencePlan, soePlan, type Plan } from './plans.js';
import { plannedBytes, SlicedHistory, slicesOf } from './slices.js';

export type HistoryChoice = 'auto' | 'direct' | 'fft' | 'soe';

export interface HistoryOptions extends WorkspaceOptions {
  readonly method?: HistoryChoice;
}

const FEWEST_SIMD_SAMPLES = 500;

const lastPlans = new WeakMap<Weights, { width: number; method: HistoryChoice; plan: Plan }>();

/** The history of `width` values under these weights. A method that was asked for and cannot apply is refused. */
export function createHistory(weights: Weights, width: number, options: HistoryOptions = {}): History {
  const plan = planFor(weights, width, options.method);
  const slices = slicesOf(plan, width);
  const histories = slices.map((slice) => plan.create(slice.width, withSimdChosen(options, weights.mesh, width)));
  return histories.length === 1 ? histories[0] : new SlicedHistory(slices, histories);
}

/** The memory that `createHistory` would take, without taking it. */
export function estimateHistoryBytes(weights: Weights, width: number, options: HistoryOptions = {}): number {
  return plannedBytes(planFor(weights, width, options.method), width);
}

export function refuseHistory(method: HistoryChoice, reason: string): never {
  throw new InputError(
    'unsuitable-history',
    `The history "${method}" cannot be used: ${reason}. Use the history "auto".`,
  );
}

/** A WebAssembly instance takes longer to set up than a tiny history takes to run. */
export function withSimdChosen(options: HistoryOptions, { steps }: Mesh, width: number): HistoryOptions {
  return { ...options, simd: options.simd ?? steps * width >= FEWEST_SIMD_SAMPLES };
}

/** Fitting modes can take a second, so the plan that was estimated is the one that is built. */
function planFor(weights: Weights, width: number, method: HistoryChoice = 'auto'): Plan {
  const last = lastPlans.get(weights);
  if (last?.width === width && last.method === method) return last.plan;
  const plan = choosePlan(weights, width, method);
  lastPlans.set(weights, { width, method, plan });
  return plan;
}

function choosePlan(weights: Weights, width: number, method: HistoryChoice): Plan {
  const withoutMemory = weights.parts?.kernel.memory.kind === 'none';
  const exact = method === 'auto' || method === 'soe' || withoutMemory ? recurrencePlan(weights, width) : undefined;
  if (exact) return exact;
  switch (method) {
    case 'auto':
      return fastestPlan(weights, width);
    case 'direct':
      return directPlan(weights);
    case 'fft':
      return weights.lags ? fftPlan(weights) : refuseHistory(method, 'it needs a uniform mesh');
    case 'soe':
      return soePlan(weights, width) ?? refuseHistory(method, whyNoModes(weights));
  }
}

function fastestPlan(weights: Weights, width: number): Plan {
  const direct = directCost(weights, width);
  const fft = weights.lags ? fftCost(weights, width) : Infinity;
  const soe = soeCost(weights, width) < Math.min(direct, fft) ? soePlan(weights, width) : undefined;
  return soe ?? (fft < direct ? fftPlan(weights) : directPlan(weights));
}

function whyNoModes({ parts, lags }: Weights): string {
  if (parts?.kernel.memory.kind === 'function') {
    return 'no sum of decaying exponentials follows this kernel to 1e-11, as when it oscillates, grows or has a kink';
  }
  if (lags) return 'no sum of decaying exponentials follows these weights to 1e-11';
  return 'these weights come from a rule and not from a kernel, so they have modes only on a uniform mesh';
}
