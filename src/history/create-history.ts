import { InputError } from '../errors.js';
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

/** The history of `width` values under these weights. A method that was asked for and cannot apply is refused. */
export function createHistory(weights: Weights, width: number, options: HistoryOptions = {}): History {
  const plan = choosePlan(weights, width, options.method);
  const slices = slicesOf(plan, width);
  const histories = slices.map((slice) => plan.create(slice.width, options));
  return histories.length === 1 ? histories[0] : new SlicedHistory(slices, histories);
}

/** The memory that `createHistory` would take, without taking it. */
export function estimateHistoryBytes(weights: Weights, width: number, options: HistoryOptions = {}): number {
  return plannedBytes(choosePlan(weights, width, options.method), width);
}

export function refuseHistory(method: HistoryChoice, reason: string): never {
  throw new InputError(
    'unsuitable-history',
    `The history "${method}" cannot be used: ${reason}. Use the history "auto".`,
  );
}

function choosePlan(weights: Weights, width: number, method: HistoryChoice = 'auto'): Plan {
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
