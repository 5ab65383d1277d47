import type { Model, ModelInput, ModelUnknown } from '../equation/model.js';
import { sym } from '../expression/build.js';
import { splitComplex, type Parts } from '../expression/complex.js';
import type { Expression } from '../expression/expression.js';
import { freeSymbols } from '../expression/inspect.js';

/** A real unknown, or one part of a complex one. */
export interface Field {
  readonly index: number;
  readonly unknown: ModelUnknown;
  readonly part: keyof Parts;
}

export interface FieldInput {
  readonly index: number;
  readonly symbol: string;
  readonly field: Field;
  readonly reading: ModelInput;
}

/** A model's unknowns and inputs, split into real ones. */
export class Fields {
  readonly all: readonly Field[];
  readonly inputs: readonly FieldInput[];
  private readonly bySymbol: ReadonlyMap<string, FieldInput>;
  private readonly parts = new Map<string, Parts>();

  constructor(model: Model) {
    this.all = model.unknowns
      .flatMap((unknown) =>
        (['re', 'im'] as const).slice(0, unknown.complex ? 2 : 1).map((part) => ({ unknown, part })),
      )
      .map((field, index) => ({ ...field, index }));
    this.inputs = model.inputs
      .flatMap((reading) => {
        const unknown = model.unknowns[reading.unknown];
        const symbols = unknown.complex ? [`${reading.symbol}Re`, `${reading.symbol}Im`] : [reading.symbol];
        if (unknown.complex) this.parts.set(reading.symbol, { re: sym(symbols[0]), im: sym(symbols[1]) });
        return this.all
          .filter((field) => field.unknown === unknown)
          .map((field, j) => ({ symbol: symbols[j], field, reading }));
      })
      .map((input, index) => ({ ...input, index }));
    this.bySymbol = new Map(this.inputs.map((input) => [input.symbol, input]));
  }

  /** The real or the imaginary part of one of the model's formulas, whichever this field holds. */
  partOf(expression: Expression, field: Field): Expression {
    return splitComplex(expression, (name) => this.parts.get(name))[field.part];
  }

  input(symbol: string): FieldInput | undefined {
    return this.bySymbol.get(symbol);
  }

  inputsIn(expression: Expression): FieldInput[] {
    return [...freeSymbols(expression)].flatMap((symbol) => this.input(symbol) ?? []);
  }
}
