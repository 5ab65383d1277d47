// How a formula in the lag behaves at lag 0, by arithmetic on series in powers and logarithms.
import { erf, erfc } from '../special/erf.js';
import { reciprocalGamma } from '../special/gamma.js';
import { Series } from './series.js';

/** A formula in the lag s at one alpha: a number, s itself, or a function's name with its arguments. */
export type LagFormula = number | 's' | readonly [name: string, args: readonly LagFormula[]];

/** Its message names the part of the formula that has no expansion. */
export class NoExpansion extends Error {}

/** The order given to a series that is exact near 0 but not everywhere, and to a function flatter than any power. */
const LOCAL = 64;
const ONE = Series.monomial(1);

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

function binomial(top: number, n: number): number {
  return n === 0 ? 1 : (binomial(top, n - 1) * (top - n + 1)) / n;
}

function minus(a: Series, b: Series): Series {
  return a.plus(b.scaled(-1));
}

/** The limit at 0, and what vanishes there. */
function splitLimit(u: Series, name: string): [number, Series] {
  const lasting = u.terms.filter(({ exponent }) => exponent <= 0);
  if (u.order <= 0 || lasting.some(({ exponent, logarithms }) => exponent < 0 || logarithms > 0)) {
    throw new NoExpansion(`the argument of ${name} has no limit`);
  }
  return [lasting[0]?.coefficient ?? 0, Series.of(u.terms.slice(lasting.length), u.order)];
}

/** u = coefficient * s^exponent * (1 + rest). */
function splitLeading(u: Series, name: string): { coefficient: number; exponent: number; rest: Series } {
  if (u.terms.length === 0) throw new NoExpansion(`it takes ${name} of something that vanishes`);
  const { coefficient, exponent, logarithms } = u.terms[0];
  if (logarithms > 0) throw new NoExpansion(`it takes ${name} of a logarithm`);
  const rest = Series.of(u.terms.slice(1), u.order).times(Series.monomial(1 / coefficient, -exponent));
  return { coefficient, exponent, rest };
}

function raise(u: Series, power: number): Series {
  if (Number.isInteger(power) && power >= 0 && power <= 16) return power === 0 ? ONE : u.times(raise(u, power - 1));
  const { coefficient, exponent, rest } = splitLeading(u, power === -1 ? 'the reciprocal' : 'a power');
  return rest.substitutedInto((n) => binomial(power, n)).times(Series.monomial(coefficient ** power, exponent * power));
}

function log(u: Series): Series {
  const { coefficient, exponent, rest } = splitLeading(u, 'the logarithm');
  const leading = Series.monomial(exponent, 0, 1).plus(Series.monomial(Math.log(coefficient)));
  return leading.plus(rest.substitutedInto((n) => (n === 0 ? 0 : -((-1) ** n) / n)));
}

function exp(u: Series): Series {
  const [first] = u.terms;
  if (first?.exponent < 0 && signOf(u) < 0) return Series.of([], LOCAL);
  if (first?.exponent === 0 && first.logarithms === 1) {
    return exp(Series.of(u.terms.slice(1), u.order)).times(Series.monomial(1, first.coefficient));
  }
  return withCycle('exp', (x) => [Math.exp(x)])(u);
}

/** A function whose derivatives repeat: `cycle` gives one period of them. */
function withCycle(name: string, cycle: (x: number) => number[]): (u: Series) => Series {
  return (u) => {
    const [limit, rest] = splitLimit(u, name);
    const derivatives = cycle(limit);
    return rest.substitutedInto((n) => derivatives[n % derivatives.length] / factorial(n));
  };
}

/** A function whose Taylor series comes from that of its derivative. */
function withSlope(name: string, value: (x: number) => number, slope: (x: Series) => Series): (u: Series) => Series {
  return (u) => {
    const [limit, rest] = splitLimit(u, name);
    const { terms, order } = slope(Series.monomial(limit).plus(Series.monomial(1, 1)));
    if (terms.some(({ exponent }) => exponent < 0 || !Number.isInteger(exponent))) {
      throw new NoExpansion(`${name} is not smooth at ${limit}`);
    }
    const ofSlope = (n: number): number => terms.find(({ exponent }) => exponent === n)?.coefficient ?? 0;
    const sum = rest.substitutedInto((n) => (n === 0 ? value(limit) : ofSlope(n - 1) / n));
    return Series.of(sum.terms, Math.min(sum.order, (order + 1) * rest.leadingExponent));
  };
}

function mittagLeffler(a: Series, b: Series, z: Series): Series {
  const [limit, rest] = splitLimit(z, 'ml');
  const [alpha, beta] = [a, b].map(constantOf);
  if (limit !== 0 || alpha === undefined || beta === undefined) {
    throw new NoExpansion('ml needs constant parameters, and an argument that vanishes with the lag');
  }
  return rest.substitutedInto((n) => reciprocalGamma(alpha * n + beta));
}

