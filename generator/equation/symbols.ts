// The symbols and operators that a model's formulas hold, besides its inputs and the imaginary unit.
import type { AxisName } from './model.js';

export const AXES: readonly AxisName[] = ['x', 'y', 'z'];

/** The evaluation point in a residual, and the time at which they are wanted in data. */
export const TIME = 't';
/** `Instant.levelTimes`. Only in residuals. */
export const LEVEL_TIMES = ['tNew', 'tOld', 'tOlder'] as const;
/** `Instant.extrapolation`. Only in residuals. */
export const EXTRAPOLATION = 'extrapolation';
/** The variable of a lag weight. */
export const LAG = 's';

/** The calls dx(e), dxx(e), dxxx(e), dxxxx(e), dy(e), ... Mixed derivatives are nested calls. */
export const SPACE_DERIVATIVES: ReadonlyMap<string, { readonly axis: AxisName; readonly order: number }> = new Map(
  AXES.flatMap((axis) => [1, 2, 3, 4].map((order) => [`d${axis.repeat(order)}`, { axis, order }] as const)),
);

/** The Riemann-Liouville derivatives dxLeft(e, order) and dxRight(e, order), Riesz's dxRiesz(e, order), dyLeft(e, order), ... */
export const SIDED_DERIVATIVES: ReadonlyMap<string, { readonly axis: AxisName; readonly side: string }> = new Map(
  AXES.flatMap((axis) => ['Left', 'Right', 'Riesz'].map((side) => [`d${axis}${side}`, { axis, side }] as const)),
);

/** One of those, as factors on the left and on the right derivative. */
export function sidesOf(name: string, order: number): [number, number] {
  const side = SIDED_DERIVATIVES.get(name)?.side;
  const riesz = -1 / (2 * Math.cos((Math.PI * order) / 2));
  return side === 'Riesz' ? [riesz, riesz] : side === 'Left' ? [1, 0] : [0, 1];
}

/**
 * The others are laplacian(e) and fractionalLaplacian(e, power), whose power is a number. The argument of a
 * space operator always holds an input, since known data are differentiated exactly.
 */
export function isSpaceOperator(name: string): boolean {
  return (
    SPACE_DERIVATIVES.has(name) || SIDED_DERIVATIVES.has(name) || name === 'laplacian' || name === 'fractionalLaplacian'
  );
}
