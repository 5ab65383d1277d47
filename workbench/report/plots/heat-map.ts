// A field on a tensor grid, as filled contours. They stay sharp at any size, and the file stays small.
import { range } from '../../../generator/algebra/numbers.js';
import { SIZE, vegaSvg } from './svg.js';

export interface MapAxis {
  readonly title: string;
  /** Rising, and not always evenly. */
  readonly nodes: readonly number[];
}

export interface HeatMap {
  readonly title: string;
  readonly name: string;
  readonly x: MapAxis;
  readonly y: MapAxis;
  /** Both axes are lengths, and get one scale unless that makes the map too thin. */
  readonly toScale?: boolean;
  valueAt(i: number, j: number): number;
}

const SAMPLES = { across: 146, down: 100 };
const BANDS = 40;
const MAX_ASPECT = 3;

/** For the middle of each of so many equal parts of an axis: the node before it, and how far it is to the next. */
function placesOn({ nodes }: MapAxis, count: number): [node: number, share: number][] {
  return range(count).map((i) => {
    const place = nodes[0] + ((i + 0.5) / count) * (nodes.at(-1)! - nodes[0]);
    const before = Math.max(0, nodes.findIndex((node) => node >= place) - 1);
    return [before, (place - nodes[before]) / (nodes[before + 1] - nodes[before])];
  });
}

/** Bilinear, by rows from the top. */
function raster({ x, y, valueAt }: HeatMap): number[] {
  const columns = placesOn(x, SAMPLES.across);
  const along = (j: number, [i, share]: [number, number]): number =>
    valueAt(i, j) + share * (valueAt(i + 1, j) - valueAt(i, j));
  return placesOn(y, SAMPLES.down)
    .reverse()
    .flatMap(([j, share]) =>
      columns.map((column) => along(j, column) + share * (along(j + 1, column) - along(j, column))),
    );
}

const extent = ({ nodes }: MapAxis): number[] => [nodes[0], nodes.at(-1)!];

function sizeOf({ x, y, toScale }: HeatMap): typeof SIZE {
  if (!toScale) return SIZE;
  const [across, up] = [x, y].map(extent).map(([from, to]) => to - from);
  const aspect = Math.max(1 / MAX_ASPECT, Math.min(MAX_ASPECT, across / up));
  return { width: Math.round(SIZE.width * Math.min(1, aspect)), height: Math.round(SIZE.width / Math.max(1, aspect)) };
}

export async function heatMapSvg(map: HeatMap): Promise<string> {
  const values = raster(map);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // A field that is constant but for rounding gets one colour.
  const span = most - least > 1e-12 * Math.abs(most) ? most - least : Math.abs(most) || 1;
  const thresholds = range(BANDS).map((band) => least + (span * band) / BANDS);
  const size = sizeOf(map);
  const scale = [size.width / SAMPLES.across, size.height / SAMPLES.down];
  const format = '.6~g';
  const svg = await vegaSvg({
    ...size,
    title: map.title,
    data: [
      {
        name: 'bands',
        values: [{ width: SAMPLES.across, height: SAMPLES.down, values }],
        transform: [{ type: 'isocontour', thresholds, scale: { signal: `[${scale}]` } }],
      },
    ],
    scales: [
      { name: 'x', domain: extent(map.x), range: 'width', zero: false },
      { name: 'y', domain: extent(map.y), range: 'height', zero: false },
      { name: 'colour', type: 'linear', domain: [least, least + span], range: { scheme: 'viridis' }, zero: false },
    ],
    axes: [
      { scale: 'x', orient: 'bottom', title: map.x.title, format, tickCount: 7 },
      { scale: 'y', orient: 'left', title: map.y.title, format, tickCount: 7 },
    ],
    legends: [{ fill: 'colour', title: map.name, gradientLength: size.height - 24, format }],
    marks: [
      {
        type: 'path',
        from: { data: 'bands' },
        encode: { enter: { fill: { scale: 'colour', signal: `datum.contour.value + ${span / BANDS / 2}` } } },
        transform: [{ type: 'geopath', field: 'datum.contour' }],
      },
    ],
  });
  return svg.replace(/(?<= d=")[^"]*/g, (path) => path.replace(/(\.\d)\d+/g, '$1'));
}
