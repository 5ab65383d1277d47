import type { Model } from '../equation/model.js';
import type { Expression } from '../expression/expression.js';
import { freeSymbols } from '../expression/inspect.js';
import { SpaceMethod } from '../space/space-method.js';
import { planAxes, type AxisPlan } from '../space/grid-plan.js';
import type { SpaceSpec } from '../space/space-spec.js';
import { freeBox } from './boundary.js';
import { compactEquation } from './compact.js';
import { Discretiser } from './discretiser.js';
import { Fields, type FieldInput } from './fields.js';
import { ModuleScope } from './module-scope.js';
import { Probes, type Demand, type Stage } from './probes.js';
import { inLowOrders } from './space-terms.js';
import { degreeIn } from './structure.js';
import { checkAgainstBoundaries } from './well-posed.js';

/** The order in space that a problem gets from its space method. */
export interface SpaceReport {
  readonly order: number | 'spectral';
  /** What may lower it. */
  readonly notes: readonly string[];
}

/** A model with space discretised: one real, pointwise equation per field, in inputs and probes. */
export class SemiDiscrete {
  readonly scope = new ModuleScope();
  readonly probes = new Probes(this.scope);
  readonly axes: readonly AxisPlan[];
  readonly method: SpaceMethod;
  readonly fields: Fields;
  readonly equations: readonly Demand[];
  readonly stages: readonly Stage[];
  private readonly notes: readonly string[];

  constructor(
    readonly model: Model,
    space: SpaceSpec,
    cells: readonly number[],
  ) {
    this.axes = planAxes(model, space, cells);
    this.notes = checkAgainstBoundaries(model, this.axes);
    this.method = new SpaceMethod(space, this.axes);
    this.fields = new Fields(model);
    this.equations = this.fields.all.map((field) => {
      const discretiser = new Discretiser(model, this.fields, this.method, this.probes, field);
      const equation = inLowOrders(this.fields.partOf(field.unknown.residual, field), this.axes);
      return {
        expression: compactEquation(equation, discretiser, model.time) ?? discretiser.nodal(equation),
        box: freeBox(field.unknown, this.axes),
      };
    });
    this.stages = this.probes.stagesFor(this.equations);
  }

  /** Null if nothing is approximated in space. */
  get report(): SpaceReport | null {
    if (this.stages.length === 0) return null;
    const order = Math.min(
      ...this.stages.flatMap(({ readers }) => readers.map((probe) => probe.operator.order ?? Infinity)),
    );
    return { order: order === Infinity ? 'spectral' : order, notes: this.notes };
  }

  /** The equations are affine in the inputs that a step solves for. */
  get linear(): boolean {
    const degree = this.degreeIn((symbol) => Number(this.isCurrent(symbol)));
    return this.equations.every(({ expression }) => degree(expression) <= 1);
  }

  /** Whether a symbol is an input that can depend on the newest level. */
  isCurrent(symbol: string): boolean {
    const reading = this.fields.input(symbol)?.reading;
    return reading !== undefined && !(reading.kind === 'level' && reading.back > 0);
  }

  /** The symbols in a formula, and in the sources of its probes in place of the probes themselves. */
  symbolsUnder(expression: Expression): string[] {
    return [...freeSymbols(expression)].flatMap((symbol) => {
      const probe = this.probes.get(symbol);
      return probe ? this.symbolsUnder(probe.source) : [symbol];
    });
  }

  /** The inputs that some operator reads at other nodes than the equation's own. */
  get inputsReadNearby(): FieldInput[] {
    return this.stages.flatMap(({ expression }) => this.fields.inputsIn(expression));
  }

  private degreeIn(ofSymbol: (symbol: string) => number): (expression: Expression) => number {
    const degree = degreeIn((symbol) => {
      const probe = this.probes.get(symbol);
      return probe ? degree(probe.source) : ofSymbol(symbol);
    });
    return degree;
  }
}
