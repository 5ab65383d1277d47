import { createFft, invert, multiply } from './fft.js';
import type { Grid, GridAxis, LineMap } from './grid.js';
import { freeRange, type Basis, type Ends } from './modes.js';
import type { LineOperator } from './row-operator.js';

/** Exponentials, sines or cosines on a uniform axis, whichever the ends call for. */
export function trigonometricBasis(axis: GridAxis, ends: Ends): Basis {
  return ends === 'periodic' ? exponentialBasis(axis) : standingBasis(axis, ends);
}

function exponentialBasis({ nodes, length }: GridAxis): Basis {
  const n = nodes.length;
  const fft = createFft(n);
  const result = new Float64Array(2 * n);
  return {
    wavenumbers: nodes.map((_, k) => (2 * Math.PI * (2 * k > n ? k - n : k)) / length),
    analyse(pair) {
      fft(pair, result);
      for (let j = 0; j < 2 * n; j++) pair[j] = result[j] / n;
    },
    synthesise(pair) {
      invert(fft, pair, result, n);
      pair.set(result);
    },
  };
}

/** Mode k is the sine or cosine of 2 pi harmonic(k) j / period at node j. Unlike ends need quarter waves. */
function standingBasis({ nodes, length }: GridAxis, ends: Exclude<Ends, 'periodic'>): Basis {
  const cells = nodes.length - 1;
  const [first, last] = freeRange(nodes.length, ends);
  const sines = ends[0] === 'dirichlet';
  const alike = ends[0] === ends[1];
  const period = (alike ? 2 : 4) * cells;
  const indices = Int32Array.from(nodes, (_, j) => j);
  const harmonics = indices.map((k) => (alike ? k : 2 * k + (sines ? -1 : 1)));
  const fft = createFft(period);
  const spectrum = new Float64Array(2 * period);

  const sums = (from: Int32Array, to: Int32Array, scale: number, endWeight: number): LineMap => {
    const padded = new Float64Array(2 * period);
    // The trapezoid rule's weights, times the 1/2 of cos(a) = (exp(ia) + exp(-ia)) / 2.
    const weights = Float64Array.from(from, (_, j) => (scale / 2) * (j === 0 || j === cells ? endWeight : 1));
    return (pair) => {
      for (let j = first; j <= last; j++) {
        padded[2 * from[j]] = weights[j] * pair[2 * j];
        padded[2 * from[j] + 1] = weights[j] * pair[2 * j + 1];
      }
      fft(padded, spectrum);
      pair[0] = pair[1] = pair[2 * cells] = pair[2 * cells + 1] = 0;
      for (let k = first; k <= last; k++) {
        const plus = 2 * to[k];
        const minus = plus === 0 ? 0 : 2 * period - plus;
        pair[2 * k] = sines ? spectrum[minus + 1] - spectrum[plus + 1] : spectrum[plus] + spectrum[minus];
        pair[2 * k + 1] = sines ? spectrum[plus] - spectrum[minus] : spectrum[plus + 1] + spectrum[minus + 1];
      }
    };
  };
  const wavenumber = (k: number): number => (2 * Math.PI * harmonics[k] * cells) / (period * length);
  return {
    wavenumbers: nodes.map((_, k) => (k < first || k > last ? NaN : wavenumber(k))),
    analyse: sums(indices, harmonics, 2 / cells, 1 / 2),
    synthesise: sums(harmonics, indices, 1, alike ? 1 / 2 : 1),
  };
}

/** (i wavenumber)^order, for order 1 or 2. */
export function exactSymbol(order: number, wavenumber: number): [number, number] {
  return order === 1 ? [0, wavenumber] : [-wavenumber * wavenumber, 0];
}

/** The derivative of the trigonometric interpolant along a periodic axis. */
export class FourierDerivative implements LineOperator {
  private readonly map: LineMap;

  constructor(
    private readonly grid: Grid,
    readonly axis: number,
    private readonly order: number,
  ) {
    const basis = exponentialBasis(grid.axes[axis]);
    const factors = Float64Array.from(Array.from(basis.wavenumbers, (k) => this.symbol(k)).flat());
    this.map = (pair) => {
      basis.analyse(pair);
      multiply(pair, factors, pair, basis.wavenumbers.length);
      basis.synthesise(pair);
    };
  }

  symbol(wavenumber: number): [number, number] {
    // With an even number of nodes the highest mode is a cosine, whose slope is 0 at every node.
    const { nodes, length } = this.grid.axes[this.axis];
    const highest = Math.round((wavenumber * length) / Math.PI) === nodes.length;
    return highest && this.order === 1 ? [0, 0] : exactSymbol(this.order, wavenumber);
  }

  apply(source: Float64Array, start: number, out: Float64Array): void {
    for (let node = 0; node < out.length; node++) out[node] = source[start + node];
    this.grid.mapLines(this.axis, this.map, out);
  }
}
