// Follows a problem's `monitor` quantities through the recorded levels of any solver.
import type { Model, Monitoring } from '../../generator/equation/model.js';
import { TIME } from '../../generator/equation/symbols.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { dependsOn } from '../../generator/expression/inspect.js';
import { type Integrands, loadIntegrands } from '../../generator/lower/load-integrands.js';
import { onFinerGrid } from '../../generator/lower/problem-module.js';
import { fourierTransfers, type Transfer } from '../../src/space/galerkin.js';
import type { Grid, GridAxis } from '../../src/space/grid.js';
import { lobattoRule } from '../../src/space/legendre.js';
import { Instant } from '../../src/stepping/system.js';
import { readScheme } from '../schemes/load.js';
import { problemOptions } from './defaults.js';
import type { Settings } from './settings.js';

/** All three are null if the quantity never had a value. */
export interface MonitorResult {
  readonly initial: number | null;
  readonly final: number | null;
  /** The largest distance from the initial value. */
  readonly drift: number | null;
}

/** The rule that belongs to the space method, and so makes its invariants exact: Gauss-Lobatto, or the trapezoid rule. */
function quadratureWeights(grid: Grid, lobatto: boolean): Float64Array {
  const along = (axis: GridAxis): Float64Array => {
    const { nodes, length, periodic } = axis;
    if (periodic) return nodes.map(() => length / nodes.length);
    const cells = nodes.length - 1;
    return lobatto ? lobattoRule(axis).weights : nodes.map((_, i) => length / (i % cells === 0 ? 2 * cells : cells));
  };
  const rules = grid.axes.map(along);
  return new Float64Array(grid.size).map((_, node) =>
    rules.reduce((weight, rule, axis) => weight * rule[grid.indexAlong(axis, node)], 1),
  );
}

export class Monitors {
  /** By name, at the last level. Null at the start, for a quantity that reads the level before. */
  readonly current: Record<string, number | null>;
  readonly results: Record<string, MonitorResult>;
  readonly warnings: string[] = [];
  private readonly integrands: Integrands;
  private readonly weights: Float64Array;
  /** From the solver's grid to that of the integrands. */
  private readonly transfer: Transfer;
  private readonly instant = new Instant();
  private readonly inputs: Float64Array;
  private readonly values: Float64Array;
  /** The last level's state, and the one before. */
  private readonly states: Float64Array[];
  private readonly failed = new Set<string>();
  private levels = 0;

  constructor(
    model: Model,
    private readonly monitoring: Monitoring,
    settings: Settings,
  ) {
    const options = problemOptions(model, settings, settings.scheme ? readScheme(settings.scheme).space : undefined);
    const finer = onFinerGrid(options);
    this.integrands = loadIntegrands(model, monitoring, finer ?? options);
    this.transfer = finer ? fourierTransfers(options.cells).refine : (state, out) => out.set(state);
    const { grid, inputs } = this.integrands;
    const fields = inputs.filter(({ reading }) => reading.kind === 'value').length;
    this.weights = quadratureWeights(grid, options.space.kind === 'legendre');
    this.inputs = new Float64Array(inputs.length * grid.size);
    this.values = new Float64Array(monitoring.reductions.length * grid.size);
    this.states = [0, 1].map(() => new Float64Array(fields * grid.size));
    const names = monitoring.quantities.map(({ name }) => name);
    this.current = Object.fromEntries(names.map((name) => [name, null]));
    this.results = Object.fromEntries(names.map((name) => [name, { initial: null, final: null, drift: null }]));
  }

  record(t: number, state: Float64Array): void {
    const { quantities, reductions } = this.monitoring;
    const isFirst = this.levels++ === 0;
    this.place(t, state, isFirst);
    this.integrands.evaluate(this.instant, this.inputs, this.values);
    const bindings = Object.fromEntries([[TIME, t], ...reductions.map(({ symbol }, j) => [symbol, this.reduce(j)])]);
    const waiting = isFirst ? reductions.filter(({ needsStep }) => needsStep).map(({ symbol }) => symbol) : [];
    for (const { name, formula } of quantities) {
      if (!dependsOn(formula, ...waiting)) this.take(name, evaluateReal(formula, bindings), t);
    }
  }

  private place(t: number, state: Float64Array, isFirst: boolean): void {
    const { instant, inputs, states } = this;
    const { size } = this.integrands.grid;
    const [now, before] = states.reverse();
    this.transfer(state, now);
    if (isFirst) before.set(now);
    instant.levelTimes[1] = isFirst ? t : instant.time;
    instant.time = instant.levelTimes[0] = t;
    const step = t - instant.levelTimes[1];
    for (const { reading, field, index } of this.integrands.inputs) {
      const level = reading.kind === 'level' ? states[reading.back] : now;
      const isRate = reading.kind === 'rate' && !isFirst;
      for (let node = 0, at = field.index * size; node < size; node++, at++) {
        inputs[index * size + node] = isRate ? (now[at] - before[at]) / step : level[at];
      }
    }
  }

  private reduce(index: number): number {
    const { weights } = this;
    const values = this.values.subarray(index * weights.length, (index + 1) * weights.length);
    return this.monitoring.reductions[index].kind === 'maximum'
      ? values.reduce((a, b) => Math.max(a, b))
      : values.reduce((sum, value, node) => sum + weights[node] * value, 0);
  }

  private take(name: string, value: number, t: number): void {
    this.current[name] = Number.isFinite(value) ? value : null;
    if (Number.isFinite(value)) {
      const initial = this.results[name].initial ?? value;
      this.results[name] = {
        initial,
        final: value,
        drift: Math.max(this.results[name].drift ?? 0, Math.abs(value - initial)),
      };
    } else if (!this.failed.has(name)) {
      this.failed.add(name);
      this.warnings.push(`The monitor "${name}" is not finite at t = ${t}. Such levels are left out.`);
    }
  }
}
