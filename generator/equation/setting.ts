import { num, substitute, subtract, sym } from '../expression/build.js';
import type { Bindings } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import type { Model } from './model.js';
import { TIME } from './symbols.js';

/** Where a problem is posed, and what D means there. */
export type Setting = Pick<Model, 'axes' | 'time' | 'operator'>;

/** `count` + 1 evenly spaced points. */
export function spread([start, end]: readonly [number, number], count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? end : start + ((end - start) * i) / count));
}

/** A coarse grid over space and time, corners included, for checks of data. */
export function samplePoints({ axes, time }: Setting): Bindings[] {
  return axes.reduce<Bindings[]>(
    (points, { name, start, end }) =>
      points.flatMap((point) => spread([start, end], 4).map((x) => ({ ...point, [name]: x }))),
    spread(time, 16).map((t) => ({ [TIME]: t })),
  );
}

/** A point in space and time at which nothing special happens. */
export function ordinaryPoint({ axes, time: [start, end] }: Setting): Bindings {
  const ranges = [...axes, { name: TIME, start, end }];
  return Object.fromEntries(ranges.map((range) => [range.name, range.start + (range.end - range.start) / Math.E]));
}

export function atStart(expression: Expression, { time }: Pick<Setting, 'time'>): Expression {
  return substitute(expression, { [TIME]: num(time[0]) });
}

/** z(t) - z(start), or t - start without a scale. */
export function elapsed(setting: Setting): Expression {
  const scale = setting.operator.scale ?? sym(TIME);
  return subtract(scale, atStart(scale, setting));
}
