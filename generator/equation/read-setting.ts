// The keys time, domain and operator.
import { isNumber } from '../expression/build.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { freeSymbols } from '../expression/inspect.js';
import type { Path } from '../input/document.js';
import { matchName } from '../input/names.js';
import { didYouMean } from '../input/suggest.js';
import { BUILT_IN_KERNEL_NAMES, builtInKernel, type KernelSpec } from '../spec/kernel-spec.js';
import { findCall, OPERATORS } from './calls.js';
import type { Axis, ModelOperator } from './model.js';
import type { Names } from './names.js';
import { refuse } from './refuse.js';
import type { Formula, ProblemDocument } from './schema.js';
import { spread, type Setting } from './setting.js';
import { AXES, LAG, TIME } from './symbols.js';

type SchemeKernel = () => KernelSpec | undefined;

const RIEMANN_LIOUVILLE = 'riemann-liouville';
const SAMPLES = 64;

/** Operators that are a line of YAML, and no kernel of their own. */
const SPECIAL_CASES = new Map([
  ['hadamard', '{ type: caputo, scale: log(t) }'],
  ['katugampola', '{ type: caputo, scale: t^rho/rho }'],
  ['tempered', '{ type: caputo, weight: exp(lambda*t) }'],
]);

/** The functions that modify an operator: the variable of each, and what its values over its range must be. */
const MODIFIERS = {
  scale: {
    variable: TIME,
    demand: 'finite and increasing',
    holds: (z: number[]) => z.slice(1).every((value, i) => value > z[i]),
  },
  weight: {
    variable: TIME,
    demand: 'finite and never 0',
    holds: (w: number[]) => w.every((value) => value * Math.sign(w[0]) > 0),
  },
  lagWeight: { variable: LAG, demand: 'finite', holds: () => true },
};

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
  if (domain?.z && !domain.y) {
    refuse('invalid-domain', 'A domain with z needs y too.', document.locate(['domain', 'z'], true));
  }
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
  const advice = line ? ` Its Caputo form is ${line}.` : didYouMean(type, names) || others;
  return refuse('unknown-operator', `There is no operator "${type}".${advice}`, document.locate(['operator', 'type']));
}

function readModifier(
  key: keyof typeof MODIFIERS,
  range: readonly [number, number],
  names: Names,
  { value: { operator }, locate }: ProblemDocument,
): Expression | undefined {
  const text = typeof operator === 'object' ? operator[key] : undefined;
  if (text === undefined) return undefined;
  const { variable, demand, holds } = MODIFIERS[key];
  const place = locate(['operator', key]);
  const fail = (what: string): never => refuse('invalid-operator', `"${key}" must be ${what}.`, place);
  const formula = names.formula(text, place, variable === LAG ? LAG : undefined);
  if (findCall(formula, (name) => OPERATORS.has(name)) || [...freeSymbols(formula)].some((name) => name !== variable)) {
    fail(`a real formula in ${variable} alone`);
  }
  const values = spread(range, SAMPLES).map((value) => evaluateReal(formula, { [variable]: value }));
  if (values.every(Number.isFinite) && holds(values)) return formula;
  return fail(`${demand} for ${variable} from ${range[0]} to ${range[1]}, ends included`);
}

function readOperator(
  names: Names,
  document: ProblemDocument,
  time: Setting['time'],
  schemeKernel: SchemeKernel,
): ModelOperator {
  const { operator = {} } = document.value;
  const { type = 'caputo', rule } = typeof operator === 'string' ? { type: operator } : operator;
  const riemannLiouville = matchName(type, [RIEMANN_LIOUVILLE]) !== undefined;
  const kernelSpec = readKernel(riemannLiouville ? 'caputo' : type, document, schemeKernel);
  const scale = readModifier('scale', time, names, document);
  const weight = readModifier('weight', time, names, document);
  const [first, last] = time.map((t) => (scale ? evaluateReal(scale, { [TIME]: t }) : t));
  const lagWeight = readModifier('lagWeight', [0, last - first], names, document);

  const fail = (key: string, message: string): never =>
    refuse('invalid-operator', message, document.locate(['operator', key]));
  if (rule && !lagWeight) fail('rule', '"rule" says how a "lagWeight" is integrated, and there is none.');
  if (lagWeight && riemannLiouville)
    fail('lagWeight', 'A "lagWeight" needs an operator of Caputo\'s type. For tempering use "weight".');
  return {
    kernel: kernelSpec.name,
    kernelSpec,
    riemannLiouville,
    scale,
    weight: weight && !isNumber(weight) ? weight : undefined,
    lagWeight: lagWeight && { at: lagWeight, rule: rule ?? 'exact' },
  };
}

export function readSetting(names: Names, document: ProblemDocument, schemeKernel: SchemeKernel): Setting {
  const time = readInterval(names, document, document.value.time, ['time']);
  return { time, axes: readAxes(names, document), operator: readOperator(names, document, time, schemeKernel) };
}
