// A spec's weights from their definition: the kernel integrated against the Lagrange basis of each piece.
import { type Piece, layoutOf, pieceAt } from '../../../generator/spec/pieces.js';
import type { SchemeSpec } from '../../../generator/spec/spec.js';
import type { Layout } from '../../../src/scheme/scheme.js';
import { range } from '../check.js';
import { ONE, type Precise, sum } from './decimal.js';
import { lagrangeBasis } from './lagrange.js';
import type { Moments } from './moments.js';
import { type NodeRange, preciseTime, type Reference, type ReferenceWeight, type Setting } from './reference.js';

export class PrecisePieceWeights implements Reference {
  private readonly layout: Layout;
  private readonly shares = new Map<string, Precise[]>();

  constructor(
    private readonly spec: SchemeSpec,
    private readonly moments: Moments,
    private readonly offset: number,
    private readonly setting: Setting,
  ) {
    this.layout = layoutOf(spec);
  }

  nodes(level: number): NodeRange {
    return { first: 0, last: Math.max(level, this.layout.coupled), stride: 1 };
  }

  weight(level: number, node: number): ReferenceWeight {
    const { ahead, back } = this.layout;
    const shares = range(Math.max(1, node - ahead), Math.min(level, node + back + 1))
      .map((k) => pieceAt(this.spec.rules, level, k))
      .filter((piece) => piece.nodes.includes(node))
      .map((piece) => this.sharesOf(level, piece)[piece.nodes.indexOf(node)]);
    return { value: sum(shares).toNumber(), size: sum(shares.map((share) => share.abs())).toNumber() };
  }

  private sharesOf(level: number, piece: Piece): Precise[] {
    // On a uniform mesh only positions relative to the level matter.
    const origin = this.setting.grading === 1 ? level : 0;
    const key = `${[level, piece.interval, ...piece.nodes].map((index) => index - origin)} ${piece.mean}`;
    if (!this.shares.has(key)) this.shares.set(key, this.integrate(level, piece));
    return this.shares.get(key)!;
  }

  /** What a piece gives each of its nodes, in a variable y that runs from 0 to 1 over the part that is integrated. */
  private integrate(level: number, { interval, nodes, mean }: Piece): Precise[] {
    const time = (index: number): Precise => preciseTime(this.setting, index);
    const point = time(level)
      .minus(time(level - 1))
      .times(this.offset)
      .plus(time(level - 1));
    const [start, end] = [time(interval - 1), interval === level ? point : time(interval)];
    const width = end.minus(start);
    const moments = this.moments(point.minus(end), width, this.layout.momentCount);
    const places = nodes.map((node) => time(node).minus(start).div(width));
    return nodes.map((_, j) => {
      const basis = mean ? [ONE.div(nodes.length)] : lagrangeBasis(places, j);
      if (this.spec.form === 'integral') return sum(basis.map((a, m) => a.times(moments[m]))).times(width);
      return sum(basis.slice(1).map((a, m) => a.times(m + 1).times(moments[m])));
    });
  }
}
