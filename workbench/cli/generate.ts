import { existsSync, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { FracgenError, InputError } from '../../src/errors.js';
import { isFile } from '../files/read.js';
import { generate, type GenerateOptions, SPEC_FOLDER } from '../generate/generate.js';
import type { Outcome } from './command.js';
import { describeFailure } from './output.js';
import { monitored } from './progress.js';
import { type SolveFlags, solveOptions } from './solve.js';
import { alignColumns } from './table.js';

/** Editors save in several steps. */
const SETTLE_MILLISECONDS = 100;

async function generateOnce(references: readonly string[], options: GenerateOptions): Promise<Outcome> {
  const modules = await generate(references, options);
  const behind = modules.filter(({ status }) => status === 'stale' || status === 'missing');
  const list = behind.map(({ file, status }) => `${file} is ${status}`).join(', ');
  return {
    json: { modules },
    text: alignColumns(modules.map(({ status, file }) => [status, file])),
    failure:
      behind.length > 0
        ? new FracgenError('stale-module', `${list}. Run the command again without --check.`)
        : undefined,
  };
}

/** Watches folders, not files, because many editors save by replacing the file. */
async function generateOnChange(references: readonly string[], options: GenerateOptions): Promise<Outcome> {
  const files = references.filter(isFile);
  const folders = references.length > 0 ? files.map(dirname) : [SPEC_FOLDER].filter(existsSync);
  if (folders.length === 0)
    throw new InputError('usage', `--watch needs a spec or problem file, or a folder "${SPEC_FOLDER}".`);
  let outcome: Outcome = { json: { modules: [] }, text: '' };
  const regenerate = async (): Promise<void> => {
    try {
      outcome = await generateOnce(references, options);
      process.stderr.write(`${outcome.text}\n`);
    } catch (error) {
      if (!(error instanceof FracgenError)) throw error;
      process.stderr.write(`${describeFailure(error)}\n`);
    }
  };
  return monitored('watching', ({ signal }) => {
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const schedule = (): void => {
        clearTimeout(timer);
        timer = setTimeout(() => void regenerate().catch(reject), SETTLE_MILLISECONDS);
      };
      for (const folder of new Set(folders)) {
        const concerns = (name: string | null): boolean =>
          files.length === 0 || files.some((file) => basename(file) === name);
        watch(folder, { signal }, (_, name) => concerns(name) && schedule()).on('error', reject);
      }
      signal.addEventListener('abort', () => resolve({ json: outcome.json, text: '' }));
      process.stderr.write('Watching for changes. Ctrl-C stops.\n');
      schedule();
    });
  });
}

export function run(
  references: string[],
  { watch, ...flags }: SolveFlags & { check?: boolean; watch?: boolean },
): Promise<Outcome> {
  return (watch ? generateOnChange : generateOnce)(references, solveOptions(flags));
}
