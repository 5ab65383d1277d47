import { parse } from 'node:path';
import { assembleModule } from '../../generator/emit/assemble.js';
import { Code, code } from '../../generator/emit/code.js';
import { readRecord } from '../../generator/emit/record.js';
import { emitScheme } from '../../generator/emit/scheme-module.js';
import type { Source } from '../../generator/input/document.js';
import { readYaml } from '../../generator/input/yaml.js';
import { problemModule } from '../../generator/lower/problem-module.js';
import { readSpec } from '../../generator/spec/read-spec.js';
import { RUNTIME_VERSION } from '../../src/api/module.js';
import { InputError } from '../../src/errors.js';
import { readSource } from '../files/read.js';
import { isModulePath, readScheme, type SchemeReference, schemeSource } from '../schemes/load.js';
import { problemOptions } from '../solve/defaults.js';
import { readJob } from '../solve/read-job.js';
import type { SolveOptions } from '../solve/settings.js';

/** The flags that a problem's module is specialised to. */
export type ProblemFlags = Pick<SolveOptions, 'set' | 'scheme' | 'space' | 'cells' | 'source'>;

interface EmittedModule {
  readonly name: string;
  readonly text: string;
}

/** What a problem's module records: enough to make it again with no other file. */
interface ProblemRecord {
  readonly name: string;
  readonly problem: unknown;
  readonly flags: ProblemFlags;
}

function isProblem(data: unknown): boolean {
  return Object.keys(data ?? {}).some((key) => /^(equations|initial)$/i.test(key));
}

function emitProblem(name: string, source: Source, flags: ProblemFlags): EmittedModule {
  const { model, settings } = readJob(source, flags);
  const spec = settings.scheme === undefined ? undefined : readScheme(settings.scheme);
  const body = Code.trusted(problemModule(model, problemOptions(model, settings, spec?.space)));
  const scheme = spec && (JSON.parse(spec.recorded) as Record<string, unknown>);
  const record: ProblemRecord = { name, problem: readYaml(source).value, flags: { ...flags, scheme } };
  const module = code`requireRuntime(${RUNTIME_VERSION});\n\n${body}`;
  return { name, text: assembleModule({ kind: 'problem', json: JSON.stringify(record) }, module) };
}

function migrateProblem(file: string, json: string): EmittedModule {
  const { problem, flags } = (readYaml({ file, text: json }).value ?? {}) as ProblemRecord;
  return emitProblem(parse(file).name, { file, text: JSON.stringify(problem ?? null) }, flags ?? {});
}

export async function emitModule(reference: SchemeReference, options: ProblemFlags): Promise<EmittedModule> {
  const record = isModulePath(reference) ? readRecord(readSource(reference).text) : undefined;
  if (record?.kind === 'problem') return migrateProblem(reference as string, record.json);
  const source = schemeSource(reference);
  const { scheme, space, cells, source: treatment } = options;
  const flags = {
    set: Object.keys(options.set ?? {}).length > 0 ? options.set : undefined,
    scheme,
    space,
    cells,
    source: treatment,
  };
  if (isProblem(readYaml(source).value)) return emitProblem(parse(source.file).name, source, flags);
  const misplaced = Object.entries(flags).find(([, value]) => value !== undefined);
  if (misplaced)
    throw new InputError('usage', `--${misplaced[0]} applies to a problem file, and ${source.file} is a scheme.`);
  const spec = readSpec(source);
  return { name: spec.name, text: emitScheme(spec) };
}
