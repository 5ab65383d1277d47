// Turns what an equation reads of its unknowns into inputs of the stepper, whose state is w u and whose time is z.
import {
  add,
  call,
  divide,
  isNumber,
  multiply,
  num,
  ONE,
  rewrite,
  substitute,
  subtract,
  sym,
  ZERO,
} from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import type { Call, Expression } from '../expression/expression.js';
import { dependsOn, numbering } from '../expression/inspect.js';
import { applyRule } from '../expression/rules.js';
import { MEMORY_OPERATORS, TIME_LEVELS, unknownsIn, valueSymbol } from './calls.js';
import { startTerms } from './exact-memory.js';
import type { ModelInput, Reading, TimeLevel } from './model.js';
import type { Setting } from './setting.js';
import { EXTRAPOLATION, LEVEL_TIMES, TIME } from './symbols.js';

const PREFIXES: Readonly<Record<Reading['kind'], string>> = {
  value: 'u',
  derivative: 'd',
  variable: 'd',
  rate: 'rate',
  integral: 'integral',
  delay: 'delayed',
  level: 'level',
};

/** The value and the slope of a state at the start. */
export interface Start {
  readonly initial: Expression;
  readonly slope: () => Expression;
}

export class Inputs {
  readonly timeLevels: TimeLevel[] = [];
  private readonly inputs = new Map<string, ModelInput>();
  private readonly numberOf = numbering();
  private readonly weight: Expression;

  constructor(
    private readonly starts: readonly Start[],
    private readonly setting: Setting,
  ) {
    this.weight = setting.operator.weight ?? ONE;
    starts.forEach((_, unknown) => this.input(unknown, { kind: 'value' }));
  }

  /** The values, and the other inputs that these residuals read. */
  readBy(residuals: readonly Expression[]): ModelInput[] {
    const isRead = ({ kind, symbol }: ModelInput): boolean =>
      kind === 'value' || residuals.some((residual) => dependsOn(residual, symbol));
    return [...this.inputs.values()].filter(isRead);
  }

  lower(expression: Expression): Expression {
    return rewrite(expression, (node) => {
      if (node.kind === 'symbol') return unknownsIn(node).length > 0 ? divide(node, this.weight) : node;
      if (node.kind !== 'call') return undefined;
      if (TIME_LEVELS.includes(node.name)) return this.atTimeLevel(node);
      return MEMORY_OPERATORS.includes(node.name) ? this.memory(node) : undefined;
    });
  }

  private input(unknown: number, reading: Reading): Expression {
    const key = JSON.stringify([unknown, reading.kind === 'variable' ? this.numberOf(reading.order) : reading]);
    const symbol = this.inputs.get(key)?.symbol ?? `${PREFIXES[reading.kind]}${this.inputs.size}`;
    this.inputs.set(key, { ...reading, unknown, symbol });
    return sym(symbol);
  }

  private memory({ name, args: [u, second] }: Call): Expression {
    const [unknown] = unknownsIn(u);
    if (name === 'D') return divide(this.derivative(unknown, second), this.weight);
    if (name === 'I') {
      return divide(this.input(unknown, { kind: 'integral', order: evaluateReal(second) }), this.weight);
    }
    if (name !== 'delay') return this.rate(unknown, name === 'dt' ? 1 : 2);
    // The weight need not exist before the start, so the past is scaled by its first value.
    const then = call('max', subtract(sym(TIME), second), num(this.setting.time[0]));
    return divide(
      this.input(unknown, { kind: 'delay', lag: evaluateReal(second) }),
      substitute(this.weight, { [TIME]: then }),
    );
  }

  private derivative(unknown: number, order: Expression): Expression {
    const caputo = this.input(
      unknown,
      order.kind === 'number' ? { kind: 'derivative', order: order.value } : { kind: 'variable', order },
    );
    const { initial, slope } = this.starts[unknown];
    return add(caputo, this.setting.operator.riemannLiouville ? startTerms(initial, slope, order, this.setting) : ZERO);
  }

  /** The derivative in t of u = a v, where a = 1/w, from the derivatives of v in z. */
  private rate(unknown: number, order: 1 | 2): Expression {
    const slope = (f: Expression): Expression => differentiate(f, TIME);
    const [a, z1] = [divide(ONE, this.weight), slope(this.setting.operator.scale ?? sym(TIME))];
    const values = {
      a,
      a1: slope(a),
      z1,
      v: sym(valueSymbol(unknown)),
      v1: this.input(unknown, { kind: 'rate', order: 1 }),
    };
    if (order === 1) return applyRule('a*z1*v1 + a1*v', values);
    const second = { a2: slope(values.a1), z2: slope(z1), v2: this.input(unknown, { kind: 'rate', order: 2 }) };
    return applyRule('a*z1^2*v2 + (a*z2 + 2*a1*z1)*v1 + a2*v', { ...values, ...second });
  }

  private atTimeLevel({ name, args: [operand, second] }: Call): Expression {
    const lowered = this.lower(operand);
    const at = (back: 0 | 1 | 2): Expression => {
      const levels = unknownsIn(operand).map((unknown) => [
        valueSymbol(unknown),
        this.input(unknown, { kind: 'level', back }),
      ]);
      return substitute(lowered, { ...Object.fromEntries(levels), [TIME]: sym(LEVEL_TIMES[back]) });
    };
    if (isNumber(lowered)) return lowered;
    if (name === 'lagged') return this.noted({ kind: 'lagged' }, at(1));
    if (name === 'theta') {
      const mixed = add(multiply(second, at(0)), multiply(subtract(ONE, second), at(1)));
      return this.noted({ kind: 'theta', weight: evaluateReal(second) }, mixed);
    }
    const extrapolated = applyRule('(1 + q)*old - q*older', {
      q: second ?? sym(EXTRAPOLATION),
      old: at(1),
      older: at(2),
    });
    return this.noted({ kind: 'extrapolated', ratio: second && evaluateReal(second) }, extrapolated);
  }

  private noted(level: TimeLevel, term: Expression): Expression {
    if (!this.timeLevels.some((known) => JSON.stringify(known) === JSON.stringify(level))) this.timeLevels.push(level);
    return term;
  }
}
