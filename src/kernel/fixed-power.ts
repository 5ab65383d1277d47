const BINADES = 2047;
const BIAS = 1023;
const CELL_BITS = 7;
const CELLS = 1 << CELL_BITS;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);
/** The word that holds the sign, the exponent and the first 20 bits of the fraction. */
const HIGH = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

const middleOf = (cell: number): number => 1 + (cell + 0.5) / CELLS;
const CELL_RECIPROCALS = new Float64Array(CELLS).map((_, cell) => 1 / middleOf(cell));
/** Each is filled in when a number of that binade first comes. */
const binadeReciprocals = new Float64Array(BINADES);

/**
 * x^exponent for one exponent of size at most 1, several times faster than Math.pow and within a few units in the last
 * place. With x = 2^e c (1 + r), where c is the middle of one of 128 cells, the powers of 2^e and c are remembered,
 * and |r| < 1/256 takes the binomial series.
 */
export class FixedPower {
  private readonly ofBinade = new Float64Array(BINADES);
  private readonly ofCell = new Float64Array(CELLS);
  private readonly binomials = new Float64Array(7);

  constructor(private readonly exponent: number) {
    this.binomials[0] = 1;
    for (let n = 1; n < 7; n++) this.binomials[n] = (this.binomials[n - 1] * (exponent - n + 1)) / n;
  }

  /** For a positive normal number x. */
  of(x: number): number {
    double[0] = x;
    const binade = words[HIGH] >> 20;
    const cell = (words[HIGH] >> (20 - CELL_BITS)) & (CELLS - 1);
    if (this.ofBinade[binade] === 0 || this.ofCell[cell] === 0) this.remember(binade, cell);
    const r = x * binadeReciprocals[binade] * CELL_RECIPROCALS[cell] - 1;
    const square = r * r;
    const b = this.binomials;
    // Pairs of terms can be summed side by side.
    const series = r * b[1] + square * (b[2] + r * b[3] + square * (b[4] + r * b[5] + square * b[6]));
    return this.ofBinade[binade] * this.ofCell[cell] * (1 + series);
  }

  private remember(binade: number, cell: number): void {
    binadeReciprocals[binade] = 2 ** (BIAS - binade);
    this.ofBinade[binade] ||= binadeReciprocals[binade] ** -this.exponent;
    this.ofCell[cell] ||= middleOf(cell) ** this.exponent;
  }
}
