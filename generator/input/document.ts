import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { ZodMiniType } from 'zod/mini';
import { InputError, type SourceLocation } from '../../src/errors.js';

/** The text of a user's file, and the name to report it by. */
export interface Source {
  readonly text: string;
  readonly file: string;
}

export type Path = readonly PropertyKey[];

export interface Document<T> {
  readonly value: T;
  /** Where the value at this path stands, or its nearest parent that exists. */
  locate(path: Path): SourceLocation;
}

/** Reads YAML or JSON, and checks it against a schema. */
export function readDocument<T>(source: Source, schema: ZodMiniType<T>): Document<T> {
  const lineCounter = new LineCounter();
  const document = parseDocument(source.text, { lineCounter, prettyErrors: false });
  const locationOf = (position: number): SourceLocation => {
    const { line, col } = lineCounter.linePos(position);
    return { file: source.file, line, column: col, text: source.text.split(/\r?\n/)[line - 1] ?? '' };
  };
  const locate = (path: Path): SourceLocation => {
    let node: unknown = document.contents;
    for (const key of path) {
      const child: unknown = isMap(node) || isSeq(node) ? node.get(key, true) : undefined;
      if (!isNode(child) && !isScalar(child)) break;
      node = child;
    }
    return locationOf(isNode(node) ? (node.range?.[0] ?? 0) : 0);
  };

  const [fault] = document.errors;
  if (fault) throw new InputError('syntax', fault.message, locationOf(fault.pos[0]));
  const checked = schema.safeParse(document.toJS());
  if (checked.success) return { value: checked.data, locate };
  const [issue] = checked.error.issues;
  throw new InputError('invalid-value', `${issue.path.join('.')}: ${issue.message}`, locate(issue.path));
}
