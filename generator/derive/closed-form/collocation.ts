// The weights of a collocation scheme, on any mesh.
import { range } from '../../algebra/numbers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { CollocationSpec } from '../../spec/collocation-spec.js';
import type { SchemeSpec } from '../../spec/spec.js';
import { type Block, paragraph } from '../document.js';
import { J, K, N, operatorAt, sumOver, T, X } from '../notation.js';
import { collocationPolynomial } from '../piece-error.js';
import {
  applied,
  atom,
  type Formula,
  number,
  polynomial,
  power,
  product,
  quotient,
  shifted,
  subscript,
  sum,
} from '../typeset.js';
import { moment, momentBlocks } from './any-mesh.js';

const point = (j: Formula): Formula => subscript('c', j);

export function collocationWeights(spec: SchemeSpec, collocation: CollocationSpec): Block[] {
  const nodal = collocationPolynomial(collocation).primitive();
  const step = subscript('tau', K);
  const weight = applied(subscript('w', J), K);
  const slope = applied(atom('q'), point(J));
  // Lagrange's polynomial of the root c is nodal(x) / ((x - c) nodal'(c)), and Horner's rule divides by x - c.
  const terms = range(nodal.degree).map((r) => {
    const factor = polynomial(Polynomial.of(...nodal.coefficients.slice(r + 1)), point(J));
    return product(factor, quotient(moment(number(r)), power(step, number(r))));
  });
  const sample = applied(atom('F'), sum([subscript('t', shifted('k', -1)), product(point(J), step)]));
  const total = sumOver(
    K,
    number(1),
    N,
    sumOver(J, number(1), number(nodal.degree), product(quotient(weight, slope), sample)),
  );
  const values = collocation.points.map((value, j) => ({
    left: point(number(j + 1)),
    right: collocation.family === 'listed' ? number(collocation.exact[j]) : atom(String(Number(value.toPrecision(15)))),
  }));
  return [
    paragraph`${T} is a point of interval ${N}, or its end. The points ${point(J)} are the roots of ${polynomial(nodal, X)}.`,
    {
      equations: [
        { left: operatorAt('integral', T), right: total, approximate: true },
        { left: weight, right: sum(terms) },
        { left: applied(atom('q'), X), right: polynomial(nodal.derivative(), X) },
      ],
    },
    { equations: values },
    ...momentBlocks(spec, nodal.degree - 1),
  ];
}
