import { resolve } from 'node:path';
import { InputError } from '../../src/errors.js';
import { apply, type ApplyOptions } from '../apply/apply.js';
import { writeAtomically } from '../files/write.js';
import type { Outcome } from './command.js';

interface Flags extends Omit<ApplyOptions, 'time' | 'columns'> {
  readonly time?: number;
  readonly columns?: string;
  readonly out?: string;
  readonly json?: boolean;
}

export async function run(
  [input]: string[],
  { time, columns, out, json: asJson, ...options }: Flags,
): Promise<Outcome> {
  if (out !== undefined && resolve(out) === resolve(input)) {
    throw new InputError('usage', `--out would overwrite the data in ${input}. Name another file.`);
  }
  const result = await apply(input, {
    ...options,
    time: time === undefined ? undefined : [0, time],
    columns: columns?.split(','),
  });
  const { scheme, t, values, warnings } = result;
  const json = { alpha: options.alpha, ...result };
  const csv = (): string => ['t,value', ...t.map((time, n) => `${time},${values[n]}`)].join('\n');
  if (out === undefined) return { json, warnings, text: asJson ? '' : csv() };
  writeAtomically(out, `${/\.json$/i.test(out) ? JSON.stringify(json) : csv()}\n`);
  return { json, warnings, text: `Wrote ${t.length} values of order ${options.alpha} by ${scheme} to ${out}.` };
}
