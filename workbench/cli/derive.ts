import { documentLatex, documentText } from '../../generator/derive/document.js';
import { type DeriveOptions, loadDerivation, resultOf } from '../derive/derive.js';
import { describe, titleOf } from '../derive/describe.js';
import { writeAtomically } from '../files/write.js';
import { loadScheme } from '../schemes/load.js';
import type { Outcome } from './command.js';
import { checkPlotPath } from './plot.js';

export async function run(
  [reference]: string[],
  flags: DeriveOptions & { latex?: boolean; plot?: string },
): Promise<Outcome> {
  checkPlotPath(flags.plot);
  const derivation = await loadDerivation(reference, flags);
  if (flags.plot) {
    const { stabilitySvg } = await import('../report/plots/stability.js');
    writeAtomically(flags.plot, await stabilitySvg((await loadScheme(reference)).module.scheme, derivation.samples));
  }
  const text = (flags.latex ? documentLatex : documentText)(titleOf(derivation), describe(derivation));
  return { json: { ...resultOf(derivation), latex: flags.latex ? text : null }, text };
}
