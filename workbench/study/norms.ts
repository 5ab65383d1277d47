// The size of an error, in each of the ways that a study asks for.
import type { Model } from '../../generator/equation/model.js';
import { canonicalName } from '../../generator/input/names.js';
import { InputError } from '../../src/errors.js';
import type { Unknown } from '../../src/stepping/problem.js';
import { quadratureWeights, type StudyAxis } from './grids.js';

export interface Measure {
  /** A name, `re(name)` or `im(name)`. Null for all unknowns together. */
  readonly unknown: string | null;
  readonly norm: 'max' | 'l2';
  /** At the last level, or the largest over all levels. */
  readonly levels: 'final' | 'all';
}

export interface Part<T> {
  readonly of: T;
  /** 0 for the real part, and 1 for the imaginary part. */
  readonly components: readonly number[];
}

/** What a measure's `unknown` selects. */
export function partsOf<T extends Pick<Unknown, 'name' | 'complex'>>(
  all: readonly T[],
  chosen: string | null,
): Part<T>[] {
  const whole = (of: T): Part<T> => ({ of, components: of.complex ? [0, 1] : [0] });
  if (chosen === null) return all.map(whole);
  const [, part, name = chosen] = /^(re|im)\((.*)\)$/.exec(chosen) ?? [];
  const of = all.find((unknown) => canonicalName(unknown.name) === canonicalName(name));
  if (!of) {
    const names = all.map((unknown) => unknown.name).join(', ');
    throw new InputError('invalid-study', `"${name}" is not an unknown. The unknowns are ${names}.`);
  }
  if (part === 'im' && !of.complex) throw new InputError('invalid-study', `"${name}" is real, so ${chosen} is 0.`);
  return [part ? { of, components: [part === 're' ? 0 : 1] } : whole(of)];
}

/** The first unknown that a measure reads and that has no exact solution. */
export function lackingExact({ unknowns }: Model, measures: readonly Measure[]): string | undefined {
  return measures.flatMap(({ unknown }) => partsOf(unknowns, unknown)).find(({ of }) => !of.exact)?.of.name;
}

/** Takes pairs of states level by level, and keeps each measure of their difference. */
export class ErrorMeter {
  readonly errors: number[];
  private readonly weights: Float64Array;
  private readonly parts: Part<Unknown>[][];

  constructor(
    private readonly measures: readonly Measure[],
    unknowns: readonly Unknown[],
    axes: readonly StudyAxis[],
  ) {
    this.errors = measures.map(() => 0);
    this.weights = quadratureWeights(axes);
    this.parts = measures.map(({ unknown }) => partsOf(unknowns, unknown));
  }

  add(state: Float64Array, reference: Float64Array): void {
    this.measures.forEach(({ norm, levels }, i) => {
      const error = this.distance(state, reference, this.parts[i], norm);
      this.errors[i] = levels === 'all' ? Math.max(this.errors[i], error) : error;
    });
  }

  private distance(a: Float64Array, b: Float64Array, parts: readonly Part<Unknown>[], norm: Measure['norm']): number {
    const { weights } = this;
    let total = 0;
    for (const { of, components } of parts) {
      for (let node = 0; node < weights.length; node++) {
        let square = 0;
        for (const component of components) {
          const at = (of.field + component) * weights.length + node;
          square += (a[at] - b[at]) ** 2;
        }
        total = norm === 'max' ? Math.max(total, square) : total + weights[node] * square;
      }
    }
    return Math.sqrt(total);
  }
}
