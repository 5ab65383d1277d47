// The formula of a scheme of pieces on any mesh: divided differences times the kernel's moments on each interval.
import Fraction from 'fraction.js';
import { range } from '../../algebra/numbers.js';
import { pieceDegree } from '../../spec/pieces.js';
import type { SchemeSpec } from '../../spec/spec.js';
import { type Block, type Equation, paragraph, prose } from '../document.js';
import {
  applied,
  atom,
  combination,
  difference,
  type Formula,
  number,
  power,
  product,
  quotient,
  shifted,
  subscript,
  sum,
} from '../typeset.js';
import { kernelIntegrals, repeatedIntegral } from './kernel-integrals.js';
import { type NewtonTerm, newtonTerms } from './newton-terms.js';
import { nameRepeated } from './shared-formulas.js';
import {
  factorialOf,
  indexedName,
  J,
  K,
  N,
  operatorAt,
  R,
  relation,
  S,
  sampled,
  SIGMA,
  sumOver,
  T,
} from '../notation.js';

const ONE = number(1);

/** Node 0 is the start of interval k. */
const levelOf = (node: number): Formula => shifted('k', node - 1);
const timeOf = (node: number): Formula => subscript('t', levelOf(node));
export const moment = (r: Formula): Formula => subscript('m', r);

function dataOf({ nodes, mean }: NewtonTerm, name: string): Formula {
  const rising = nodes.toSorted((a, b) => a - b);
  const values = rising.map((node) => subscript(name, levelOf(node)));
  if (mean || nodes.length === 1) return quotient(sum(values), number(nodes.length));
  const times = rising.map(timeOf);
  const isRun = times.length > 3 && rising.at(-1)! - rising[0] === times.length - 1;
  const shown = isRun ? [times[0], atom('...', '\\dots'), times.at(-1)!] : times;
  const list = (style: 'text' | 'latex'): string => `${name}[${shown.map((time) => time[style]).join(', ')}]`;
  return atom(list('text'), list('latex'));
}

/** The sum over the nodes of t_(k-1) less the node's time, in steps. */
function sumOfGaps(nodes: readonly number[]): Formula {
  const first = Math.min(0, ...nodes) + 1;
  const steps = range(Math.max(0, ...nodes) - first + 1, first);
  const count = (step: number): number =>
    step > 0 ? -nodes.filter((node) => node >= step).length : nodes.filter((node) => node < step).length;
  return combination(
    steps.map((step) => new Fraction(count(step))),
    steps.map((step) => subscript('tau', levelOf(step))),
  );
}

/** The term's polynomial is the product of x + h_j over its nodes j but the last, where x = s - t_(k-1). */
function weightOf({ nodes, mean }: NewtonTerm, isDerivative: boolean): { right: Formula; isSymmetric?: true } {
  const roots = mean ? [] : nodes.slice(0, -1);
  const others = roots.filter((node) => node !== 0);
  const lowest = roots.length - others.length;
  if (others.length > 2) {
    const gaps = others.map((node) => subscript('h', levelOf(node)));
    const symmetric = applied(subscript('e', difference(number(roots.length), R)), ...gaps);
    const body = isDerivative ? product(R, symmetric, moment(shifted('r', -1))) : product(symmetric, moment(R));
    return { right: sumOver(R, number(lowest), number(roots.length), body), isSymmetric: true };
  }
  const symmetric = [ONE, sumOfGaps(others), product(...others.map((node) => sumOfGaps([node])))];
  const terms = range(others.length + 1).map((i) => {
    const r = roots.length - i;
    return isDerivative
      ? product(number(r), symmetric[i], moment(number(r - 1)))
      : product(symmetric[i], moment(number(r)));
  });
  return { right: sum(terms) };
}

function momentDefinition(degree: number): Equation {
  const [far, near] = [0, 1].map((node) => difference(T, timeOf(node)));
  if (degree === 0) {
    return { left: moment(number(0)), right: difference(repeatedIntegral(ONE, far), repeatedIntegral(ONE, near)) };
  }
  const share = quotient(power(subscript('tau', K), J), factorialOf(J));
  const atEnd = sumOver(J, number(0), R, product(share, repeatedIntegral(sum([R, ONE, J.negated()]), near)));
  return { left: moment(R), right: product(factorialOf(R), difference(repeatedIntegral(shifted('r', 1), far), atEnd)) };
}

/** Defines the moments up to a degree. */
export function momentBlocks(spec: SchemeSpec, degree: number): Block[] {
  const integrand = product(applied(atom('K'), difference(T, S)), power(difference(S, timeOf(0)), R));
  return [
    paragraph`${moment(R)} is the integral of ${integrand} over interval ${K}, as far as ${T}. The width of that interval is
      ${subscript('tau', K)}, and ${repeatedIntegral(J, atom('x'))} is zero for ${relation('x <= 0')}:`,
    { equations: [momentDefinition(degree), ...kernelIntegrals(spec, degree + 1)] },
  ];
}

export function anyMeshWeights(spec: SchemeSpec, atLevel: boolean): Block[] {
  const { form } = spec;
  const isDerivative = form === 'derivative';
  const terms = newtonTerms(spec);
  const nameOf = (i: number): Formula => indexedName('ABC', i, terms.length, K);
  const degree = Math.max(...terms.map((term) => pieceDegree({ ...term, interval: 1 }))) - (isDerivative ? 1 : 0);
  const weights = terms.map((term) => weightOf(term, isDerivative));
  const share = subscript('S', K);
  const point = atLevel
    ? subscript('t', N)
    : sum([subscript('t', shifted('n', -1)), product(SIGMA, subscript('tau', N))]);
  const notes = [
    ...(terms.some(({ nodes, mean }) => nodes.length > 1 && !mean)
      ? ['Square brackets are divided differences. ']
      : []),
    ...(terms.some(({ where }) => where)
      ? prose`A factor is zero where its condition fails, with ${relation('l = n - k')}. `
      : []),
    ...(weights.some(({ isSymmetric }) => isSymmetric)
      ? prose`${subscript('e', R)} is the elementary symmetric polynomial of degree ${R}, and ${subscript('h', J)} is ${difference(timeOf(0), subscript('t', J))}.`
      : []),
  ];
  return [
    {
      equations: [
        { left: operatorAt(form, T), right: sumOver(K, ONE, N, share), approximate: true },
        { left: T, right: point },
        { left: share, right: sum(terms.map((term, i) => product(nameOf(i), dataOf(term, sampled(form))))) },
        ...nameRepeated(
          terms.map(({ where }, i) => ({ left: nameOf(i), right: weights[i].right, condition: where })),
          'QV',
          K,
        ),
      ],
    },
    ...(notes.length > 0 ? [{ paragraph: notes }] : []),
    ...momentBlocks(spec, degree),
  ];
}
