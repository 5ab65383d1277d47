import { BandLu } from '../linear/band-lu.js';
import type { Preconditioned } from '../linear/gmres.js';
import { GrunwaldDerivative } from './grunwald.js';
import type { GridSystem, Term } from './linearisation.js';

/** Up to this many unknowns, the band is the whole matrix. */
const LARGEST_DENSE = 600;
/** The factors may hold about this many numbers. */
const BUDGET = 2 ** 25;

/**
 * Band factors of a dense matrix on a line, whose entries fall off with the distance. They precondition what sines
 * cannot: a left minus a right derivative, which is skew, or a coefficient that vanishes. The band is found by products
 * with combs (Chan and Mathew's probing), so each far entry is added to a near one and the sums of rows are kept.
 */
export class NearBand {
  readonly maxIterations = 1000;
  private readonly nodes: number;
  /** Levels times fields. A node's unknowns are numbered together. */
  private readonly perNode: number;
  private readonly reach: number;
  private work?: { readonly factors: BandLu; readonly reordered: Float64Array };

  private constructor(
    { grid }: GridSystem,
    private readonly rowScale: Float64Array,
  ) {
    const { length } = rowScale;
    this.nodes = grid.size;
    this.perNode = length / grid.size;
    const affordable = Math.min(2 * Math.sqrt(grid.size), BUDGET / (3 * length * this.perNode));
    this.reach = length <= LARGEST_DENSE ? grid.size : Math.ceil(affordable);
  }

  /** Undefined but for Riemann-Liouville derivatives in one dimension. */
  static of(system: GridSystem, terms: readonly Term[], rowScale: Float64Array): NearBand | undefined {
    const applies = terms.some(({ operators }) => operators.some((operator) => operator instanceof GrunwaldDerivative));
    return applies && system.grid.axes.length === 1 ? new NearBand(system, rowScale) : undefined;
  }

  /** The number of products that `factor` takes. */
  get cost(): number {
    return Math.min(2 * this.reach + 1, this.nodes) * this.perNode;
  }

  factor(scaled: Preconditioned): void {
    const { nodes, perNode, reach, rowScale } = this;
    const size = rowScale.length;
    const { factors } = (this.work ??= {
      factors: new BandLu(size, Math.min((reach + 1) * perNode, size) - 1),
      reordered: new Float64Array(size),
    });
    const { entries, stride } = factors;
    const [comb, response] = [0, 1].map(() => new Float64Array(size));
    const period = 2 * reach + 1;
    entries.fill(0);
    for (let part = 0; part < perNode; part++) {
      for (let first = 0; first < Math.min(period, nodes); first++) {
        comb.fill(0);
        for (let at = part * nodes + first; at < (part + 1) * nodes; at += period) comb[at] = Math.sign(rowScale[at]);
        scaled.multiply(comb, response);
        for (let at = 0; at < size; at++) {
          const tooth = first + period * Math.round(((at % nodes) - first) / period);
          if (tooth < 0 || tooth >= nodes || comb[part * nodes + tooth] === 0) continue;
          entries[this.rowOf(at) * stride + tooth * perNode + part] = response[at];
        }
      }
    }
    for (let at = 0; at < size; at++) if (rowScale[at] === 0) entries[this.rowOf(at) * (stride + 1)] = 1;
    factors.factor();
  }

  precondition(x: Float64Array): void {
    const { factors, reordered } = this.work!;
    for (let at = 0; at < x.length; at++) reordered[this.rowOf(at)] = x[at];
    factors.solve(reordered);
    for (let at = 0; at < x.length; at++) x[at] = reordered[this.rowOf(at)];
  }

  private rowOf(at: number): number {
    return (at % this.nodes) * this.perNode + Math.floor(at / this.nodes);
  }
}
