import RadixFour from 'fft.js';

/** out_k = sum_j data_j exp(-2 pi i j k / n), on interleaved complex arrays. `data` is left as it is. */
export type Fft = (data: Float64Array, out: Float64Array) => void;

/** Larger prime factors cost more to split off than Bluestein's method does. */
const SMALL_PRIMES = [3, 5, 7, 11, 13];

export function createFft(n: number): Fft {
  if (n === 1) return (data, out) => out.set(data);
  if ((n & (n - 1)) === 0) {
    const fft = new RadixFour(n);
    return (data, out) => fft.transform(out, data);
  }
  const radix = SMALL_PRIMES.find((prime) => n % prime === 0);
  return radix ? cooleyTukey(n, radix) : bluestein(n);
}

/** Combines the transforms of the `radix` interleaved subsequences. */
function cooleyTukey(n: number, radix: number): Fft {
  const length = n / radix;
  const fft = createFft(length);
  const [part, spectrum] = [0, 1].map(() => new Float64Array(2 * length));
  const roots = new Float64Array(2 * n).map((_, j) => (j % 2 ? Math.sin : Math.cos)((-2 * Math.PI * (j >> 1)) / n));
  return (data, out) => {
    for (let r = 0; r < radix; r++) {
      for (let j = 0, from = 2 * r; j < 2 * length; j += 2, from += 2 * radix) {
        part[j] = data[from];
        part[j + 1] = data[from + 1];
      }
      fft(part, spectrum);
      for (let k = 0, j = 0, root = 0; k < 2 * n; k += 2) {
        out[k] = (r > 0 ? out[k] : 0) + spectrum[j] * roots[root] - spectrum[j + 1] * roots[root + 1];
        out[k + 1] = (r > 0 ? out[k + 1] : 0) + spectrum[j] * roots[root + 1] + spectrum[j + 1] * roots[root];
        if ((j += 2) === 2 * length) j = 0;
        if ((root += 2 * r) >= 2 * n) root -= 2 * n;
      }
    }
  };
}

/** Any length, as a convolution with the chirp exp(i pi j^2 / n), since 2 j k = j^2 + k^2 - (k - j)^2. */
function bluestein(n: number): Fft {
  const padded = 2 ** Math.ceil(Math.log2(2 * n - 1));
  const fft = createFft(padded);
  const chirp = new Float64Array(2 * n);
  const [filter, line, spectrum] = [0, 1, 2].map(() => new Float64Array(2 * padded));
  for (let j = 0; j < n; j++) {
    const angle = (Math.PI * ((j * j) % (2 * n))) / n;
    const mirror = (padded - j) % padded;
    chirp[2 * j] = Math.cos(angle);
    chirp[2 * j + 1] = -Math.sin(angle);
    line[2 * j] = line[2 * mirror] = Math.cos(angle) / padded;
    line[2 * j + 1] = line[2 * mirror + 1] = Math.sin(angle) / padded;
  }
  fft(line, filter);

  return (data, out) => {
    multiply(data, chirp, line, n);
    line.fill(0, 2 * n);
    fft(line, spectrum);
    multiply(spectrum, filter, spectrum, padded);
    invert(fft, spectrum, line, padded);
    multiply(line, chirp, out, n);
  };
}

/** The transform with the opposite sign, and no factor 1 / n. */
export function invert(fft: Fft, data: Float64Array, out: Float64Array, n: number): void {
  fft(data, out);
  for (let j = 2, k = 2 * n - 2; j < k; j += 2, k -= 2) {
    const re = out[j];
    const im = out[j + 1];
    out[j] = out[k];
    out[j + 1] = out[k + 1];
    out[k] = re;
    out[k + 1] = im;
  }
}

/** The first `count` products of two interleaved complex arrays. `out` may be one of them. */
export function multiply(a: Float64Array, b: Float64Array, out: Float64Array, count: number): void {
  for (let j = 0; j < 2 * count; j += 2) {
    const re = a[j] * b[j] - a[j + 1] * b[j + 1];
    out[j + 1] = a[j] * b[j + 1] + a[j + 1] * b[j];
    out[j] = re;
  }
}
