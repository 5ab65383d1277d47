// Lists of values as users type them, and the grids that several lists span.
import { InputError } from '../../src/errors.js';

export type Formula = number | string;

const MAX_COMBINATIONS = 100_000;

function numberOrText(text: string): Formula {
  return /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

function splitAtCommas(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const sign of text) {
    depth += Number(sign === '(') - Number(sign === ')');
    if (sign === ',' && depth === 0) items.push('');
    else items[items.length - 1] += sign;
  }
  return items.map((item) => item.trim());
}

function expandRange(item: string): Formula[] {
  const parts = item.split(':').map((part) => numberOrText(part.trim()));
  if (parts.length === 1 || !parts.every((part) => typeof part === 'number')) return [numberOrText(item)];
  const [from, step, to] = parts;
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (parts.length !== 3 || !(count >= 1 && count <= MAX_COMBINATIONS)) {
    throw new InputError('invalid-list', `A range is from:step:to, with 1 to ${MAX_COMBINATIONS} values, not ${item}.`);
  }
  // So that 3 * 0.1 is 0.3, and -0.3 + 3 * 0.1 is 0.
  const decimals = 13 - Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to), Math.abs(step))));
  return Array.from({ length: count }, (_, i) => from + i * step).map((value) =>
    decimals >= 0 && decimals <= 100 ? Number(value.toFixed(decimals)) + 0 : value,
  );
}

/** One value or a list of them. A text may itself be a list, as in `0.3,0.5`, or a range, as in `0.1:0.1:0.9`. */
export function listOf<T>(given: T | readonly T[] | undefined): (T | Formula)[] {
  const items = (given === undefined ? [] : [given].flat()) as T[];
  return items.flatMap<T | Formula>((item) => {
    if (typeof item !== 'string') return [item];
    const parts = splitAtCommas(item);
    if (parts.includes('')) throw new InputError('invalid-list', `The list "${item}" has an empty entry.`);
    return parts.flatMap(expandRange);
  });
}

/** Every way to take one value from each list, with the last list changing fastest. An empty list is left out. */
export function combinations<T>(lists: Readonly<Record<string, readonly T[]>>): Record<string, T>[] {
  const entries = Object.entries(lists).filter(([, values]) => values.length > 0);
  const count = entries.reduce((product, [, values]) => product * values.length, 1);
  if (count > MAX_COMBINATIONS) {
    throw new InputError('invalid-list', `The lists make ${count} combinations. The limit is ${MAX_COMBINATIONS}.`);
  }
  return entries.reduce<Record<string, T>[]>(
    (found, [name, values]) => {
      const distinct = [...new Set(values)];
      return found.flatMap((earlier) => distinct.map((value) => ({ ...earlier, [name]: value })));
    },
    [{}],
  );
}

/** The values of each parameter, where `alpha` is short for one entry of `set`. */
export function parameterLists({
  alpha,
  set = {},
}: {
  readonly alpha?: Formula | readonly Formula[];
  readonly set?: Readonly<Record<string, Formula | readonly Formula[]>>;
}): Record<string, Formula[]> {
  if (alpha !== undefined && set.alpha !== undefined) {
    throw new InputError('invalid-list', 'The values of alpha are given twice: by "alpha" and by "set".');
  }
  const given = Object.entries(alpha === undefined ? set : { ...set, alpha });
  return Object.fromEntries(given.map(([name, values]) => [name, listOf(values)]));
}
