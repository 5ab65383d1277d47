import { collocationFormula } from '../collocation/points.js';
import type { CollocationStepper } from '../collocation/stepper.js';
import { largestEntry } from '../linear/vectors.js';
import type { CollocationScheme } from '../scheme/scheme.js';
import type { Problem } from '../stepping/problem.js';

/** The size of the shift whose damping is measured: far above rounding, and small enough to be linear. */
const PROBE = 1e-7;

/**
 * Estimates what one step adds to the error. The true density is continuous, so the jump of its polynomials at the
 * step's start measures their error, even for a kink before the first point. After a breakpoint, where it may jump,
 * the last term of the series does. The kernel turns that into an error of the values, which stiff terms then damp.
 */
export class LocalError {
  /** The density at the end of the last accepted step. */
  private readonly densityBefore: Float64Array;
  private readonly errors: Float64Array;
  /** Gives the last Legendre coefficient of the polynomial that delays read. */
  private readonly lastTermOfValues: readonly number[];

  constructor(
    private readonly problem: Problem,
    private readonly scheme: CollocationScheme,
    private readonly stepper: CollocationStepper,
    /** The widths of the whole run, summed. */
    private readonly duration: number,
  ) {
    this.densityBefore = new Float64Array(stepper.state.length);
    this.errors = new Float64Array(stepper.state.length);
    this.lastTermOfValues = stepper.delays ? collocationFormula(stepper.delays.nodes).legendre.at(-1)! : [];
  }

  /** The largest error of the step last tried, over what is allowed at its position. */
  measure(width: number, afterBreakpoint: boolean, allowed: Float64Array): number {
    const { errors, stepper } = this;
    const { nodes } = this.problem.system;
    // Above order 1 an error of the slope goes on growing.
    const lasting = stepper.densities.map(({ order }) => (this.duration / width) ** Math.max(order - 1, 0));
    const worst = (values: Float64Array | undefined): number =>
      values?.reduce(
        (most, error, i) => Math.max(most, (Math.abs(error) * lasting[Math.floor(i / nodes)]) / allowed[i]),
        0,
      ) ?? Infinity;
    this.findErrors(afterBreakpoint || this.scheme.formula.points[0] === 0);
    let error = worst(errors);
    if (error > 1e-3 && this.scheme.form === 'integral') {
      const damped = worst(this.damped(PROBE));
      // A switch in the equation can pass for damping, but not on both sides.
      if (damped < error / 2)
        error = Math.min(error, Math.max(damped, this.problem.system.linear ? 0 : worst(this.damped(-PROBE))));
    }
    return stepper.delays ? Math.max(error, this.interpolationError(allowed)) : error;
  }

  accept(): void {
    this.densityBefore.forEach((_, position) => (this.densityBefore[position] = this.densityAt(position, 1)));
  }

  /** At the start (-1) or the end (1) of the step last tried. */
  private densityAt(position: number, side: -1 | 1): number {
    const count = this.scheme.formula.points.length;
    let value = 0;
    for (let i = count - 1; i >= 0; i--) value = side * value + this.stepper.series[position * count + i];
    return value;
  }

  /** How far a field's value at the end of the step moves with a constant density. */
  private gain(field: number): number {
    return this.stepper.end.slopes.reduce((sum, slopeOf) => sum + slopeOf[field][0], 0);
  }

  private findErrors(byLastTerm: boolean): void {
    const { errors, densityBefore, stepper } = this;
    const { nodes, fields, dirichlet } = this.problem.system;
    const count = this.scheme.formula.points.length;
    for (let field = 0; field < fields; field++) {
      const gain = this.gain(field);
      for (let i = field * nodes; i < (field + 1) * nodes; i++) {
        errors[i] =
          gain * (byLastTerm ? stepper.series[(i + 1) * count - 1] : (this.densityAt(i, -1) - densityBefore[i]) / 2);
      }
    }
    dirichlet?.indices.forEach((index) => (errors[index] = 0));
  }

  /** Shifts the values by the errors, and gives what is left of the shift after one Newton correction. */
  private damped(probe: number): Float64Array | undefined {
    const { errors, stepper } = this;
    const { block, newton } = stepper.equations;
    const { nodes, size } = block.slots;
    const scale = (probe * (largestEntry(stepper.trialState) || 1)) / largestEntry(errors);
    block.evaluate();
    for (const { inputs } of block.stages) errors.forEach((error, i) => (inputs[i] += scale * error));
    const correction = newton.correction();
    if (!correction?.every(Number.isFinite)) return undefined;
    const { slopes } = stepper.end;
    return errors.map((error, i) =>
      slopes.reduce(
        (left, slopeOf, column) => left - (slopeOf[Math.floor(i / nodes)][0] * correction[column * size + i]) / scale,
        error,
      ),
    );
  }

  /** Delays read between the points, where a stiff step can be far less accurate than at them. */
  private interpolationError(allowed: Float64Array): number {
    const { stepper, lastTermOfValues } = this;
    const { nodes } = this.problem.system;
    const states = stepper.delays!.statesOf(stepper.equations.block);
    const weights = stepper.densities.map((_, field) => Math.min(1, this.gain(field)));
    return allowed.reduce((most, limit, i) => {
      const lastTerm = states.reduce((sum, state, j) => sum + lastTermOfValues[j] * (state[i] - states[0][i]), 0);
      return Math.max(most, (Math.abs(lastTerm) * weights[Math.floor(i / nodes)]) / limit);
    }, 0);
  }
}
