import { setImmediate } from 'node:timers/promises';
import { FracgenError } from '../../src/errors.js';
import { BUILT_IN_NAMES, readScheme } from '../schemes/load.js';
import type { Check } from '../verify/check.js';
import { type Verification, verify } from '../verify/verify.js';
import type { Outcome } from './command.js';
import { type Monitor, monitored } from './progress.js';
import { alignColumns } from './table.js';

function figure(value: number | null): string {
  if (value === null) return '-';
  return value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(2) : String(Number(value.toPrecision(4)));
}

function row({ name, alpha, derived, measured, passed, note }: Check): string[] {
  const verdict = !passed ? 'FAILED' : measured === null ? 'skipped' : 'ok';
  return [`  ${name}`, alpha === null ? '' : String(alpha), figure(derived), figure(measured), verdict, note ?? ''];
}

function report({ name, checks }: Verification): string {
  return alignColumns([[name, 'alpha', 'derived', 'measured'], ...checks.map(row)]);
}

function failedChecks({ name, checks }: Verification): string {
  return `${name} fails ${[...new Set(checks.filter(({ passed }) => !passed).map((check) => check.name))].join(', ')}.`;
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
  const failed = schemes.filter(({ passed }) => !passed);
  const passed = failed.length === 0;
  return {
    json: { passed, schemes },
    text: [...schemes.map(report), ...(passed ? ['No check failed.'] : [])].join('\n\n'),
    failure: passed ? undefined : new FracgenError('verification-failed', failed.map(failedChecks).join(' ')),
  };
}
