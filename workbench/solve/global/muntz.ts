import type { Model } from '../../../generator/equation/model.js';
import { TIME } from '../../../generator/equation/symbols.js';
import { argumentsOf, dependsOn, nodesOf } from '../../../generator/expression/inspect.js';
import { InputError } from '../../../src/errors.js';
import { type Family, ofSize, refined } from '../../../src/global/approximation.js';
import { collocate } from '../../../src/global/muntz.js';
import { muntzRule } from '../../../src/global/muntz-rule.js';
import type { PowerProblem } from '../../../src/global/powers.js';
import { dataOf, findBreakpoints } from '../breakpoints.js';
import { checkAtMost, checkPowerKernel, checkRoom, type Method, outOfReach, powerProblem } from './method.js';

const MAX_DEGREE = 100;
/** A grid's equations grow with the cube of the degree, for each node. */
const LAST_DEGREE_ON_GRIDS = 41;
/** In smaller powers, a smooth function of t needs too high a degree. */
const LEAST_POWER = 0.1;
/** With no common power, one as small as this still gives a high algebraic order. */
const FALLBACK_POWER = 0.25;

const next = (degree: number): number => Math.max(degree + 4, Math.ceil(1.5 * degree));

/** The powers of t that the equations and their boundary data show. */
function exponentsInData(model: Model): number[] {
  return nodesOf(...dataOf(model)).flatMap((node) => {
    if (!dependsOn(node, TIME)) return [];
    const exponent = argumentsOf(node, 'power')?.[1];
    return exponent?.kind === 'number' ? exponent.value : argumentsOf(node, 'sqrt') ? 0.5 : 1;
  });
}

/** The largest power of t in which the solution can be expected to have a series. */
function commonPower(model: Model, { orders, problem }: PowerProblem): number {
  const sloped = problem.initialSlope?.some((slope) => slope !== 0);
  const exponents = [...orders, ...exponentsInData(model), ...(sloped ? [1] : [])];
  const order = Math.max(...orders.map(Math.abs)) || 1;
  const divides = (power: number): boolean =>
    exponents.every((exponent) => Math.abs(exponent / power - Math.round(exponent / power)) < 1e-9);
  for (let parts = 1; parts === 1 || order / parts > LEAST_POWER - 1e-9; parts++) {
    if (divides(order / parts)) return order / parts;
  }
  return order / Math.ceil(order / FALLBACK_POWER);
}

export const method: Method = (task) => {
  const { model, settings } = task;
  checkPowerKernel(task);
  const [jump] = findBreakpoints(model);
  if (jump !== undefined)
    outOfReach(task, `its data switch at t = ${Number(jump.toPrecision(6))}, which one expansion cannot follow`);
  checkAtMost('degree', settings.degree, MAX_DEGREE, 'beyond that, rounding outweighs the gain');
  if (settings.degree !== undefined && settings.degree < 2) {
    throw new InputError('invalid-setting', 'The solver muntz needs a "degree" of at least 2.');
  }
  // Band factors grow with the square of the degree. Krylov's method holds some dozens of vectors of all levels.
  const largest = settings.degree ? next(settings.degree) : LAST_DEGREE_ON_GRIDS;
  checkRoom(task, largest * (model.axes.length > 1 ? 64 : 6 * largest * task.problem.system.fields));
  return function* (goal) {
    const powers = powerProblem(task);
    const power = commonPower(model, powers);
    const family: Family = {
      first: 8,
      last: model.axes.length > 0 ? LAST_DEGREE_ON_GRIDS : MAX_DEGREE,
      next,
      build: (degree, guess) => collocate(powers, power, degree, guess),
    };
    const { size, approximation } = yield* settings.degree ? ofSize(family, settings.degree) : refined(family, goal);
    return {
      approximation,
      report: { notes: [`The expansion has degree ${size} in t^${Number(power.toPrecision(6))}.`] },
      remedy: 'Raise "degree". If that does not help, the solution has a layer or a kink, and needs time steps.',
    };
  };
};

export function checkedRule(points: number, power: number, order: number): { nodes: number[]; weights: number[] } {
  const counted = Number.isInteger(points) && points >= 1 && points <= MAX_DEGREE;
  if (!(counted && power >= 0.01 && power <= 2 && order >= -2 && order < 1)) {
    const demands = `1 to ${MAX_DEGREE} points, a power from 0.01 to 2, and an order from -2 to below 1`;
    throw new InputError('invalid-setting', `A Müntz rule needs ${demands}.`);
  }
  const { nodes, weights } = muntzRule(points, power, order);
  return { nodes: [...nodes], weights: [...weights] };
}
