// A last line of defence, for what the spectrum does not cover: variable orders, lagged terms, a changing linearisation.
import { largestEntry } from '../../src/linear/vectors.js';

/** Over the second half of the run, and as a share of the solution in the last step. */
const HARMFUL = { growth: 1e6, change: 0.3 };

/** Notices a solution that ends in vast growth which its steps do not resolve. It reads three levels only. */
export class RunawayWatch {
  readonly warnings: string[] = [];
  private halfway = 0;
  private previous: Float64Array = new Float64Array(0);

  constructor(private readonly steps: number) {}

  observe(level: number, state: Float64Array): void {
    if (level === this.steps >> 1) this.halfway = largestEntry(state);
    if (level === this.steps - 1) this.previous = state.slice();
    if (level === this.steps) this.judge(state);
  }

  private judge(state: Float64Array): void {
    const size = largestEntry(state);
    const change = largestEntry(state.map((value, i) => value - this.previous[i]));
    if (this.halfway === 0 || size < HARMFUL.growth * Math.max(1, this.halfway) || change < HARMFUL.change * size)
      return;
    this.warnings.push(
      `The run looks unstable: the solution grew by a factor of ${(size / this.halfway).toPrecision(1)} in its second ` +
        'half, faster than the steps can follow. Take more steps, keep stiff terms implicit, or use a scheme of lower degree.',
    );
  }
}
