import { Interval, type Kernel } from '../kernel/kernel.js';
import type { Mesh } from '../mesh/mesh.js';
import type { CollocationFormula } from '../scheme/scheme.js';
import type { Block, Stage, Term } from '../stepping/block.js';
import type { InitialPart } from '../stepping/memory-term.js';
import type { SlotRun } from '../stepping/runs.js';
import { readOrders, type VariableInput } from '../stepping/variable-order-term.js';
import type { Clusters } from './clusters.js';

/** What the terms of a collocation run share. A stage's `level` is its interval. */
export interface CollocationSetting {
  readonly formula: CollocationFormula;
  readonly mesh: Mesh;
  readonly nodes: number;
  readonly past: Clusters;
}

/** The weights of an interval's points in the kernel's integral over that interval. */
export function pointWeights({ legendre }: CollocationFormula, kernel: Kernel, interval: Interval): number[] {
  const moments = new Float64Array(legendre.length);
  if (interval.covered > 0) kernel.moments(interval, moments);
  return legendre.map((_, j) => interval.width * legendre.reduce((sum, row, i) => sum + moments[i] * row[j], 0));
}

/** The same for the interval that holds the evaluation point. */
function ownWeights({ formula, mesh }: CollocationSetting, kernel: Kernel, k: number, fraction: number): number[] {
  // The delta picks out one point. Rounding must not fill in its zeros.
  if (kernel.memory.kind === 'none' && formula.points.includes(fraction))
    return formula.points.map((point) => Number(point === fraction));
  const interval = new Interval();
  interval.lag = 0;
  interval.width = mesh.width(k);
  interval.covered = fraction;
  return pointWeights(formula, kernel, interval);
}

/** A kernel's integral of the density, plus the part of the initial data. */
export class DensityIntegral implements Term {
  constructor(
    private readonly setting: CollocationSetting,
    private readonly run: SlotRun,
    readonly kernel: Kernel,
    private readonly initialParts: readonly InitialPart[],
  ) {}

  prepare({ stages }: Block): void {
    stages.forEach((stage, row) => this.prepareAt(stage, this.setting.formula.points[row]));
  }

  prepareAt(stage: Stage, fraction: number): void {
    const { mesh, nodes, past } = this.setting;
    const { slot, field, count } = this.run;
    const reach = fraction * mesh.width(stage.level);
    stage.known.fill(0, slot * nodes, (slot + count) * nodes);
    past.integrate(this.kernel, reach, field * nodes, count * nodes, stage.known, slot * nodes);
    const weights = ownWeights(this.setting, this.kernel, stage.level, fraction);
    for (let i = slot; i < slot + count; i++) {
      for (const { factor, exponent, values } of this.initialParts) {
        stage.addState(i, values, factor * (mesh.elapsed(stage.level - 1) + reach) ** exponent);
      }
      weights.forEach((weight, column) => (stage.slopes[column][i][0] = weight));
    }
  }
}

/** D of a variable order, where the density is u'. */
export class VariableIntegral implements Term {
  private readonly orders: Float64Array;

  constructor(
    private readonly setting: CollocationSetting,
    private readonly slot: number,
    private readonly input: VariableInput,
    private readonly kernelOf: (alpha: number) => Kernel,
  ) {
    this.orders = new Float64Array(input.perNode ? setting.nodes : 1);
  }

  prepare({ stages }: Block): void {
    const { setting, slot, input, orders } = this;
    const { formula, mesh, nodes, past } = setting;
    const count = nodes / orders.length;
    stages.forEach(({ instant, level, known, slopes }, row) => {
      const fraction = formula.points[row];
      readOrders(input, instant, orders);
      known.fill(0, slot * nodes, (slot + 1) * nodes);
      orders.forEach((order, node) => {
        const kernel = this.kernelOf(order);
        past.integrate(
          kernel,
          fraction * mesh.width(level),
          input.field * nodes + node,
          count,
          known,
          slot * nodes + node,
        );
        ownWeights(setting, kernel, level, fraction).forEach((weight, column) => (slopes[column][slot][node] = weight));
      });
    });
  }
}
