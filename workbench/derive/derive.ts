import type Fraction from 'fraction.js';
import type { AlphaRanges } from '../../generator/analyse/safe-ranges.js';
import { hasZeroInside } from '../../generator/analyse/stability.js';
import { type Block, equationText } from '../../generator/derive/document.js';
import type { LeadingError } from '../../generator/derive/leading-error.js';
import { aboveOneVariable } from '../../generator/derive/order.js';
import type { Orders } from '../../generator/derive/orders.js';
import { polynomial, typeset } from '../../generator/derive/typeset.js';
import { Polynomial } from '../../generator/algebra/polynomial.js';
import { loadScheme, type SchemeReference } from '../schemes/load.js';
import { type Derivation, derivationOf } from './derivation.js';
import { type GrunwaldResult, grunwaldResult } from './grunwald.js';

export interface DeriveOptions {
  /** Also give the numbers for this order, 0 < alpha <= 2. */
  readonly alpha?: number;
}

interface TruncationOrders<T> {
  readonly interior: T;
  readonly fixedTime: T;
  readonly everyLevel: T;
}

interface SolutionOrder {
  readonly finalTime: string;
  readonly allLevels: string;
}

/** Formulas are in alpha. They are those for 1 < alpha < 2 if such an order was asked for, and else for 0 < alpha < 1. */
export interface DeriveResult {
  readonly scheme: string;
  readonly kernel: string;
  readonly form: 'derivative' | 'integral';
  readonly alpha: number | null;
  /** A formula. For a root that has none: its value at the order asked for, or else `auto`. */
  readonly evaluate: string;
  /** `space` is a number, `spectral` or `inconsistent`. */
  readonly order: TruncationOrders<string> & { readonly space: string };
  /** What holds at just the order asked for, where more terms may cancel. */
  readonly atAlpha: (TruncationOrders<number> & { readonly evaluate: number; readonly grading: number | null }) | null;
  readonly leadingError: LeadingError | null;
  /** Predictions. `singular` is for a solution like t^alpha, and its formulas also hold the grading R. */
  readonly solution: { readonly smooth: SolutionOrder; readonly singular: SolutionOrder };
  readonly stability: {
    readonly maxArgument: number | null;
    readonly zeroInside: boolean | null;
    readonly diffusion: AlphaRanges;
    readonly schrodinger: AlphaRanges;
  };
  readonly stencil: {
    readonly offsets: readonly number[];
    readonly weights: readonly string[];
    readonly massOffsets: readonly number[];
    readonly mass: readonly string[];
  } | null;
  /** For a spec with `shifts`. */
  readonly grunwald: GrunwaldResult | null;
  /** The closed forms, an equation a line. */
  readonly weights: { readonly uniform: readonly string[] | null; readonly anyMesh: readonly string[] | null };
}

const fractions = (values: readonly Fraction[]): string[] => values.map((value) => value.toFraction());
const lines = (blocks: readonly Block[]): string[] =>
  blocks.flatMap((block) => ('equations' in block ? block.equations.map(equationText) : []));

function orderFormulas(
  { spec, stencil }: Derivation,
  orders: Orders,
  variable: Polynomial,
): Pick<DeriveResult, 'order' | 'solution'> {
  const { smooth, singular } = orders.solution;
  const text = (order: Pick<Orders['interior'], 'formula'>): string => order.formula(variable).text;
  const graded = (order: typeof singular.finalTime): string => text(spec.convolution ? order.uniform : order);
  return {
    order: {
      interior: text(orders.interior),
      fixedTime: text(orders.fixedTime),
      everyLevel: text(orders.everyLevel),
      space: String(stencil?.order ?? 'spectral'),
    },
    solution: {
      smooth: { finalTime: text(smooth.finalTime), allLevels: text(smooth.allLevels) },
      singular: { finalTime: graded(singular.finalTime), allLevels: graded(singular.allLevels) },
    },
  };
}

export function resultOf(derivation: Derivation): DeriveResult {
  const { spec, offset, asked, stencil, weights } = derivation;
  const isAboveOne = asked !== undefined && asked.alpha > 1;
  const variable = isAboveOne ? aboveOneVariable : Polynomial.x;
  const { order, solution } = orderFormulas(
    derivation,
    isAboveOne ? derivation.aboveOne! : derivation.orders,
    variable,
  );
  return {
    scheme: spec.name,
    kernel: spec.kernel.name,
    form: spec.form,
    alpha: asked?.alpha ?? null,
    evaluate: offset.formula
      ? typeset(offset.formula, { alpha: polynomial(variable) }).text
      : String(asked?.offset ?? 'auto'),
    order,
    atAlpha: asked
      ? {
          interior: asked.orders.interior.at(0),
          fixedTime: asked.orders.fixedTime.at(0),
          everyLevel: asked.orders.everyLevel.at(0),
          evaluate: asked.offset,
          grading: asked.grading?.safe ?? null,
        }
      : null,
    leadingError: asked?.leadingError ?? null,
    solution,
    stability: {
      maxArgument: asked?.stability.maxArgument ?? null,
      zeroInside: asked ? hasZeroInside(asked.stability) : null,
      ...derivation.safeRanges,
    },
    stencil: stencil
      ? {
          offsets: stencil.offsets,
          weights: fractions(stencil.weights),
          massOffsets: stencil.massOffsets,
          mass: fractions(stencil.mass),
        }
      : null,
    grunwald: grunwaldResult(spec.space),
    weights: {
      uniform: weights.uniform ? lines(weights.uniform) : null,
      anyMesh: weights.anyMesh ? lines(weights.anyMesh) : null,
    },
  };
}

export async function loadDerivation(reference: SchemeReference, { alpha }: DeriveOptions = {}): Promise<Derivation> {
  const { spec, module } = await loadScheme(reference);
  return derivationOf(spec, module.scheme, alpha);
}

/** The orders, closed-form weights and stability of a scheme. */
export async function derive(scheme: SchemeReference, options?: DeriveOptions): Promise<DeriveResult> {
  return resultOf(await loadDerivation(scheme, options));
}
