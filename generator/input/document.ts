import type { ZodMiniType } from 'zod/mini';
import { InputError } from '../../src/errors.js';
import { matchName } from './names.js';
import type { Place } from './place.js';
import { conform, describeIssue, type Path, type Reject } from './schema.js';
import { readYaml, type Entry, type Source } from './yaml.js';

export type { Path, Source };

export interface Document<T> {
  readonly value: T;
  /** Where the value at this path stands, or else its nearest parent that exists. `atKey` asks for its key. */
  locate(path: Path, atKey?: boolean): Place;
}

function locateIn(root: Entry, path: Path, atKey = false): Place {
  let entry = root;
  for (const key of path) {
    const child = entry.children?.get(matchName(String(key), entry.children.keys()) ?? '');
    if (!child) break;
    entry = child;
  }
  return ((atKey ? entry.keyPlace : undefined) ?? entry.place)();
}

/** Checks data against a schema. Keys and fixed words may be in any letter case, and numbers in quotes. */
export function checkDocument<T>({ value, locate }: Document<unknown>, schema: ZodMiniType<T>): Document<T> {
  const reject: Reject = (code, message, path, atKey) => {
    throw new InputError(code, message, locate(path, atKey));
  };
  const checked = schema.safeParse(conform(value, schema, [], reject));
  if (checked.success) return { value: checked.data, locate };
  const [issue] = checked.error.issues;
  return reject('invalid-value', describeIssue(issue), issue.path);
}

/** Reads YAML or JSON, and checks it against a schema. */
export function readDocument<T>(source: Source, schema: ZodMiniType<T>): Document<T> {
  const root = readYaml(source);
  return checkDocument({ value: root.value, locate: (path, atKey) => locateIn(root, path, atKey) }, schema);
}
