// The weights of a scheme of pieces on a uniform mesh, as a paper would print them.
import { range } from '../../algebra/numbers.js';
import { layoutOf } from '../../spec/pieces.js';
import type { SchemeSpec } from '../../spec/spec.js';
import { type Block, type Equation, paragraph, prose, type Prose } from '../document.js';
import {
  applied,
  difference,
  type Formula,
  grouped,
  number,
  product,
  shifted,
  subscript,
  sum,
  TAU,
} from '../typeset.js';
import { type NewtonTerm, newtonTerms, onUniformMesh, type UniformTerm } from './newton-terms.js';
import { indexedName, L, N, operatorAt, relation, sampled, SIGMA, sumOver } from '../notation.js';
import { nameRepeated } from './shared-formulas.js';
import { type UniformMoments, uniformMoments } from './uniform-moments.js';

type Term = NewtonTerm & UniformTerm & { name(lag: Formula): Formula };

/** More start-up levels than this are not written out: the general formula covers them. */
const WRITTEN_LEVELS = 3;
/** A longer difference loses its brackets, so that a line can break inside it. */
const BRACKETED_TERMS = 4;

/** The term's shares in a weight, each with the lag of its interval less that of the sample. */
function sharesOf({ stencil }: Term): { shift: number; of(quantity: Formula): Formula }[] {
  return [...stencil]
    .sort(([a], [b]) => b - a)
    .map(([node, factor]) => ({ shift: node - 1, of: (quantity) => product(number(factor), quantity) }));
}

function generalWeight(terms: readonly Term[]): Formula {
  return sum(
    terms.flatMap((term) => {
      const shares = sharesOf(term).map(({ shift, of }) => of(term.name(shifted('l', shift))));
      return terms.length > 1 && shares.length <= BRACKETED_TERMS ? grouped(sum(shares)) : shares;
    }),
  );
}

function weightAt(terms: readonly Term[], level: number, lag: number): Formula {
  return sum(
    terms.flatMap((term) =>
      sharesOf(term)
        .filter(({ shift }) => term.isUsed(level - lag - shift, lag + shift))
        .map(({ shift, of }) => of(term.name(number(lag + shift)))),
    ),
  );
}

function startUp(spec: SchemeSpec, terms: readonly Term[]): Block[] {
  const { head, tail, coupled } = layoutOf(spec);
  const count = Math.max(head + tail, coupled);
  if (count > WRITTEN_LEVELS || head + tail === 0) return [];
  const equations = range(count, 1).flatMap((level) => {
    const first = Math.min(0, level - coupled);
    return range(level - first + (spec.form === 'integral' ? 1 : 0), first).map((lag, i) => ({
      left: subscript('w', number(lag)),
      right: weightAt(terms, level, lag),
      condition: i === 0 ? prose`at level ${level}` : undefined,
    }));
  });
  return [paragraph`The start-up levels, written out:`, { equations }];
}

function definitionsOf(term: Term, moments: UniformMoments, { head }: { head: number }): Equation[] {
  const general = { left: term.name(L), right: moments.general(term.basis), condition: term.where };
  if (!moments.last || !range(head + 1, 1).some((k) => term.isUsed(k, 0))) return [general];
  const last = { left: term.name(number(0)), right: moments.last(term.basis) };
  const later: Prose = term.where
    ? [...term.where, '; for ', relation('l = 0'), ' as below']
    : ['for ', relation('l >= 1')];
  return [{ ...general, condition: later }, last];
}

export function uniformWeights(spec: SchemeSpec, atLevel: boolean): Block[] {
  const { form } = spec;
  const layout = layoutOf(spec);
  const terms = newtonTerms(spec).map((term, i, all): Term => ({
    ...term,
    ...onUniformMesh(term, form),
    name: (lag) => indexedName('abc', i, all.length, lag),
  }));
  const moments = uniformMoments(spec, Math.max(...terms.map(({ basis }) => basis.degree)), atLevel);
  const value = (shift: number): Formula => subscript(sampled(form), sum([N, L.negated(), number(shift)]));
  const sample = form === 'derivative' ? difference(value(0), value(-1)) : value(0);
  const firstLag = layout.coupled > 1 ? applied('min', number(0), shifted('n', -layout.coupled)) : number(0);
  const total = sumOver(L, firstLag, shifted('n', form === 'derivative' ? -1 : 0), product(subscript('w', L), sample));
  const point = atLevel ? subscript('t', N) : sum([subscript('t', shifted('n', -1)), product(SIGMA, TAU)]);
  const hasConditions = terms.some(({ where }) => where);
  return [
    { equations: [{ left: operatorAt(form, point), right: product(moments.factor, total), approximate: true }] },
    { equations: [{ left: subscript('w', L), right: generalWeight(terms) }] },
    paragraph`${terms[0].name(L)} ${terms.length > 1 ? 'and the like belong' : 'belongs'} to the interval ${relation('k = n - l')}. ${
      terms.length > 1 ? 'Each' : 'It'
    } is zero outside ${relation('0 <= l <= n - 1')}${hasConditions ? ' and where its condition fails, which gives the start-up levels too' : ''}.`,
    {
      equations: nameRepeated(
        terms.flatMap((term) => definitionsOf(term, moments, layout)),
        'pq',
        L,
      ),
    },
    ...(moments.definitions.length > 0 ? [{ equations: moments.definitions }] : []),
    ...startUp(spec, terms),
  ];
}
