import { setImmediate } from 'node:timers/promises';
import { FracgenError, InputError } from '../../src/errors.js';
import { writeAtomically } from '../files/write.js';
import { report } from '../report/report.js';
import type { Outcome } from './command.js';
import { monitored } from './progress.js';
import { verificationFailure } from './verify.js';

export async function run(
  schemes: string[],
  { alpha, out = 'report.html' }: { alpha?: number; out?: string },
): Promise<Outcome> {
  if (!/\.html?$/i.test(out))
    throw new InputError('invalid-output', `The report must end in .html, and ${out} does not.`);
  const { html, verifications } = await monitored('report', ({ onProgress, signal }) =>
    report(schemes, {
      alpha,
      async afterEach(share) {
        onProgress(share);
        await setImmediate();
        if (signal.aborted) throw new FracgenError('interrupted', 'The report was interrupted.');
      },
    }),
  );
  writeAtomically(out, html);
  const failure = verificationFailure(verifications);
  return { json: { file: out, passed: !failure, schemes: verifications }, text: `Wrote ${out}.`, failure };
}
