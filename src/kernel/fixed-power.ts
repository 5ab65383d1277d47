const BINADES = 2048;
const CELL_BITS = 7;
const CELLS = 1 << CELL_BITS;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);
/** The word that holds the sign, the exponent and the first 20 bits of the fraction. */
const HIGH = new Int32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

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
    const high = words[HIGH];
    const binade = high >> 20;
    const cell = (high >> (20 - CELL_BITS)) & (CELLS - 1);
    words[HIGH] = (high & -(1 << (20 - CELL_BITS))) | (1 << (19 - CELL_BITS));
    words[1 - HIGH] = 0;
    const r = (x - double[0]) / double[0];
    const b = this.binomials;
    const series = 1 + r * (b[1] + r * (b[2] + r * (b[3] + r * (b[4] + r * (b[5] + r * b[6])))));
    const ofBinade = (this.ofBinade[binade] ||= (2 ** (binade - 1023)) ** this.exponent);
    const ofCell = (this.ofCell[cell] ||= (1 + (cell + 0.5) / CELLS) ** this.exponent);
    return ofBinade * ofCell * series;
  }
}
