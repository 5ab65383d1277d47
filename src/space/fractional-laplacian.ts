import type { Modes } from './modes.js';
import type { LineOperator } from './row-operator.js';

/** A space method's second derivative along one axis: differences, over a mass operator if it has one. */
export interface SecondDerivative {
  readonly differences: LineOperator;
  readonly mass?: LineOperator;
}

/** A power of the discrete -Laplacian with homogeneous boundary conditions, taken on its eigenvalues. A negative one drops the constant mode. */
export class FractionalLaplacian {
  /** The factor on each mode. */
  readonly factors: Float64Array;
  private readonly imaginary: Float64Array;

  constructor(
    private readonly modes: Modes,
    power: number,
    axes: readonly SecondDerivative[],
  ) {
    const { grid, bases } = modes;
    const eigenvalues = axes.map(({ differences, mass }, axis) =>
      bases[axis].wavenumbers.map((k) => (Number.isNaN(k) ? 0 : -differences.symbol(k)[0] / (mass?.symbol(k)[0] ?? 1))),
    );
    this.factors = new Float64Array(grid.size).map((_, mode) => {
      const eigenvalue = eigenvalues.reduce((sum, values, axis) => sum + values[grid.indexAlong(axis, mode)], 0);
      return eigenvalue === 0 ? 0 : eigenvalue ** power;
    });
    this.imaginary = new Float64Array(grid.size);
  }

  apply(source: Float64Array, start: number, out: Float64Array): void {
    const { factors, imaginary } = this;
    for (let node = 0; node < out.length; node++) out[node] = source[start + node];
    this.modes.analyse(out, imaginary);
    for (let mode = 0; mode < out.length; mode++) {
      out[mode] *= factors[mode];
      imaginary[mode] *= factors[mode];
    }
    this.modes.synthesise(out, imaginary);
  }
}
