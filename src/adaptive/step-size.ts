const SAFETY = 0.85;
const MAX_GROWTH = 5;
const MAX_DRIFT = 3;

/** Proposes widths from errors that are measured against 1. */
export class StepSize {
  private rejected: { width: number; error: number } | undefined = undefined;

  constructor(
    public width: number,
    /** The power of the width with which the error of a smooth solution falls. */
    private readonly order: number,
  ) {}

  /** After a step that started `offset` into its segment. It may have been cut short of the proposal. */
  accept(width: number, offset: number, error: number): void {
    const growth = Math.min(SAFETY * error ** (-1 / this.order), this.rejected ? 1 : MAX_GROWTH);
    // After a singularity the error depends on width / offset, so the widths grow geometrically.
    const drift = offset > 0 ? Math.min(1 + width / offset, MAX_DRIFT) : 1;
    const next = width * growth * drift;
    this.width = growth >= 1 && width < this.width ? Math.max(next, this.width) : next;
    this.rejected = undefined;
  }

  /** `error` is infinite where the step's equations could not be solved. */
  reject(width: number, offset: number, error: number): void {
    const { rejected } = this;
    // At a singularity the error falls like a small power of the width. Two rejections show which.
    const observed = rejected ? Math.log(rejected.error / error) / Math.log(rejected.width / width) : this.order;
    const order = Math.min(this.order, observed > 0.05 ? observed : 0.05);
    const smallest = !Number.isFinite(error) ? (offset > 0 || !rejected ? 0.25 : 1e-3) : offset > 0 ? 0.1 : 1e-8;
    this.width = width * Math.max(smallest, SAFETY * error ** (-1 / order));
    this.rejected = { width, error };
  }
}
