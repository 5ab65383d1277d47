// Complex numbers as values, for code that can afford to allocate.
export interface ComplexNumber {
  readonly re: number;
  readonly im: number;
}

export const real = (re: number): ComplexNumber => ({ re, im: 0 });

export const conjugate = ({ re, im }: ComplexNumber): ComplexNumber => ({ re, im: -im });

export const plus = (a: ComplexNumber, b: ComplexNumber): ComplexNumber => ({ re: a.re + b.re, im: a.im + b.im });

export const minus = (a: ComplexNumber, b: ComplexNumber): ComplexNumber => ({ re: a.re - b.re, im: a.im - b.im });

export function product(...factors: readonly ComplexNumber[]): ComplexNumber {
  return factors.reduce((a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }));
}

export function polar(modulus: number, angle: number): ComplexNumber {
  return { re: modulus * Math.cos(angle), im: modulus * Math.sin(angle) };
}

/** The principal branch. */
export function raised({ re, im }: ComplexNumber, exponent: number): ComplexNumber {
  return polar(Math.hypot(re, im) ** exponent, exponent * Math.atan2(im, re));
}