function constantOf(u: Series): number | undefined {
  const varies = u.order < Infinity || u.terms.some(({ exponent, logarithms }) => exponent !== 0 || logarithms > 0);
  return varies ? undefined : (u.terms[0]?.coefficient ?? 0);
}

/** The sign just above lag 0, where log(s) is negative. */
function signOf({ terms: [first] }: Series): number {
  return first ? Math.sign(first.coefficient) * (-1) ** first.logarithms : 0;
}

function local(u: Series): Series {
  return Series.of(u.terms, Math.min(u.order, LOCAL));
}

function truth(holds: boolean): Series {
  return local(Series.monomial(Number(holds)));
}

function power(base: Series, exponent: Series): Series {
  const constant = constantOf(exponent);
  return constant === undefined ? exp(exponent.times(log(base))) : raise(base, constant);
}

const sin = withCycle('sin', (x) => [Math.sin(x), Math.cos(x), -Math.sin(x), -Math.cos(x)]);
const cos = withCycle('cos', (x) => [Math.cos(x), -Math.sin(x), -Math.cos(x), Math.sin(x)]);
const sinh = withCycle('sinh', (x) => [Math.sinh(x), Math.cosh(x)]);
const cosh = withCycle('cosh', (x) => [Math.cosh(x), Math.sinh(x)]);
const bell = (x: Series): Series => exp(x.times(x).scaled(-1)).scaled(2 / Math.sqrt(Math.PI));
/** (1 + sign x^2)^exponent, the slope of an inverse function. */
const quadratic = (sign: number, exponent: number) => (x: Series) => raise(ONE.plus(x.times(x).scaled(sign)), exponent);

const EXPANSIONS: Readonly<Record<string, (...args: Series[]) => Series>> = {
  add: (a, b) => a.plus(b),
  subtract: minus,
  negate: (a) => a.scaled(-1),
  multiply: (a, b) => a.times(b),
  divide: (a, b) => a.times(raise(b, -1)),
  power,
  sqrt: (a) => raise(a, 1 / 2),
  cbrt: (a) => raise(a.scaled(signOf(a)), 1 / 3).scaled(signOf(a)),
  exp,
  expm1: (a) => minus(exp(a), ONE),
  log,
  log1p: (a) => log(ONE.plus(a)),
  log2: (a) => log(a).scaled(Math.LOG2E),
  log10: (a) => log(a).scaled(Math.LOG10E),
  sin,
  cos,
  tan: (a) => sin(a).times(raise(cos(a), -1)),
  sinh,
  cosh,
  tanh: (a) => sinh(a).times(raise(cosh(a), -1)),
  asin: withSlope('asin', Math.asin, quadratic(-1, -1 / 2)),
  acos: withSlope('acos', Math.acos, (x) => quadratic(-1, -1 / 2)(x).scaled(-1)),
  atan: withSlope('atan', Math.atan, quadratic(1, -1)),
  asinh: withSlope('asinh', Math.asinh, quadratic(1, -1 / 2)),
  atanh: withSlope('atanh', Math.atanh, quadratic(-1, -1)),
  erf: withSlope('erf', erf, bell),
  erfc: withSlope('erfc', erfc, (x) => bell(x).scaled(-1)),
  ml: mittagLeffler,
  abs: (a) => local(a.scaled(signOf(a))),
  sign: (a) => local(Series.monomial(signOf(a))),
  min: (a, b) => local(signOf(minus(a, b)) < 0 ? a : b),
  max: (a, b) => local(signOf(minus(a, b)) > 0 ? a : b),
  less: (a, b) => truth(signOf(minus(a, b)) < 0),
  lessOrEqual: (a, b) => truth(signOf(minus(a, b)) <= 0),
  greater: (a, b) => truth(signOf(minus(a, b)) > 0),
  greaterOrEqual: (a, b) => truth(signOf(minus(a, b)) >= 0),
  equal: (a, b) => truth(signOf(minus(a, b)) === 0),
  unequal: (a, b) => truth(signOf(minus(a, b)) !== 0),
  and: (a, b) => truth(signOf(a) !== 0 && signOf(b) !== 0),
  or: (a, b) => truth(signOf(a) !== 0 || signOf(b) !== 0),
  not: (a) => truth(signOf(a) === 0),
};

export function expandAtZero(formula: LagFormula): Series {
  if (typeof formula === 'number') return Series.monomial(formula);
  if (formula === 's') return Series.monomial(1, 1);
  const [name, args] = formula;
  if (name === 'if') {
    const branch = expandAtZero(args[signOf(expandAtZero(args[0])) !== 0 ? 1 : 2]);
    return typeof args[0] === 'number' ? branch : local(branch);
  }
  if (!Object.hasOwn(EXPANSIONS, name)) throw new NoExpansion(`no series is known for ${name} of the lag`);
  return EXPANSIONS[name](...args.map(expandAtZero));
}
