// A complex state V(y) as a Legendre series on an interval, whose product with exp(i y t) is integrated exactly.
import { legendreAt } from '../collocation/points.js';
import { largestEntry, type Vector } from '../linear/vectors.js';
import { gaussLegendre } from '../special/gauss.js';
import { polar } from '../special/complex-number.js';
import { split } from './coupled-levels.js';
import { mix } from './matrix.js';
import type { ComplexState } from './transformed.js';

export const PANEL_POINTS = 24;

const tabulated = (count: number): { nodes: Vector; weighted: Vector[] } => {
  const { nodes, weights } = gaussLegendre(count);
  const values = Array.from(nodes, (node) => legendreAt((1 + node) / 2, PANEL_POINTS));
  return { nodes, weighted: Array.from(values[0], (_, k) => weights.map((weight, j) => (weight / 2) * values[j][k])) };
};
const SAMPLING = tabulated(PANEL_POINTS);
const FINE = tabulated(2 * PANEL_POINTS);

/** j_k(w), for which the mean of P_k(x) exp(i w x) is i^k j_k(w). Their recurrence is stable only while k < |w|. */
function sphericalBessel(w: number): number[] {
  if (Math.abs(w) < PANEL_POINTS) {
    const waves = [Math.cos, Math.sin].map((wave) => FINE.nodes.map((node) => wave(w * node)));
    return FINE.weighted.map(
      (row, k) => (k % 4 < 2 ? 1 : -1) * row.reduce((sum, weight, j) => sum + weight * waves[k % 2][j], 0),
    );
  }
  const values = [Math.sin(w) / w, (Math.sin(w) / w - Math.cos(w)) / w];
  for (let k = 1; k < PANEL_POINTS - 1; k++) values.push(((2 * k + 1) / w) * values[k] - values[k - 1]);
  return values;
}

export class FilonPanel {
  /** By field: the size of the integral of |V|, and of what the series leaves out. */
  readonly sizes: readonly number[];
  readonly errors: readonly number[];
  private readonly coefficients: readonly ComplexState[];

  constructor(
    readonly from: number,
    readonly to: number,
    at: (y: number) => ComplexState,
    fields: number,
  ) {
    const samples = Array.from(SAMPLING.nodes, (node) => at(from + ((to - from) * (1 + node)) / 2));
    const [re, im] = [0, 1].map((part) => samples.map((sample) => sample[part]));
    this.coefficients = SAMPLING.weighted.map((row, k) => {
      const weights = row.map((weight) => (2 * k + 1) * weight);
      return [mix(weights, re), mix(weights, im)];
    });
    const sizesOf = (some: readonly ComplexState[]): number[] => {
      const parts = some.flat().map((part) => split(part, fields).map(largestEntry));
      return parts[0].map((_, field) => (to - from) * parts.reduce((sum, part) => sum + part[field], 0));
    };
    this.sizes = sizesOf(this.coefficients.slice(0, 2));
    this.errors = sizesOf(this.coefficients.slice(-2));
  }

  /** Adds the real part of the integral of exp(i y t) V(y). */
  addIntegral(t: number, out: Vector): void {
    const { from, to, coefficients } = this;
    let phase = polar(to - from, ((from + to) / 2) * t);
    sphericalBessel(((to - from) / 2) * t).forEach((bessel, k) => {
      const [re, im] = coefficients[k];
      const [a, b] = [bessel * phase.re, bessel * phase.im];
      for (let i = 0; i < out.length; i++) out[i] += a * re[i] - b * im[i];
      phase = { re: -phase.im, im: phase.re };
    });
  }
}
