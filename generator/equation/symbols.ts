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

/**
 * The others are laplacian(e) and fractionalLaplacian(e, power), whose power is a positive number. The argument of a
 * space operator always holds an input, since known data are differentiated exactly.
 */
export function isSpaceOperator(name: string): boolean {
  return SPACE_DERIVATIVES.has(name) || name === 'laplacian' || name === 'fractionalLaplacian';
}
