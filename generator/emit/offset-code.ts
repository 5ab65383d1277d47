import { InputError } from '../../src/errors.js';
import { substitute } from '../expression/build.js';
import { dependsOn } from '../expression/inspect.js';
import { Printer } from '../expression/print.js';
import type { SchemeSpec } from '../spec/spec.js';
import { code, type Code, identifier } from './code.js';

/** `Scheme.offset`: a number, or a function of alpha. */
export function offsetCode({ evaluate }: SchemeSpec): Code {
  if (evaluate === 'auto') throw new InputError('invalid-offset', 'Give "evaluate" as a formula in alpha.');
  const offset = substitute(evaluate, {});
  const printed = new Printer(identifier).inline(offset);
  return dependsOn(offset, 'alpha') ? code`(alpha) => ${printed}` : printed;
}
