import { InputError } from '../errors.js';
import type { Mesh } from '../mesh/mesh.js';
import { incrementSeries, type MultistepMethod } from './convolution-series.js';
import { StartingWeights, startPowers } from './convolution-start.js';
import type { LagWeights, Weights } from './weights.js';

/** The convolution quadrature of D^order (u - u0), on increments. The data behave like powers of t^singularity. */
export class ConvolutionWeights implements Weights, LagWeights {
  readonly coupled: number;
  readonly startColumns: number;
  readonly lags: LagWeights = this;
  private readonly scale: number;
  private readonly starting: StartingWeights | undefined;
  private table: Float64Array = new Float64Array(0);

  constructor(
    private readonly method: MultistepMethod,
    readonly mesh: Mesh,
    private readonly order: number,
    singularity = Math.abs(order),
  ) {
    if (!mesh.uniform) {
      throw new InputError(
        'unsuitable-mesh',
        'A convolution quadrature needs a uniform mesh. Leave out the grading, and let "corrections" in the spec deal ' +
          'with a solution like t^alpha, or use a scheme of pieces. Under a scale function, "--mesh-in z" makes it uniform.',
      );
    }
    this.scale = mesh.width(1) ** -order;
    const powers = method.exactBelow ? startPowers(method.exactBelow, singularity, mesh.steps).taken : [];
    this.starting = powers.length > 0 ? new StartingWeights(powers, order, (count) => this.series(count)) : undefined;
    this.coupled = Math.max(1, powers.length);
    this.startColumns = powers.length + 1;
  }

  private series(count: number): Float64Array {
    if (this.table.length < count) {
      this.table = incrementSeries(this.method, this.order, Math.max(count, this.mesh.steps + 1));
    }
    return this.table.subarray(0, count);
  }

  byLag(count: number): Float64Array {
    return this.series(count).map((weight) => weight * this.scale);
  }

  start(level: number, out: Float64Array): void {
    this.write(level, this.startColumns - 1, out);
  }

  row(level: number, out: Float64Array): void {
    this.write(level, Math.max(level, this.coupled), out);
  }

  private write(level: number, last: number, out: Float64Array): void {
    if (this.table.length < level) this.series(level);
    out[0] = 0;
    for (let j = 1; j <= last; j++) out[j] = j > level ? 0 : this.scale * this.table[level - j];
    this.starting?.add(level, this.scale, out);
  }
}
