// How a problem is to be solved: its `method` map, with the flags laid over it.
import { dirname, isAbsolute, join } from 'node:path';
import * as z from 'zod/mini';
import type { Model } from '../../generator/equation/model.js';
import { substitute } from '../../generator/expression/build.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { parseFormula } from '../../generator/expression/parse.js';
import { checkDocument, type Document } from '../../generator/input/document.js';
import { matchName } from '../../generator/input/names.js';
import type { Place } from '../../generator/input/place.js';
import { readSpace, type SpaceSpec, spaceSchema } from '../../generator/space/space-spec.js';
import { InputError } from '../../src/errors.js';
import { builtInName } from '../schemes/load.js';
import { outputFormat } from './level-file.js';

const count = z.int().check(z.minimum(1));
const formula = z.union([z.number(), z.string()]);

export const methodSchema = z.partial(
  z.strictObject({
    scheme: z.union([z.string(), z.record(z.string(), z.unknown())]),
    steps: count,
    grading: formula,
    breakpoints: z.union([z.array(formula), z.string()]),
    tol: z.number().check(z.positive(), z.lt(1)),
    at: z.union([z.array(formula), z.string()]),
    barrier: z.enum(['uniform', 'decaying']),
    estimate: z.boolean(),
    subSteps: count,
    nodes: z.union([z.array(z.number()), z.string()]),
    meshIn: z.enum(['t', 'z']),
    start: z.enum(['scheme', 'exact', 'explicit']),
    source: z.enum(['sampled', 'integrated']),
    space: spaceSchema,
    cells: z.union([count, z.array(count), z.string()]),
    history: z.enum(['auto', 'direct', 'fft', 'soe']),
    threads: count.check(z.maximum(256)),
    solver: z.enum(['laplace', 'muntz', 'wavelets', 'picard', 'leapfrog']),
    degree: z.int().check(z.minimum(0)),
    iterations: count,
    resolvent: z.boolean(),
    contour: z.union([z.array(z.number()), z.string()]),
    cuts: z.union([z.array(z.number()), z.string()]),
    out: z.string(),
    every: count,
  }),
);

type Method = z.infer<typeof methodSchema>;

/** The flags of `fracgen solve`, under their camel-case names. */
export interface SolveOptions extends Readonly<Method> {
  /** New values for parameters: numbers or formulas. */
  readonly set?: Readonly<Record<string, number | string>>;
}

export interface Settings extends Omit<Method, 'grading' | 'breakpoints' | 'at' | 'space' | 'cells'> {
  readonly grading?: number | 'auto' | 'geometric';
  /** Multiplies the steps, keeping the nodes. It has no flag. */
  readonly refine?: number;
  /** Rising. */
  readonly at?: readonly number[];
  readonly breakpoints?: readonly number[];
  readonly space?: SpaceSpec;
  /** One count per axis. */
  readonly cells?: readonly number[];
}

/** Ways of stating the mesh. A flag from one group sets aside the file's keys of the others. */
const MESH_GROUPS: readonly (readonly (keyof Method)[])[] = [
  ['steps', 'grading', 'subSteps'],
  ['nodes'],
  ['tol', 'barrier', 'at'],
];
/** What only a `solver` uses, and what means the same to every solver. */
export const SOLVER_KEYS: readonly (keyof Method)[] = ['solver', 'degree', 'iterations', 'resolvent', 'contour'];
export const COMMON_KEYS: readonly (keyof Method)[] = ['tol', 'at', 'space', 'cells', 'cuts', 'out', 'every'];
const MAX_TIMES = 1_000_000;

/** Paths in a problem file start from its folder. */
function withPathsFrom(folder: string, { value, locate }: Document<Method>): Method {
  const { scheme, nodes, out } = value;
  const located = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  if (out !== undefined && (isAbsolute(out) || out.split(/[/\\]/).includes('..'))) {
    const message = 'A problem file can name an output file only inside its own folder. Use --out for any other place.';
    throw new InputError('invalid-output', message, locate(['out']));
  }
  return {
    ...value,
    scheme: typeof scheme === 'string' && !builtInName(scheme) && /[./\\]/.test(scheme) ? located(scheme) : scheme,
    nodes: typeof nodes === 'string' ? located(nodes) : nodes,
    out: out && located(out),
  };
}

