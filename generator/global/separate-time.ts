// Takes the functions of time out of a linear model's data, so that the compiled system can serve in the Laplace domain.
// The k-th function becomes the switch t == k. The space method then treats its factor as it would treat the data.
import { conjugate, minus, plus, product, real } from '../../src/special/complex-number.js';
import type { Transform } from '../../src/global/transformed.js';
import type { SourceLocation } from '../../src/errors.js';
import { elapsedTerms, inTime, operatorKernel } from '../equation/exact-memory.js';
import type { Condition, Model } from '../equation/model.js';
import { ELAPSED } from '../equation/series.js';
import { separate } from '../equation/source.js';
import { LAG, TIME } from '../equation/symbols.js';
import { add, call, multiply, num, ONE, substitute, sum, sym, ZERO } from '../expression/build.js';
import { evaluateComplex, evaluateReal } from '../expression/evaluate.js';
import { type Expression, IMAGINARY_UNIT } from '../expression/expression.js';
import { formatFormula } from '../expression/format.js';
import { dependsOn, numbering } from '../expression/inspect.js';
import { expandTerms, type Factor, joinFactors } from '../expression/terms.js';
import { transformOf } from './laplace-transform.js';
import type { Refuse } from './refuse.js';

export class SeparatedModel {
  readonly model: Model;
  /** The transforms of the functions that were taken out, which are real. */
  readonly functions: Transform[] = [];
  /** No branch point of a transform lies to the right of this. */
  growth = 0;
  private readonly switches = new Map<number, Expression>();
  private readonly numberOf = numbering();

  constructor(
    private readonly original: Model,
    private readonly refuse: Refuse,
  ) {
    const unknowns = original.unknowns.map((unknown) => ({
      ...unknown,
      exact: undefined,
      residual: this.switched(unknown.residual, unknown.location),
      boundary: unknown.boundary?.map((axis) =>
        axis === 'periodic' ? axis : { lower: this.condition(axis.lower), upper: this.condition(axis.upper) },
      ),
    }));
    this.model = { ...original, unknowns };
  }

  /** The transform of the kernel that D applies to u', or above order 1 to u''. */
  kernel(order: number): Transform {
    const { operator, locate } = this.original;
    const alpha = order - Math.ceil(order) + 1;
    const { formula, delta = ZERO } =
      alpha === 1
        ? { formula: ZERO, delta: substitute(operator.lagWeight?.at ?? ONE, { [LAG]: ZERO }) }
        : operatorKernel(num(alpha), 'derivative', this.original);
    const terms = expandTerms(substitute(formula, { [LAG]: sym(ELAPSED) }), (node) => dependsOn(node, ELAPSED));
    const parts = terms.map(({ coefficient, factors }) => ({
      factor: evaluateComplex(coefficient),
      transform: this.transform(factors, locate(['operator'])),
    }));
    const constant = real(evaluateReal(delta));
    return (s) => parts.reduce((total, { factor, transform }) => plus(total, product(factor, transform(s))), constant);
  }

  private condition(condition: Condition): Condition {
    const { location } = condition;
    const value = this.switched(condition.value, location);
    if (condition.kind === 'robin') [condition.a, condition.b].forEach((factor) => this.checkSteady(factor, location));
    if (condition.kind !== 'dirichlet' || !condition.second) return { ...condition, value };
    const second = { ...condition.second, value: this.switched(condition.second.value, location) };
    return { ...condition, value, second };
  }

  private checkSteady(expression: Expression, location: SourceLocation): void {
    if (dependsOn(expression, TIME)) this.refuse('a term that holds an unknown also depends on t', location);
  }

  private switched(expression: Expression, location: SourceLocation): Expression {
    const [rest, source] = separate(expression, this.original.inputs);
    this.checkSteady(rest, location);
    const terms = elapsedTerms(source, this.original).map(({ coefficient, factors }) =>
      factors.length === 0 ? coefficient : multiply(coefficient, this.switchFor(factors, location)),
    );
    return add(rest, sum(terms));
  }

  private switchFor(factors: readonly Factor[], location: SourceLocation): Expression {
    const formula = joinFactors(factors);
    const key = this.numberOf(formula);
    if (this.switches.has(key)) return this.switches.get(key)!;
    const transform = this.transform(factors, location);
    const mirrored: Transform = (s) => conjugate(transform(conjugate(s)));
    const next = (part: Transform): Expression => call('equal', sym(TIME), num(this.functions.push(part)));
    const realPart = next((s) => product(real(0.5), plus(transform(s), mirrored(s))));
    const imaginaryPart = dependsOn(formula, IMAGINARY_UNIT)
      ? next((s) => product({ re: 0, im: -0.5 }, minus(transform(s), mirrored(s))))
      : ZERO;
    this.switches.set(key, add(realPart, multiply(sym(IMAGINARY_UNIT), imaginaryPart)));
    return this.switches.get(key)!;
  }

  private transform(factors: readonly Factor[], location: SourceLocation): Transform {
    const known = transformOf(factors);
    if (!known) {
      const formula = formatFormula(inTime(joinFactors(factors), this.original));
      const kinds = 'powers, exponentials, sines, cosines and ml(a, k*t^a), with factors in space';
      this.refuse(`it knows the transforms of ${kinds}, and not that of ${formula.slice(0, 80)}`, location);
    }
    this.growth = Math.max(this.growth, known.growth);
    return known.at;
  }
}
