import { SeparatedModel } from '../../../generator/global/separate-time.js';
import { loadProblem } from '../../../generator/lower/load-problem.js';
import { InputError } from '../../../src/errors.js';
import type { Approximation } from '../../../src/global/approximation.js';
import { invertOnLine } from '../../../src/global/bromwich.js';
import { type Hyperbola, invertOnHyperbola } from '../../../src/global/hyperbola.js';
import { Transformed } from '../../../src/global/transformed.js';
import { startingState } from '../../../src/stepping/start.js';
import { INTERVALS } from '../solver.js';
import { checkRoom, type Method, outOfReach, type Task } from './method.js';

const MAX_POINTS = 10_000;
const USUAL_SOLVES = 800;

function readContour(contour: string | readonly number[]): Hyperbola {
  const numbers = typeof contour === 'string' ? contour.split(',').map(Number) : contour;
  const [zeta, nu, sigma, tau, points] = numbers;
  const positive = numbers.length === 5 && numbers.every((value) => value > 0 && value < Infinity);
  if (positive && zeta > nu && Number.isInteger(points) && points <= MAX_POINTS) return [zeta, nu, sigma, tau, points];
  const demands = `five positive numbers, with zeta above nu and at most ${MAX_POINTS} points`;
  throw new InputError('invalid-setting', `"contour" is zeta,nu,sigma,tau,points, as in 2,0.5,1,0.25,150: ${demands}.`);
}

function checkLinear(task: Task): void {
  const { operator, locate } = task.model;
  if (!task.problem.system.linear) outOfReach(task, 'it is not linear', locate(['equations'], true));
  if (operator.scale || operator.weight || operator.lagWeight?.rule === 'midpoint-secant') {
    outOfReach(task, 'its operator has a scale, a weight or a rule of quadrature', locate(['operator']));
  }
}

export const method: Method = (task) => {
  const { model, settings, problem, options } = task;
  checkLinear(task);
  const contour = settings.contour === undefined ? undefined : readContour(settings.contour);
  checkRoom(task, 2 * (USUAL_SOLVES + (contour?.[4] ?? 0)));
  const separated = new SeparatedModel(model, (reason, location) => outOfReach(task, reason, location));
  const { functions } = separated;
  const { system } = functions.length > 0 ? loadProblem(separated.model, options) : problem;

  const [start, end] = model.time;
  const earliest = Math.min((end - start) / INTERVALS, (settings.at?.find((t) => t > start) ?? end) - start);

  return function* ({ tolerance }) {
    const linear = { system, functions, kernel: (order: number) => separated.kernel(order) };
    const transformed = new Transformed(linear, { ...problem, initial: startingState(problem) });
    const { approximation: onLine, abscissa } = yield* invertOnLine(transformed, {
      fields: system.fields,
      growth: separated.growth,
      tolerance,
      earliest,
    });
    const line = `${transformed.solves} solves on the line Re s = ${Number(abscissa.toPrecision(3))}`;
    if (!contour) {
      const remedy = 'The solution has too many undamped modes or too wide a range of sizes for this tolerance.';
      return { approximation: onLine, report: { notes: [`Inverted by ${line}.`] }, remedy };
    }
    const trajectory = yield* invertOnHyperbola(transformed, contour);
    const approximation: Approximation = (t) => {
      const [state, reference] = [trajectory(t), onLine(t)];
      return { state, error: state.map((value, i) => Math.abs(value - reference.state[i]) + reference.error[i]) };
    };
    return {
      approximation,
      report: { notes: [`Inverted on the given hyperbola, and checked by ${line}.`] },
      remedy: 'The hyperbola cuts off poles, or does not suit these times. Leave out "contour".',
    };
  };
};
