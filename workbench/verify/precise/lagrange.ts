import { ONE, type Precise, ZERO } from './decimal.js';

/** The polynomial that is 1 at place j and 0 at the others: its coefficients by rising power. */
export function lagrangeBasis(places: readonly Precise[], j: number): Precise[] {
  let coefficients = [ONE];
  let divisor = ONE;
  for (const root of places.filter((_, i) => i !== j)) {
    const lower = coefficients;
    coefficients = [ZERO, ...lower].map((raised, m) =>
      m < lower.length ? raised.minus(root.times(lower[m])) : raised,
    );
    divisor = divisor.times(places[j].minus(root));
  }
  return coefficients.map((coefficient) => coefficient.div(divisor));
}
