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
/** A variable order makes many kernels and uses each only a few times, which would not repay the tables. */
const CALLS_BEFORE_TABLES = 100;
const NO_TABLE = new Float64Array(BINADES);

/**
 * x^exponent for one exponent of size at most 1, several times faster than Math.pow and within a few units in the last
 * place. With x = 2^e c (1 + r), where c is the middle of one of 128 cells, the powers of 2^e and c are remembered,
 * and |r| < 1/256 takes the binomial series.
 */
export class FixedPower {
  private ofBinade = NO_TABLE;
  private ofCell = NO_TABLE;
  private calls = 0;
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
    const ofMiddle = this.ofBinade[binade] * this.ofCell[cell] || this.computeMiddle(binade, cell);
    const r = x * binadeReciprocals[binade] * CELL_RECIPROCALS[cell] - 1;
    const square = r * r;
    const b = this.binomials;
    // Pairs of terms can be summed side by side.
    const series = r * b[1] + square * (b[2] + r * b[3] + square * (b[4] + r * b[5] + square * b[6]));
    return ofMiddle * (1 + series);
  }

  /** (2^e c)^exponent. It is the same number with and without tables, so no result depends on earlier calls. */
  private computeMiddle(binade: number, cell: number): number {
    const ofBinade = this.ofBinade[binade] || (binadeReciprocals[binade] ||= 2 ** (BIAS - binade)) ** -this.exponent;
    const ofCell = this.ofCell[cell] || middleOf(cell) ** this.exponent;
    if (++this.calls === CALLS_BEFORE_TABLES) {
      this.ofBinade = new Float64Array(BINADES);
      this.ofCell = new Float64Array(CELLS);
    }
    if (this.ofBinade !== NO_TABLE) {
      this.ofBinade[binade] = ofBinade;
      this.ofCell[cell] = ofCell;
    }
    return ofBinade * ofCell;
  }
}
