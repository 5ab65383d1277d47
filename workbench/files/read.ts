import { readFileSync, statSync } from 'node:fs';
import { decodeText } from '../../generator/input/decode.js';
import type { Source } from '../../generator/input/document.js';
import { InputError } from '../../src/errors.js';

const MAX_FILE_BYTES = 256 * 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** Turns an error of the file system into a message. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`cannot-${action}`, `Cannot ${action} ${path}: ${REASONS[code] ?? message}.`);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function readBytes(path: string): Uint8Array {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MB`);
    return readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export function readSource(path: string): Source {
  return { file: path, text: decodeText(readBytes(path), path) };
}

/** A path, or the data that the file would hold. */
export function sourceOf(reference: string | object, name: string): Source {
  return typeof reference === 'string'
    ? readSource(reference)
    : { file: name, text: JSON.stringify(reference, null, 2) };
}
