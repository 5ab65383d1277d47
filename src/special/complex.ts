// Elementary functions of re + i im, on their principal branches. Each writes to `out`, so that none allocates.

export class Complex {
  // A fractional first value makes the engine store these fields as doubles from the start.
  re = 0.5;
  im = 0.5;

  set(re: number, im: number): void {
    this.re = re;
    this.im = im;
  }
}

/** Beyond this, tanh is 1 to rounding. */
const SATURATED = 20;

function setPolar(modulus: number, angle: number, out: Complex): void {
  out.set(modulus * Math.cos(angle), angle === 0 ? 0 : modulus * Math.sin(angle));
}

/** In (-pi, pi]. Adding 0 turns -0 into 0: the sign of a zero is an accident of how a formula was arranged. */
export function complexArgument(re: number, im: number): number {
  return Math.atan2(im + 0, re + 0);
}

export function complexExp(re: number, im: number, out: Complex): void {
  setPolar(Math.exp(re), im, out);
}

export function complexLog(re: number, im: number, out: Complex): void {
  const modulus = Math.hypot(re, im);
  const nearOne = modulus > 0.5 && modulus < 2;
  out.set(nearOne ? Math.log1p((re - 1) * (re + 1) + im * im) / 2 : Math.log(modulus), complexArgument(re, im));
}

export function complexSqrt(re: number, im: number, out: Complex): void {
  const larger = Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2);
  const smaller = larger === 0 ? 0 : Math.abs(im) / (2 * larger);
  const sign = im < 0 ? -1 : 1;
  if (re >= 0) out.set(larger, sign * smaller);
  else out.set(smaller, sign * larger);
}

export function complexPower(re: number, im: number, powerRe: number, powerIm: number, out: Complex): void {
  const modulus = Math.hypot(re, im);
  const angle = complexArgument(re, im);
  if (powerIm === 0) setPolar(modulus ** powerRe, powerRe * angle, out);
  else if (modulus === 0) out.set(powerRe > 0 ? 0 : NaN, 0);
  else setPolar(modulus ** powerRe * Math.exp(-powerIm * angle), powerRe * angle + powerIm * Math.log(modulus), out);
}

export function complexSin(re: number, im: number, out: Complex): void {
  out.set(Math.sin(re) * Math.cosh(im), Math.cos(re) * Math.sinh(im));
}

export function complexCos(re: number, im: number, out: Complex): void {
  out.set(Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im));
}

export function complexTan(re: number, im: number, out: Complex): void {
  complexTanh(-im, re, out);
  out.set(out.im, -out.re);
}

export function complexSinh(re: number, im: number, out: Complex): void {
  out.set(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
}

export function complexCosh(re: number, im: number, out: Complex): void {
  out.set(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));
}

export function complexTanh(re: number, im: number, out: Complex): void {
  const sinh = Math.sinh(re);
  const cos = Math.cos(im);
  const denominator = sinh * sinh + cos * cos;
  const real = Math.abs(re) > SATURATED ? Math.sign(re) : (sinh * Math.cosh(re)) / denominator;
  out.set(real, (Math.sin(im) * cos) / denominator);
}
