// All that `derive` finds out about a scheme, before any of it is put into words or JSON.
import { gradingUpTo } from '../../generator/analyse/amplification.js';
import { fractionOf } from '../../generator/analyse/recurrence.js';
import { hasOffset, type SafeRanges, safeRanges, stabilityOfAny } from '../../generator/analyse/safe-ranges.js';
import type { Stability } from '../../generator/analyse/stability.js';
import { anyMeshWeights } from '../../generator/derive/closed-form/any-mesh.js';
import { collocationWeights } from '../../generator/derive/closed-form/collocation.js';
import { convolutionWeights } from '../../generator/derive/closed-form/convolution.js';
import { uniformWeights } from '../../generator/derive/closed-form/uniform.js';
import type { Block } from '../../generator/derive/document.js';
import { type LeadingError, leadingError } from '../../generator/derive/leading-error.js';
import { deriveOffset, isAtLevel, type Offset } from '../../generator/derive/offset.js';
import {
  allowsOrdersAboveOne,
  deriveOrders,
  deriveOrdersAboveOne,
  type Orders,
} from '../../generator/derive/orders.js';
import { deriveStencil, type Stencil } from '../../generator/space/stencil.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import { InputError } from '../../src/errors.js';
import type { AnyScheme } from '../../src/scheme/scheme.js';
import { offsetAt } from '../../src/stepping/densities.js';

/** What holds at one order. */
export interface Sample {
  readonly alpha: number;
  readonly offset: number;
  readonly orders: Orders;
  readonly leadingError: LeadingError | null;
  readonly stability: Stability;
  /** For a solution like t^alpha: the least grading that reaches the full order, and the steepest safe one up to that. */
  readonly grading: { readonly full: number; readonly safe: number } | null;
}

export interface Derivation {
  readonly spec: SchemeSpec;
  readonly offset: Offset;
  readonly orders: Orders;
  /** Absent if the offset leaves the interval at alpha = 1. */
  readonly classical?: Orders;
  readonly aboveOne?: Orders;
  readonly safeRanges: SafeRanges;
  /** Absent for a spectral method. */
  readonly stencil?: Stencil;
  readonly weights: { readonly uniform?: readonly Block[]; readonly anyMesh?: readonly Block[] };
  /** At the order that was asked for, or else at a few. */
  readonly samples: readonly Sample[];
  readonly asked?: Sample;
}

const TYPICAL_ORDERS = [0.1, 0.3, 0.5, 0.7, 0.9];
/** The best grading rises slowly with the number of steps. */
export const TYPICAL_STEPS = 1000;
/** Enough for the one decimal that a table of angles shows. */
const SHORT_SERIES = 1024;

function sampleAt(spec: SchemeSpec, scheme: AnyScheme, alpha: number, seriesLength?: number): Sample {
  const offset = offsetAt(scheme, fractionOf(alpha));
  const orders = deriveOrders(spec, alpha);
  const full = orders.solution.singular.allLevels.bestGrading(alpha);
  return {
    alpha,
    offset,
    orders,
    leadingError: leadingError(spec, alpha),
    stability: stabilityOfAny(scheme, alpha, seriesLength),
    grading: spec.convolution ? null : { full, safe: gradingUpTo(full, scheme, alpha, TYPICAL_STEPS) },
  };
}

function closedForms(spec: SchemeSpec): Derivation['weights'] {
  if (spec.convolution) return { uniform: convolutionWeights(spec.convolution) };
  if (spec.collocation) return { anyMesh: collocationWeights(spec, spec.collocation) };
  return { uniform: uniformWeights(spec, isAtLevel(spec)), anyMesh: anyMeshWeights(spec, isAtLevel(spec)) };
}

function checkOrder(spec: SchemeSpec, alpha: number): void {
  const most = allowsOrdersAboveOne(spec) ? 2 : 1;
  if (alpha > 0 && alpha <= most) return;
  const reason = most === 1 ? ` In integral form the kernel ${spec.kernel.name} has no order above 1.` : '';
  throw new InputError('invalid-order', `alpha must be above 0 and at most ${most}, not ${alpha}.${reason}`);
}

export function derivationOf(spec: SchemeSpec, scheme: AnyScheme, alpha?: number): Derivation {
  if (alpha !== undefined) checkOrder(spec, alpha);
  const asked = alpha === undefined ? undefined : sampleAt(spec, scheme, alpha);
  return {
    spec,
    offset: deriveOffset(spec),
    orders: deriveOrders(spec),
    classical: hasOffset(scheme, 1) ? deriveOrders(spec, 1) : undefined,
    aboveOne: allowsOrdersAboveOne(spec) ? deriveOrdersAboveOne(spec) : undefined,
    safeRanges: safeRanges(scheme),
    stencil: spec.space.kind === 'stencil' ? deriveStencil(spec.space, 2) : undefined,
    weights: closedForms(spec),
    samples: asked ? [asked] : TYPICAL_ORDERS.map((typical) => sampleAt(spec, scheme, typical, SHORT_SERIES)),
    asked,
  };
}
