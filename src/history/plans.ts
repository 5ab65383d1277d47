// One plan per way of summing the past: the memory that it would take, and how to build it.
import type { Mesh } from '../mesh/mesh.js';
import type { LagWeights, PieceParts, Weights } from '../scheme/weights.js';
import type { WorkspaceOptions } from '../simd/workspace.js';
import { BlockedHistory } from './blocked.js';
import { DirectPast, DirectRegions } from './direct.js';
import { FftPast, transformBytes } from './fft.js';
import type { History, HistoryMethod } from './history.js';
import { expand, Expansion, hasExactExpansion } from './modes/expansion.js';
import { LagSequence, StartColumnHistory } from './modes/lag-modes.js';
import { ModalPast, ModalRegions } from './modes/modal-past.js';
import { CHANGING, EXACT, EXACT_NARROW, FACTORED, Schedule, STEADY } from './modes/schedule.js';

export interface Plan<T = History> {
  /** The size of the workspace for this many columns. */
  numbers(width: number): number;
  /** What is held beside the workspace. */
  readonly otherBytes: number;
  create(width: number, options: WorkspaceOptions): T;
}

const NARROW = 8;
/** Finding the factors takes a few milliseconds, and saves about three nanoseconds a sample. */
const LEAST_FACTORED_SAMPLES = 2e6;
/** Weights by lag that end sooner than this are a difference formula. */
const LONGEST_FORMULA = 32;

export function directPlan(weights: Weights): Plan {
  return storingPlan('direct', DirectPast, weights, 0);
}

export function fftPlan(weights: Weights): Plan {
  return storingPlan('fft', FftPast, weights, transformBytes(weights.mesh.steps));
}

function storingPlan(method: HistoryMethod, Past: typeof DirectPast, weights: Weights, otherBytes: number): Plan {
  return {
    numbers: (width) => new DirectRegions(weights, width).size,
    otherBytes,
    create(width, options) {
      const past = new Past(weights, new DirectRegions(weights, width), options);
      return new BlockedHistory(method, past, weights.coupled, weights.mesh.steps);
    },
  };
}

function modalPlan(method: HistoryMethod, schedule: Schedule, expansion: Expansion): Plan {
  return {
    numbers: (width) => new ModalRegions(schedule, expansion, width).size,
    otherBytes: 0,
    create(width, options) {
      const past = new ModalPast(new ModalRegions(schedule, expansion, width), options);
      return new BlockedHistory(method, past, schedule.parts.layout.coupled, schedule.mesh.steps);
    },
  };
}

function soeSchedule(mesh: Mesh, parts: PieceParts, width: number): Schedule {
  if (!mesh.uniform) return new Schedule(mesh, parts, CHANGING);
  const worthFactoring = parts.layout.period === 1 && width >= NARROW && width * mesh.steps >= LEAST_FACTORED_SAMPLES;
  return new Schedule(mesh, parts, worthFactoring ? FACTORED : STEADY);
}

function exactSchedule(mesh: Mesh, parts: PieceParts, width: number): Schedule {
  return new Schedule(mesh, parts, mesh.uniform && width < NARROW ? EXACT_NARROW : EXACT);
}

function withStartColumns(plan: Plan, lags: LagWeights, mesh: Mesh): Plan {
  return {
    numbers: plan.numbers,
    otherBytes: 8 * mesh.steps,
    create: (width, options) => new StartColumnHistory(plan.create(width, options), lags, width),
  };
}

/** An exact recurrence, where the kernel is exponential, polynomial or without memory. */
export function recurrencePlan({ mesh, parts, lags, coupled }: Weights, width: number): Plan | undefined {
  if (parts) {
    if (!hasExactExpansion(parts.kernel.memory)) return undefined;
    const schedule = exactSchedule(mesh, parts, width);
    const expansion = expand(parts.kernel.memory, schedule.range());
    return expansion && modalPlan('recurrence', schedule, expansion);
  }
  if (!lags) return undefined;
  const sequence = new LagSequence(lags, mesh, coupled);
  const support = sequence.support();
  if (support > Math.min(LONGEST_FORMULA, mesh.steps / 2)) return undefined;
  const plan = modalPlan('recurrence', exactSchedule(mesh, sequence.parts(support), width), Expansion.NONE);
  return withStartColumns(plan, lags, mesh);
}

/** Modes of the kernel if it has them, and else of the weights by lag. */
export function soePlan({ mesh, parts, lags, coupled }: Weights, width: number): Plan | undefined {
  if (parts && parts.kernel.memory.kind !== 'rule') {
    const schedule = soeSchedule(mesh, parts, width);
    const expansion = expand(parts.kernel.memory, schedule.range());
    return expansion && modalPlan('soe', schedule, expansion);
  }
  const fitted = lags && new LagSequence(lags, mesh, coupled).fit();
  if (!fitted) return undefined;
  return withStartColumns(modalPlan('soe', soeSchedule(mesh, fitted.parts, width), fitted.expansion), lags, mesh);
}
