import { type Cancelled, deriveOffset } from '../derive/offset.js';
import { polynomial } from '../derive/typeset.js';
import { dependsOn } from '../expression/inspect.js';
import { parseFormula } from '../expression/parse.js';
import { Printer } from '../expression/print.js';
import type { SchemeSpec } from '../spec/spec.js';
import { type Code, code, commentText, joinCode } from './code.js';

function rootCode({ terms, beta, derivative: m }: Cancelled, printer: Printer): Code {
  const rows = terms.map(
    ({ factor, node, period, power, derivative }) =>
      code`{ factor: ${factor}, node: ${node}, period: ${period}, power: ${power}, derivative: ${derivative} },`,
  );
  return code`(alpha: number) =>
cancellingOffset([
// ${commentText(`The terms of the leading error, which multiplies derivative ${m}.`)}
${joinCode(rows, '\n')}
], ${printer.inline(parseFormula(polynomial(beta).text))})`;
}

/** The value of `Scheme.offset`: a number, or a function of alpha. */
export function offsetCode(spec: SchemeSpec): Code {
  const offset = deriveOffset(spec);
  const printer = new Printer((name) => (name === 'alpha' ? code`alpha` : undefined));
  if (!offset.formula) {
    return offset.cancels.beta.degree < 1 ? code`${offset.at(1)}` : rootCode(offset.cancels, printer);
  }
  const value = printer.inline(offset.formula);
  return dependsOn(offset.formula, 'alpha') ? code`(alpha: number) => ${value}` : value;
}
