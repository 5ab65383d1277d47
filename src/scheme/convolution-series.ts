/** A multistep method, by its generating function (1 - z) numerator(z) / denominator(z). Coefficients rise. */
export interface MultistepMethod {
  readonly numerator: readonly number[];
  readonly denominator: readonly number[];
  /** With it, starting weights make the formula exact for the powers of t below this one. */
  readonly exactBelow?: number;
}

function times(a: readonly number[], b: readonly number[]): number[] {
  const product = new Array<number>(a.length + b.length).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (product[i + j] += x * y)));
  return product;
}

const derivative = (a: readonly number[]): number[] => a.slice(1).map((value, i) => (i + 1) * value);

/** The series of a quotient. That of a polynomial ends in exact zeros, which a history can skip. */
function quotientSeries({ numerator, denominator }: MultistepMethod, count: number): Float64Array {
  const series = new Float64Array(count);
  for (let n = 0; n < count; n++) {
    let rest = n < numerator.length ? numerator[n] : 0;
    for (let i = 1; i < denominator.length && i <= n; i++) rest -= denominator[i] * series[n - i];
    series[n] = rest / denominator[0];
  }
  return series;
}

/**
 * The series w of delta(z)^order / (1 - z): the weights of the increments, for a step of 1.
 *
 * With g = N / M, v = (1 - z) w and s = (1 - z) w' - (1 - order) w, it satisfies N M s = order (N' M - N M') v.
 * The recurrence runs on the small differences v, so rounding does not build up in w. Its other solutions decay,
 * because N M has no zero inside the unit circle.
 */
export function incrementSeries(method: MultistepMethod, order: number, count: number): Float64Array {
  if (order === 1) return quotientSeries(method, count);
  const { numerator, denominator } = method;
  const left = times(numerator, denominator);
  const subtracted = times(numerator, derivative(denominator));
  const right = times(derivative(numerator), denominator).map((value, i) => order * (value - subtracted[i]));
  // The latest values of s and v, the newest first.
  const [s, v] = [new Float64Array(right.length), new Float64Array(right.length)];
  const w = new Float64Array(count);
  w[0] = v[0] = (numerator[0] / denominator[0]) ** order;
  for (let n = 1; n < count; n++) {
    let sum = 0;
    for (let i = right.length - 1; i > 0; i--) {
      s[i] = s[i - 1];
      sum += right[i] * v[i] - left[i] * s[i];
      v[i] = v[i - 1];
    }
    s[0] = (sum + right[0] * v[0]) / left[0];
    v[0] = (s[0] - order * w[n - 1]) / n;
    w[n] = w[n - 1] + v[0];
  }
  return w;
}
