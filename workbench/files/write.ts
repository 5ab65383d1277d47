import { closeSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { fileError } from './read.js';

const FLUSH_LENGTH = 1 << 16;

/** A file that is written in parts, and takes its name only when it is whole. */
export class AtomicFile {
  /** Absent for a device or a pipe, which must be written in place. */
  private readonly temporary: string | undefined;
  private readonly descriptor: number;
  private pending = '';
  private open = true;

  constructor(private readonly path: string) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      const replaceable = statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
      this.temporary = replaceable
        ? join(dirname(path), `.${basename(path)}.${process.pid}-${threadId}.tmp`)
        : undefined;
      this.descriptor = openSync(this.temporary ?? path, 'w');
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= FLUSH_LENGTH) this.guarded(() => this.flush());
  }

  commit(): void {
    this.guarded(() => {
      this.flush();
      this.close();
      if (this.temporary) renameSync(this.temporary, this.path);
    });
  }

  discard(): void {
    this.close();
    if (this.temporary) rmSync(this.temporary, { force: true });
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.pending);
    this.pending = '';
  }

  private close(): void {
    if (this.open) closeSync(this.descriptor);
    this.open = false;
  }

  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw fileError('write', this.path, error);
    }
  }
}

export function writeAtomically(path: string, text: string): void {
  const file = new AtomicFile(path);
  file.write(text);
  file.commit();
}
