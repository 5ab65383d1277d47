// Formulas in high precision.
import { evaluateReal } from '../../../generator/expression/evaluate.js';
import type { Expression } from '../../../generator/expression/expression.js';
import { FUNCTIONS } from '../../../generator/expression/functions.js';
import { dependsOn } from '../../../generator/expression/inspect.js';
import { DIGITS, gamma, ONE, PI, Precise, sum, sumSeries } from './decimal.js';

/** Up to this |z|^(1/alpha), cancellation leaves the Mittag-Leffler series a third of its digits. */
const SERIES_EXPONENT = 120;
/** Beyond this, erf is 1 to the working precision. */
const ERF_SATURATED = 14;

const seriesCoefficients = new Map<string, Precise[]>();

function mittagLeffler(alpha: Precise, beta: Precise, z: Precise): Precise {
  const [order, modulus] = [alpha.toNumber(), Math.abs(z.toNumber())];
  if (z.isNegative() && order < 1 && modulus ** (1 / order) > SERIES_EXPONENT) {
    const length = Math.ceil(Math.min(SERIES_EXPONENT / order, DIGITS / Math.log10(modulus))) + 2;
    return sum(Array.from({ length }, (_, i) => z.pow(-i - 1).div(gamma(beta.minus(alpha.times(i + 1)))))).neg();
  }
  const key = `${alpha} ${beta}`;
  const coefficients = seriesCoefficients.get(key) ?? [];
  seriesCoefficients.set(key, coefficients);
  let power = ONE;
  return sumSeries((k) => {
    if (k > 0) power = power.times(z);
    return power.times((coefficients[k] ??= ONE.div(gamma(alpha.times(k).plus(beta)))));
  });
}

/** The sum of 2^k x^(2k + 1) / (2k + 1)!!, times 2 exp(-x^2) / sqrt(pi). */
function erf(x: Precise): Precise {
  if (x.abs().gt(ERF_SATURATED)) return new Precise(x.s);
  const square = x.times(x);
  let term = x;
  const series = sumSeries((k) => (k === 0 ? term : (term = term.times(square).div(k + 0.5))));
  return series.times(2).div(square.exp().times(PI.sqrt()));
}

/** For exp(x) - 1 and log(1 + x), when x would be lost beside 1. */
const isTiny = (x: Precise): boolean => x.e < -DIGITS / 2;

type Operation = (...args: Precise[]) => Precise;

const SAME_NAME =
  'exp log2 log10 sqrt cbrt sin cos tan sinh cosh tanh asin acos atan atan2 asinh acosh atanh abs min max';

const OPERATIONS: Readonly<Record<string, Operation | undefined>> = {
  ...Object.fromEntries(
    SAME_NAME.split(' ').map((name) => [name, (Precise[name as 'max'] as Operation).bind(Precise)]),
  ),
  add: (a, b) => a.plus(b),
  subtract: (a, b) => a.minus(b),
  multiply: (a, b) => a.times(b),
  divide: (a, b) => a.div(b),
  negate: (a) => a.neg(),
  power: (a, b) => a.pow(b),
  log: (a) => a.ln(),
  expm1: (a) => (isTiny(a) ? a : a.exp().minus(1)),
  log1p: (a) => (isTiny(a) ? a : a.plus(1).ln()),
  gamma,
  reciprocalGamma: (a) => ONE.div(gamma(a)),
  erf,
  erfc: (a) => ONE.minus(erf(a)),
  ml: mittagLeffler,
};

/** What is left, such as comparisons and floor, is done in doubles. */
function operation(name: string): Operation {
  return OPERATIONS[name] ?? ((...args) => new Precise(FUNCTIONS.get(name)!.evaluate(...args.map(Number))));
}

/** A kernel's formula as a function of the lag s. */
export function preciseFunction(expression: Expression, alpha: number): (s: Precise) => Precise {
  if (expression.kind === 'symbol' && expression.name === 's') return (s) => s;
  if (expression.kind !== 'call') {
    const value = new Precise(evaluateReal(expression, { alpha }));
    return () => value;
  }
  const args = expression.args.map((arg) => preciseFunction(arg, alpha));
  if (expression.name === 'if') return (s) => args[args[0](s).isZero() ? 2 : 1](s);
  const apply = operation(expression.name);
  const evaluate = (s: Precise): Precise => apply(...args.map((arg) => arg(s)));
  if (dependsOn(expression, 's')) return evaluate;
  const constant = evaluate(ONE);
  return () => constant;
}
