// Laplace transforms of products of a power of the elapsed time, exponentials, waves and a Mittag-Leffler function.
import { type ComplexNumber, minus, plus, product, raised, real } from '../../src/special/complex-number.js';
import type { Transform } from '../../src/global/transformed.js';
import { asSeries, ELAPSED } from '../equation/series.js';
import { call, ONE, substitute, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateComplex, evaluateReal } from '../expression/evaluate.js';
import { isConstant } from '../expression/inspect.js';
import type { Factor } from '../expression/terms.js';

/** factor exp(rate t). */
interface Exponential {
  readonly factor: ComplexNumber;
  readonly rate: ComplexNumber;
}

export interface KnownTransform {
  readonly at: Transform;
  /** No branch point lies to the right of this. */
  readonly growth: number;
}

const imaginary = (im: number): ComplexNumber => ({ re: 0, im });
const HALF = real(0.5);
const MAX_WAVE_FACTORS = 12;

/** Each function as a sum of factor exp(rate x), in pairs of factor and rate. */
const AS_EXPONENTIALS = new Map<string, readonly ComplexNumber[]>([
  ['exp', [real(1), real(1)]],
  ['cosh', [HALF, real(1), HALF, real(-1)]],
  ['sinh', [HALF, real(1), real(-0.5), real(-1)]],
  ['cos', [HALF, imaginary(1), HALF, imaginary(-1)]],
  ['sin', [imaginary(-0.5), imaginary(1), imaginary(0.5), imaginary(-1)]],
]);

function exponential({ re, im }: ComplexNumber): ComplexNumber {
  return product(real(Math.exp(re)), { re: Math.cos(im), im: Math.sin(im) });
}

/** The sums of exponentials whose product a factor is. */
function sumsOf({ base, exponent }: Factor): Exponential[][] | undefined {
  const pairs = base.kind === 'call' ? AS_EXPONENTIALS.get(base.name) : undefined;
  if (!pairs || base.kind !== 'call') return undefined;
  const single = base.name === 'exp';
  const argument = call('multiply', base.args[0], single ? exponent : ONE);
  const linear = [substitute(argument, { [ELAPSED]: ZERO }), differentiate(argument, ELAPSED)];
  const count = single ? 1 : exponent.kind === 'number' ? exponent.value : NaN;
  if (!linear.every(isConstant) || !Number.isInteger(count) || count < 1 || count > MAX_WAVE_FACTORS) return undefined;
  const [offset, slope] = linear.map((part) => evaluateComplex(part));
  const sum = Array.from({ length: pairs.length / 2 }, (_, k) => {
    const [factor, rate] = pairs.slice(2 * k);
    return { factor: product(factor, exponential(product(rate, offset))), rate: product(rate, slope) };
  });
  return Array<Exponential[]>(count).fill(sum);
}

/** t^(b - 1) ml(a, b, r t^a) has the transform s^(a - b) / (s^a - r). */
function seriesTransform(factors: readonly Factor[]): Transform | undefined {
  const series = asSeries({ coefficient: ONE, factors });
  if (!series || ![series.c, series.b, ...Object.values(series.growth ?? {})].every(isConstant)) return undefined;
  const [c, b] = [evaluateComplex(series.c), evaluateReal(series.b)];
  if (b <= 0) return undefined;
  if (!series.growth) return (s) => product(c, raised(s, -b));
  const [a, rate] = [evaluateReal(series.growth.a), evaluateComplex(series.growth.rate)];
  return (s) => product(c, raised(s, a - b), raised(minus(raised(s, a), rate), -1));
}

/** Of a product of factors in `ELAPSED`. Undefined if it is of another kind, or not integrable at the start. */
export function transformOf(factors: readonly Factor[]): KnownTransform | undefined {
  const waves = factors.map(sumsOf);
  const series = seriesTransform(factors.filter((_, k) => !waves[k]));
  const sums = waves.flatMap((wave) => wave ?? []);
  if (!series || sums.length > MAX_WAVE_FACTORS) return undefined;
  const shifts = sums.reduce(
    (left, right) =>
      left.flatMap((a) => right.map((b) => ({ factor: product(a.factor, b.factor), rate: plus(a.rate, b.rate) }))),
    [{ factor: real(1), rate: real(0) }],
  );
  return {
    at: (s) => shifts.map(({ factor, rate }) => product(factor, series(minus(s, rate)))).reduce(plus),
    growth: Math.max(...shifts.map(({ rate }) => rate.re)),
  };
}
