import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomically } from '../files/write.js';
import { BUILD_ID } from '../version.embedded.js';

const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

function entryPath(key: string): string {
  const { FRACGEN_CACHE, XDG_CACHE_HOME } = process.env;
  const folder = FRACGEN_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'fracgen');
  return join(folder, `${digest(BUILD_ID + key)}.txt`);
}

function readEntry(key: string): string | undefined {
  try {
    const [, checksum, text] = /^(\w+)\n(.*)$/s.exec(readFileSync(entryPath(key), 'utf8')) ?? [];
    return checksum === digest(text) ? text : undefined;
  } catch {
    return undefined;
  }
}

/** Text made from `key` by this build of fracgen. A cache that is damaged or cannot be written only costs time. */
export async function cached(key: string, make: () => Promise<string>): Promise<string> {
  const stored = readEntry(key);
  if (stored !== undefined) return stored;
  const text = await make();
  try {
    writeAtomically(entryPath(key), `${digest(text)}\n${text}`);
  } catch {
    // The next run makes it again.
  }
  return text;
}
