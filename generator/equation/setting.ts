// Where a problem is posed and what D means there: the keys time, domain and operator.
import { isNumber, substitute, num, subtract, sym } from '../expression/build.js';
import { evaluateReal, type Bindings } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { freeSymbols, nodesOf } from '../expression/inspect.js';
import type { Path } from '../input/document.js';
import { matchName } from '../input/names.js';
import { didYouMean } from '../input/suggest.js';
import { BUILT_IN_KERNEL_NAMES, builtInKernel, type KernelSpec } from '../spec/kernel-spec.js';
import { OPERATORS } from './calls.js';
import type { Axis, ModelOperator } from './model.js';
import type { Names } from './names.js';
import { refuse } from './refuse.js';
import type { Formula, ProblemDocument } from './schema.js';
import { AXES, LAG, TIME } from './symbols.js';

export interface Setting {
  readonly axes: readonly Axis[];
  readonly time: readonly [number, number];
  readonly operator: ModelOperator;
}

type SchemeKernel = () => KernelSpec | undefined;

const RIEMANN_LIOUVILLE = 'riemann-liouville';
const SAMPLES = 64;

/** Operators that are a line of YAML, and no kernel of their own. */
const SPECIAL_CASES = new Map([
  ['hadamard', '{ type: caputo, scale: log(t) }'],
  ['katugampola', '{ type: caputo, scale: t^rho/rho }'],
  ['tempered', '{ type: caputo, weight: exp(lambda*t) }'],
]);

function spread([start, end]: readonly [number, number], count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? end : start + ((end - start) * i) / count));
}

/** A coarse grid over space and time, corners included, for checks of data. */
export function samplePoints({ axes, time }: Setting): Bindings[] {
  return axes.reduce<Bindings[]>(
    (points, { name, start, end }) =>
      points.flatMap((point) => spread([start, end], 4).map((x) => ({ ...point, [name]: x }))),
    spread(time, 16).map((t) => ({ [TIME]: t })),
  );
}

/** A point in space and time at which nothing special happens. */
export function ordinaryPoint({ axes, time: [start, end] }: Setting): Bindings {
  const ranges = [...axes, { name: TIME, start, end }];
  return Object.fromEntries(ranges.map((range) => [range.name, range.start + (range.end - range.start) / Math.E]));
}

export function atStart(expression: Expression, { time }: Pick<Setting, 'time'>): Expression {
  return substitute(expression, { [TIME]: num(time[0]) });
}

/** z(t) - z(start), or t - start without a scale. */
export function elapsed(setting: Setting): Expression {
  const scale = setting.operator.scale ?? sym(TIME);
  return subtract(scale, atStart(scale, setting));
}

function readInterval(
  names: Names,
  { locate }: ProblemDocument,
  ends: readonly Formula[],
  path: Path,
): [number, number] {
  const [start, end] = ends.map((text, i) => {
    const place = locate([...path, i]);
    const value = names.formula(text, place);
    return value.kind === 'number'
      ? value.value
      : refuse('invalid-interval', 'An end of an interval must be a finite real constant.', place);
  });
  if (start < end && Number.isFinite(end - start)) return [start, end];
  return refuse(
    'invalid-interval',
    `An interval runs from its lower end to its upper end, but this is [${start}, ${end}].`,
    locate(path),
  );
}

function readAxes(names: Names, document: ProblemDocument): Axis[] {
  const { domain } = document.value;
  if (domain?.z && !domain.y)
    refuse('invalid-domain', 'A domain with z needs y too.', document.locate(['domain', 'z'], true));
  return AXES.flatMap((name) => {
    const ends = domain?.[name];
    const [start, end] = ends ? readInterval(names, document, ends, ['domain', name]) : [];
    return start === undefined || end === undefined ? [] : [{ name, start, end }];
  });
}

function readKernel(type: string, document: ProblemDocument, schemeKernel: SchemeKernel): KernelSpec {
  const kernel = builtInKernel(type) ?? schemeKernel();
  if (kernel && matchName(type, [kernel.name])) return kernel;
  const names = [...new Set([...BUILT_IN_KERNEL_NAMES, RIEMANN_LIOUVILLE, kernel?.name ?? 'caputo'])];
  const [, line] = [...SPECIAL_CASES].find(([special]) => type.toLowerCase().includes(special)) ?? [];
  const others = ` Use ${names.join(', ')}, or name a scheme whose spec defines this kernel.`;
  const advice = line ? ` Write it as ${line}.` : didYouMean(type, names) || others;
  return refuse('unknown-operator', `There is no operator "${type}".${advice}`, document.locate(['operator', 'type']));
}

function readOperator(
  names: Names,
  document: ProblemDocument,
  time: Setting['time'],
  schemeKernel: SchemeKernel,
): ModelOperator {
  const { operator = {} } = document.value;
  const entry = typeof operator === 'string' ? { type: operator } : operator;
  const fail = (key: string, message: string): never =>
    refuse('invalid-operator', message, document.locate(['operator', key]));

  const read = (
    key: 'scale' | 'weight' | 'lagWeight',
    variable: string,
    demand: string,
    meets: (values: number[]) => boolean,
    range = time,
  ): Expression | undefined => {
    if (entry[key] === undefined) return undefined;
    const formula = names.formula(entry[key], document.locate(['operator', key]), variable === LAG ? LAG : undefined);
    const plain = !nodesOf(formula).some((node) => node.kind === 'call' && OPERATORS.has(node.name));
    if (!plain || [...freeSymbols(formula)].some((name) => name !== variable))
      fail(key, `"${key}" must be a real formula in ${variable} alone.`);
    const values = spread(range, SAMPLES).map((value) => evaluateReal(formula, { [variable]: value }));
    if (values.every(Number.isFinite) && meets(values)) return formula;
    return fail(key, `"${key}" must be ${demand} for ${variable} from ${range[0]} to ${range[1]}, ends included.`);
  };

  const scale = read('scale', TIME, 'finite and increasing', (z) => z.slice(1).every((value, i) => value > z[i]));
  const weight = read('weight', TIME, 'finite and never 0', (w) =>
    w.every((value) => Math.sign(value) * Math.sign(w[0]) > 0),
  );
  const [first, last] = time.map((t) => (scale ? evaluateReal(scale, { [TIME]: t }) : t));
  const lagWeight = read('lagWeight', LAG, 'finite', () => true, [0, last - first]);
  const { type = 'caputo' } = entry;
  const riemannLiouville = matchName(type, [RIEMANN_LIOUVILLE]) !== undefined;
  const kernelSpec = readKernel(riemannLiouville ? 'caputo' : type, document, schemeKernel);
  if (entry.rule && !lagWeight) fail('rule', '"rule" says how a "lagWeight" is integrated, and there is none.');
  if (lagWeight && riemannLiouville)
    fail('lagWeight', 'A "lagWeight" needs an operator of Caputo\'s type. For tempering use "weight".');
  return {
    kernel: kernelSpec.name,
    kernelSpec,
    riemannLiouville,
    scale,
    weight: weight && !isNumber(weight) ? weight : undefined,
    lagWeight: lagWeight && { at: lagWeight, rule: entry.rule ?? 'exact' },
  };
}

export function readSetting(names: Names, document: ProblemDocument, schemeKernel: SchemeKernel): Setting {
  const time = readInterval(names, document, document.value.time, ['time']);
  return { time, axes: readAxes(names, document), operator: readOperator(names, document, time, schemeKernel) };
}
