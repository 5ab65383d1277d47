import { documentLatex, documentText } from '../../generator/derive/document.js';
import { type DeriveOptions, loadDerivation, resultOf } from '../derive/derive.js';
import { describe, titleOf } from '../derive/describe.js';
import type { Outcome } from './command.js';

export async function run([reference]: string[], flags: DeriveOptions & { latex?: boolean }): Promise<Outcome> {
  const derivation = await loadDerivation(reference, flags);
  const text = (flags.latex ? documentLatex : documentText)(titleOf(derivation), describe(derivation));
  return { json: { ...resultOf(derivation), latex: flags.latex ? text : null }, text };
}
