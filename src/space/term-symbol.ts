import { FractionalLaplacian } from './fractional-laplacian.js';
import type { Term } from './linearisation.js';
import type { Modes } from './modes.js';
import type { LineOperator } from './row-operator.js';

/** The factor of a chain of operators on each mode. */
export interface TermSymbol {
  readonly real: Float64Array;
  /** Empty where the modes are real. */
  readonly imaginary: Float64Array;
  /** The largest modulus, with the parts that the modes cannot hold counted in. */
  readonly size: number;
}

export function termSymbol(operators: Term['operators'], modes: Modes): TermSymbol {
  const { grid, bases, complex } = modes;
  const real = new Float64Array(grid.size);
  const imaginary = new Float64Array(complex ? grid.size : 0);
  real[0] = 1;
  let size = 1;

  bases.forEach(({ wavenumbers }, axis) => {
    const along = operators.filter(
      (operator): operator is LineOperator => 'axis' in operator && operator.axis === axis,
    );
    const stride = grid.strides[axis];
    let largest = 0;
    // The outer product with the earlier axes, whose table stands in the first `stride` slots until the last round.
    for (let k = wavenumbers.length - 1; k >= 0; k--) {
      const [re, odd] = Number.isNaN(wavenumbers[k]) ? [0, 0] : productAt(along, wavenumbers[k]);
      // An odd derivative turns sines into cosines, so it has no share in a standing mode.
      const im = grid.axes[axis].periodic ? odd : 0;
      largest = Math.max(largest, Math.hypot(re, odd));
      for (let low = 0; low < stride; low++) {
        const a = real[low];
        const b = complex ? imaginary[low] : 0;
        real[k * stride + low] = a * re - b * im;
        if (complex) imaginary[k * stride + low] = a * im + b * re;
      }
    }
    size *= largest;
  });

  for (const { factors } of operators.filter((operator) => operator instanceof FractionalLaplacian)) {
    for (const part of [real, imaginary]) part.forEach((value, mode) => (part[mode] = value * factors[mode]));
    size *= factors.reduce((a, b) => Math.max(a, b));
  }
  return { real, imaginary, size };
}

function productAt(operators: readonly LineOperator[], wavenumber: number): readonly [number, number] {
  return operators
    .map((operator) => operator.symbol(wavenumber))
    .reduce(([a, b], [c, d]) => [a * c - b * d, a * d + b * c], [1, 0]);
}
