// What a scheme does on each interval of one level.
import { range } from '../../../generator/algebra/numbers.js';
import { distinctLevels, pieceDegree, piecesAt } from '../../../generator/spec/pieces.js';
import type { SchemeSpec } from '../../../generator/spec/spec.js';
import { chartSvg, COLOURS, INK } from './svg.js';

interface Row {
  readonly label: string;
  /** The interval, in steps. */
  readonly from: number;
  readonly to: number;
  readonly nodes: readonly number[];
}

const LEAST_LEVEL = 6;
const COLLOCATION_LEVEL = 3;
const ROW_HEIGHT = 26;

function rowsOf({ rules, collocation }: SchemeSpec, offset: number): Row[] {
  if (collocation) {
    const { points } = collocation;
    const label = (k: number): string => `k = ${k + 1}, degree ${points.length - 1}`;
    return range(COLLOCATION_LEVEL).map((k) => ({
      label: label(k),
      from: k,
      to: k + 1,
      nodes: points.map((c) => k + c),
    }));
  }
  const level = Math.max(LEAST_LEVEL, distinctLevels(rules));
  return piecesAt(rules, level).map((piece) => ({
    label: `k = ${piece.interval}, ${piece.mean && piece.nodes.length > 1 ? 'mean' : `degree ${pieceDegree(piece)}`}`,
    from: piece.interval - 1,
    to: piece.interval === level ? level - 1 + offset : piece.interval,
    nodes: piece.nodes,
  }));
}

export function piecesSvg(spec: SchemeSpec, offset: number): Promise<string> {
  const rows = rowsOf(spec, offset);
  const level = rows.length;
  const y = {
    field: 'label',
    type: 'ordinal',
    sort: null,
    title: null,
    axis: { ticks: false, domain: false, labelPadding: 10 },
  } as const;
  const x = {
    field: 'from',
    type: 'quantitative' as const,
    title: 'level',
    scale: { domain: [0, level], nice: false, padding: 10 },
    axis: { values: range(level + 1), format: 'd' },
  };
  const reaches = rows.map(({ label, nodes }) => ({ label, from: nodes[0], to: nodes.at(-1) }));
  const dots = rows.flatMap(({ label, nodes }) => nodes.map((from) => ({ label, from })));
  const evaluated = spec.collocation ? rows.at(-1)!.nodes : [rows.at(-1)!.to];
  return chartSvg({
    title: {
      text: `The pieces at level ${level}`,
      subtitle: ['Bars: intervals. Dots: their nodes.', 'Dashed: where the equation holds.'],
    },
    width: 380,
    height: ROW_HEIGHT * level,
    layer: [
      {
        data: { values: rows },
        mark: { type: 'rule', strokeWidth: 14, color: COLOURS[5], opacity: 0.6 },
        encoding: { y, x, x2: { field: 'to' } },
      },
      {
        data: { values: reaches },
        mark: { type: 'rule', color: INK },
        encoding: { y, x, x2: { field: 'to' } },
      },
      {
        data: { values: dots },
        mark: { type: 'circle', color: INK, opacity: 1, size: 40 },
        encoding: { y, x },
      },
      {
        data: { values: evaluated.map((from) => ({ from })) },
        mark: { type: 'rule', color: COLOURS[1], strokeDash: [4, 3] },
        encoding: { x },
      },
    ],
  });
}
