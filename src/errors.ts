/** A place in a user's file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The text of that line. */
  readonly text: string;
}

/** A failure that is reported to the user as a message, without a stack trace. `code` is stable and kebab-case. */
export class FracgenError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly location?: SourceLocation,
  ) {
    super(message);
  }
}

/** Bad input, or a combination that cannot work. The command exits with status 2. */
export class InputError extends FracgenError {
  override readonly name = 'InputError';
}

/** A step that failed at `time`. The command exits with status 1. */
export class SolveError extends FracgenError {
  override readonly name = 'SolveError';

  constructor(
    code: string,
    cause: string,
    readonly time: number,
  ) {
    super(code, `The solve stopped at t = ${Number(time.toPrecision(10))}: ${cause}`);
  }
}
