// Vega and Vega-Lite specs as SVG, in one style. Neither needs a browser or a canvas.
import { type Config, parse, type Spec, View } from 'vega';
import { compile, type TopLevelSpec } from 'vega-lite';

export const SIZE = { width: 440, height: 300 };
export const INK = '#333333';
/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999'];

const STYLE = {
  // A description of every point would double the file.
  mark: { aria: false },
  background: 'white',
  padding: 8,
  title: { fontSize: 14, fontWeight: 'normal', anchor: 'start', subtitleFontSize: 12, subtitleColor: '#666666' },
  axis: { labelFontSize: 12, titleFontSize: 13, titleFontWeight: 'normal', gridColor: '#e8e8e8', labelOverlap: true },
  legend: { labelFontSize: 12, titleFontSize: 13, titleFontWeight: 'normal', labelLimit: 400 },
  range: { category: COLOURS },
} satisfies Config;

interface ColourChannel {
  readonly field: 'name';
  readonly type: 'nominal';
  readonly scale: { domain: string[] };
  readonly title: null;
  readonly legend: { readonly orient: 'bottom'; readonly columns: number };
}

/** A legend under the plot, with the names in the order given. */
export function colourBy(names: readonly string[]): ColourChannel {
  const longest = Math.max(0, ...names.map(({ length }) => length));
  const columns = Math.max(1, Math.floor(SIZE.width / (30 + 8 * longest)));
  return {
    field: 'name',
    type: 'nominal',
    scale: { domain: [...new Set(names)] },
    title: null,
    legend: { orient: 'bottom', columns },
  };
}

export async function vegaSvg(spec: Spec): Promise<string> {
  const view = new View(parse(spec, STYLE), { renderer: 'none' });
  try {
    // XML has no way to write a control character.
    return (await view.toSVG()).replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
  } finally {
    view.finalize();
  }
}

export function chartSvg(chart: TopLevelSpec): Promise<string> {
  return vegaSvg(compile({ ...SIZE, ...chart } as TopLevelSpec, { config: STYLE }).spec);
}
