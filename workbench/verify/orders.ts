// Measured orders against derived ones.
import type { Orders } from '../../generator/derive/orders.js';
import { leadingError } from '../../generator/derive/leading-error.js';
import type { LoadedScheme } from '../schemes/load.js';
import { type Check, unmeasured } from './check.js';
import { measureOrders } from './measure-orders.js';

/** Extrapolated orders are as a rule right to 0.005. Those that a scheme can have lie further apart than 0.25. */
const ORDER_TOLERANCE = 0.05;
const COEFFICIENT_TOLERANCE = 0.01;

export const TIME_ORDERS = ['interior', 'fixedTime', 'everyLevel'] as const;

export function checkOrders(loaded: LoadedScheme, orders: Orders, alpha: number): Check[] {
  const found = measureOrders(loaded, alpha);
  const checks = TIME_ORDERS.map((which): Check => {
    const [name, derived, measured] = [`order.${which}`, orders[which].at(alpha), found[which]];
    if (measured === Infinity) return unmeasured(name, alpha, derived, 'The error is at rounding level on every mesh.');
    return { name, alpha, derived, measured, passed: Math.abs(measured - derived) <= ORDER_TOLERANCE, note: null };
  });
  const leading = leadingError(loaded.spec, alpha);
  if (!leading) return checks;
  const [derived, measured] = [leading.coefficient, found.coefficient(leading.derivative)];
  const passed = Math.abs(measured / derived - 1) <= COEFFICIENT_TOLERANCE;
  return [...checks, { name: 'leadingError', alpha, derived, measured, passed, note: null }];
}
