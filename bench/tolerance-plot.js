import { parse, View } from 'vega';
import { compile } from 'vega-lite';

/** An SVG with one panel per problem. A point is { problem, solver, seconds, error, effort }. */
export function errorAgainstTime(points) {
  const logarithmic = (field, title, domain, values) => ({
    field,
    title,
    type: 'quantitative',
    scale: { type: 'log', domain, clamp: true },
    axis: { values, format: '.0e' },
  });
  const { spec } = compile({
    data: { values: points.map((point) => ({ ...point, error: Math.max(point.error, 1e-16) })) },
    facet: { field: 'problem', title: null, sort: null, header: { labelFontSize: 12, labelPadding: 3 } },
    columns: 7,
    bounds: 'flush',
    spacing: { row: 40, column: 25 },
    spec: {
      width: 140,
      height: 110,
      mark: { type: 'line', point: true },
      encoding: {
        x: logarithmic('seconds', 'seconds', [1e-3, 10], [1e-3, 1e-1, 10]),
        y: logarithmic('error', 'error at the end', [1e-16, 1], [1e-16, 1e-12, 1e-8, 1e-4, 1]),
        color: { field: 'solver', title: null, legend: { orient: 'top', labelFontSize: 12, labelLimit: 0 } },
        order: { field: 'effort' },
      },
    },
  });
  return new View(parse(spec), { renderer: 'none' }).toSVG();
}
