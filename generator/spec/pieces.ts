import type { Layout } from '../../src/scheme/scheme.js';
import type { Rule, SchemeSpec } from './spec.js';

/** What a spec puts on one interval at one level. */
export interface Piece {
  readonly interval: number;
  /** Levels, rising. */
  readonly nodes: readonly number[];
  readonly mean: boolean;
}

export function matchingRule(rules: readonly Rule[], level: number, k: number): Rule | undefined {
  return rules.find(({ interval }) => {
    if (interval.kind === 'numbered') return interval.index === k;
    return interval.kind === 'rest' || interval.lag === level - k;
  });
}

/** The level that `k` stands for in a rule's nodes: the end of the interval's group, counted back from the level. */
export function groupEnd(rule: Rule, level: number, k: number): number {
  return k + ((level - k) % rule.span);
}

export function pieceAt(rules: readonly Rule[], level: number, k: number): Piece {
  const rule = matchingRule(rules, level, k);
  if (!rule) throw new Error(`No rule for interval ${k} at level ${level}: the spec was not checked`);
  const end = groupEnd(rule, level, k);
  const nodes = rule.nodes.map((node) => (node.relative ? end + node.index : node.index));
  return { interval: k, nodes: nodes.sort((a, b) => a - b), mean: rule.mean };
}

export function piecesAt(rules: readonly Rule[], level: number): Piece[] {
  return Array.from({ length: level }, (_, i) => pieceAt(rules, level, i + 1));
}

export function pieceDegree(piece: Piece): number {
  return piece.mean ? 0 : piece.nodes.length - 1;
}

export function ruleExtents(rules: readonly Rule[]): Pick<Layout, 'head' | 'tail' | 'period'> {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  return {
    head: Math.max(0, ...rules.map(({ interval }) => (interval.kind === 'numbered' ? interval.index : 0))),
    tail: Math.max(0, ...rules.map(({ interval }) => (interval.kind === 'last' ? interval.lag + 1 : 0))),
    period: rules.reduce((period, { span }) => (period * span) / gcd(period, span), 1),
  };
}

/** Levels 1..this show every piece that a spec has: later ones only repeat them further out. */
export function distinctLevels(rules: readonly Rule[]): number {
  const { head, tail, period } = ruleExtents(rules);
  return head + tail + 2 * period;
}

export function layoutOf({ rules, form }: Pick<SchemeSpec, 'rules' | 'form'>): Layout {
  const levels = Array.from({ length: distinctLevels(rules) }, (_, i) => piecesAt(rules, i + 1));
  const most = (measure: (piece: Piece) => number): number => Math.max(0, ...levels.flat().map(measure));
  const lastNode = (piece: Piece): number => piece.nodes[piece.nodes.length - 1];
  const differenced = form === 'derivative' ? 1 : 0;
  const lookAheads = levels.flatMap((pieces, i) => pieces.map(lastNode).filter((node) => node > i + 1));
  return {
    momentCount: most(pieceDegree) + 1 - differenced,
    coupled: Math.max(1, ...lookAheads),
    ...ruleExtents(rules),
    back: most((piece) => piece.interval - piece.nodes[0] - differenced),
    ahead: most((piece) => lastNode(piece) - piece.interval),
  };
}
