// What the methods without time steps deliver: a function of time, and its error.
import { SolveError } from '../errors.js';
import type { Vector } from '../linear/vectors.js';

/** A computation that pauses now and then, so that it can be stopped. */
export type Work<Result> = Generator<void, Result>;

/** The state at any time, and an estimate of each entry's error. */
export type Approximation = (t: number) => { state: Vector; error: Vector };

export interface Goal {
  readonly tolerance: number;
  /** The largest error in the measure of the tolerance: by default, at the times that are wanted. */
  errorOf(approximation: Approximation, times?: readonly number[]): number;
}

/** The gap between two sizes is only a part of the coarser one's error where convergence is slow. */
const SAFETY = 3;

/** A larger size is preferred unless its estimate is this much worse: where none converges, small ones agree by chance. */
const CLEARLY_WORSE = 100;

/** One of two approximations. Its error is their distance, plus what the finer knows of its own. */
export function compared(coarse: Approximation, fine: Approximation, kept: 'coarse' | 'fine'): Approximation {
  return (t) => {
    const [first, second] = [coarse(t).state, fine(t)];
    const error = first.map((value, i) => Math.abs(second.error[i]) + SAFETY * Math.abs(value - second.state[i]));
    return { state: kept === 'coarse' ? first : second.state, error };
  };
}

/** A method whose accuracy depends on one size. */
export interface Family {
  /** The sizes to try where none is named. */
  readonly first: number;
  readonly last: number;
  next(size: number): number;
  build(size: number, guess?: Approximation): Work<Approximation>;
}

export interface Sized {
  readonly size: number;
  readonly approximation: Approximation;
}

function* attempt(work: Work<Approximation>): Work<Approximation | SolveError> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof SolveError) return error;
    throw error;
  }
}

/** The named size, checked against the next. */
export function* ofSize(family: Family, size: number): Work<Sized> {
  const named = yield* family.build(size);
  const finer = yield* attempt(family.build(family.next(size), named));
  const unchecked: Approximation = (t) => ({ state: named(t).state, error: named(t).error.map(() => Infinity) });
  return { size, approximation: finer instanceof SolveError ? unchecked : compared(named, finer, 'coarse') };
}

/** The first size that meets the goal, or else the best. */
export function* refined(family: Family, goal: Goal): Work<Sized> {
  let best: Sized | undefined;
  let leastError = Infinity;
  let coarser: Approximation | undefined;
  let failure: SolveError | undefined;
  for (let size = family.first; size <= family.last && leastError > goal.tolerance; size = family.next(size)) {
    const built: Approximation | SolveError = yield* attempt(family.build(size, coarser));
    if (built instanceof SolveError) {
      failure = built;
      continue;
    }
    if (coarser) {
      const approximation = compared(coarser, built, 'fine');
      const error = goal.errorOf(approximation);
      if (error <= CLEARLY_WORSE * leastError) best = { size, approximation };
      leastError = Math.min(leastError, error);
    }
    coarser = built;
  }
  if (!best) throw failure;
  return best;
}
