import { Precise } from './decimal.js';

/** One order on the mesh t_n = (n / steps)^grading. */
export interface Setting {
  readonly alpha: number;
  readonly steps: number;
  readonly grading: number;
}

/** The weight of the value at one node, and the sum of the sizes of the contributions to it. */
export interface ReferenceWeight {
  readonly value: number;
  readonly size: number;
}

export interface NodeRange {
  readonly first: number;
  readonly last: number;
  /** How many nodes a step has. */
  readonly stride: number;
}

/** A scheme's weights in high precision. */
export interface Reference {
  /** The nodes that it has weights for. */
  nodes(level: number): NodeRange;
  weight(level: number, node: number): ReferenceWeight;
}

export function preciseTime({ steps, grading }: Setting, level: number): Precise {
  return new Precise(level).div(steps).pow(grading);
}
