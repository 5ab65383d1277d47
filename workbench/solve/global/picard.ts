import type { Model } from '../../../generator/equation/model.js';
import { elapsed } from '../../../generator/equation/setting.js';
import { formatFormula } from '../../../generator/expression/format.js';
import {
  type IterationOptions,
  PicardIteration,
  type PolynomialEquation,
  polynomialSystem,
} from '../../../generator/global/picard.js';
import { POWER_ROUNDING, type PowerSeries, SeriesAlgebra } from '../../../generator/global/power-series.js';
import { type Approximation, compared, type Goal, type Work } from '../../../src/global/approximation.js';
import type { SeriesTerm } from '../solver.js';
import { checkAtMost, checkPowerKernel, type Method, outOfReach, type Task } from './method.js';

const MAX_ITERATIONS = 128;
const ROUNDING = 16 * Number.EPSILON;
/** The terms from this share of a series' reach on stand for those that were cut. */
const TAIL = 0.75;
/** Formulas are made for powers up to this multiple of the highest order. */
const SYMBOLIC_REACH = 8;
const TERMS_IN_NOTES = 4;
/** The range of validity is sought from this share of the run upwards, by this factor. */
const SHORTEST = 2 ** -100;
const LENGTHENING = 2 ** (1 / 16);

function checkPlain(task: Task): void {
  const { axes, unknowns, operator, locate } = task.model;
  if (axes.length > 0)
    outOfReach(task, 'on a grid the series would be valid only for a moment', locate(['domain'], true));
  if (unknowns.some(({ complex }) => complex)) outOfReach(task, 'its unknowns must be real', locate(['initial'], true));
  if (operator.scale || operator.weight) outOfReach(task, 'its operator has a scale or a weight', locate(['operator']));
  checkPowerKernel(task);
}

/** The sums of the series, with what they lose to rounding and to being cut. */
function summed(all: readonly PowerSeries[], [start, end]: Model['time']): Approximation {
  return (t) => {
    const [state, error] = [new Float64Array(all.length), new Float64Array(all.length)];
    all.forEach(({ terms, reach }, k) => {
      for (const { coefficient, power } of terms) {
        const value = coefficient * ((t - start) / (end - start)) ** power;
        state[k] += value;
        error[k] += Math.abs(value) * (power > TAIL * reach ? 1 : ROUNDING);
      }
    });
    return { state, error };
  };
}

function validUntil(approximation: Approximation, [start, end]: Model['time'], { errorOf, tolerance }: Goal): number {
  let valid = start;
  for (let share = SHORTEST; valid < end; share *= LENGTHENING) {
    const t = Math.min(end, start + share * (end - start));
    if (errorOf(approximation, [t]) > tolerance) break;
    valid = t;
  }
  return valid;
}

/** The terms of each unknown, the first ones with their formulas in the orders. */
function describe(
  model: Model,
  equations: readonly PolynomialEquation[],
  { resolvent, unit }: IterationOptions,
  iterate: readonly PowerSeries[],
  count: number,
): SeriesTerm[][] {
  const orders = equations.map(({ order }) => order);
  const reach = (SYMBOLIC_REACH + 0.5) * Math.max(...orders);
  const symbols = new Map(equations.flatMap(({ symbol, order }) => (symbol ? [[symbol, order] as const] : [])));
  const algebra = new SeriesAlgebra(symbols, reach);
  // Each iteration settles one more multiple of the lowest order.
  const enough = Math.min(count, Math.ceil(reach / Math.min(...orders)));
  const symbolic = new PicardIteration(equations, { resolvent, unit: 1 }, algebra).iterate(enough);
  return iterate.map(({ terms }, k) =>
    terms.map(({ power, coefficient }) => {
      const like = symbolic[k].terms.filter((term) => Math.abs(term.power - power) < POWER_ROUNDING);
      const formula = like.length > 0 ? formatFormula(algebra.formula(like, elapsed(model))) : null;
      return { power: Number(power.toPrecision(14)), coefficient: coefficient / unit ** power, formula };
    }),
  );
}

function opening(name: string, terms: readonly SeriesTerm[]): string {
  const shown = terms.slice(0, TERMS_IN_NOTES).flatMap(({ formula }) => formula ?? []);
  const parts = shown.length < terms.length ? [...shown, '...'] : shown;
  return `${name} = ${parts.join(' + ').replaceAll('+ -', '- ') || 0}`;
}

export const method: Method = (task) => {
  const { model, settings } = task;
  checkPlain(task);
  checkAtMost('iterations', settings.iterations, MAX_ITERATIONS, 'a series keeps no more terms than that');
  const equations = polynomialSystem(model, (reason, location) => outOfReach(task, reason, location));
  const options = { resolvent: settings.resolvent ?? false, unit: model.time[1] - model.time[0] };
  const iteration = new PicardIteration(equations, options);

  function* candidate(count: number, goal: Goal): Work<{ count: number; approximation: Approximation; until: number }> {
    // A change can take an iteration per unknown to pass through the system.
    const later = 2 * count + equations.length;
    for (let k = count; k < later; k++) yield void iteration.iterate(k);
    const [coarse, fine] = [count, later].map((k) => summed(iteration.iterate(k), model.time));
    const approximation = compared(coarse, fine, 'coarse');
    return { count, approximation, until: validUntil(approximation, model.time, goal) };
  }

  return function* (goal) {
    let best = yield* candidate(settings.iterations ?? 1, goal);
    for (let count = 2; !settings.iterations && count <= MAX_ITERATIONS && best.until < model.time[1]; count *= 2) {
      const next = yield* candidate(count, goal);
      if (next.until > best.until) best = next;
    }
    const { count, approximation, until } = best;
    const terms = describe(model, equations, options, iteration.iterate(count), count);
    const named = model.unknowns.map(({ name }, k) => [name, terms[k]] as const);
    const validity = `Iterate ${count} is within ${goal.tolerance} up to t = ${Number(until.toPrecision(3))}.`;
    return {
      approximation,
      report: {
        series: { iterations: count, validUntil: until, terms: Object.fromEntries(named) },
        notes: [validity, ...named.map(([name, series]) => opening(name, series))],
      },
      remedy: `${settings.iterations ? 'More iterations help only' : 'The series serves only'} near the start: use time steps for later times.`,
      endsAt: settings.iterations ? undefined : until,
    };
  };
};
