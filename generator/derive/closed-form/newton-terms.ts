// A scheme as a sum of Newton terms. Pieces that begin with the same nodes share them, which keeps the formulas short.
import Fraction from 'fraction.js';
import { range } from '../../algebra/numbers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { type Piece, pieceAt, ruleExtents } from '../../spec/pieces.js';
import type { SchemeSpec } from '../../spec/spec.js';
import type { Prose } from '../document.js';
import { localNodes } from '../piece-error.js';
import { relation } from '../notation.js';

/** The divided difference on `nodes`, times the product of x - node over all but the last. The interval is [0, 1]. */
export interface NewtonTerm {
  readonly nodes: readonly number[];
  /** The mean of the values at the nodes instead. */
  readonly mean: boolean;
  /** Whether the piece on interval k has this term at level k + lag. */
  isUsed(k: number, lag: number): boolean;
  /** The same in words, about k and l. Absent if it is used everywhere. */
  readonly where?: Prose;
}

/** On a uniform mesh a term is this polynomial times a difference with whole coefficients. */
export interface UniformTerm {
  readonly basis: Polynomial;
  /** By the node of the sample: in derivative form, the node at which an increment ends. */
  readonly stencil: ReadonlyMap<number, Fraction>;
}

type TermShape = Pick<NewtonTerm, 'nodes' | 'mean'>;

const keyOf = ({ nodes, mean }: TermShape): string => `${nodes} ${mean}`;

function termsOf(piece: Piece, lowest: number): TermShape[] {
  const [nodes, mean] = [localNodes(piece), piece.mean];
  if (mean) return [{ nodes, mean }];
  const outwards = nodes.toSorted((a, b) => Math.abs(a - 0.5) - Math.abs(b - 0.5) || (a * b === 0 ? b - a : a - b));
  return range(nodes.length - lowest, lowest + 1).map((count) => ({ nodes: outwards.slice(0, count), mean }));
}

/** Members from `first` on, as comparisons, any of which may hold. From `regular` on they repeat with the period. */
function describeSet(
  name: string,
  has: (i: number) => boolean,
  first: number,
  regular: number,
  period: number,
): string[][] {
  const residues = range(period, regular).filter(has);
  const step = residues.length === period ? 1 : period;
  const covered = new Set<number>();
  const endless = (step === 1 ? residues.slice(0, 1) : residues).map((member) => {
    let from = member;
    while (from - step >= first && has(from - step)) covered.add((from -= step));
    const residue = step === 1 ? [] : [`${name} mod ${step} = ${member % step}`];
    return [...residue, ...(from - step >= first ? [`${name} >= ${from}`] : [])];
  });
  const single = range(regular - first, first).filter((i) => has(i) && !covered.has(i));
  const runs = single
    .filter((i) => !single.includes(i - 1))
    .map((from) => {
      const to = single.find((i) => i >= from && !single.includes(i + 1))!;
      return [from === to ? `${name} = ${from}` : `${from} <= ${name} <= ${to}`];
    });
  return [...runs, ...endless];
}

function describeUse(spec: SchemeSpec, isUsed: NewtonTerm['isUsed']): Prose | undefined {
  const { head, tail, period } = ruleExtents(spec.rules);
  const patternOf = (k: number): string =>
    range(tail + period)
      .map((lag) => Number(isUsed(k, lag)))
      .join('');
  const intervals = range(head + 1, 1).filter(
    (k, i, all) => all.findIndex((other) => patternOf(other) === patternOf(k)) === i,
  );
  const cases = intervals.flatMap((k) =>
    describeSet('k', (other) => patternOf(other) === patternOf(k), 1, head + 1, 1).flatMap((onInterval) =>
      describeSet('l', (lag) => isUsed(k, lag), 0, tail, period).map((onLag) => [...onInterval, ...onLag]),
    ),
  );
  if (cases.some((comparisons) => comparisons.length === 0)) return undefined;
  return cases.flatMap((comparisons, i) =>
    comparisons.flatMap((text, j) => [j > 0 ? ' and ' : i > 0 ? ', or ' : 'if ', relation(text)]),
  );
}

export function newtonTerms(spec: SchemeSpec): NewtonTerm[] {
  const { head, tail, period } = ruleExtents(spec.rules);
  const lowest = spec.form === 'derivative' ? 1 : 0;
  const table = range(head + 1, 1).map((k) =>
    range(tail + period).map((lag) => termsOf(pieceAt(spec.rules, k + lag, k), lowest)),
  );
  const termsAt = (k: number, lag: number): TermShape[] =>
    table[Math.min(k - 1, head)][lag < tail ? lag : tail + ((lag - tail) % period)];
  const distinct = new Map(
    table
      .toReversed()
      .flat(2)
      .map((term) => [keyOf(term), term]),
  );
  return [...distinct]
    .sort(([, a], [, b]) => a.nodes.length - b.nodes.length)
    .map(([key, term]) => {
      const isUsed = (k: number, lag: number): boolean =>
        k >= 1 && lag >= 0 && termsAt(k, lag).some((other) => keyOf(other) === key);
      return { ...term, isUsed, where: describeUse(spec, isUsed) };
    });
}

export function onUniformMesh({ nodes, mean }: NewtonTerm, form: SchemeSpec['form']): UniformTerm {
  if (mean)
    return { basis: Polynomial.of(new Fraction(1, 2)), stencil: new Map(nodes.map((node) => [node, new Fraction(1)])) };
  const divided = nodes.map((node) => Polynomial.lagrange(nodes, node).coefficient(nodes.length - 1));
  const scale = divided.reduce((common, value) => common.gcd(value)).abs();
  const basis = Polynomial.withRoots(nodes.slice(0, -1)).times(scale);
  const values = new Map(nodes.map((node, i) => [node, divided[i].div(scale)]));
  if (form === 'integral') return { basis, stencil: values };
  const [first, last] = [Math.min(...nodes), Math.max(...nodes)];
  let sum = new Fraction(0);
  const increments = range(last - first).map((i) => [last - i, (sum = sum.add(values.get(last - i) ?? 0))] as const);
  return { basis: basis.derivative(), stencil: new Map(increments) };
}
