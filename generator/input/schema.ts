// Reads zod schemas, to forgive letter case and quoted numbers, and to say in words what was expected.
import type { core } from 'zod/mini';
import { matchName } from './names.js';
import { didYouMean } from './suggest.js';

export type Path = readonly PropertyKey[];
export type Schema = core.$ZodType;

/** `atKey` points at the last key of the path, and not at its value. */
export type Reject = (code: string, message: string, path: Path, atKey?: boolean) => never;

type Definition = core.$ZodTypes['_zod']['def'];

/** The kinds of value that a schema accepts. */
function alternatives(schema: Schema): Definition[] {
  const definition = (schema as core.$ZodTypes)._zod.def;
  if (definition.type === 'union') return definition.options.flatMap(alternatives);
  if (definition.type === 'pipe') return alternatives(definition.in);
  return 'innerType' in definition ? alternatives(definition.innerType) : [definition];
}

function wordsOf(definition: Definition): string[] {
  const values =
    definition.type === 'enum'
      ? Object.values(definition.entries)
      : definition.type === 'literal'
        ? definition.values
        : [];
  return values.map(String);
}

const DESCRIPTIONS: Readonly<Partial<Record<Definition['type'], string>>> = {
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  record: 'a map of "name: value" entries',
};

function describe(definition: Definition): string[] {
  if (definition.type === 'number') return ['format' in definition ? 'a whole number' : 'a number'];
  if (definition.type === 'tuple') return [`a list of ${definition.items.length} values`];
  if (definition.type === 'object') return [`a map with keys among ${Object.keys(definition.shape).join(', ')}`];
  const description = DESCRIPTIONS[definition.type];
  return description ? [description] : wordsOf(definition).map((word) => `"${word}"`);
}

function expectation(options: readonly Definition[]): string {
  return [...new Set(options.flatMap(describe))].join(' or ').replace('a number or text', 'a number or a formula');
}

/** `pieces[2].degree` */
export function nameOf(path: Path): string {
  if (path.length === 0) return 'The file';
  return `"${path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i > 0 ? '.' : ''}${String(key)}`)).join('')}"`;
}

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function mismatch(value: unknown, options: readonly Definition[], path: Path): string {
  const expected = expectation(options);
  if (value === null) return `${nameOf(path)} has no value. It must be ${expected}.`;
  const found = Array.isArray(value)
    ? `a list of ${value.length}`
    : isMap(value)
      ? 'a map'
      : JSON.stringify(value).slice(0, 60);
  const message = `${nameOf(path)} must be ${expected}, not ${found}.`;
  if (Array.isArray(value) && options.some((option) => option.type === 'tuple' && option.items.length < value.length)) {
    return `${message} Write decimals with a point, not a comma.`;
  }
  if (typeof value !== 'string') return message;
  if (/^[-\d]+,\d+$/.test(value)) return `${message} Write a number without a comma, and decimals with a point.`;
  if (/^\S+:\S/.test(value)) return `${message} A colon needs a space after it.`;
  if (options.some(({ type }) => type === 'array')) return `${message} Start each item of a list with "- ".`;
  return message + didYouMean(value, options.flatMap(wordsOf));
}

function conformScalar(value: unknown, options: readonly Definition[]): unknown {
  const word = matchName(String(value), options.flatMap(wordsOf));
  if (word !== undefined && typeof value === 'string') return word;
  const fits = (option: Definition, candidate: unknown): boolean =>
    option.type === typeof candidate &&
    !('format' in option && option.type === 'number' && !Number.isInteger(candidate));
  const text = String(value).trim().replace(/[−–]/g, '-');
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
  if (word !== undefined) return value;
  return [value, number, typeof value === 'number' ? text : undefined].find((candidate) =>
    options.some((option) => fits(option, candidate)),
  );
}

function conformKeys(map: Record<string, unknown>, shape: core.$ZodShape, path: Path, reject: Reject): unknown {
  const keys = Object.keys(shape);
  const result: Record<string, unknown> = {};
  for (const [typed, value] of Object.entries(map)) {
    // An editor's link to the JSON Schema.
    if (typed === '$schema' && path.length === 0) continue;
    const key = matchName(typed, keys);
    if (key === undefined) {
      const where = path.length > 0 ? ` in ${nameOf(path)}` : '';
      const advice = didYouMean(typed, keys) || ` The keys are ${keys.join(', ')}.`;
      return reject('unknown-key', `Unknown key "${typed}"${where}.${advice}`, [...path, typed], true);
    }
    if (Object.hasOwn(result, key)) reject('duplicate-key', `"${key}" is given twice.`, [...path, typed], true);
    result[key] = conform(value, shape[key], [...path, key], reject);
  }
  const missing = keys.find((key) => !Object.hasOwn(result, key) && shape[key]._zod.optin !== 'optional');
  if (missing === undefined) return result;
  return reject(
    'missing-key',
    `${nameOf(path)} needs the key "${missing}": ${expectation(alternatives(shape[missing]))}.`,
    path,
  );
}

function conformMap(map: Record<string, unknown>, options: readonly Definition[], path: Path, reject: Reject): unknown {
  const shared = (shape: core.$ZodShape): number =>
    Object.keys(map).filter((key) => matchName(key, Object.keys(shape))).length;
  const [shape] = options
    .flatMap((option) => (option.type === 'object' ? [option.shape] : []))
    .sort((a, b) => shared(b) - shared(a));
  if (shape) return conformKeys(map, shape, path, reject);
  const record = options.find((option) => option.type === 'record');
  const entries =
    record &&
    Object.entries(map).map(([key, value]) => [key, conform(value, record.valueType, [...path, key], reject)]);
  return entries && Object.fromEntries(entries);
}

function conformList(list: readonly unknown[], options: readonly Definition[], path: Path, reject: Reject): unknown {
  for (const option of options) {
    if (option.type === 'array') return list.map((item, i) => conform(item, option.element, [...path, i], reject));
    if (option.type === 'tuple' && option.items.length === list.length) {
      return list.map((item, i) => conform(item, option.items[i], [...path, i], reject));
    }
  }
  return undefined;
}

/** The value with keys and fixed words spelled as the schema has them. Rejects a wrong key or kind of value. */
export function conform(value: unknown, schema: Schema, path: Path, reject: Reject): unknown {
  const options = alternatives(schema);
  if (options.some(({ type }) => type === 'unknown' || type === 'any')) return value;
  if (value === null && options[0].type === 'record') return {};
  const result = Array.isArray(value)
    ? conformList(value, options, path, reject)
    : isMap(value)
      ? conformMap(value, options, path, reject)
      : conformScalar(value, options);
  return result ?? reject('invalid-value', mismatch(value, options, path), path);
}

/** What is wrong with a value of the right kind. */
export function describeIssue(issue: core.$ZodIssue): string {
  const name = nameOf(issue.path);
  if (issue.code !== 'too_small' && issue.code !== 'too_big') {
    return `${name} is not valid${issue.message === 'Invalid input' ? '.' : `: ${issue.message}`}`;
  }
  const [closed, open, bound] =
    issue.code === 'too_small' ? ['at least', 'above', issue.minimum] : ['at most', 'below', issue.maximum];
  const limit = `${issue.inclusive === false ? open : closed} ${bound}`;
  return issue.origin === 'array' || issue.origin === 'string'
    ? `The length of ${name} must be ${limit}.`
    : `${name} must be ${limit}.`;
}
