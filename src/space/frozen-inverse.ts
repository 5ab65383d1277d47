import { BandLu } from '../linear/band-lu.js';
import type { Slopes } from '../stepping/system.js';
import type { GridSystem, Linearisation, Term } from './linearisation.js';
import { freeRange, Modes } from './modes.js';
import { termSymbol, type TermSymbol } from './term-symbol.js';

/** A chain of operators, and the matrix over levels and fields that multiplies it. */
interface Chain {
  readonly operators: Term['operators'];
  readonly symbol: TermSymbol;
  readonly matrix: Float64Array;
}

/**
 * The inverse of the Newton matrix of some fields, with each coefficient replaced by its mean over the grid. Rows are
 * scaled to size 1 first, which takes out most of a variable diffusivity. What is left is one small system per mode.
 */
export class FrozenInverse {
  private readonly modes: Modes;
  /** The nodes whose values are not prescribed. Modes have the same slots. */
  private readonly free: Int32Array;
  private readonly chains: Chain[] = [];
  /** For each term of a linearisation. Undefined for the equations of other fields. */
  private readonly chainOf: (Chain | undefined)[];
  /** Where each level of each field starts in a block vector, and its amplitudes. */
  private readonly starts: number[];
  private readonly real: Float64Array[];
  private readonly imaginary: Float64Array[];
  private readonly block: BandLu;
  private readonly amplitudes: Float64Array;
  private readonly values: Float64Array;

  constructor(
    private readonly system: GridSystem,
    private readonly fields: readonly number[],
    private readonly levels: readonly Linearisation[],
  ) {
    const { grid } = system;
    const ends = system.ends[fields[0]];
    const bases = grid.axes.map((axis, a) => system.basis(axis, ends[a]));
    this.modes = new Modes(grid, bases);
    this.free = grid.positions([{ field: 0, box: grid.axes.map((axis, a) => freeRange(axis.nodes.length, ends[a])) }]);
    this.starts = levels.flatMap((_, level) => fields.map((field) => (level * system.ends.length + field) * grid.size));
    this.real = this.starts.map(() => new Float64Array(grid.size));
    this.imaginary = this.starts.map(() => new Float64Array(this.modes.complex ? grid.size : 0));
    this.values = new Float64Array(this.free.length);
    this.chainOf = levels[0].terms.map((term) =>
      fields.includes(term.field) ? this.chain(term.operators) : undefined,
    );
    const turns = this.chains.some(({ symbol }) => symbol.imaginary.some((value) => value !== 0));
    this.block = new BandLu(this.starts.length * (turns ? 2 : 1));
    this.amplitudes = new Float64Array(this.block.size);
  }

  /** Takes new coefficients, and writes the scale of these fields' rows. False if a row is zero or not finite. */
  freeze(slopes: readonly (readonly Slopes[])[], rowScale: Float64Array): boolean {
    for (const chain of this.chains) chain.matrix.fill(0);
    for (let row = 0; row < this.starts.length; row++) {
      const level = Math.floor(row / this.fields.length);
      if (!this.scaleRows(row, this.levels[level].terms, slopes[level], rowScale)) return false;
      this.average(row, this.levels[level].terms, slopes[level], rowScale);
    }
    return true;
  }

  /** Overwrites these fields' parts of a block vector. */
  apply(x: Float64Array): void {
    const { starts, real, imaginary, modes } = this;
    for (let part = 0; part < starts.length; part++) {
      const values = real[part];
      for (let node = 0, at = starts[part]; node < values.length; node++) values[node] = x[at++];
      modes.analyse(values, imaginary[part]);
    }
    if (this.block.size === 1 && !modes.complex) this.divideModes();
    else for (let i = 0; i < this.free.length; i++) this.solveMode(this.free[i]);
    for (let part = 0; part < starts.length; part++) {
      modes.synthesise(real[part], imaginary[part]);
      x.set(real[part], starts[part]);
    }
  }

  private chain(operators: Term['operators']): Chain {
    const known = this.chains.find(
      (chain) => chain.operators.length === operators.length && chain.operators.every((op, j) => op === operators[j]),
    );
    if (known) return known;
    const matrix = new Float64Array(this.starts.length ** 2);
    const chain = { operators, symbol: termSymbol(operators, this.modes), matrix };
    this.chains.push(chain);
    return chain;
  }

