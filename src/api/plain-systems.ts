// Problems given as plain functions, in the shape that the stepper takes.
import { InputError } from '../errors.js';
import { BandedSolver, type Jacobian } from '../linear/banded-solver.js';
import type { Input, System } from '../stepping/system.js';

/** D^alpha u = rhs(t, u) for a system. */
export interface OdeProblem {
  /** 0 < alpha <= 2: one order, or one per unknown. */
  readonly alpha: number | readonly number[];
  readonly time: readonly [number, number];
  readonly initial: readonly number[];
  /** u' at the start, for an order above 1. */
  readonly initialSlope?: readonly number[];
  rhs(t: number, u: Float64Array): ArrayLike<number>;
  /** Row i holds the derivatives of rhs[i]. Default: by differences. */
  jacobian?(t: number, u: Float64Array): ArrayLike<ArrayLike<number>>;
}

/** D^alpha u = diffusion u_xx + reaction(u, x, t) + source(x, t), with given values at both ends. */
export interface DiffusionProblem {
  readonly alpha: number;
  readonly time: readonly [number, number];
  readonly domain: readonly [number, number];
  /** Default 1. */
  readonly diffusion?: number;
  initial(x: number): number;
  initialSlope?(x: number): number;
  /** The value at either end. Default 0. */
  boundary?(x: number, t: number): number;
  source?(x: number, t: number): number;
  reaction?(u: number, x: number, t: number): number;
}

/** A spec's stencil on the nodes 0..last: mass(u'') = difference(u) / h^2. Both write the inner nodes only. */
export interface LineStencil {
  /** How far a formula reads from its own node. */
  readonly reach: number;
  mass(v: Float64Array, last: number, out: Float64Array): void;
  difference(u: Float64Array, last: number, out: Float64Array): void;
}

/** The increment of a difference quotient, relative: the square root of the rounding unit. */
const NUDGE = 2 ** -26;

function inputsFor(orders: readonly number[]): Input[] {
  const outside = orders.find((order) => !(order > 0 && order <= 2));
  if (outside !== undefined)
    throw new InputError('invalid-order', `alpha must be above 0 and at most 2, not ${outside}.`);
  return [
    ...orders.map((_, field): Input => ({ kind: 'value', field })),
    ...orders.map((order, field): Input => ({ kind: 'derivative', field, order })),
  ];
}

export function odeSystem(problem: OdeProblem): System {
  const { alpha, initial } = problem;
  const fields = initial.length;
  const orders = typeof alpha === 'number' ? initial.map(() => alpha) : alpha;
  const checked = (values: ArrayLike<unknown>, what: string): void => {
    if (values?.length !== fields)
      throw new InputError('invalid-problem', `${what} must have ${fields} entries, as "initial" has.`);
  };
  checked(orders, 'alpha');
  checked(problem.initialSlope ?? initial, 'initialSlope');
  const [u, base] = [new Float64Array(fields), new Float64Array(fields)];
  const rhs = (t: number): ArrayLike<number> => {
    const values = problem.rhs(t, u);
    checked(values, 'The result of rhs');
    return values;
  };
  const load = (inputs: Float64Array): void => {
    for (let i = 0; i < fields; i++) u[i] = inputs[i];
  };
  const jacobian: Jacobian = ({ time }, inputs, slopes, block) => {
    load(inputs);
    const given = problem.jacobian?.(time, u);
    if (!given) base.set(rhs(time));
    for (let j = 0; j < fields; j++) {
      block.add(j, 0, j, 0, slopes[fields + j][0]);
      if (slopes[j][0] === 0) continue;
      u[j] += NUDGE * (Math.abs(u[j]) || 1);
      const nudged = given ? base : rhs(time);
      for (let i = 0; i < fields; i++) {
        block.add(i, 0, j, 0, -slopes[j][0] * (given ? given[i][j] : (nudged[i] - base[i]) / (u[j] - inputs[j])));
      }
      u[j] = inputs[j];
    }
  };
  return {
    nodes: 1,
    fields,
    inputs: inputsFor(orders),
    linear: false,
    constantJacobian: false,
    residual({ time }, inputs, out) {
      load(inputs);
      const values = rhs(time);
      for (let i = 0; i < fields; i++) out[i] = inputs[fields + i] - values[i];
    },
    createSolver: (levels) => new BandedSolver({ nodes: 1, fields, reach: 0 }, levels, jacobian),
  };
}

/** The matrix of a stencil, read off its action on combs: entry (i, j) is combs[j % combs.length][i]. */
function combsOf(apply: LineStencil['mass'], reach: number, last: number): Float64Array[] {
  const period = 2 * reach + 1;
  return Array.from({ length: period }, (_, phase) => {
    const out = new Float64Array(last + 1);
    apply(
      out.map((_, j) => Number(j % period === phase)),
      last,
      out,
    );
    return out;
  });
}

export function diffusionSystem(problem: DiffusionProblem, stencil: LineStencil, x: Float64Array): System {
  const { domain, diffusion = 1, boundary, source, reaction } = problem;
  const { reach } = stencil;
  const nodes = x.length;
  const last = nodes - 1;
  const scale = diffusion * (last / (domain[1] - domain[0])) ** 2;
  const fixed = Int32Array.of(0, last);
  const [local, differences] = [new Float64Array(nodes), new Float64Array(nodes)];
  const [massCombs, differenceCombs] = [combsOf(stencil.mass, reach, last), combsOf(stencil.difference, reach, last)];
  const jacobian: Jacobian = ({ time }, u, [[valueSlope], [derivativeSlope]], block) => {
    for (let j = 1; j < last; j++) {
      const nudged = u[j] + NUDGE * (Math.abs(u[j]) || 1);
      const rate = reaction ? (reaction(nudged, x[j], time) - reaction(u[j], x[j], time)) / (nudged - u[j]) : 0;
      const [mass, difference] = [massCombs[j % massCombs.length], differenceCombs[j % massCombs.length]];
      for (let i = Math.max(1, j - reach); i <= Math.min(last - 1, j + reach); i++) {
        block.add(0, i, 0, j, mass[i] * (derivativeSlope - rate * valueSlope) - scale * difference[i] * valueSlope);
      }
    }
  };
  return {
    nodes,
    fields: 1,
    inputs: inputsFor([problem.alpha]),
    linear: !reaction,
    constantJacobian: !reaction,
    dirichlet: {
      indices: fixed,
      memoryIsRead: massCombs.some((comb, phase) =>
        comb.some((entry, i) => entry !== 0 && i % massCombs.length !== phase),
      ),
      values({ levelTimes }, out) {
        for (let end = 0; end < 2; end++) out[end] = boundary?.(domain[end], levelTimes[0]) ?? 0;
      },
    },
    residual({ time }, inputs, out) {
      for (let i = 0; i < nodes; i++) {
        local[i] =
          inputs[nodes + i] - (source ? source(x[i], time) : 0) - (reaction ? reaction(inputs[i], x[i], time) : 0);
      }
      stencil.mass(local, last, out);
      stencil.difference(inputs, last, differences);
      for (let i = 1; i < last; i++) out[i] -= scale * differences[i];
      out[0] = out[last] = 0;
    },
    createSolver: (levels) => new BandedSolver({ nodes, fields: 1, reach, fixed }, levels, jacobian),
  };
}
