import { BandLu } from '../linear/band-lu.js';
import { createFft, invert, multiply } from './fft.js';
import type { Grid, LineMap } from './grid.js';
import type { LineOperator, Row } from './row-operator.js';

/**
 * With h = 1, E the shift to the next node and v the left derivative: mass(E) v = differences(E) (1 - 1/E)^power u.
 * The right derivative is its mirror image.
 */
export interface GrunwaldFormula {
  readonly power: number;
  readonly differences: Row;
  /** Symmetric. */
  readonly mass: Row;
}

export interface GrunwaldOptions extends GrunwaldFormula {
  /** The factors on the left and on the right derivative, with the power of h in them. */
  readonly sides: readonly [left: number, right: number];
  /** Where the mass operator reaches an end, it takes v as 0 there. Otherwise such a row has no mass operator. */
  readonly zeroClosure: boolean;
}

function rowSymbol({ offsets, weights }: Row, angle: number): [number, number] {
  const total = (wave: (angle: number) => number): number =>
    offsets.reduce((sum, offset, j) => sum + weights[j] * wave(offset * angle), 0);
  return [total(Math.cos), total(Math.sin)];
}

/** The left derivative's factor on exp(i angle j), for |angle| <= pi. */
export function grunwaldSymbol({ power, differences, mass }: GrunwaldFormula, angle: number): [number, number] {
  // 1 - exp(-i angle) = 2 sin(angle/2) exp(i (pi - angle)/2).
  const size = Math.abs(2 * Math.sin(angle / 2)) ** power / rowSymbol(mass, angle)[0];
  const phase = (power * (Math.sign(angle) * Math.PI - angle)) / 2;
  const [re, im] = rowSymbol(differences, angle);
  return [size * (re * Math.cos(phase) - im * Math.sin(phase)), size * (re * Math.sin(phase) + im * Math.cos(phase))];
}

/** The spectrum of a circulant matrix of this size that holds the Toeplitz matrix's interior rows. */
function embeddedSpectrum({ power, differences, sides }: GrunwaldOptions, cells: number, size: number): Float64Array {
  const binomials = new Float64Array(cells + Math.max(0, ...differences.offsets)).fill(1);
  for (let k = 1; k < binomials.length; k++) binomials[k] = binomials[k - 1] * (1 - (power + 1) / k);
  const behind = (distance: number): number =>
    differences.offsets.reduce(
      (sum, offset, j) => sum + differences.weights[j] * (binomials[distance + offset] ?? 0),
      0,
    );

  const [column, spectrum] = [0, 1].map(() => new Float64Array(2 * size));
  for (let distance = 1 - cells; distance < cells; distance++) {
    column[2 * ((distance + size) % size)] = (sides[0] * behind(distance) + sides[1] * behind(-distance)) / size;
  }
  createFft(size)(column, spectrum);
  return spectrum;
}

/** Solves for the interior nodes of both lines of a pair. */
function massSolver({ mass: { offsets, weights }, zeroClosure }: GrunwaldOptions, count: number): LineMap {
  const reach = Math.max(...offsets);
  const factors = new BandLu(count, Math.min(reach, count - 1));
  for (let row = 0; row < count; row++) {
    const diagonal = row * (factors.stride + 1);
    if (!zeroClosure && (row < reach || row + reach >= count)) factors.entries[diagonal] = 1;
    else {
      for (const [j, offset] of offsets.entries()) {
        if (row + offset >= 0 && row + offset < count) factors.entries[diagonal + offset] = weights[j];
      }
    }
  }
  factors.factor();
  const line = new Float64Array(count);
  return (pair) => {
    for (let part = 2; part < 4; part++) {
      for (let i = 0; i < count; i++) line[i] = pair[2 * i + part];
      factors.solve(line);
      for (let i = 0; i < count; i++) pair[2 * i + part] = line[i];
    }
  };
}

/**
 * A sum of the left and right Riemann-Liouville derivatives along an axis, of a function that is 0 beyond the ends.
 * Its matrix is Toeplitz, so a product costs two FFTs. The result at the end nodes is 0, and means nothing.
 */
export class GrunwaldDerivative implements LineOperator {
  private readonly map: LineMap;
  private readonly spacing: number;

  constructor(
    private readonly grid: Grid,
    readonly axis: number,
    private readonly options: GrunwaldOptions,
  ) {
    const { nodes, length } = grid.axes[axis];
    const cells = nodes.length - 1;
    const size = 2 ** Math.ceil(Math.log2(2 * cells));
    const fft = createFft(size);
    const factors = embeddedSpectrum(options, cells, size);
    const solveMass = options.mass.offsets.length > 1 ? massSolver(options, cells - 1) : undefined;
    const [padded, spectrum] = [0, 1].map(() => new Float64Array(2 * size));
    this.spacing = length / cells;
    this.map = (pair) => {
      padded.fill(0).set(pair.subarray(0, 2 * nodes.length));
      fft(padded, spectrum);
      multiply(spectrum, factors, spectrum, size);
      invert(fft, spectrum, padded, size);
      pair.fill(0).set(padded.subarray(2, 2 * cells), 2);
      solveMass?.(pair);
    };
  }

  symbol(wavenumber: number): [number, number] {
    const [left, right] = this.options.sides;
    const [re, im] = grunwaldSymbol(this.options, wavenumber * this.spacing);
    return [(left + right) * re, (left - right) * im];
  }

  apply(source: Float64Array, start: number, out: Float64Array): void {
    out.set(source.subarray(start, start + out.length));
    this.grid.mapLines(this.axis, this.map, out);
  }
}
