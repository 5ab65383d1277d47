import { Interval, type Kernel } from '../kernel/kernel.js';
import { gaussLegendre } from '../special/gauss.js';
import { legendreAt } from './points.js';

/** How many Legendre coefficients a merged cluster keeps. */
const TERMS = 17;
/** At this lag / width, a power kernel's moments beyond those are below 1e-15 of its first. */
const SEPARATION = 1.5;
const NEGLIGIBLE_MOMENT = 1e-12;

/** The density on one or more intervals, as a Legendre series: coefficients[position * terms + i]. */
interface Cluster {
  readonly width: number;
  readonly terms: number;
  readonly coefficients: Float64Array;
}

/**
 * The past of a piecewise polynomial density, on any mesh and for any kernel. Seen from afar a kernel is a polynomial,
 * so distant intervals merge into one projection of the density, and O(log N) clusters hold N steps.
 */
export class Clusters {
  /** Newest last. */
  private readonly clusters: Cluster[] = [];
  private readonly interval = new Interval();
  private readonly momentsByCount = Array.from({ length: TERMS + 1 }, (_, count) => new Float64Array(count));
  private readonly rule = gaussLegendre(TERMS);
  private readonly atRuleNodes = Array.from(this.rule.nodes, (node) => legendreAt((1 + node) / 2, TERMS));

  constructor(
    /** The length of a state. */
    private readonly size: number,
    /** Kernels that may oscillate or kink, and are asked before each merge. Without the list nothing is merged. */
    private readonly roughKernels: readonly Kernel[] | undefined,
  ) {}

  append(width: number, coefficients: Float64Array): void {
    const { clusters } = this;
    clusters.push({ width, terms: coefficients.length / this.size, coefficients });
    if (!this.roughKernels) return;
    for (let i = clusters.length - 1, lag = 0; i > 0; i--) {
      if (this.mayMerge(clusters[i - 1].width + clusters[i].width, lag))
        clusters.splice(i - 1, 2, this.merged(clusters[i - 1], clusters[i]));
      else lag += clusters[i].width;
    }
  }

  /** Adds the kernel's integral over the past, seen from `reach` after its end, for `count` positions of a state. */
  integrate(kernel: Kernel, reach: number, from: number, count: number, out: Float64Array, at: number): void {
    if (kernel.memory.kind === 'none') return;
    for (let c = this.clusters.length - 1, lag = reach; c >= 0; c--) {
      const { width, terms, coefficients } = this.clusters[c];
      const moments = this.momentsOf(kernel, lag, width, terms);
      for (let position = 0, index = from * terms; position < count; position++) {
        let sum = 0;
        for (let i = 0; i < terms; i++) sum += moments[i] * coefficients[index++];
        out[at + position] += width * sum;
      }
      lag += width;
    }
  }

  private momentsOf(kernel: Kernel, lag: number, width: number, count: number): Float64Array {
    const { interval } = this;
    interval.lag = lag;
    interval.width = width;
    interval.covered = 1;
    kernel.moments(interval, this.momentsByCount[count]);
    return this.momentsByCount[count];
  }

  private mayMerge(width: number, lag: number): boolean {
    if (lag < SEPARATION * width) return false;
    return this.roughKernels!.every((kernel) => {
      const scale = Math.abs(this.momentsOf(kernel, 0, lag, 1)[0]);
      const moments = this.momentsOf(kernel, lag, width, TERMS);
      return Math.abs(moments[TERMS - 1]) + Math.abs(moments[TERMS - 2]) <= NEGLIGIBLE_MOMENT * scale;
    });
  }

  private merged(older: Cluster, newer: Cluster): Cluster {
    const width = older.width + newer.width;
    const coefficients = new Float64Array(this.size * TERMS);
    this.project(older, 0, older.width / width, coefficients);
    this.project(newer, older.width / width, newer.width / width, coefficients);
    return { width, terms: TERMS, coefficients };
  }

  /** Adds the series, on the whole, of a part that starts at the fraction `start` of it and has this `share`. */
  private project({ terms, coefficients }: Cluster, start: number, share: number, out: Float64Array): void {
    const { rule, atRuleNodes } = this;
    const transfer = new Float64Array(TERMS * terms);
    atRuleNodes.forEach((inner, g) => {
      const outer = legendreAt(start + (share * (1 + rule.nodes[g])) / 2, TERMS);
      for (let i = 0; i < TERMS; i++) {
        const weight = (i + 0.5) * share * rule.weights[g] * outer[i];
        for (let j = 0; j <= i && j < terms; j++) transfer[i * terms + j] += weight * inner[j];
      }
    });
    for (let position = 0; position < this.size; position++) {
      for (let i = 0; i < TERMS; i++) {
        let sum = 0;
        for (let j = 0; j <= i && j < terms; j++) sum += transfer[i * terms + j] * coefficients[position * terms + j];
        out[position * TERMS + i] += sum;
      }
    }
  }
}
