// Lubich's starting weights ("Discretized fractional calculus"): they make a quadrature exact for some powers of t.
import FFT from 'fft.js';
import { gamma } from '../special/gamma.js';

/**
 * Powers that lie close together are nearly dependent on the first levels, and the weights that tell them apart
 * magnify rounding errors. A power is left out if its distance from the span of the others is below this.
 */
const INDEPENDENCE = 1e-6;
const SAME_POWER = 1e-9;
/** Bounds the multiples of a small order that are tried. */
const MULTIPLES = 32;

/** j^power - (j - 1)^power. */
function increment(power: number, j: number): number {
  return -(j ** power) * Math.expm1(power * Math.log1p(-1 / j));
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** Gram-Schmidt on the powers' increments over the first levels: row i is the sum of lower[i][j] basis[j]. */
function orthogonalised(powers: readonly number[]): { basis: number[][]; lower: number[][] } {
  const basis: number[][] = [];
  const lower = powers.map((power) => {
    let rest = powers.map((_, j) => increment(power, j + 1));
    const shares = basis.map(() => 0);
    for (let pass = 0; pass < 2; pass++) {
      basis.forEach((direction, j) => {
        const share = dot(rest, direction);
        shares[j] += share;
        rest = rest.map((value, i) => value - share * direction[i]);
      });
    }
    const length = Math.hypot(...rest);
    basis.push(rest.map((value) => value / length));
    return [...shares, length];
  });
  return { basis, lower };
}

function areIndependent(powers: readonly number[]): boolean {
  return orthogonalised(powers).lower.every((row, i) => row[i] > INDEPENDENCE * Math.hypot(...row));
}

/**
 * Of the powers k + l * singularity below a bound: those that the weights take, and those that they must leave out.
 * Above 1 the weights act on the slope, whose powers are less by 1.
 */
export function startPowers(bound: number, singularity: number, most = Infinity): { taken: number[]; left: number[] } {
  const whole = Array.from({ length: bound }, (_, k) => k);
  const shift = singularity > 1 ? 1 : 0;
  const fractional = whole.flatMap((k) =>
    Array.from({ length: MULTIPLES }, (_, l) => k + (l + 1) * singularity - shift),
  );
  const [taken, left]: number[][] = [[], []];
  for (const power of [...whole, ...fractional.sort((a, b) => a - b)]) {
    if ([0, ...taken, ...left].some((other) => Math.abs(other - power) < SAME_POWER)) continue;
    if (power < bound - SAME_POWER)
      (taken.length < most && areIndependent([...taken, power]) ? taken : left).push(power);
  }
  return { taken, left };
}

/** The first terms of the product of two series, as many as each has: a power of two. */
function seriesProduct(a: Float64Array, b: Float64Array): Float64Array {
  const fft = new FFT(2 * a.length);
  const [x, y, product] = [0, 1, 2].map(() => new Float64Array(4 * a.length));
  [a, b].forEach((series, which) => {
    series.forEach((value, i) => (product[2 * i] = value));
    fft.transform(which === 0 ? x : y, product);
  });
  for (let i = 0; i < x.length; i += 2) {
    product[i] = x[i] * y[i] - x[i + 1] * y[i + 1];
    product[i + 1] = x[i] * y[i + 1] + x[i + 1] * y[i];
  }
  fft.inverseTransform(x, product);
  return a.map((_, i) => x[2 * i]);
}

/** What each level adds to the weights of the first increments, for a step of 1. */
export class StartingWeights {
  private readonly factors: ReturnType<typeof orthogonalised>;
  /** Per power, what the plain quadrature misses at levels 1, 2, ... */
  private defects: Float64Array[];

  constructor(
    readonly powers: readonly number[],
    private readonly order: number,
    private readonly series: (count: number) => Float64Array,
  ) {
    this.factors = orthogonalised(powers);
    this.defects = powers.map(() => new Float64Array(0));
  }

  /** The table doubles and keeps its old entries, because a transform's rounding is that of its largest term. */
  private grow(): void {
    const { order } = this;
    const weights = this.series(Math.max(2, 2 * this.defects[0].length));
    this.defects = this.powers.map((power, i) => {
      const exact = gamma(power + 1) / gamma(power + 1 - order);
      const increments = weights.map((_, j) => increment(power, j + 1));
      const defects = seriesProduct(weights, increments).map((sum, j) => exact * (j + 1) ** (power - order) - sum);
      defects.set(this.defects[i]);
      return defects;
    });
  }

  /** Adds scale times the weight of increment j to out[j], for j = 1..powers.length. */
  add(level: number, scale: number, out: Float64Array): void {
    while (this.defects[0].length < level) this.grow();
    const { basis, lower } = this.factors;
    const shares: number[] = [];
    lower.forEach((row, i) => {
      shares.push((this.defects[i][level - 1] - dot(shares, row)) / row[i]);
      basis[i].forEach((value, j) => (out[j + 1] += scale * shares[i] * value));
    });
  }
}
