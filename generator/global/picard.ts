// Picard's iteration y <- y(0) + I^alpha f(t, y) for a polynomial f, as Haghbin and Jafari use it. Each integral is exact.
import { elapsedTerms } from '../equation/exact-memory.js';
import type { Model } from '../equation/model.js';
import { ELAPSED } from '../equation/series.js';
import { divide, negate, substitute, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateReal } from '../expression/evaluate.js';
import { dependsOn } from '../expression/inspect.js';
import { expandTerms, type Factor } from '../expression/terms.js';
import { type PowerSeries, SeriesAlgebra } from './power-series.js';
import type { Refuse } from './refuse.js';

/** coefficient t^power, times the unknowns that are listed. */
interface Reaction {
  readonly coefficient: number;
  readonly power: number;
  readonly unknowns: readonly number[];
}

/** D(y, order) = the sum of the reactions. */
export interface PolynomialEquation {
  readonly order: number;
  /** Stands for the order in formulas. A classical derivative has none. */
  readonly symbol?: string;
  /** The value at the start, and the slope. */
  readonly start: readonly number[];
  readonly reactions: readonly Reaction[];
}

const MAX_DEGREE = 12;
const FORM = 'each equation must give one derivative as a polynomial in the unknowns, with powers of t as coefficients';

function readEquation(model: Model, unknown: number, refuse: Refuse): PolynomialEquation {
  const { residual, location, initial, slope = ZERO } = model.unknowns[unknown];
  const fail = (): never => refuse(FORM, location);
  const values = model.inputs.filter(({ kind }) => kind === 'value').map(({ symbol }) => symbol);
  const [derivative, ...others] = model.inputs.filter(
    ({ kind, symbol }) => kind !== 'value' && dependsOn(residual, symbol),
  );
  if (others.length > 0 || derivative?.unknown !== unknown) return fail();
  if (derivative.kind !== 'derivative' && derivative.kind !== 'rate') return fail();
  const rest = substitute(residual, { [derivative.symbol]: ZERO });
  const right = negate(divide(rest, differentiate(residual, derivative.symbol)));

  const unknownsOf = ({ base, exponent }: Factor): number[] => {
    const index = base.kind === 'symbol' ? values.indexOf(base.name) : -1;
    const count = exponent.kind === 'number' ? exponent.value : NaN;
    return index >= 0 && Number.isInteger(count) && count > 0 && count <= MAX_DEGREE
      ? Array(count).fill(index)
      : fail();
  };
  const powerOf = (factors: readonly Factor[]): number => {
    const isPower = factors.every(({ base }) => base.kind === 'symbol' && base.name === ELAPSED);
    const power = isPower ? factors.reduce((total, { exponent }) => total + evaluateReal(exponent), 0) : NaN;
    return power >= 0 ? power : fail();
  };
  const reactions = expandTerms(right, (node) => dependsOn(node, ...values)).flatMap(({ coefficient, factors }) =>
    elapsedTerms(coefficient, model).map((term) => ({
      coefficient: evaluateReal(term.coefficient),
      power: powerOf(term.factors),
      unknowns: factors.flatMap(unknownsOf),
    })),
  );
  const symbol = derivative.kind === 'derivative' ? 'alpha' : undefined;
  return { order: derivative.order, symbol, start: [initial, slope].map((data) => evaluateReal(data)), reactions };
}

/** One order is called alpha. Several are named after the first unknown that has each, as in alpha_u. */
export function polynomialSystem(model: Model, refuse: Refuse): PolynomialEquation[] {
  const equations = model.unknowns.map((_, unknown) => readEquation(model, unknown, refuse));
  const firstWith = equations.map(({ order }) => equations.findIndex((other) => other.symbol && other.order === order));
  if (new Set(firstWith.filter((_, k) => equations[k].symbol)).size <= 1) return equations;
  return equations.map((equation, k) => ({
    ...equation,
    symbol: equation.symbol && `alpha_${model.unknowns[firstWith[k]].name}`,
  }));
}

export interface IterationOptions {
  /** Each unknown's own linear term is inverted with its derivative, which is a Mittag-Leffler kernel. */
  readonly resolvent: boolean;
  /** The series are in t over this, which keeps their coefficients in range. */
  readonly unit: number;
}

export class PicardIteration {
  private readonly iterates: (readonly PowerSeries[])[];

  constructor(
    private readonly equations: readonly PolynomialEquation[],
    private readonly options: IterationOptions,
    private readonly algebra = new SeriesAlgebra(),
  ) {
    const { unit } = options;
    this.iterates = [equations.map(({ start }) => algebra.sum(start.map((c, k) => algebra.term(c * unit ** k, k))))];
  }

  /** By unknown. Iterate 0 is the initial data. */
  iterate(count: number): readonly PowerSeries[] {
    const { iterates, equations } = this;
    while (iterates.length <= count) iterates.push(equations.map((_, k) => this.improved(k, iterates.at(-1)!)));
    return iterates[count];
  }

  private improved(unknown: number, last: readonly PowerSeries[]): PowerSeries {
    const { algebra } = this;
    const { unit, resolvent } = this.options;
    const { order, symbol, reactions } = this.equations[unknown];
    const own = reactions.find(({ power, unknowns }) => resolvent && power === 0 && String(unknowns) === `${unknown}`);
    const products = reactions
      .filter((reaction) => reaction !== own)
      .map(({ coefficient, power, unknowns }) =>
        unknowns.reduce((all, k) => algebra.product(all, last[k]), algebra.term(coefficient * unit ** power, power)),
      );
    const integral = algebra.integral(algebra.sum(products), unit ** order, order, symbol);
    const first = algebra.sum([this.iterates[0][unknown], integral]);
    return own ? algebra.resolvent(first, own.coefficient * unit ** order, order, symbol) : first;
  }
}