  private scaleRows(row: number, terms: readonly Term[], slopes: readonly Slopes[], rowScale: Float64Array): boolean {
    const { free, values } = this;
    const start = this.starts[row];
    rowScale.fill(0, start, start + this.system.grid.size);
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index];
      const size = this.chainOf[index]?.symbol.size;
      if (!size || term.field !== this.fields[row % this.fields.length]) continue;
      let weight = 0;
      for (const column of slopes) weight += size * Math.abs(mean(column[term.input]));
      if (weight === 0) continue;
      this.multiplyCoefficients(term);
      for (let i = 0; i < free.length; i++) rowScale[start + free[i]] += weight * Math.abs(values[i]);
    }
    for (let i = 0; i < free.length; i++) {
      const scale = (rowScale[start + free[i]] = 1 / rowScale[start + free[i]]);
      if (!(scale > 0 && scale < Infinity)) return false;
    }
    return true;
  }

  private average(row: number, terms: readonly Term[], slopes: readonly Slopes[], rowScale: Float64Array): void {
    const { free, values, fields, starts } = this;
    for (let index = 0; index < terms.length; index++) {
      const term = terms[index];
      const chain = this.chainOf[index];
      const byField = fields.indexOf(this.system.inputFields[term.input]);
      if (!chain?.symbol.size || byField < 0 || term.field !== fields[row % fields.length]) continue;
      this.multiplyCoefficients(term);
      for (let i = 0, start = starts[row]; i < free.length; i++) values[i] *= rowScale[start + free[i]];
      const coefficient = mean(values);
      for (let level = 0; level < slopes.length; level++) {
        const slope = mean(slopes[level][term.input]);
        if (slope !== 0) chain.matrix[row * starts.length + level * fields.length + byField] += coefficient * slope;
      }
    }
  }

  /** Sets `values` to the product of a term's coefficients at each free node. */
  private multiplyCoefficients({ constant, coefficients }: Term): void {
    const { free, values } = this;
    values.fill(constant);
    for (const factor of coefficients) {
      const step = factor.length > 1 ? 1 : 0;
      for (let i = 0; i < free.length; i++) values[i] *= factor[step * free[i]];
    }
  }

  // Here and below, a mode on which the frozen system is singular is left for the iteration to settle.
  private divideModes(): void {
    const { free, values } = this;
    const [real] = this.real;
    values.fill(0);
    for (const { matrix, symbol } of this.chains) {
      const weight = matrix[0];
      if (weight !== 0) for (let i = 0; i < free.length; i++) values[i] += weight * symbol.real[free[i]];
    }
    for (let i = 0; i < free.length; i++) if (values[i] !== 0) real[free[i]] /= values[i];
  }

  /** A complex system is solved as a real one of twice the size. A real one serves both parts of a complex mode. */
  private solveMode(mode: number): void {
    const { block, amplitudes, real, imaginary, chains } = this;
    const { entries, stride } = block;
    const count = real.length;
    const complex = block.size > count;
    for (let row = 0; row < count; row++) {
      for (let column = 0; column < count; column++) {
        let re = 0;
        let im = 0;
        for (let c = 0; c < chains.length; c++) {
          const weight = chains[c].matrix[row * count + column];
          re += weight * chains[c].symbol.real[mode];
          if (complex) im += weight * chains[c].symbol.imaginary[mode];
        }
        const at = row * stride + column;
        entries[at] = re;
        if (!complex) continue;
        entries[at + count] = -im;
        entries[at + count * stride] = im;
        entries[at + count * stride + count] = re;
      }
      amplitudes[row] = real[row][mode];
      if (complex) amplitudes[count + row] = imaginary[row][mode];
    }
    if (!block.factor()) return;
    block.solve(amplitudes);
    for (let row = 0; row < count; row++) {
      real[row][mode] = amplitudes[row];
      if (complex) imaginary[row][mode] = amplitudes[count + row];
    }
    if (complex || !this.modes.complex) return;
    for (let row = 0; row < count; row++) amplitudes[row] = imaginary[row][mode];
    block.solve(amplitudes);
    for (let row = 0; row < count; row++) imaginary[row][mode] = amplitudes[row];
  }
}

/** Deviations from the first value are summed, so that the mean of a constant is exact. */
function mean(values: Float64Array): number {
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}
