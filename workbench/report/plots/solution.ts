// The pictures of one solve.
import type { Model } from '../../../generator/equation/model.js';
import { matchName } from '../../../generator/input/names.js';
import { InputError } from '../../../src/errors.js';
import type { Scalar, Values } from '../../solve/recorder.js';
import type { SolveResult } from '../../solve/solve.js';
import { partsOf } from '../../study/norms.js';
import { type Curve, curvesSvg } from './curves.js';
import { heatMapSvg } from './heat-map.js';

type Kind = 'curves' | 'phase' | 'map' | 'mesh';

/** By the number of axes. The first is the default. */
const KINDS_FOR: readonly (readonly Kind[])[] = [
  ['curves', 'phase', 'mesh'],
  ['map', 'curves', 'mesh'],
  ['map', 'mesh'],
  ['map', 'mesh'],
];
/** Longer runs are thinned to between half this many levels and this many. */
const MAX_LEVELS = { ode: 8000, pde: 600 };
const PROFILES = 5;

/** A real number at each node. */
interface Quantity {
  readonly name: string;
  read(values: Values): number[];
}

interface Level {
  readonly t: number;
  readonly step: number;
  /** By quantity and node. */
  readonly values: number[][];
}

function quantity({ unknowns, axes }: Model, chosen: string): Quantity {
  const [{ of, components }] = partsOf(unknowns, chosen);
  const real = (value: Scalar): number =>
    typeof value === 'number' ? value : components.length > 1 ? Math.hypot(...value) : value[components[0]];
  return {
    name: components.length > 1 ? `|${of.name}|` : chosen,
    read: (values) => ((axes.length > 0 ? values[of.name] : [values[of.name]]) as Scalar[]).map(real),
  };
}

function quantitiesFor(model: Model, kind: Kind, chosen: readonly string[]): Quantity[] {
  const isOde = model.axes.length === 0;
  const needed = { curves: undefined, phase: 2, map: 1, mesh: 0 }[kind];
  const all = model.unknowns.flatMap(({ name, complex }) => (complex && isOde ? [`re(${name})`, `im(${name})`] : name));
  const names = chosen.length > 0 ? chosen : all.slice(0, needed ?? (isOde ? Infinity : 1));
  if (names.length === (needed ?? names.length)) return names.map((name) => quantity(model, name));
  const count = ['no unknown', 'one unknown', 'two unknowns'][needed!];
  throw new InputError('invalid-plot', `A ${kind} plot shows ${count}, not ${names.join(', ')}.`);
}

const timeText = (t: number): string => `t = ${Number(t.toPrecision(4))}`;

/** Follows the levels of a run, and then draws them. */
export class SolutionPlot {
  readonly kind: Kind;
  private quantities: Quantity[] = [];
  private levels: Level[] = [];
  private stride = 1;
  private count = 0;
  private last?: { t: number; step: number };

  constructor(
    private readonly model: Model,
    kind: string | undefined,
    private readonly chosen: readonly string[],
  ) {
    const possible = KINDS_FOR[model.axes.length];
    const found = matchName(kind ?? possible[0], possible);
    if (!found)
      throw new InputError('invalid-plot', `This problem's plots are ${possible.join(', ')}, and not "${kind}".`);
    this.kind = found;
    if (model.fuzzy.length === 0) this.quantities = quantitiesFor(model, found, chosen);
  }

  readonly onLevel = (t: number, values: Values): void => {
    const { length: axes } = this.model.axes;
    this.last = { t, step: t - (this.last?.t ?? t) };
    if (this.count++ % this.stride > 0 || (axes > 1 && this.kind === 'map')) return;
    this.levels.push({ ...this.last, values: this.read(values) });
    if (this.levels.length <= MAX_LEVELS[axes === 0 || this.kind === 'mesh' ? 'ode' : 'pde']) return;
    this.levels = this.levels.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  };

  private read(values: Values): number[][] {
    if (this.model.fuzzy.length > 0 && this.quantities.length === 0) {
      // The ends of the cuts are the unknowns here, and only the solver names them.
      const unknowns = Object.keys(values).map((name) => ({ ...this.model.unknowns[0], name }));
      this.quantities = quantitiesFor({ ...this.model, unknowns }, this.kind, this.chosen);
    }
    return this.quantities.map(({ read }) => read(values));
  }

  /** Undefined if the run ended before there was anything to draw. */
  async svg({ final, time, grid, scheme, steps }: SolveResult): Promise<string | undefined> {
    const end = { t: time, step: this.last?.step ?? 0, values: this.read(final) };
    const { kind, quantities } = this;
    const levels = [...this.levels.filter(({ t }) => t < time), end];
    const title = [scheme, steps > 0 && `${steps} steps`].filter(Boolean).join(', ');
    if (grid?.y && kind === 'map') return this.planeMap(title, grid, end);
    if (levels.length < 2) return undefined;
    const times = levels.map(({ t }) => t);
    const [{ name: first } = { name: '' }] = quantities;
    if (kind === 'mesh') {
      const curve = { name: 'step', x: times.slice(1), y: levels.slice(1).map(({ step }) => step) };
      return curvesSvg({ title, xTitle: 't', yTitle: 'step size', logarithmic: true, curves: [curve] });
    }
    if (kind === 'map') {
      const valueAt = (i: number, j: number): number => levels[j].values[0][i];
      return heatMapSvg({
        title,
        name: first,
        x: { title: 'x', nodes: grid!.x },
        y: { title: 't', nodes: times },
        valueAt,
      });
    }
    const yTitle = quantities.length <= 3 ? quantities.map(({ name }) => name).join(', ') : 'value';
    if (grid) return curvesSvg({ title, xTitle: 'x', yTitle, curves: this.profiles(grid.x, levels) });
    const curves = quantities.map(({ name }, q) => ({ name, x: times, y: levels.map(({ values }) => values[q][0]) }));
    if (kind === 'curves') return curvesSvg({ title, xTitle: 't', yTitle, curves });
    const [across, up] = curves;
    return curvesSvg({ title, xTitle: across.name, yTitle: up.name, curves: [{ ...up, x: across.y }] });
  }

  /** The levels nearest to some evenly spaced times. */
  private profiles(x: readonly number[], levels: readonly Level[]): Curve[] {
    const [start, end] = [levels[0].t, levels.at(-1)!.t];
    const nearest = (time: number): Level =>
      levels.reduce((a, b) => (Math.abs(b.t - time) < Math.abs(a.t - time) ? b : a));
    const shown = new Set(
      Array.from({ length: PROFILES }, (_, i) => nearest(start + ((end - start) * i) / (PROFILES - 1))),
    );
    return this.quantities.flatMap(({ name }, q) =>
      [...shown].map(({ t, values }) => ({ name: `${name}, ${timeText(t)}`, x, y: values[q] })),
    );
  }

  /** The last level. In three dimensions, its middle plane in z. */
  private planeMap(title: string, { x, y, z }: Record<string, number[]>, { t, values }: Level): Promise<string> {
    const plane = z ? z.length >> 1 : 0;
    return heatMapSvg({
      title: `${title}: ${timeText(t)}${z ? `, z = ${Number(z[plane].toPrecision(4))}` : ''}`,
      name: this.quantities[0].name,
      x: { title: 'x', nodes: x },
      y: { title: 'y', nodes: y },
      toScale: true,
      valueAt: (i, j) => values[0][i + x.length * (j + y.length * plane)],
    });
  }
}
