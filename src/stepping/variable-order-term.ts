import { SolveError } from '../errors.js';
import type { VariableHistory } from '../history/variable.js';
import type { Weights } from '../scheme/weights.js';
import type { Block, Stage, Term } from './block.js';
import type { SlotRun } from './runs.js';
import type { Input, Instant } from './system.js';

export type VariableInput = Extract<Input, { kind: 'variable' }>;

export function readOrders(input: VariableInput, instant: Instant, orders: Float64Array): void {
  input.order(instant, orders);
  for (let i = 0; i < orders.length; i++) {
    if (orders[i] >= 0 && orders[i] <= 1) continue;
    throw new SolveError(
      'invalid-order',
      `the variable order is ${orders[i]} there. It must lie between 0 and 1.`,
      instant.time,
    );
  }
}

/** D of an order that is frozen at each evaluation point, and may differ from node to node. */
export class VariableOrderTerm implements Term {
  private readonly orders: Float64Array;

  constructor(
    private readonly run: SlotRun,
    private readonly nodes: number,
    private readonly input: VariableInput,
    private readonly weightsOf: (alpha: number) => Weights,
    private readonly history: VariableHistory,
  ) {
    this.orders = new Float64Array(input.perNode ? nodes : 1);
  }

  prepare({ stages }: Block): void {
    const { slot } = this.run;
    const { level, known, slopes } = stages[0];
    if (level > 1) {
      readOrders(this.input, stages[0].instant, this.orders);
      this.history.recall(this.orders, known, slot * this.nodes, slopes[0][slot]);
    } else {
      for (const stage of stages) this.prepareStart(stage);
    }
  }

  private prepareStart(stage: Stage): void {
    readOrders(this.input, stage.instant, this.orders);
    const row = new Float64Array(stage.slopes.length + 1);
    this.orders.forEach((order, node) => {
      this.weightsOf(order).row(stage.level, row);
      stage.slopes.forEach((slopeOf, column) => (slopeOf[this.run.slot][node] = row[column + 1]));
    });
  }

  append(samples: Float64Array, from: number): void {
    this.history.append(samples, from + this.run.field * this.nodes);
  }
}
