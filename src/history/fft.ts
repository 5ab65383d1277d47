import FFT from 'fft.js';
import type { LagWeights, Weights } from '../scheme/weights.js';
import type { WorkspaceOptions } from '../simd/workspace.js';
import type { Block } from './blocked.js';
import { DirectPast, type DirectRegions } from './direct.js';

/** Runs shorter than this are summed directly: a SIMD product beats the transforms up to about this length. */
export const SHORTEST_RUN = 1024;

/** Gives each of `length` levels the sum over the `length` samples before the first of them, for two columns at once. */
class RunConvolution {
  private readonly transform: FFT;
  private readonly spectrum: Float64Array;

  /** `weightOf` gives the weight of a lag. */
  constructor(
    private readonly length: number,
    weightOf: (lag: number) => number,
    /** Complex numbers: the first `length` go in, and the second `length` come out. */
    private readonly values: Float64Array,
    private readonly transformed: Float64Array,
  ) {
    this.transform = new FFT(2 * length);
    this.spectrum = new Float64Array(4 * length);
    values.fill(0, 0, 4 * length);
    for (let lag = 1; lag < 2 * length; lag++) values[2 * lag] = weightOf(lag);
    this.transform.transform(this.spectrum, values);
  }

  run(): void {
    const { values, transformed, spectrum, length } = this;
    values.fill(0, 2 * length, 4 * length);
    this.transform.transform(transformed, values);
    for (let re = 0; re < 4 * length; re += 2) {
      const real = transformed[re];
      const imaginary = transformed[re + 1];
      transformed[re] = real * spectrum[re] - imaginary * spectrum[re + 1];
      transformed[re + 1] = real * spectrum[re + 1] + imaginary * spectrum[re];
    }
    this.transform.inverseTransform(values, transformed);
  }
}

/** The length of the longest run in a mesh of this many steps. */
function longestRun(steps: number): number {
  return steps < SHORTEST_RUN ? 0 : 2 ** Math.floor(Math.log2(steps));
}

/** Two work arrays, and a spectrum and a table of roots for each length of run. */
export function transformBytes(steps: number): number {
  return 8 * 24 * longestRun(steps);
}

/**
 * The exact convolution by recursive blocks (Hairer, Lubich and Schlichte). Levels are counted from the first block.
 * At each multiple of SHORTEST_RUN, with L the largest power of two that divides it, the last L samples are convolved
 * into the next L levels. Those sums wait in the rows that the levels' samples will take.
 */
export class FftPast extends DirectPast {
  private readonly convolutions = new Map<number, RunConvolution>();
  private readonly values: Float64Array;
  private readonly transformed: Float64Array;
  /** The first level of the first block that is summed by lags. Older samples are always summed directly. */
  private origin = -1;

  constructor(weights: Weights, regions: DirectRegions, options: WorkspaceOptions) {
    super(weights, regions, options);
    this.values = new Float64Array(4 * longestRun(weights.mesh.steps));
    this.transformed = new Float64Array(this.values.length);
  }

  protected override addOlderSamples(block: Block, lags: LagWeights): void {
    const { first, levels } = block;
    if (this.origin < 0) this.origin = first;
    const position = first - this.origin;
    if (position > 0 && position % SHORTEST_RUN === 0) this.convolve(first, position & -position);
    this.addByLags(block, lags.startColumns, this.origin);
    this.addByLags(block, first - (position % SHORTEST_RUN), first);
    const { data, stride } = this.workspace;
    const waiting = this.sampleRow(first);
    for (let i = 0; i < levels * stride; i++) data[this.sums + i] += data[waiting + i];
  }

  private convolve(first: number, length: number): void {
    const { width } = this.workspace;
    const convolution = this.convolutionOf(length);
    const levels = Math.min(length, this.weights.mesh.steps + 1 - first);
    for (let column = 0; column < width; column += 2) {
      const paired = column + 1 < width;
      const samples = this.sampleRow(first - length) + column;
      if (!paired) this.values.fill(0, 0, 2 * length);
      const realSize = this.gather(samples, length, 0);
      const imaginarySize = paired ? this.gather(samples + 1, length, 1) : 0;
      convolution.run();
      this.scatter(2 * length, realSize, this.sampleRow(first) + column, levels);
      if (paired) this.scatter(2 * length + 1, imaginarySize, this.sampleRow(first) + column + 1, levels);
    }
  }

  private convolutionOf(length: number): RunConvolution {
    let convolution = this.convolutions.get(length);
    if (!convolution) {
      const { steps } = this.weights.mesh;
      const weightOf = (lag: number): number => (lag <= steps ? this.workspace.data[this.lagZero - lag] : 0);
      convolution = new RunConvolution(length, weightOf, this.values, this.transformed);
      this.convolutions.set(length, convolution);
    }
    return convolution;
  }

  /** Copies a column divided by its size, so that a large column's rounding does not swamp its small partner. */
  private gather(from: number, length: number, part: number): number {
    const { data, stride } = this.workspace;
    const { values } = this;
    let size = 0;
    for (let j = 0; j < length; j++) size = Math.max(size, Math.abs((values[2 * j + part] = data[from + j * stride])));
    if (size > 0) for (let j = 0; j < length; j++) values[2 * j + part] /= size;
    return size;
  }

  private scatter(from: number, size: number, to: number, levels: number): void {
    const { data, stride } = this.workspace;
    for (let i = 0; i < levels; i++) data[to + i * stride] += size * this.values[from + 2 * i];
  }
}
