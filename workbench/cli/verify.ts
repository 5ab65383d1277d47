import { setImmediate } from 'node:timers/promises';
import { FracgenError } from '../../src/errors.js';
import { CHECK_HEADINGS, checkCells } from '../report/check-table.js';
import { BUILT_IN_NAMES, readScheme } from '../schemes/load.js';
import { type Verification, verify } from '../verify/verify.js';
import type { Outcome } from './command.js';
import { type Monitor, monitored } from './progress.js';
import { alignColumns } from './table.js';

function report({ name, checks }: Verification): string {
  return alignColumns([[name, ...CHECK_HEADINGS], ...checks.map(checkCells)]);
}

function failedChecks({ name, checks }: Verification): string {
  return `${name} fails ${[...new Set(checks.filter(({ passed }) => !passed).map((check) => check.name))].join(', ')}.`;
}

export function verificationFailure(schemes: readonly Verification[]): FracgenError | undefined {
  const failed = schemes.filter(({ passed }) => !passed).map(failedChecks);
  return failed.length > 0 ? new FracgenError('verification-failed', failed.join(' ')) : undefined;
}

async function verifyAll(references: readonly string[], { onProgress, signal }: Monitor): Promise<Verification[]> {
  const schemes: Verification[] = [];
  for (const reference of references) {
    schemes.push(await verify(reference));
    onProgress(schemes.length / references.length);
    await setImmediate();
    if (signal.aborted) throw new FracgenError('interrupted', 'The verification was interrupted.');
  }
  return schemes;
}

export async function run(given: string[]): Promise<Outcome> {
  const references = given.length > 0 ? given : BUILT_IN_NAMES;
  // A fault in any file is reported before the work begins.
  references.forEach(readScheme);
  const schemes = await monitored('verify', (monitor) => verifyAll(references, monitor));
  const failure = verificationFailure(schemes);
  const passed = !failure;
  return {
    json: { passed, schemes },
    text: [...schemes.map(report), ...(passed ? ['No check failed.'] : [])].join('\n\n'),
    failure,
  };
}
