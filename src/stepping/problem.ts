import type { System } from './system.js';

/** Writes a state-sized array of known data at time t. */
export type StateFunction = (t: number, out: Float64Array) => void;

export interface Unknown {
  readonly name: string;
  /** The field of its real part. An imaginary part is the next field. */
  readonly field: number;
  readonly complex: boolean;
}

/** What D means. Riemann-Liouville terms and Agrawal's weight are already written into the equations. */
export interface Operator {
  /** The kernel that the scheme must have. */
  readonly kernel: string;
  /** z(t). All memory terms, `rate` inputs and initial slopes are then taken in z. */
  readonly scale?: { value(t: number): number; slope(t: number): number };
  readonly lagWeight?: { readonly at: (lag: number) => number; readonly rule: 'exact' | 'midpoint-secant' };
}

/** What a problem module gives the stepper. */
export interface Problem {
  readonly system: System;
  readonly operator: Operator;
  readonly unknowns: readonly Unknown[];
  readonly time: readonly [number, number];
  /** The nodes along each axis. Empty for an ODE system. */
  readonly grid: Readonly<Record<string, Float64Array>>;
  readonly initial: Float64Array;
  /** The first derivative at the start, for fields of order above 1. */
  readonly initialSlope?: Float64Array;
  /** The state before the start, for delays. */
  readonly past?: StateFunction;
  /** The exact unknowns, and which fields have one. */
  readonly exact?: { readonly fields: readonly number[]; readonly at: StateFunction };
  /** In integral form: the exact integral of the source, which the residual then leaves out. */
  readonly integratedSource?: StateFunction;
  /** Turns a state into the user's unknowns, where the equations were written for other variables. */
  readonly toUnknowns?: (t: number, state: Float64Array, out: Float64Array) => void;
}
