import { deriveOffset } from '../../generator/derive/offset.js';
import { deriveOrders } from '../../generator/derive/orders.js';
import { fractionOf } from '../../generator/analyse/recurrence.js';
import type { Model, TimeLevel } from '../../generator/equation/model.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import type { Settings } from './settings.js';

/** The order to which a term taken at other levels matches its value at the evaluation point. */
function orderOfLevel(level: TimeLevel, offset: number): number {
  if (level.kind === 'lagged') return 1;
  const place = level.kind === 'theta' ? level.weight : (level.ratio ?? offset);
  return Math.abs(place - offset) < 1e-12 ? 2 : 1;
}

/** The order at the final time for a smooth solution. Null where the orders vary, or no prediction is derived. */
export function predictedOrder(
  spec: SchemeSpec,
  { inputs, timeLevels, operator }: Model,
  { start }: Settings,
): number | null {
  const orders = inputs.flatMap((input) => (input.kind === 'derivative' || input.kind === 'rate' ? input.order : []));
  if (orders.length === 0 || inputs.some(({ kind }) => kind === 'variable')) return null;
  // In integral form the equation itself is taken at the level.
  const offset = spec.form === 'derivative' ? deriveOffset(spec).at(fractionOf(orders[0])) : 1;
  const ofScheme = [...new Set(orders)].map((alpha) => deriveOrders(spec, alpha).solution.smooth.finalTime.at(alpha));
  // theta(g, 1) at the level is g itself.
  const shifted = timeLevels.filter((level) => !(level.kind === 'theta' && level.weight === 1 && offset === 1));
  const interpolates = inputs.some(({ kind }) => kind === 'delay') || operator.lagWeight?.rule === 'midpoint-secant';
  const order = Math.min(
    ...ofScheme,
    ...shifted.map((level) => orderOfLevel(level, offset)),
    interpolates || start === 'explicit' ? 2 : Infinity,
  );
  return Number(order.toPrecision(12));
}
