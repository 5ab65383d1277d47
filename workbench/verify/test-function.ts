/** u(t) = (shift + t)^power. */
export interface TestFunction {
  readonly shift: number;
  readonly power: number;
}

/** The coefficients of u in powers of t - centre, with zeros up to the given degree. */
export function taylorCoefficients({ shift, power }: TestFunction, centre: number, degree: number): number[] {
  const coefficients: number[] = [];
  for (let m = 0, binomial = 1; m <= power; binomial *= (power - m) / ++m) {
    coefficients.push(m <= degree ? 0 : binomial * (shift + centre) ** (power - m));
  }
  return coefficients;
}

export function valueAt(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
}

export function slopeOf(coefficients: readonly number[]): number[] {
  return coefficients.slice(1).map((coefficient, m) => coefficient * (m + 1));
}
