import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readRecord } from '../../generator/emit/record.js';
import { InputError } from '../../src/errors.js';
import { isFile, readSource } from '../files/read.js';
import { writeAtomically } from '../files/write.js';
import { BUILT_IN_NAMES, isModulePath, type SchemeReference } from '../schemes/load.js';
import type { SolveOptions } from '../solve/settings.js';
import { emitModule, type ProblemFlags } from './emit-module.js';

export const SPEC_FOLDER = 'schemes';

export interface GenerateOptions extends Pick<SolveOptions, keyof ProblemFlags> {
  /** The folder. Default `generated`. */
  readonly out?: string;
  /** Compare, and write nothing. */
  readonly check?: boolean;
}

export interface GeneratedModule {
  readonly name: string;
  readonly file: string;
  /** `stale` and `missing` occur only under `check`, and `written` only without it. */
  readonly status: 'written' | 'current' | 'stale' | 'missing';
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = existsSync(folder) && !isFile(folder) ? readdirSync(folder).sort() : [];
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

/** The specs in ./schemes, or the built-in ones if there are none. */
function defaultSpecs(): readonly string[] {
  const own = filesIn(SPEC_FOLDER, /\.(ya?ml|json)$/i);
  return own.length > 0 ? own : BUILT_IN_NAMES;
}

const isOurs = (file: string): boolean => readRecord(readSource(file).text) !== undefined;

interface Planned {
  readonly name: string;
  readonly file: string;
  readonly text: string;
}

/** A module that is named as the source is migrated where it stands, unless a folder is given. */
async function plan(reference: SchemeReference, options: GenerateOptions): Promise<Planned> {
  const { name, text } = await emitModule(reference, options);
  const inPlace = isModulePath(reference) && options.out === undefined;
  return { name, text, file: inPlace ? reference : join(options.out ?? 'generated', `${name}.ts`) };
}

function checkTargets(planned: readonly Planned[]): void {
  for (const { file, text } of planned) {
    if (planned.some((other) => resolve(other.file) === resolve(file) && other.text !== text)) {
      throw new InputError('name-clash', `Two different sources would both be written to ${file}. Rename one of them.`);
    }
    if (existsSync(file) && !isOurs(file)) {
      throw new InputError(
        'foreign-file',
        `${file} was not written by fracgen, so it is left alone. Move it, or use --out.`,
      );
    }
  }
}

function settle({ name, file, text }: Planned, check: boolean): GeneratedModule {
  // Git may have changed the line ends.
  const present = existsSync(file) ? readSource(file).text.replaceAll('\r\n', '\n') : undefined;
  if (present === text) return { name, file, status: 'current' };
  if (check) return { name, file, status: present === undefined ? 'missing' : 'stale' };
  writeAtomically(file, text);
  return { name, file, status: 'written' };
}

/**
 * Writes a module for each scheme or problem. With none named: for the default specs, and for every other module in
 * the folder, from the source that it records. Nothing is written unless all of them can be made.
 */
export async function generate(
  references: readonly SchemeReference[] = [],
  options: GenerateOptions = {},
): Promise<GeneratedModule[]> {
  const planned: Planned[] = [];
  for (const reference of references.length > 0 ? references : defaultSpecs())
    planned.push(await plan(reference, options));
  if (references.length === 0) {
    for (const file of filesIn(options.out ?? 'generated', /\.ts$/)) {
      if (planned.every((other) => other.file !== file) && isFile(file) && isOurs(file))
        planned.push(await plan(file, {}));
    }
  }
  checkTargets(planned);
  return planned.map((module) => settle(module, options.check ?? false));
}
