import { num, substitute } from '../../generator/expression/build.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import { kernelFormula } from '../../generator/spec/kernel-spec.js';
import type { SchemeSpec } from '../../generator/spec/spec.js';
import { convolve } from '../../src/special/convolve.js';
import { gaussLegendre } from '../../src/special/gauss.js';
import { exponentLadder, type Rung } from './extrapolate.js';

const RULE = gaussLegendre(12);
/** At this many widths from the evaluation point, the rule above is exact to rounding. */
const DISTANT = 3;

/** A spec's kernel at one order, straight from its formula, in doubles. */
export class ExactKernel {
  /** The weight of a delta at lag 0. */
  readonly delta: number;
  /** The first terms of the kernel's integral from lag 0. */
  private readonly expansion: readonly Rung[];
  private readonly at: (lag: number) => number;
  /** The kernel at the rule's nodes, by lag and width: each interval is asked for many times. */
  private readonly sampled = new Map<string, Float64Array>();

  constructor({ kernel, form }: SchemeSpec, alpha: number) {
    const { formula, delta, expansion } = kernelFormula(kernel, form);
    const folded = substitute(formula, { alpha: num(alpha) });
    this.at = (s) => evaluateReal(folded, { s });
    this.delta = delta ? evaluateReal(delta, { alpha }) : 0;
    this.expansion = expansion.map((term) => ({ ...term, exponent: 1 + evaluateReal(term.exponent, { alpha }) }));
  }

  /** The exponents that the error can hold, if the pieces next to lag 0 have at least this degree. */
  ladder(degree: number): number[] {
    return exponentLadder(this.expansion.map((term) => ({ ...term, exponent: term.exponent + degree })));
  }

  /** The integral of K(t - y) f(y) over 0 < y < t. */
  convolve(f: (y: number) => number, t: number): number {
    return convolve(this.at, f, 0, t) + this.delta * f(t);
  }

  /** The integral of K(lag + width - y) f(y) over 0 < y < width, for a short interval and a smooth f. */
  integrate(f: (y: number) => number, lag: number, width: number): number {
    if (lag === 0) return this.convolve(f, width);
    if (lag < DISTANT * width) return convolve((rest) => this.at(lag + rest), f, 0, width);
    const key = `${lag} ${width}`;
    const values = this.sampled.get(key) ?? RULE.nodes.map((x) => this.at(lag + (width * (1 - x)) / 2));
    this.sampled.set(key, values);
    return (
      (width / 2) *
      values.reduce((sum, value, i) => sum + RULE.weights[i] * value * f((width * (1 + RULE.nodes[i])) / 2), 0)
    );
  }
}
