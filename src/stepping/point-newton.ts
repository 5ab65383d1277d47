import type { Block } from './block.js';
import { hasConverged } from './newton.js';
import type { System } from './system.js';

/** An easy step takes two or three. */
const MAX_ITERATIONS = 8;

/**
 * Newton's method for one level of a small ODE system, where the loops over nodes and stages of the general one would
 * cost more than the arithmetic. It takes the easy steps, and leaves the rest and all diagnosis to the general one.
 */
export class PointNewton {
  private readonly work: Float64Array;
  private readonly slopes: Float64Array;

  private constructor(
    private readonly system: System,
    private readonly block: Block,
  ) {
    this.work = new Float64Array(system.fields);
    this.slopes = new Float64Array(block.slots.fieldOf.length);
  }

  static for(system: System, block: Block): PointNewton | undefined {
    const applies = system.correction && system.nodes === 1 && !system.dirichlet && block.stages.length === 1;
    return applies ? new PointNewton(system, block) : undefined;
  }

  /** Sets the samples, once all known parts and slopes are set. False if the step was not easy. */
  solve(previousState: Float64Array): boolean {
    const { system, work, slopes } = this;
    const { samples, stages, slots } = this.block;
    const { instant, known, inputs, forcing, slopes: byColumn } = stages[0];
    const { fieldOf, level } = slots;
    if (forcing) return false;
    const slopeOf = byColumn[0];
    for (let slot = 0; slot < slopes.length; slot++) slopes[slot] = slopeOf[slot][0];
    for (let field = 0; field < work.length; field++) {
      const slope = slopes[level + field];
      samples[field] = slope === 0 || system.linear ? 0 : (previousState[field] - known[level + field]) / slope;
    }

    let previous = NaN;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      for (let slot = 0; slot < slopes.length; slot++)
        inputs[slot] = known[slot] + slopes[slot] * samples[fieldOf[slot]];
      if (!system.correction!(instant, inputs, slopeOf, work)) return false;
      let change = 0;
      for (let field = 0, slot = level; field < work.length; field++, slot++) {
        samples[field] -= work[field];
        const step = slopes[slot] * work[field];
        const scale = Math.max(Number.MIN_VALUE, Math.abs(known[slot]), Math.abs(inputs[slot] - step));
        change = Math.max(change, Math.abs(step) / scale);
      }
      if (system.linear || hasConverged(change, previous)) return true;
      if (change >= 0.5 * previous) return false;
      previous = change;
    }
    return false;
  }
}
