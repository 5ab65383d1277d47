import { gaussLegendre } from './gauss.js';

/** Beyond the last of these, exp(-2 pi t) has overcome every power that is asked for. */
const PANEL_ENDS = [0, 1, 3, 7, 15];
const PANEL_POINTS = 20;

let rule: { t: number; weight: number }[] | undefined;

/** A rule for the integral of f(t) 2 / (exp(2 pi t) - 1) over t > 0. */
function planaRule(): { t: number; weight: number }[] {
  const { nodes, weights } = gaussLegendre(PANEL_POINTS);
  return PANEL_ENDS.slice(1).flatMap((end, panel) => {
    const width = end - PANEL_ENDS[panel];
    return Array.from(nodes, (node, i) => {
      const t = end - (width * (1 - node)) / 2;
      return { t, weight: (width * weights[i]) / Math.expm1(2 * Math.PI * t) };
    });
  });
}

/**
 * The sum of (a + k)^(-s) over k >= 0, continued to -20 < s < 1, for a > 0. Hermite's integral serves negative s,
 * where the Euler-Maclaurin formula would cancel most of its digits.
 */
export function hurwitzZeta(s: number, a: number): number {
  if (a < 1) return a ** -s + hurwitzZeta(s, a + 1);
  let sum = a ** -s / 2 + a ** (1 - s) / (s - 1);
  for (const { t, weight } of (rule ??= planaRule())) {
    sum += weight * Math.sin(s * Math.atan(t / a)) * (a * a + t * t) ** (-s / 2);
  }
  return sum;
}
