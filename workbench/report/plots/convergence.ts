// Errors on logarithmic axes: against the mesh, with the predicted slopes, or against the time they took.
import type { Convergence, ConvergenceSeries } from '../../study/converge.js';
import type { ConvergenceRow } from '../../study/orders.js';
import { describeShared, referenceName, seriesName } from '../convergence-table.js';
import { chartSvg, colourBy, INK } from './svg.js';

interface Point {
  readonly name: string;
  readonly i: number;
  readonly x: number;
  readonly y: number;
  readonly spoiled: boolean;
}

interface ErrorPlot {
  readonly title: { text: string; subtitle: string[] };
  readonly xTitle: string;
  readonly ticks?: number[];
  readonly names: readonly string[];
  readonly points: readonly Point[];
  /** Two points each, and the name is the label. */
  readonly guides: readonly Point[];
}

/** A guide runs this many times below the curve that it belongs to. */
const GUIDE_GAP = 2;

function pointsOf(name: string, rows: readonly ConvergenceRow[], xOf: (row: ConvergenceRow) => number): Point[] {
  return rows.flatMap((row, i) => (row.error ? { name, i, x: xOf(row), y: row.error, spoiled: !!row.spoiled } : []));
}

/** Of two predictions, the one nearer to what was seen. */
function guideOf({ predicted, rows }: ConvergenceSeries, points: readonly Point[]): Point[] {
  const last = points.findLast(({ spoiled }, i) => i > 0 && !spoiled) ?? points[1];
  const seen = rows[last?.i]?.order ?? 0;
  const orders = Object.values(predicted).filter((order): order is number => order !== null);
  const [order] = orders.sort((a, b) => Math.abs(a - seen) - Math.abs(b - seen));
  if (!last || order === undefined) return [];
  const first = points[Math.max(0, points.indexOf(last) - 2)];
  const name = `order ${Number(order.toFixed(2))}`;
  return [first, last].map(({ x }, i) => ({ ...last, name, i, x, y: (last.y / GUIDE_GAP) * (last.x / x) ** order }));
}

function decades(points: readonly Point[], axis: 'x' | 'y'): number[] {
  const powers = points.length > 0 ? points.map((point) => Math.log10(point[axis])) : [0];
  const [low, high] = [Math.floor(Math.min(...powers) - 0.05), Math.ceil(Math.max(...powers) + 0.05)];
  const stride = Math.ceil((high - low) / 9);
  return Array.from({ length: Math.ceil((high - low) / stride) + 1 }, (_, i) =>
    Number(`1e${Math.min(308, low + i * stride)}`),
  );
}

function errorSvg({ title, xTitle, ticks, names, points, guides }: ErrorPlot): Promise<string> {
  const color = colourBy(names);
  const [across, up] = [ticks ?? decades(points, 'x'), decades([...points, ...guides], 'y')];
  const marked = (spoiled: boolean): { values: Point[] } => ({ values: points.filter((p) => p.spoiled === spoiled) });
  const notes = points.some(({ spoiled }) => spoiled) ? ['A hollow point ends a spoiled order.'] : [];
  return chartSvg({
    title: { ...title, subtitle: [...title.subtitle, ...notes] },
    encoding: {
      x: {
        field: 'x',
        type: 'quantitative',
        title: xTitle,
        scale: { type: 'log', domain: [across[0] / 1.15, across.at(-1)! * 1.15], nice: false },
        axis: { values: across, format: '~f' },
      },
      y: {
        field: 'y',
        type: 'quantitative',
        title: 'error',
        scale: { type: 'log', domain: [up[0], up.at(-1)!] },
        axis: { values: up, format: '.0e' },
      },
    },
    layer: [
      { data: { values: points }, mark: 'line', encoding: { color, order: { field: 'i' } } },
      {
        data: marked(false),
        mark: { type: 'point', filled: true, opacity: 1, size: 55 },
        encoding: { color, shape: color },
      },
      {
        data: marked(true),
        mark: { type: 'point', fill: 'white', opacity: 1, size: 55 },
        encoding: { color, shape: color },
      },
      {
        data: { values: guides },
        mark: { type: 'line', color: INK, strokeWidth: 1, strokeDash: [4, 3], clip: true },
        encoding: { detail: { field: 'name' } },
      },
      {
        data: { values: guides.filter(({ i }) => i === 1) },
        mark: { type: 'text', color: INK, fontSize: 12, align: 'right', baseline: 'top', dx: -4, dy: 2 },
        encoding: { text: { field: 'name' } },
      },
    ],
  });
}

export function convergenceSvg(convergence: Convergence): Promise<string> {
  const { series, by } = convergence;
  const xOf = ({ steps, cells }: ConvergenceRow): number => (by === 'steps' ? steps : cells![0]);
  const curves = series.map((one) => pointsOf(seriesName(one), one.rows, xOf));
  // Each slope is drawn once, under the lowest curve that has it.
  const guides = series.map((one, i) => guideOf(one, curves[i])).filter(({ length }) => length > 0);
  const lowest = new Map(guides.sort((a, b) => b[1].y - a[1].y).map((guide) => [guide[0].name, guide]));
  return errorSvg({
    title: { text: `Error against ${referenceName(convergence)}`, subtitle: [describeShared(convergence)] },
    xTitle: by,
    ticks: [...new Set(series.flatMap(({ rows }) => rows.map(xOf)))].sort((a, b) => a - b),
    names: series.map((one) => seriesName(one)),
    points: curves.flat(),
    guides: [...lowest.values()].flat(),
  });
}

export function costSvg(title: string, rowsByName: ReadonlyMap<string, readonly ConvergenceRow[]>): Promise<string> {
  const points = [...rowsByName].flatMap(([name, rows]) => pointsOf(name, rows, ({ seconds }) => 1000 * seconds));
  return errorSvg({
    title: { text: title, subtitle: [] },
    xTitle: 'milliseconds',
    names: [...rowsByName.keys()],
    points: points.map((point) => ({ ...point, spoiled: false })),
    guides: [],
  });
}