/** The method with each key's place in the file, which a flag does not have. */
export function mergeMethod(
  inFile: Model['method'],
  flags: Readonly<Method>,
): { value: Method; placeOf(key: keyof Method): Place | undefined } {
  const given = Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined));
  const fromFlags = checkDocument({ value: given, locate: () => undefined as never }, methodSchema).value;
  const document = checkDocument(inFile, methodSchema);
  const fromFile = withPathsFrom(dirname(document.locate([]).file), document);
  // Another solver, or a scheme in place of a solver, sets aside what the file says about its own way through time.
  if (fromFlags.solver ? fromFlags.solver !== fromFile.solver : fromFlags.scheme && fromFile.solver) {
    for (const key of Object.keys(fromFile) as (keyof Method)[]) if (!COMMON_KEYS.includes(key)) delete fromFile[key];
  }
  const flagged = fromFile.solver ? undefined : MESH_GROUPS.find((group) => group.some((key) => key in fromFlags));
  for (const key of flagged ? MESH_GROUPS.flat() : []) if (!flagged!.includes(key)) delete fromFile[key];
  // A built-in scheme that the file chose for its own mesh would only be slow at a tolerance.
  const forOwnMesh = document.value.steps !== undefined && builtInName(fromFile.scheme ?? '') !== undefined;
  if (forOwnMesh && flagged?.includes('tol') && !fromFlags.barrier) delete fromFile.scheme;
  return {
    value: { ...fromFile, ...fromFlags },
    placeOf: (key) => (key in fromFlags ? undefined : document.locate([key])),
  };
}

function readCells(cells: NonNullable<Method['cells']>, axes: number, place?: Place): number[] {
  const counts = typeof cells === 'string' ? cells.split(/[x×]/i).map(Number) : [cells].flat();
  if (!counts.every((count) => Number.isInteger(count) && count >= 1)) {
    throw new InputError(
      'invalid-grid',
      `"cells" must be a whole number, or one per axis like 64x32, not "${cells}".`,
      place,
    );
  }
  if (counts.length === 1) return Array<number>(axes).fill(counts[0]);
  if (counts.length === axes) return counts;
  throw new InputError(
    'invalid-grid',
    `"cells" has ${counts.length} counts, but the domain has ${axes} ${axes === 1 ? 'axis' : 'axes'}.`,
    place,
  );
}

/** Each item is one time, or from:step:to. */
function readTimes(items: readonly number[][], [start, end]: Model['time'], place?: Place): number[] {
  const times = items.flatMap((item) => {
    if (item.length === 1) return item;
    const [from, step, to] = item;
    const count = Math.floor((to - from) / step + 1e-9) + 1;
    if (item.length !== 3 || !(count >= 1 && count <= MAX_TIMES)) {
      throw new InputError(
        'invalid-setting',
        `A range of times is from:step:to, with at most ${MAX_TIMES} of them.`,
        place,
      );
    }
    // So that 3 * 0.1 is 0.3.
    return Array.from({ length: count }, (_, i) =>
      Math.min(to, Math.max(from, Number((from + i * step).toPrecision(15)))),
    );
  });
  const outside = times.find((time) => !(time >= start && time <= end));
  if (outside === undefined) return [...new Set(times)].sort((a, b) => a - b);
  throw new InputError('invalid-setting', `The time ${outside} lies outside the run, from ${start} to ${end}.`, place);
}

export function readSettings(model: Model, flags: Readonly<Method>): Settings {
  const { value, placeOf } = mergeMethod(model.method, flags);
  const { grading, space, cells, out, every } = value;
  const number = (text: string | number, key: keyof Method): number => {
    const parsed = parseFormula(text, placeOf(key), { variables: [], declared: [...model.parameters.keys()] });
    return evaluateReal(substitute(parsed, Object.fromEntries(model.parameters)));
  };
  const spatial = (['space', 'cells'] as const).find((key) => value[key] !== undefined);
  if (spatial && model.axes.length === 0) {
    throw new InputError(
      'invalid-setting',
      `"${spatial}" has no meaning here: the problem has no domain.`,
      placeOf(spatial),
    );
  }
  if (out !== undefined) outputFormat(out);
  else if (every)
    throw new InputError('invalid-setting', '"every" thins the output file, so it needs "out".', placeOf('every'));
  const timesOf = (key: 'breakpoints' | 'at'): number[] | undefined => {
    const list = value[key];
    const items = typeof list === 'string' ? list.split(',') : list;
    const ranges = items?.map((item) =>
      String(item)
        .split(':')
        .map((part) => number(part, key)),
    );
    return ranges && readTimes(ranges, model.time, placeOf(key));
  };
  const gradingWord = matchName(String(grading), ['auto', 'geometric'] as const);
  return {
    ...value,
    grading: grading === undefined ? undefined : (gradingWord ?? number(grading, 'grading')),
    breakpoints: timesOf('breakpoints'),
    at: timesOf('at'),
    space: space === undefined ? undefined : readSpace(space, placeOf('space')),
    cells: cells === undefined ? undefined : readCells(cells, model.axes.length, placeOf('cells')),
  };
}
