import type { Weights } from '../scheme/weights.js';
import type { WorkspaceOptions } from '../simd/workspace.js';
import { BlockedHistory } from './blocked.js';
import { DirectPast, DirectRegions } from './direct.js';
import type { History } from './history.js';

export type HistoryChoice = 'auto' | 'direct' | 'fft' | 'soe';

export interface HistoryOptions extends WorkspaceOptions {
  readonly method?: HistoryChoice;
}

export function createHistory(weights: Weights, width: number, options: HistoryOptions = {}): History {
  const past = new DirectPast(weights, new DirectRegions(weights, width), options);
  return new BlockedHistory('direct', past, weights.coupled, weights.mesh.steps);
}

export function estimateHistoryBytes(weights: Weights, width: number): number {
  return 8 * new DirectRegions(weights, width).size;
}
