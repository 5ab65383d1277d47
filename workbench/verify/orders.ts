// The three truncation orders and the leading error, measured on a uniform mesh and held against the derived ones.
import { leadingError } from '../../generator/derive/leading-error.js';
import { deriveOrders } from '../../generator/derive/orders.js';
import { type Check, range, unmeasured } from './check.js';
import { type LeadingTerm, leadingTerm, lowestTerm } from './extrapolate.js';
import type { Subject } from './subject.js';

const TIME_ORDERS = ['interior', 'fixedTime', 'everyLevel'] as const;

/** Extrapolated orders are as a rule right to 0.005, and those that a scheme can have lie more than 0.25 apart. */
const ORDER_TOLERANCE = 0.05;
const COEFFICIENT_TOLERANCE = 0.01;
/** With this shift u varies slowly, so that the terms in its low derivatives, which the start adds, stand out. */
const SLOW_SHIFT = 32;

/** The interior term is that of u = t^richDegree at t = 1. */
function measureOrders(subject: Subject, alpha: number): Record<(typeof TIME_ORDERS)[number], LeadingTerm | undefined> {
  const { stepCounts, richDegree: power, interiorDegree, lowestDegree } = subject;
  const errors = stepCounts.map((steps) => subject.truncation(alpha, steps));
  const measure = (shift: number, degree: number, levelAt: (steps: number) => number): LeadingTerm | undefined => {
    const samples = errors.map((errorOf, i) => errorOf({ shift, power }, levelAt(stepCounts[i])));
    return leadingTerm(samples, subject.ladder(alpha, degree));
  };
  // Without a shift, u starts too flat to add an error there.
  const interior = measure(0, interiorDegree, (steps) => steps);
  const atFixedTime = range(0, subject.period - 1).map((residue) =>
    measure(SLOW_SHIFT, interiorDegree, (steps) => steps + residue),
  );
  const atFirstLevels = range(1, subject.startUp).map((level) => measure(SLOW_SHIFT, lowestDegree, () => level));
  const fixedTime = lowestTerm([interior, ...atFixedTime]);
  return { interior, fixedTime, everyLevel: lowestTerm([fixedTime, ...atFirstLevels]) };
}

/** Neither an error at rounding level nor an order that is still on its way is a failure. */
export function compareOrders(
  name: string,
  alpha: number,
  derived: number,
  term: LeadingTerm | undefined,
  agrees = (measured: number): boolean => Math.abs(measured - derived) <= ORDER_TOLERANCE,
): Check {
  if (!term) return unmeasured(name, alpha, derived, 'The error reaches rounding level too soon to show an order.');
  const passed = agrees(term.order);
  if (passed || term.settled) return { name, alpha, derived, measured: term.order, passed, note: null };
  return unmeasured(
    name,
    alpha,
    derived,
    `The order has not settled: it is ${term.order.toFixed(2)} on the finest meshes.`,
  );
}

export function checkOrders(subject: Subject, alpha: number): Check[] {
  const { spec, richDegree } = subject;
  const [orders, terms] = [deriveOrders(spec), measureOrders(subject, alpha)];
  const checks = TIME_ORDERS.map((which) =>
    compareOrders(`order.${which}`, alpha, orders[which].at(alpha), terms[which]),
  );
  const leading = leadingError(spec, alpha);
  if (!leading || !terms.interior?.settled) return checks;
  const derivativeAtOne = range(richDegree - leading.derivative + 1, richDegree).reduce(
    (product, factor) => product * factor,
    1,
  );
  const [derived, measured] = [leading.coefficient, terms.interior.coefficient / derivativeAtOne];
  const passed = Math.abs(measured / derived - 1) <= COEFFICIENT_TOLERANCE;
  return [...checks, { name: 'leadingError', alpha, derived, measured, passed, note: null }];
}
