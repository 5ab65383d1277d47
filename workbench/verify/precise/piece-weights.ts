// A spec's weights from their definition: the kernel integrated against the Lagrange basis of each piece.
import { type Piece, layoutOf, pieceAt } from '../../../generator/spec/pieces.js';
import type { SchemeSpec } from '../../../generator/spec/spec.js';
import type { Layout } from '../../../src/scheme/scheme.js';
import { range } from '../check.js';
import { ONE, Precise, sum, ZERO } from './decimal.js';
import type { Moments } from './moments.js';
import type { Reference, ReferenceWeight, Setting } from './reference.js';

/** Coefficients by rising power. */
function lagrangeBasis(places: readonly Precise[], j: number): Precise[] {
  let coefficients = [ONE];
  let divisor = ONE;
  for (const root of places.filter((_, i) => i !== j)) {
    const lower = coefficients;
    coefficients = [ZERO, ...lower].map((raised, m) =>
      m < lower.length ? raised.minus(root.times(lower[m])) : raised,
    );
    divisor = divisor.times(places[j].minus(root));
  }
  return coefficients.map((coefficient) => coefficient.div(divisor));
}

export class PrecisePieceWeights implements Reference {
  private readonly layout: Layout;
  private readonly shares = new Map<string, Precise[]>();

  constructor(
    private readonly spec: SchemeSpec,
    private readonly moments: Moments,
    private readonly offset: number,
    private readonly mesh: Setting,
  ) {
    this.layout = layoutOf(spec);
  }

  nodes(level: number): { first: number; last: number } {
    return { first: 0, last: Math.max(level, this.layout.coupled) };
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
    const origin = this.mesh.grading === 1 ? level : 0;
    const key = `${[level, piece.interval, ...piece.nodes].map((index) => index - origin)} ${piece.mean}`;
    if (!this.shares.has(key)) this.shares.set(key, this.integrate(level, piece));
    return this.shares.get(key)!;
  }

  private time(level: number): Precise {
    return new Precise(level).div(this.mesh.steps).pow(this.mesh.grading);
  }

  /** What a piece gives each of its nodes, in a variable y that runs from 0 to 1 over the part that is integrated. */
  private integrate(level: number, { interval, nodes, mean }: Piece): Precise[] {
    const point = this.time(level - 1).plus(
      this.time(level)
        .minus(this.time(level - 1))
        .times(this.offset),
    );
    const [start, end] = [this.time(interval - 1), interval === level ? point : this.time(interval)];
    const width = end.minus(start);
    const moments = this.moments(point.minus(end), width, this.layout.momentCount);
    const places = nodes.map((node) => this.time(node).minus(start).div(width));
    return nodes.map((_, j) => {
      const basis = mean ? [ONE.div(nodes.length)] : lagrangeBasis(places, j);
      if (this.spec.form === 'integral') return sum(basis.map((a, m) => a.times(moments[m]))).times(width);
      return sum(basis.slice(1).map((a, m) => a.times(m + 1).times(moments[m])));
    });
  }
}
