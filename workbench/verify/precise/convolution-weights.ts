// The weights of a convolution quadrature from their definition: the series of its generating function to a power.
import { Polynomial } from '../../../generator/algebra/polynomial.js';
import type { ConvolutionSpec } from '../../../generator/spec/convolution-spec.js';
import { Precise, sum, ZERO } from './decimal.js';
import type { NodeRange, Reference, ReferenceWeight, Setting } from './reference.js';

/** The series of (p(z) / divisor)^power, from p w' = power p' w. */
function powerSeries({ coefficients }: Polynomial, divisor: number, power: number, count: number): Precise[] {
  const p = coefficients.map(({ s, n, d }) => new Precise(String(s * n)).div(String(d)).div(divisor));
  const raised = new Precise(power).plus(1);
  const series = [p[0].pow(power)];
  for (let n = 1; n < count; n++) {
    const terms = p.slice(1, n + 1).map((value, i) =>
      raised
        .times(i + 1)
        .minus(n)
        .times(value)
        .times(series[n - 1 - i]),
    );
    series.push(sum(terms).div(p[0].times(n)));
  }
  return series;
}

export class PreciseConvolutionWeights implements Reference {
  private readonly top: Precise[];
  private readonly bottom: Precise[];
  private readonly scale: Precise;
  /** Starting weights act on the nodes before this. Exactness determines them, and is checked on its own. */
  private readonly first: number;

  constructor({ numerator, denominator }: ConvolutionSpec, { alpha, steps }: Setting, corrected: number) {
    this.first = corrected > 0 ? corrected + 1 : 0;
    const sign = Number(denominator.at(0).s);
    let total = ZERO;
    // The weights of the increments are the partial sums of those of the values.
    this.top = powerSeries(numerator.times(Polynomial.of(1, -1)), sign, alpha, steps).map(
      (term) => (total = total.plus(term)),
    );
    this.bottom = powerSeries(denominator, sign, -alpha, denominator.degree > 0 ? steps : 1);
    this.scale = new Precise(steps).pow(alpha);
  }

  nodes(level: number): NodeRange {
    return { first: this.first, last: level, stride: 1 };
  }

  weight(level: number, node: number): ReferenceWeight {
    const rising = node > 0 ? this.ofIncrement(level - node) : ZERO;
    const falling = this.ofIncrement(level - node - 1);
    return { value: rising.minus(falling).toNumber(), size: rising.abs().plus(falling.abs()).toNumber() };
  }

  private ofIncrement(lag: number): Precise {
    return sum(this.bottom.slice(0, lag + 1).map((value, i) => value.times(this.top[lag - i]))).times(this.scale);
  }
}
