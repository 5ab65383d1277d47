// What `apply` acts on: a formula, a function or measured data, as values and slopes at the nodes of a mesh.
import { add, num, substitute, sym } from '../../generator/expression/build.js';
import { differentiate } from '../../generator/expression/differentiate.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import type { Expression } from '../../generator/expression/expression.js';
import { parseFormula } from '../../generator/expression/parse.js';
import { lagFormulaAt } from '../../generator/spec/lag-kernel.js';
import { InputError } from '../../src/errors.js';
import { expandAtZero, NoExpansion } from '../../src/kernel/expansion.js';

export interface Operand {
  /** What to call it in messages. */
  readonly name: string;
  readonly times: Float64Array;
  readonly values: Float64Array;
  /** Its value at any time. Measured data have none. */
  readonly at?: (t: number) => number;
  /** How far rounding may have moved value n >= 1. */
  rounding(n: number): number;
  /** Its derivative. For data it is that of the polynomial through this many neighbouring points. */
  slope(points: number): Operand;
}

/** The slope at node n of the polynomial through the nodes first..last, from Lagrange's form. */
function slopeAt(times: Float64Array, values: Float64Array, n: number, first: number, last: number): number {
  let slope = 0;
  for (let j = first; j <= last; j++) {
    if (j === n) continue;
    let term = (values[j] - values[n]) / (times[j] - times[n]);
    for (let m = first; m <= last; m++) if (m !== j && m !== n) term *= (times[n] - times[m]) / (times[j] - times[m]);
    slope += term;
  }
  return slope;
}

function roundingOf(values: Float64Array): Operand['rounding'] {
  return (n) => Number.EPSILON * Math.abs(values[n]);
}

export function dataOperand(
  times: Float64Array,
  values: Float64Array,
  name = 'The value',
  rounding = roundingOf(values),
): Operand {
  return {
    name,
    times,
    values,
    rounding,
    slope(points) {
      const count = Math.min(points, times.length);
      const slopes = values.map((_, n) => {
        const first = Math.max(0, Math.min(n - (count >> 1), times.length - count));
        return slopeAt(times, values, n, first, first + count - 1);
      });
      return dataOperand(times, slopes, 'The slope', (n) => rounding(n) / (times[n] - times[n - 1]));
    },
  };
}

/** For a formula such as t*log(t) or sin(t)/t, which has a limit at the start but no value. */
function limitFromAbove(formula: Expression, start: number): number {
  try {
    const { terms } = expandAtZero(lagFormulaAt(substitute(formula, { t: add(num(start), sym('s')) }), {}));
    const [{ coefficient, exponent, logarithms } = { coefficient: 0, exponent: 0, logarithms: 0 }] = terms;
    if (exponent > 0) return coefficient * 0;
    return exponent === 0 && logarithms === 0 ? coefficient : Infinity;
  } catch (error) {
    if (error instanceof NoExpansion) return NaN;
    throw error;
  }
}

function expressionOperand(formula: Expression, times: Float64Array, name: string): Operand {
  const at = (t: number): number => evaluateReal(formula, { t });
  const values = times.map(at);
  if (Number.isNaN(values[0])) values[0] = limitFromAbove(formula, times[0]);
  return {
    name,
    times,
    values,
    at,
    rounding: roundingOf(values),
    slope: () => expressionOperand(differentiate(formula, 't'), times, "The formula's slope"),
  };
}

/** A formula in t, which may also name the order `alpha`. */
export function formulaOperand(text: string, alpha: number, times: Float64Array): Operand {
  const formula = parseFormula(text, undefined, {
    variables: ['t', 'alpha'],
    advice: () => ' Give a formula in t, or the path of a CSV file that exists.',
  });
  return expressionOperand(substitute(formula, { alpha: num(alpha) }), times, 'The formula');
}

export function functionOperand(at: (t: number) => number, times: Float64Array): Operand {
  return {
    ...dataOperand(
      times,
      times.map((t) => at(t)),
    ),
    at,
  };
}

export function notFinite(name: string, t: number, consequence = ''): InputError {
  return new InputError('invalid-data', `${name} at t = ${t} is not a finite real number.${consequence}`);
}

export function checkFinite({ name, times, values }: Operand, consequence = ''): void {
  const n = values.findIndex((value) => !Number.isFinite(value));
  if (n >= 0) throw notFinite(name, times[n], consequence);
}
