import type { Block, Term } from './block.js';
import { Newton, NOT_FINITE } from './newton.js';
import { PointNewton } from './point-newton.js';
import { Prescribed } from './prescribed.js';
import type { System } from './system.js';

/** A system's equations at the stages of a block. */
export class BlockEquations {
  readonly newton: Newton;
  readonly boundary: Prescribed | undefined;
  private readonly fixed: Int32Array;
  private readonly pointNewton: PointNewton | undefined;

  constructor(
    private readonly system: System,
    readonly block: Block,
    /** The terms of all inputs but the fields' values at the stages. They may read those. */
    private readonly inputTerms: readonly Term[],
    /** The first sample of a density that is 1. */
    private readonly unitSample = 1,
    /** The rounding level of the initial data. */
    noise = 0,
  ) {
    this.newton = new Newton(system, block);
    this.pointNewton = PointNewton.for(system, block);
    this.boundary = system.dirichlet && new Prescribed(system.dirichlet.indices, system.dirichlet, noise);
    this.fixed = system.dirichlet?.indices ?? new Int32Array(0);
  }

  /**
   * Finds the samples, once the values' known parts and slopes are set. Returns the cause if it fails.
   * `levelsAreFixed` says that those slopes were set to zero.
   */
  solve(previousState: Float64Array, levelsAreFixed: boolean): string | undefined {
    const { pointNewton } = this;
    if (pointNewton) this.prepareInputs();
    return pointNewton?.solve(previousState) ? undefined : this.solveInGeneral(previousState, levelsAreFixed);
  }

  private prepareInputs(): void {
    const { inputTerms, block } = this;
    for (let i = 0; i < inputTerms.length; i++) inputTerms[i].prepare(block);
  }

  private solveInGeneral(previousState: Float64Array, levelsAreFixed: boolean): string | undefined {
    const { system, block, newton, boundary, fixed } = this;
    const { samples } = block;
    if (samples.length > 32) samples.fill(0);
    else for (let i = 0; i < samples.length; i++) samples[i] = 0;
    if (!newton.linear) block.guessSamples(previousState, fixed);
    if (boundary) {
      if (levelsAreFixed || !system.dirichlet!.memoryIsRead) boundary.overwrite(block.stages, block.slots);
      else if (!boundary.solveSamples(block)) {
        return 'an explicit scheme cannot follow changing boundary values through a compact stencil. Use a plain stencil.';
      }
    }
    // Inputs read the boundary values, so they come now, unless they were prepared for the attempt at a point.
    if (!this.pointNewton) this.prepareInputs();
    if (newton.linear && system.nodes > 1) block.evaluateSparse(fixed);
    else block.evaluate();
    const cause = newton.solve();
    return cause === NOT_FINITE && block.first === 1 && !newton.linear ? this.solveFromMovedGuess() : cause;
  }

  /** For an equation that is 0/0 at the initial state, and has a limit only as the solution moves away from it. */
  private solveFromMovedGuess(): string | undefined {
    const { block, fixed, unitSample } = this;
    const isFixed = new Set(fixed);
    block.samples.forEach((_, i) => isFixed.has(i % block.slots.size) || (block.samples[i] += unitSample));
    block.evaluate();
    return this.newton.solve() && NOT_FINITE;
  }
}
