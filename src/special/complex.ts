/** A place for a complex result, so that a function need not allocate one. */
export class Complex {
  // A fractional first value makes the engine store these fields as doubles from the start.
  re = 0.5;
  im = 0.5;

  set(re: number, im: number): void {
    this.re = re;
    this.im = im;
  }
}

/** In (-pi, pi]. Adding 0 turns -0 into 0: the sign of a zero is an accident of how a formula was arranged. */
export function complexArgument(re: number, im: number): number {
  return Math.atan2(im + 0, re + 0);
}
