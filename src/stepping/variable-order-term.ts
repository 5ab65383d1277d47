import { SolveError } from '../errors.js';
import type { VariableHistory } from '../history/variable.js';
import type { Weights } from '../scheme/weights.js';
import type { Block, Stage, Term } from './block.js';
import type { SlotRun } from './local-terms.js';
import type { Input } from './system.js';

/** D of an order that is frozen at each evaluation point, and may differ from node to node. */
export class VariableOrderTerm implements Term {
  private readonly orders: Float64Array;

  constructor(
    private readonly run: SlotRun,
    private readonly nodes: number,
    private readonly input: Extract<Input, { kind: 'variable' }>,
    private readonly weightsOf: (alpha: number) => Weights,
    private readonly history: VariableHistory,
  ) {
    this.orders = new Float64Array(input.perNode ? nodes : 1);
  }

  prepare({ stages }: Block): void {
    const { slot } = this.run;
    const { level, known, slopes } = stages[0];
    if (level > 1) {
      this.readOrders(stages[0]);
      this.history.recall(this.orders, known, slot * this.nodes, slopes[0][slot]);
    } else {
      for (const stage of stages) this.prepareStart(stage);
    }
  }

  private prepareStart(stage: Stage): void {
    this.readOrders(stage);
    const row = new Float64Array(stage.slopes.length + 1);
    this.orders.forEach((order, node) => {
      this.weightsOf(order).row(stage.level, row);
      stage.slopes.forEach((slopeOf, column) => (slopeOf[this.run.slot][node] = row[column + 1]));
    });
  }

  private readOrders({ instant }: Stage): void {
    const { orders } = this;
    this.input.order(instant, orders);
    for (let i = 0; i < orders.length; i++) {
      if (orders[i] >= 0 && orders[i] <= 1) continue;
      throw new SolveError(
        'invalid-order',
        `the variable order is ${orders[i]} there. It must lie between 0 and 1.`,
        instant.time,
      );
    }
  }

  append(samples: Float64Array, from: number): void {
    this.history.append(samples, from + this.run.field * this.nodes);
  }
}
