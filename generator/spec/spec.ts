import type { Form } from '../../src/scheme/scheme.js';
import type { Expression } from '../expression/expression.js';
import type { SpaceSpec } from '../space/space-spec.js';
import type { CollocationSpec } from './collocation-spec.js';
import type { ConvolutionSpec } from './convolution-spec.js';
import type { KernelSpec } from './kernel-spec.js';

/** A scheme spec after reading: checked, with its defaults filled in. */
export interface SchemeSpec {
  readonly name: string;
  readonly description?: string;
  readonly kernel: KernelSpec;
  readonly form: Form;
  /** Empty for a convolution quadrature, and for collocation. */
  readonly rules: readonly Rule[];
  readonly convolution?: ConvolutionSpec;
  readonly collocation?: CollocationSpec;
  /** A formula in alpha. */
  readonly evaluate: Expression | 'auto';
  readonly space: SpaceSpec;
  /** Claimed orders, as formulas in alpha. */
  readonly expect: Readonly<Partial<Record<OrderName, Expression>>>;
  /** The file's data as one line of JSON, which is itself a spec. A generated module records it. */
  readonly recorded: string;
}

export type OrderName = 'interior' | 'fixedTime' | 'everyLevel' | 'space';

export type IntervalSelector =
  | { readonly kind: 'numbered'; readonly index: number }
  /** `last` has lag 0, `last-1` has lag 1. */
  | { readonly kind: 'last'; readonly lag: number }
  | { readonly kind: 'rest' };

/** Level `index`, or level k + index if it is relative. */
export interface RuleNode {
  readonly relative: boolean;
  readonly index: number;
}

export interface Rule {
  readonly interval: IntervalSelector;
  readonly span: number;
  /** Only a rule for a numbered interval has absolute nodes. */
  readonly nodes: readonly RuleNode[];
  /** The piece is the constant mean of the values at its nodes, and not their interpolant. */
  readonly mean: boolean;
}
