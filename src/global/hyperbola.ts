// The fixed contour of Karamali and Mohammadi-Firouzjaei. It knows nothing of t, or of the poles that it cuts off.
import { combine, type Vector } from '../linear/vectors.js';
import type { Work } from './approximation.js';
import { type ComplexNumber, polar, product, raised } from '../special/complex-number.js';
import type { Transformed } from './transformed.js';

/** s = zeta - sqrt(theta^2 + nu^2) + i sigma theta, with theta = 2 atanh(k / points) / tau for |k| < points. */
export type Hyperbola = readonly [zeta: number, nu: number, sigma: number, tau: number, points: number];

export function* invertOnHyperbola(transformed: Transformed, contour: Hyperbola): Work<(t: number) => Vector> {
  const [zeta, nu, sigma, tau, points] = contour;
  const { initial, time } = transformed.start;
  const nodes: { s: ComplexNumber; weight: ComplexNumber; re: Vector; im: Vector }[] = [];
  // The fields are real, so the lower half of the contour is the conjugate of the upper.
  for (let k = 0; k < points; k++) {
    const theta = (2 * Math.atanh(k / points)) / tau;
    const radius = Math.hypot(theta, nu);
    const s = { re: zeta - radius, im: sigma * theta };
    const step = (k === 0 ? 1 : 2) / (Math.PI * points * tau * (1 - (k / points) ** 2));
    const [re, im] = transformed.at(s);
    const over = raised(s, -1);
    const weight = { re: (-step * theta) / radius, im: step * sigma };
    nodes.push({ s, weight, re: combine([1, re], [over.re, initial]), im: combine([1, im], [over.im, initial]) });
    yield;
  }
  return (t) => {
    const elapsed = t - time[0];
    const terms = nodes.flatMap(({ s, weight, re, im }) => {
      const factor = product(weight, polar(Math.exp(s.re * elapsed), s.im * elapsed));
      return [[factor.im, re] as const, [factor.re, im] as const];
    });
    return elapsed === 0 ? initial : combine(...terms);
  };
}
