// Where a scheme is unstable for D u = lambda u, at one order or several.
import { range } from '../../../generator/algebra/numbers.js';
import type { Stability } from '../../../generator/analyse/stability.js';
import type { AnyScheme } from '../../../src/scheme/scheme.js';
import type { Sample } from '../../derive/derivation.js';
import { boundaryLocus, type Polar } from './locus.js';
import { chartSvg, colourBy, SIZE } from './svg.js';

/** A locus that goes this many times further than its middle point runs off the page. */
const UNBOUNDED = 16;

const mirrored = (half: readonly Polar[]): Polar[] => [
  ...half,
  ...half.toReversed().map(({ radius, angle }) => ({ radius, angle: -angle })),
];

/**
 * Half the outline of the unstable region. It is closed far outside the view if the locus leaves that, or if large
 * lambda are unstable and the locus ends on the negative axis. Empty if the locus does not settle which side is which.
 */
function outline(locus: readonly Polar[], { zerosInside }: Stability, far: number): Polar[] {
  const end = locus.at(-1)!;
  const angle = Math.abs(Math.atan2(Math.sin(end.angle), Math.cos(end.angle)));
  const leaves = end.radius >= far;
  if (zerosInside.value !== Number(!leaves && angle > Math.PI / 2)) return [];
  const closing =
    leaves || zerosInside.value > 0 ? range(9).map((i) => ({ radius: far, angle: angle * (1 - i / 8) })) : [];
  return [...locus, ...closing];
}

/** Equal scales on both axes, about the bounded loci and the first part of the others. */
function viewOf(loci: readonly Polar[][]): { x: number[]; y: number[]; far: number } {
  const shown = loci.flatMap((locus) => {
    const middle = locus[locus.length >> 1].radius;
    const isBounded = locus.every(({ radius }) => radius < UNBOUNDED * middle);
    return locus.filter(({ radius }) => isBounded || radius < 2 * middle);
  });
  const xs = shown.map(({ radius, angle }) => radius * Math.cos(angle));
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const top = Math.max(...shown.map(({ radius, angle }) => Math.abs(radius * Math.sin(angle))));
  const aspect = SIZE.width / SIZE.height;
  const half = 1.1 * Math.max(top * aspect, (right - left) / 2);
  const centre = (left + right) / 2;
  return { x: [centre - half, centre + half], y: [-half / aspect, half / aspect], far: 4 * half };
}

export function stabilitySvg(scheme: AnyScheme, samples: readonly Sample[]): Promise<string> {
  const scalesWithStep = scheme.kernel(0.5).memory.kind === 'power';
  const loci = samples.map(({ alpha }) => boundaryLocus(scheme, alpha));
  const { far, ...view } = viewOf(loci);
  const names = samples.map(({ alpha, stability }) => `α = ${alpha} (${stability.maxArgument.toFixed(1)}°)`);
  const rows = (curves: readonly Polar[][]): object[] =>
    curves.flatMap((curve, k) =>
      curve.map(({ radius, angle }, i) => {
        const within = Math.min(radius, far);
        return { name: names[k], i, x: within * Math.cos(angle), y: within * Math.sin(angle) };
      }),
    );
  const regions = loci.map((locus, k) => outline(locus, samples[k].stability, far));
  const edges = loci.map((locus) => mirrored(locus.toReversed()));
  const unshaded = samples.filter((_, k) => regions[k].length === 0).map(({ alpha }) => alpha);
  const subtitle = [
    'Shaded: unstable. In brackets: the stability angle.',
    ...(unshaded.length > 0 ? [`Not shaded for α = ${unshaded.join(', ')}, where stiff modes grow.`] : []),
  ];
  const variable = scalesWithStep ? 'λτ^α' : 'λ';
  const colour = colourBy(names);
  return chartSvg({
    title: { text: `Stability of ${scheme.name}${scalesWithStep ? '' : ' with a step of 1'}`, subtitle },
    encoding: {
      x: {
        field: 'x',
        type: 'quantitative',
        title: `Re ${variable}`,
        scale: { domain: view.x, nice: false },
        axis: { tickCount: 8 },
      },
      y: {
        field: 'y',
        type: 'quantitative',
        title: `Im ${variable}`,
        scale: { domain: view.y, nice: false },
        axis: { tickCount: 6 },
      },
      order: { field: 'i' },
    },
    layer: [
      {
        data: { values: rows(edges) },
        mark: { type: 'line', strokeWidth: 1.5, clip: true },
        encoding: { color: colour },
      },
      {
        data: { values: rows(regions.map(mirrored)) },
        mark: { type: 'line', filled: true, strokeWidth: 0, fillOpacity: 0.2 / Math.sqrt(samples.length), clip: true },
        encoding: { color: colour },
      },
    ],
  });
}
