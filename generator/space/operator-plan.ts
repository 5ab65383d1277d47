import type { Box } from '../../src/space/grid.js';
import type { EndRow } from '../../src/space/legendre.js';
import type { Row } from '../../src/space/row-operator.js';
import type { Code } from '../emit/code.js';
import type { ModuleScope } from '../lower/module-scope.js';
import type { AxisPlan } from './grid-plan.js';
import type { End } from './stencil.js';

export type { EndRow };
export type EndRows = readonly [EndRow, EndRow];

/** A linear operator on grid functions, as the compiler sees it. */
export interface OperatorPlan {
  /** What emitted code calls it. */
  readonly name: string;
  /** The runtime object, in terms of the module's `grid`. */
  define(scope: ModuleScope): Code;
  /** The axis along which it has rows. Without rows it is applied to a whole array at once. */
  readonly axis?: AxisPlan;
  /** Rows `first` to `last` are alike, and are written out in loops. */
  readonly regular?: Row & { readonly scale: number; readonly first: number; readonly last: number };
  /** It reads only the nodes at this end, where it brings in boundary data. */
  readonly end?: End;
  /** Its order of accuracy. Absent if it is exact, or spectral. */
  readonly order?: number;
  /** The nodes that it reads to give a result on these. Undefined if that result is zero. */
  reads(box: Box): Box | undefined;
}

/** An operator, and for each end that is not open the operator that adds the share of what is known there. */
export interface BoundedOperator {
  readonly operator: OperatorPlan;
  readonly lifts: readonly (OperatorPlan | undefined)[];
}

/** How a space method differentiates along one axis. */
export interface AxisMethod {
  /** At nodes, from nodes. A `flux` end knows the slope. */
  derivative(order: 1 | 2, ends: EndRows): BoundedOperator;
  /** At nodes, from the points where fluxes live. A `flux` end knows the flux. */
  divergence(ends: EndRows): BoundedOperator;
  /** Present if fluxes live at midpoints, and not at nodes. */
  readonly midpoints?: { value(): OperatorPlan; slope(): OperatorPlan };
  /** Present if the method has a mass operator: mass u'' = differences u. */
  readonly compact?: CompactMethod;
}

export interface CompactMethod {
  mass(): OperatorPlan;
  differences(ends: EndRows): BoundedOperator;
  /** Present for the three-point stencil of order 4: the central difference, and c in mass = 1 + c differences. */
  readonly convection?: { readonly slope: OperatorPlan; readonly spread: number };
}
