import type { SourceLocation } from '../../src/errors.js';
import type { Expression } from '../expression/expression.js';
import type { Document } from '../input/document.js';
import type { KernelSpec } from '../spec/kernel-spec.js';

/**
 * The continuous problem, with names resolved, parameters folded and lets inlined. No name of the user's is left in a
 * formula: its symbols are those of `symbols.ts`, the names of the axes, and the symbols of `inputs`.
 *
 * Formulas may be complex. Only residuals hold inputs and space operators.
 */
export interface Model {
  /** In the order x, y, z. Empty for an ODE system. */
  readonly axes: readonly Axis[];
  readonly time: readonly [number, number];
  readonly unknowns: readonly ModelUnknown[];
  /** The values of the unknowns, in order, and then whatever else the residuals read, once each. */
  readonly inputs: readonly ModelInput[];
  readonly operator: ModelOperator;
  /** The parameters' values, for reports. */
  readonly parameters: ReadonlyMap<string, Expression>;
  /** The parameters that are fuzzy numbers. The model holds each at the lower end of its core. */
  readonly fuzzy: readonly FuzzyNumber[];
  /** The terms that are not taken at the evaluation point. */
  readonly timeLevels: readonly TimeLevel[];
  readonly warnings: readonly string[];
  /** Absent if the file monitors nothing. */
  readonly monitoring?: Monitoring;
  /** The `method` map, unchecked, with its keys as typed. Paths start inside it. */
  readonly method: Document<Readonly<Record<string, unknown>>>;
  /** Where a key of the file stands, as in `locate(['boundary', 'u'])`. */
  readonly locate: Document<unknown>['locate'];
}

/** Its membership is 1 on the core, and falls linearly to 0 at the ends of the support. */
export interface FuzzyNumber {
  readonly name: string;
  readonly location: SourceLocation;
  readonly support: readonly [number, number];
  readonly core: readonly [number, number];
}

export type AxisName = 'x' | 'y' | 'z';

export interface Axis {
  readonly name: AxisName;
  readonly start: number;
  readonly end: number;
}

/** Under Agrawal's weight w, all but `exact` is stated for the variable w u. */
export interface ModelUnknown {
  readonly name: string;
  /** If not, the imaginary parts of its residual and data are 0. */
  readonly complex: boolean;
  /** Left side minus right side of its equation. Affine in the `derivative` and `variable` inputs and the highest rates. */
  readonly residual: Expression;
  /** Where that equation stands. */
  readonly location: SourceLocation;
  /** In the coordinates. */
  readonly initial: Expression;
  /** In the coordinates. Present just when the unknown has an order above 1. */
  readonly slope?: Expression;
  /** In the coordinates and t. Present just when the unknown is delayed. */
  readonly past?: Expression;
  /** In the coordinates and t. */
  readonly exact?: Expression;
  /** One entry per axis. Absent if no space operator acts on the unknown and the file gives none. */
  readonly boundary?: readonly AxisBoundary[];
}

/** An axis is periodic for all unknowns or for none. */
export type AxisBoundary = 'periodic' | { readonly lower: Condition; readonly upper: Condition };

/**
 * Formulas are in the coordinates and t. The `value` of a Neumann or Robin condition may also hold the unknowns' values.
 * u_n is the outward derivative.
 */
export type Condition = { readonly value: Expression; readonly location: SourceLocation } &
  /** A fourth derivative needs a second condition: u_n (`neumann`) or u_nn (`curvature`). */
  (
    | {
        readonly kind: 'dirichlet';
        readonly second?: { readonly kind: 'neumann' | 'curvature'; readonly value: Expression };
      }
    | { readonly kind: 'neumann' }
    /** a u + b u_n = value, where b is not the constant 0. */
    | { readonly kind: 'robin'; readonly a: Expression; readonly b: Expression }
  );

/** What is read of an unknown. The kinds mean what they do in the runtime's `Input`. */
export type Reading =
  | { readonly kind: 'value' }
  | { readonly kind: 'derivative'; readonly order: number }
  /** The order is a real formula in the coordinates and t. */
  | { readonly kind: 'variable'; readonly order: Expression }
  | { readonly kind: 'rate'; readonly order: number }
  | { readonly kind: 'integral'; readonly order: number }
  | { readonly kind: 'delay'; readonly lag: number }
  | { readonly kind: 'level'; readonly back: 0 | 1 | 2 };

/** `symbol` stands for it in the residuals: an identifier such as `u0`, `d1` or `delayed3`. It is complex if its unknown is. */
export type ModelInput = Reading & { readonly unknown: number; readonly symbol: string };

export interface ModelOperator {
  /** The kernel that the scheme must have. */
  readonly kernel: string;
  readonly kernelSpec: KernelSpec;
  /** The residuals already hold its terms in the initial values. */
  readonly riemannLiouville: boolean;
  /** z, in t. */
  readonly scale?: Expression;
  /** Agrawal's w, in t. The user's unknowns are the state divided by it. */
  readonly weight?: Expression;
  /** `at` is in the symbol `LAG`. */
  readonly lagWeight?: { readonly at: Expression; readonly rule: 'exact' | 'midpoint-secant' };
}

export interface Monitoring {
  /** Real formulas in t and the symbols of the reductions. */
  readonly quantities: readonly { readonly name: string; readonly formula: Expression }[];
  readonly reductions: readonly Reduction[];
  /** Their own, in place of the model's: the values, first rates, and the newest two levels. */
  readonly inputs: readonly ModelInput[];
}

/** One number from the values of a real formula at all nodes. */
export interface Reduction {
  readonly kind: 'integral' | 'maximum';
  readonly of: Expression;
  readonly symbol: string;
  /** It reads the level before, and so has no value at the start. */
  readonly needsStep: boolean;
}

export type TimeLevel =
  | { readonly kind: 'lagged' }
  /** `ratio` is a fixed q in (1 + q) g_(n-1) - q g_(n-2). Without it q follows the mesh. */
  | { readonly kind: 'extrapolated'; readonly ratio?: number }
  /** weight g_n + (1 - weight) g_(n-1). */
  | { readonly kind: 'theta'; readonly weight: number };
