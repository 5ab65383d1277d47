import type { Reference, Setting } from '../precise/reference.js';
import type { ErrorSample } from '../extrapolate.js';
import type { TestFunction } from '../test-function.js';

/** Discrete minus exact at one level. */
export type TruncationError = (u: TestFunction, level: number) => ErrorSample;

/** What the checks need from a kind of scheme: pieces, a convolution quadrature, or collocation. */
export interface Family {
  /** Levels 1..this show every special case of the formula. */
  readonly startUp: number;
  /** The formula and its error repeat after this many levels. */
  readonly period: number;
  /** It is exact on polynomials of this degree. */
  readonly lowestDegree: number;
  /** The same, if the start is left aside. */
  readonly interiorDegree: number;
  /** No part of it resolves more. */
  readonly highestDegree: number;
  readonly uniformOnly: boolean;
  /** The most steps whose weights can be checked in good time. */
  readonly longestMesh: number;
  /** Where its orders are measured. */
  readonly alphas: readonly number[];
  /** The powers of t that it has starting weights for. */
  correctedPowers(alpha: number): number[];
  reference(setting: Setting): Reference;
  /** A level's weights by each route that the runtime has beside the module's `weights`. */
  otherRoutes(setting: Setting, level: number): Record<string, number[]>;
  /** The exponents that the error can hold, if the pieces next to the evaluation point have this degree. */
  ladder(alpha: number, degree: number): number[];
  /** With the step 1 / steps, on a mesh that runs on past t = 1. */
  truncation(alpha: number, steps: number): TruncationError;
}
