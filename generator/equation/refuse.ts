import { InputError, SolveError, type SourceLocation } from '../../src/errors.js';

export function refuse(code: string, message: string, location?: SourceLocation): never {
  throw new InputError(code, message, location);
}

/** Gives this location to the errors of `action` that have none. */
export function at<T>(location: SourceLocation, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof SolveError) {
      refuse(
        error.code,
        `A derivative or integral of a known function here has no value at t = ${error.time}.`,
        location,
      );
    }
    throw error instanceof InputError && !error.location ? new InputError(error.code, error.message, location) : error;
  }
}
