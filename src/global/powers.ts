// A problem whose inputs are all derivatives and integrals with the power kernel.
import { combine, type Vector } from '../linear/vectors.js';
import { Scale } from '../mesh/scale.js';
import { reciprocalGamma } from '../special/gamma.js';
import type { Problem } from '../stepping/problem.js';
import { startingState } from '../stepping/start.js';
import type { Input } from '../stepping/system.js';

/** Data that vary are looked at in about this many places, however few the method needs. */
export const DATA_SAMPLES = 2048;

/** An integral has a negative order, and a value the order 0. */
function signedOrder(input: Input): number {
  if (input.kind === 'derivative' || input.kind === 'rate') return input.order;
  return input.kind === 'integral' ? -input.order : 0;
}

export class PowerProblem {
  /** The time from the start to the end. Under a scale function all elapsed times are in z. */
  readonly span: number;
  readonly orders: readonly number[];
  /** By field. */
  readonly highestOrders: readonly number[];
  readonly initial: Vector;
  private readonly scale?: Scale;

  constructor(
    readonly problem: Problem,
    /** Whether the equations or the boundary data depend on time. */
    readonly varies: boolean,
  ) {
    const { system, operator, time } = problem;
    this.scale = operator.scale && new Scale(operator.scale, ...time);
    this.span = this.elapsedAt(time[1]);
    this.orders = system.inputs.map(signedOrder);
    this.highestOrders = Array.from({ length: system.fields }, (_, field) =>
      Math.max(...this.orders.filter((_, slot) => system.inputs[slot].field === field)),
    );
    this.initial = startingState(problem);
  }

  elapsedAt(t: number): number {
    const [start] = this.problem.time;
    return this.scale ? this.scale.rise(start, t - start) : t - start;
  }

  timeAt(elapsed: number): number {
    const [start, end] = this.problem.time;
    return Math.min(end, start + (this.scale ? this.scale.span(start, elapsed, 0, end - start) : elapsed));
  }

  /** The inputs of u(0) + u'(0) t. `measure(p)` is the value that t^p / Gamma(p + 1) stands for. */
  startInputs(measure: (power: number) => number): Vector {
    const { system, initialSlope } = this.problem;
    const { nodes } = system;
    const inputs = new Float64Array(system.inputs.length * nodes);
    system.inputs.forEach(({ field }, slot) => {
      const terms = (initialSlope ? [this.initial, initialSlope] : [this.initial]).map((data, k) => {
        const power = k - this.orders[slot];
        return [power < 0 ? 0 : measure(power), data.subarray(field * nodes, (field + 1) * nodes)] as const;
      });
      inputs.set(combine(...terms), slot * nodes);
    });
    return inputs;
  }
}

/** t^p / Gamma(p + 1). */
export function scaledPower(t: number, power: number): number {
  return t ** power * reciprocalGamma(power + 1);
}
