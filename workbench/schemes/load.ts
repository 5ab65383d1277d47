import { readRecord } from '../../generator/emit/record.js';
import type { Source } from '../../generator/input/document.js';
import { didYouMean } from '../../generator/input/suggest.js';
import { readSpec } from '../../generator/spec/read-spec.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import type { SchemeModule } from '../../src/api/module.js';
import { InputError } from '../../src/errors.js';
import * as runtime from '../../src/runtime.js';
import { builtInModules, builtInSpecs } from '../built-ins.embedded.js';
import { isFile, readSource, sourceOf } from '../files/read.js';

/** A built-in name, the path of a spec or of a generated module, or a spec as data. */
export type SchemeReference = string | object;

export interface LoadedScheme {
  readonly spec: SchemeSpec;
  readonly module: SchemeModule;
}

export const BUILT_IN_NAMES: readonly string[] = Object.keys(builtInSpecs).sort();

export function builtInName(reference: SchemeReference): string | undefined {
  return BUILT_IN_NAMES.find((name) => typeof reference === 'string' && name === reference.toLowerCase());
}

export const isModulePath = (reference: SchemeReference): reference is string =>
  typeof reference === 'string' && reference.endsWith('.ts');

export function schemeSource(reference: SchemeReference): Source {
  const name = builtInName(reference);
  if (name) return { file: `${name}.yaml`, text: builtInSpecs[name] };
  if (typeof reference === 'string' && !/[./\\]/.test(reference) && !isFile(reference)) {
    const hint = isFile(`${reference}.yaml`)
      ? ` Did you mean "${reference}.yaml"?`
      : didYouMean(reference, BUILT_IN_NAMES);
    throw new InputError(
      'unknown-scheme',
      `"${reference}" is neither a built-in scheme nor a file.${hint} The built-in schemes are ${BUILT_IN_NAMES.join(', ')}.`,
    );
  }
  if (!isModulePath(reference)) return sourceOf(reference, 'scheme');
  const record = readRecord(readSource(reference).text);
  if (record?.kind !== 'spec')
    throw new InputError('invalid-module', `${reference} is not a scheme module written by fracgen.`);
  return { file: reference, text: record.json };
}

export function readScheme(reference: SchemeReference): SchemeSpec {
  return readSpec(schemeSource(reference));
}

function runModule(javaScript: string): SchemeModule {
  const exports = {};
  new Function('require', 'exports', javaScript)(() => runtime, exports);
  return exports as SchemeModule;
}

/** Type-checks and runs the TypeScript of a scheme module, as it stands. */
export async function loadModuleSource({ text, file }: Source): Promise<SchemeModule> {
  const { checkModule, compileModule } = await import('../../generator/emit/assemble.js');
  checkModule(text, file);
  return runModule(compileModule(text));
}

/** Emits, compiles and runs a spec's module. */
export async function moduleFor(spec: SchemeSpec): Promise<SchemeModule> {
  const { cached } = await import('./cache.js');
  const javaScript = await cached(spec.recorded, async () => {
    const { emitScheme } = await import('../../generator/emit/scheme-module.js');
    const { compileModule } = await import('../../generator/emit/assemble.js');
    return compileModule(emitScheme(spec));
  });
  return runModule(javaScript);
}

/** A built-in comes with its committed module. Any other reference is compiled from its spec, a module's path too. */
export async function loadScheme(reference: SchemeReference): Promise<LoadedScheme> {
  const spec = readScheme(reference);
  const loadBuiltIn = builtInModules[builtInName(reference) ?? ''];
  return { spec, module: loadBuiltIn ? ((await loadBuiltIn()) as SchemeModule) : await moduleFor(spec) };
}
