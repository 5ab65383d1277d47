import { deriveOffset } from '../../../generator/derive/offset.js';
import type { SchemeSpec } from '../../../generator/spec/spec.js';
import { PreciseConvolutionWeights } from './convolution-weights.js';
import { preciseMoments } from './kernel.js';
import { PrecisePieceWeights } from './piece-weights.js';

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

export interface Reference {
  /** The nodes that it has weights for. */
  nodes(level: number): { first: number; last: number };
  weight(level: number, node: number): ReferenceWeight;
}

export function referenceWeights(spec: SchemeSpec, setting: Setting): Reference {
  if (spec.convolution) return new PreciseConvolutionWeights(spec.convolution, setting);
  return new PrecisePieceWeights(
    spec,
    preciseMoments(spec, setting.alpha),
    deriveOffset(spec).at(setting.alpha),
    setting,
  );
}
