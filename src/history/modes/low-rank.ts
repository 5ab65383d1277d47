// Seen over one block, the distant past is a smooth function of time: some forty modes act on it through about ten
// combinations. The same holds for what a block gives to the future. So both products can go through those few.
import { Interval } from '../../kernel/kernel.js';
import { dot } from '../../linear/vectors.js';
import { Product, REPLACE } from '../../simd/product.js';
import type { Regions, Workspace } from '../../simd/workspace.js';
import type { Expansion } from './expansion.js';
import type { LagRange } from './exponential-sum.js';
import { PivotedBasis } from './pivoted-basis.js';

const MOST_RANK = 14;
/** What the factors may lose of any one lag's weights over a block, relatively. */
const NEGLIGIBLE = 5e-12;
const PROBE_RATIO = 1.12;

/** Where the factors of the two matrices lie, and the rows between their two products. */
export class LowRankRegions {
  readonly coordinates: number;
  readonly intake: number;
  readonly readings: number;

  constructor(regions: Regions, states: number, windowSize: number) {
    this.coordinates = regions.rows(MOST_RANK);
    this.intake = regions.table(MOST_RANK * (states + windowSize));
    this.readings = regions.table(MOST_RANK * (states + windowSize));
  }
}

/** The entry for state q and time i is the sum over k of ofStates[k][q] ofTimes[k][i]. */
export interface Factors {
  readonly ofStates: readonly Float64Array[];
  readonly ofTimes: readonly Float64Array[];
}

function probeLags({ shortest, longest }: LagRange): number[] {
  const count = Math.ceil(Math.log(longest / shortest) / Math.log(PROBE_RATIO));
  return Array.from({ length: count + 1 }, (_, i) => shortest * (longest / shortest) ** (i / count));
}

/**
 * Factors a matrix, given as one vector over time per state, so that it keeps its effect on the probes, which are
 * combinations of the states. Undefined if two products by the factors would be no cheaper than the one.
 */
function factor(vectors: readonly Float64Array[], probes: readonly Float64Array[]): Factors | undefined {
  const effects = probes.map((probe) => {
    const effect = new Float64Array(vectors[0].length);
    for (let q = 0; q < vectors.length; q++) {
      for (let i = 0; i < effect.length; i++) effect[i] += probe[q] * vectors[q][i];
    }
    const length = Math.hypot(...effect) || 1;
    return effect.map((value) => value / length);
  });
  const mostRank = Math.min(MOST_RANK, 1 / (1 / vectors.length + 1 / vectors[0].length));
  const basis = new PivotedBasis(effects);
  while (basis.grow(NEGLIGIBLE)) if (basis.units.length > mostRank) return undefined;
  const ofStates = basis.units.map((unit) => Float64Array.from(vectors, (vector) => dot(vector, unit)));
  return ofStates.length > 0 ? { ofStates, ofTimes: basis.units } : undefined;
}

/** What the states take in matters only as far as later levels read it. */
export function factorIntake(
  intakes: readonly Float64Array[],
  expansion: Expansion,
  range: LagRange,
): Factors | undefined {
  const readings = probeLags(range).map((lag) => {
    const reading = new Float64Array(intakes.length);
    expansion.writeReading(0, intakes.length, lag - range.shortest, reading, 0);
    return reading;
  });
  return factor(intakes, readings);
}

/** The states are read only as earlier samples have left them. */
export function factorReadings(
  readings: readonly Float64Array[],
  { kernels }: Expansion,
  range: LagRange,
): Factors | undefined {
  const interval = new Interval();
  const moment = new Float64Array(1);
  interval.width = 1e-3 * range.shortest;
  interval.covered = 1;
  const impulses = probeLags(range).map((lag) => {
    interval.lag = lag;
    return Float64Array.from(readings, (_, state) => {
      kernels[state].moments(interval, moment);
      return moment[0];
    });
  });
  return factor(readings, impulses);
}

/** A product whose weights are the sum over k of the column left[k] times the row right[k]. */
export class LowRankProduct {
  private readonly inner = new Product();
  private readonly outerWeights: number;

  constructor(
    private readonly workspace: Workspace,
    left: readonly Float64Array[],
    right: readonly Float64Array[],
    table: number,
    coordinates: number,
  ) {
    const { data, stride } = workspace;
    const rank = left.length;
    const count = right[0].length;
    this.outerWeights = table + rank * count;
    right.forEach((row, k) => data.set(row, table + k * count));
    left.forEach((column, k) => column.forEach((value, i) => (data[this.outerWeights + i * rank + k] = value)));
    this.inner.into(coordinates, rank, stride).weighted(table, count);
  }

  /** As `Workspace.multiply`, with these weights in place of the product's own. */
  multiply(product: Product, before?: number): void {
    const { inner, workspace } = this;
    workspace.multiply(inner.of(product.source, product.count), REPLACE);
    workspace.multiply(product.weighted(this.outerWeights, inner.rows).of(inner.target, inner.rows), before);
  }
}
