import { type AnyScheme, isCollocation } from '../../src/scheme/scheme.js';
import { range } from '../algebra/numbers.js';
import { collocationStability } from './collocation-stability.js';
import { isStableAt, NEGATIVE_AXIS, type Stability, stabilityOf } from './stability.js';

/** Intervals of alpha within (0, 1], to three decimals and rounded inwards. */
export type AlphaRanges = [from: number, to: number][];

export interface SafeRanges {
  /** The spectrum lies on the negative real axis. */
  readonly diffusion: AlphaRanges;
  /** It lies on the imaginary axis. */
  readonly schrodinger: AlphaRanges;
}

/** Orders are counted in thousandths. */
const UNIT = 1000;
const TRIALS = [10, ...range(12, 1).map((i) => 80 * i), 990, UNIT];
const SERIES_LENGTH = 512;

export function stabilityOfAny(scheme: AnyScheme, alpha: number, seriesLength?: number): Stability {
  return isCollocation(scheme) ? collocationStability(scheme, alpha) : stabilityOf(scheme, alpha, seriesLength);
}

function rangesWhere(isSafe: (thousandths: number) => boolean): AlphaRanges {
  const edge = (safe: number, unsafe: number): number => {
    const middle = Math.round((safe + unsafe) / 2);
    if (Math.abs(safe - unsafe) === 1) return safe / UNIT;
    return isSafe(middle) ? edge(middle, unsafe) : edge(safe, middle);
  };
  const ranges: AlphaRanges = [];
  TRIALS.forEach((trial, i) => {
    const [before, after] = [TRIALS[i - 1], TRIALS[i + 1]];
    if (!isSafe(trial)) return;
    if (i === 0 || !isSafe(before)) ranges.push([i === 0 ? 0 : edge(trial, before), 1]);
    if (trial < UNIT && !isSafe(after)) ranges.at(-1)![1] = edge(trial, after);
  });
  return ranges;
}

export function safeRanges(scheme: AnyScheme): SafeRanges {
  const known = new Map<number, Stability | undefined>();
  const isSafeAt = (argument: number) => (thousandths: number) => {
    const alpha = thousandths / UNIT;
    if (!known.has(thousandths)) {
      known.set(thousandths, hasOffset(scheme, alpha) ? stabilityOfAny(scheme, alpha, SERIES_LENGTH) : undefined);
    }
    const stability = known.get(thousandths);
    return stability !== undefined && isStableAt(stability, argument);
  };
  return { diffusion: rangesWhere(isSafeAt(NEGATIVE_AXIS)), schrodinger: rangesWhere(isSafeAt(90)) };
}

/** An offset such as 1 - alpha leaves the interval at alpha = 1. */
export function hasOffset({ offset }: AnyScheme, alpha: number): boolean {
  const value = typeof offset === 'number' ? offset : offset(alpha);
  return value > 0 && value <= 1;
}
