// A convergence study as data: the keys of its file are the flags of `fracgen converge`.
import { dirname, isAbsolute, join, relative } from 'node:path';
import { Document } from 'yaml';
import * as z from 'zod/mini';
import { checkDocument, readDocument } from '../../generator/input/document.js';
import { matchName } from '../../generator/input/names.js';
import { readYaml } from '../../generator/input/yaml.js';
import { spaceSchema } from '../../generator/space/space-spec.js';
import { InputError } from '../../src/errors.js';
import { sourceOf } from '../files/read.js';
import { methodSchema } from '../solve/settings.js';
import { listOf } from './lists.js';

const VERSION = 1;

const formula = z.union([z.number(), z.string()]);
/** A name or a path, or the data that the file would hold. */
const fileOrData = z.union([z.string(), z.record(z.string(), z.unknown())]);

function oneOrMore<T extends z.ZodMiniType>(item: T): z.ZodMiniUnion<readonly [T, z.ZodMiniArray<T>]> {
  return z.union([item, z.array(item).check(z.minLength(1))]);
}

/** The options of `solve` that go to every run as they are. */
const SHARED_KEYS = [
  'tol',
  'breakpoints',
  'meshIn',
  'start',
  'source',
  'history',
  'threads',
  'solver',
  'degree',
  'iterations',
  'resolvent',
  'contour',
] as const;
type SharedKey = (typeof SHARED_KEYS)[number];

export function sharedOf<T extends Partial<Record<SharedKey, unknown>>>(all: T): Pick<T, SharedKey> {
  return Object.fromEntries(SHARED_KEYS.map((key) => [key, all[key]])) as Pick<T, SharedKey>;
}

const optionsSchema = z.partial(
  z.strictObject({
    alpha: oneOrMore(formula),
    set: z.record(z.string(), oneOrMore(formula)),
    scheme: oneOrMore(fileOrData),
    space: oneOrMore(spaceSchema),
    grading: oneOrMore(formula),
    steps: oneOrMore(formula),
    cells: oneOrMore(formula),
    subSteps: formula,
    reference: z.enum(['exact', 'fine', 'next']),
    referenceSteps: formula,
    referenceCells: formula,
    unknown: oneOrMore(z.string()),
    norm: oneOrMore(z.enum(['max', 'l2'])),
    levels: oneOrMore(z.enum(['final', 'all'])),
    ...sharedOf(methodSchema.shape),
  }),
);
export const studySchema = z.strictObject({
  version: z.optional(z.int()),
  problem: fileOrData,
  ...optionsSchema.shape,
});

/** The flags of `fracgen converge`, under their camel-case names. */
export type StudyOptions = Readonly<z.infer<typeof optionsSchema>>;
export type Study = StudyOptions & { readonly problem: z.infer<typeof fileOrData> };

/** Options that come from flags or from a program, and so have no place in a file. */
function checkOptions(options: StudyOptions): StudyOptions {
  const value = Object.fromEntries(Object.entries(options).filter(([, given]) => given !== undefined));
  return checkDocument({ value, locate: () => undefined as never }, optionsSchema).value;
}

/** Moves the relative paths of a problem and of its schemes. */
function withPaths(study: Study, move: (path: string) => string): Study {
  const moved = (entry: unknown): unknown => (typeof entry === 'string' && !isAbsolute(entry) ? move(entry) : entry);
  const scheme = listOf(study.scheme).map((entry) => (/[./\\]/.test(String(entry)) ? moved(entry) : entry));
  return { ...study, problem: moved(study.problem), ...(study.scheme && { scheme }) } as Study;
}

function keyOf(data: unknown, name: string): unknown {
  const entries = Object.entries(data ?? {});
  return entries.find(([key]) => matchName(key, [name]))?.[1];
}

function studyIn(reference: string | object): Study {
  const source = sourceOf(reference, 'study');
  const data = readYaml(source).value;
  if (keyOf(data, 'problem') === undefined) return { problem: reference as Study['problem'] };
  const written = keyOf(data, 'version') ?? VERSION;
  if (Number(written) !== VERSION) {
    const message = `${source.file} is a study of version ${written}, and this fracgen reads version ${VERSION}.`;
    throw new InputError('unknown-version', message);
  }
  return withPaths(readDocument(source, studySchema).value, (path) => join(dirname(source.file), path));
}

/** A study, or a problem alone, with the options laid over it. Paths in a study file start from its folder. */
export function readStudy(reference: string | object, options: StudyOptions): Study {
  const [file, flags] = [studyIn(reference), checkOptions(options)];
  // An option also sets aside the keys of the file that would contradict it.
  const kept = { ...file, set: { ...file.set } };
  if (flags.alpha !== undefined) delete kept.set.alpha;
  if (flags.set?.alpha !== undefined) delete kept.alpha;
  if (flags.steps !== undefined) delete kept.tol;
  if (flags.tol !== undefined) delete kept.steps;
  if (flags.reference && flags.reference !== 'fine') {
    delete kept.referenceSteps;
    delete kept.referenceCells;
  }
  return { ...kept, ...flags, set: { ...kept.set, ...flags.set } };
}

/** The file that runs this study again from `path`. */
export function studyText(study: Study, path: string): string {
  const {
    problem,
    set = {},
    ...rest
  } = withPaths(study, (file) => {
    const fromFolder = relative(dirname(path), file).replaceAll('\\', '/');
    return /[./]/.test(fromFolder) ? fromFolder : `./${fromFolder}`;
  });
  const document = new Document();
  const entries = Object.entries({ version: VERSION, problem, ...rest, ...(Object.keys(set).length > 0 && { set }) });
  for (const [key, value] of entries) document.set(key, document.createNode(value, { flow: key !== 'problem' }));
  return document.toString({ flowCollectionPadding: false });
}
