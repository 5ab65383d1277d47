// What a sweep is to run. A plan holds every file that it read, so that no later edit can change a run.
import { createHash } from 'node:crypto';
import * as z from 'zod/mini';
import { problemSchema } from '../../../generator/equation/schema.js';
import { readDocument } from '../../../generator/input/document.js';
import { InputError } from '../../../src/errors.js';
import { readNodes } from '../../apply/table.js';
import { readSource, sourceOf } from '../../files/read.js';
import { builtInName, readScheme } from '../../schemes/load.js';
import { readJob } from '../../solve/read-job.js';
import { mergeMethod, type SolveOptions } from '../../solve/settings.js';
import { VERSION } from '../../version.embedded.js';
import { combinations, listOf, parameterLists } from '../lists.js';

/** Of the plan and of the results. */
export const FORMAT_VERSION = 1;

const data = z.record(z.string(), z.unknown());
const lists = z.record(z.string(), z.array(z.unknown()));

export const planSchema = z.strictObject({
  version: z.literal(FORMAT_VERSION),
  /** The problem file's data, without its `method`. */
  problem: data,
  /** The options of `solve` that all runs share. */
  method: data,
  /** The values of the options that were given as lists, and of the parameters. */
  vary: lists,
  set: lists,
});
export type Plan = z.infer<typeof planSchema>;

const VARIED = ['scheme', 'space', 'grading', 'steps', 'cells', 'tol'] as const;

/** The options of `solve`, where these and the parameters may be lists. */
export type SweepOptions = Omit<SolveOptions, (typeof VARIED)[number]> &
  Partial<Record<(typeof VARIED)[number] | 'alpha', string>>;

/** One run. */
export interface Point {
  /** Changes with everything that the result depends on. */
  readonly key: string;
  /** Its place in the grid. */
  readonly values: Readonly<Record<string, string | number>>;
  readonly options: SolveOptions;
}

/** How many points are read to tell a fault in the input from one at some values. */
const TRIED_POINTS = 40;

function frozenScheme(reference: string | object): string | object {
  return builtInName(reference) ?? (JSON.parse(readScheme(reference).recorded) as object);
}

function sortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function pointsOf({ problem, method, vary, set }: Plan): Point[] {
  const parameters = Object.fromEntries(Object.entries(set).map(([name, values]) => [`set.${name}`, values]));
  const shared = createHash('sha256').update(JSON.stringify([FORMAT_VERSION, VERSION, problem]));
  return combinations({ ...vary, ...parameters }).map((point) => {
    const varied = Object.fromEntries(Object.keys(vary).map((name) => [name, point[name]]));
    const given = Object.fromEntries(Object.keys(set).map((name) => [name, point[`set.${name}`]]));
    const options = { ...method, ...varied, set: given } as SolveOptions;
    const scheme = typeof varied.scheme === 'object' && { scheme: (varied.scheme as { name: string }).name };
    return {
      key: shared.copy().update(JSON.stringify(options, sortedKeys)).digest('hex').slice(0, 24),
      values: { ...varied, ...scheme, ...given } as Point['values'],
      options,
    };
  });
}

/** Refuses a problem that cannot be read at any point, with the place in its file. */
function checkReadable(path: string, points: readonly Point[]): void {
  const source = sourceOf(path, 'problem');
  const stride = Math.ceil(points.length / TRIED_POINTS);
  let refusal: unknown;
  for (const { options } of points.filter((_, i) => i % stride === 0)) {
    try {
      return void readJob(source, options, true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

export function planSweep(path: string, { alpha, set, ...flags }: SweepOptions): Plan {
  const { value, locate } = readDocument(readSource(path), problemSchema);
  const { method: inFile = {}, ...problem } = value;
  const merged = (given: object): SolveOptions =>
    mergeMethod({ value: inFile, locate: (keys, atKey) => locate(['method', ...keys], atKey) }, given).value;
  const listed = VARIED.filter((key) => flags[key] !== undefined).map((key) => [key, listOf(flags[key])] as const);
  const firsts = { ...flags, ...Object.fromEntries(listed.map(([key, [first]]) => [key, first])) };
  const { scheme, nodes, ...rest } = merged(firsts);
  const vary = listed.map(([key, values]) => {
    const checked = [...new Set(values)].map((entry) => merged({ [key]: entry })[key]!);
    return [key, key === 'scheme' ? (checked as string[]).map(frozenScheme) : checked] as const;
  });
  const method = {
    ...rest,
    scheme: scheme && frozenScheme(scheme),
    nodes: typeof nodes === 'string' ? readNodes(nodes) : nodes,
  };
  // Runs would overwrite each other's output file, and the pool has the threads.
  const dropped = ['out', 'every', 'threads', ...listed.map(([key]) => key)];
  const plan: Plan = {
    version: FORMAT_VERSION,
    problem,
    method: Object.fromEntries(
      Object.entries(method).filter(([key, given]) => given !== undefined && !dropped.includes(key)),
    ),
    vary: Object.fromEntries(vary),
    set: parameterLists({ alpha, set }),
  };
  checkReadable(path, pointsOf(plan));
  return plan;
}
