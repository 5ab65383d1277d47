import { FracgenError, InputError, SolveError, type SourceLocation } from '../../src/errors.js';
import type { Outcome } from './command.js';

const EXCERPT_WIDTH = 100;

function excerpt({ file, line, column, text }: SourceLocation): string {
  const from = Math.max(0, Math.min(column - EXCERPT_WIDTH / 2, text.length - EXCERPT_WIDTH));
  const shown = text.slice(from, from + EXCERPT_WIDTH).replace(/\p{Cc}/gu, ' ');
  const margin = ' '.repeat(String(line).length);
  return `\n${margin}--> ${file}:${line}:${column}\n${line} | ${shown}\n${margin} | ${' '.repeat(Math.max(0, column - 1 - from))}^`;
}

export function describeFailure({ message, location }: FracgenError): string {
  return `error: ${message}${location ? excerpt(location) : ''}`;
}

function failureJson(error: FracgenError): object {
  const { code, message, location } = error;
  const time = error instanceof SolveError ? error.time : null;
  return {
    code,
    message,
    file: location?.file ?? null,
    line: location?.line ?? null,
    column: location?.column ?? null,
    time,
  };
}

export function printOutcome({ json, text, warnings = [], failure }: Outcome, asJson: boolean): void {
  if (asJson) {
    process.stdout.write(`${JSON.stringify(failure ? { ...json, failure: failureJson(failure) } : json)}\n`);
  } else {
    if (text) process.stdout.write(`${text}\n`);
    for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
    if (failure) process.stderr.write(`${describeFailure(failure)}\n`);
  }
  if (failure) process.exitCode = failure instanceof InputError ? 2 : failure.code === 'interrupted' ? 130 : 1;
}

/** Anything but a FracgenError is a fault of ours. Its stack is shown only on request. */
export function printFailure(error: unknown, asJson: boolean): void {
  if (!(error instanceof FracgenError) && process.env.FRACGEN_DEBUG) throw error;
  const cause = error instanceof Error ? error.message : String(error);
  const internal = new FracgenError('internal', `This is a fault in fracgen (FRACGEN_DEBUG=1 shows where): ${cause}`);
  printOutcome({ json: {}, text: '', failure: error instanceof FracgenError ? error : internal }, asJson);
}
