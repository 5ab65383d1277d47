import { chartSvg, colourBy } from './svg.js';

export interface Curve {
  readonly name: string;
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export interface CurvePlot {
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly logarithmic?: boolean;
  readonly curves: readonly Curve[];
}

/** Up to this many points are marked, so that the lines between them are not taken for the solution. */
const MARKED_POINTS = 70;

export function curvesSvg({ title, xTitle, yTitle, logarithmic, curves }: CurvePlot): Promise<string> {
  const values = curves.flatMap(({ name, x, y }) => x.map((_, i) => ({ name, i, x: x[i], y: y[i] })));
  const colour = colourBy(curves.map(({ name }) => name));
  const format = '.6~g';
  return chartSvg({
    title,
    data: { values },
    mark: { type: 'line', strokeWidth: 1.6, point: curves[0].x.length <= MARKED_POINTS && { size: 14 } },
    encoding: {
      x: { field: 'x', type: 'quantitative', title: xTitle, scale: { zero: false }, axis: { format, tickCount: 7 } },
      y: {
        field: 'y',
        type: 'quantitative',
        title: yTitle,
        scale: logarithmic ? { type: 'log' } : { zero: false },
        axis: logarithmic ? { format: '.0e', tickCount: 6 } : { format },
      },
      order: { field: 'i' },
      color: curves.length > 1 ? colour : { ...colour, legend: null },
    },
  });
}
