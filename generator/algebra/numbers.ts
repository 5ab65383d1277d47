import Fraction from 'fraction.js';

export function range(count: number, from = 0): number[] {
  return Array.from({ length: Math.max(0, count) }, (_, i) => from + i);
}

export function total(terms: readonly Fraction[]): Fraction {
  return terms.reduce((sum, term) => sum.add(term), new Fraction(0));
}

export function factorial(n: number): Fraction {
  return new Fraction(range(n, 1).reduce((product, factor) => product * BigInt(factor), 1n));
}

export function binomial(n: number, k: number): Fraction {
  return factorial(n).div(factorial(k).mul(factorial(n - k)));
}

/** (-1)^n. */
export function alternating(n: number): 1 | -1 {
  return n % 2 === 0 ? 1 : -1;
}

/** The fraction that a decimal such as 0.3 or 1e-9 spells. fraction.js would guess at a double, and reads no exponent. */
export function exactDecimal(decimal: string | number): Fraction {
  const [mantissa, exponent = '0'] = String(decimal).toLowerCase().split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  return new Fraction(BigInt(whole + decimals)).mul(new Fraction(10).pow(Number(exponent) - decimals.length));
}

const bernoulliNumbers = [new Fraction(1)];

/** B_n, with B_1 = -1/2. */
export function bernoulli(n: number): Fraction {
  for (let m = bernoulliNumbers.length; m <= n; m++) {
    bernoulliNumbers.push(total(bernoulliNumbers.map((b, k) => b.mul(binomial(m + 1, k)))).div(-m - 1));
  }
  return bernoulliNumbers[n];
}
