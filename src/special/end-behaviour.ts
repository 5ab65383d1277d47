/** Distances down to which a function is evaluated: the first at which its formula does not overflow. */
const FLOORS = [2 ** -900, 2 ** -450, 2 ** -225, 2 ** -112, 2 ** -56, 2 ** -28];
/** A fitted power below this is taken for a singularity that cannot be integrated. */
const LEAST_POWER = 1e-6;

/**
 * A function f(origin + distance) that may be singular at its origin. Doubles cannot come near enough to that end:
 * half of the integral of distance^-0.999 lies below 1e-300, and next to the origin 1 there is no distance below 1e-16.
 * So below a floor f is continued as a multiple of distance^(power - 1), fitted just above the floor.
 */
export class EndBehaviour {
  /** An estimate of the error of the integral below the floor. */
  readonly doubt: number;
  readonly power: number;
  private readonly floor: number;
  private readonly atFloor: number;

  constructor(
    private readonly f: (x: number, rest?: number) => number,
    private readonly origin: number,
  ) {
    const spacing = 2 ** Math.ceil(Math.log2(Math.abs(origin) * Number.EPSILON));
    const floors = FLOORS.map((floor) => Math.max(floor, spacing));
    this.floor = floors.find((floor) => Number.isFinite(f(origin + floor))) ?? floors[0];
    const ratio = origin === 0 ? 256 : 4;
    const [low, middle, high] = [1, ratio, ratio * ratio].map((factor) => f(origin + factor * this.floor));
    const power = 1 + Math.log(middle / low) / Math.log(ratio);
    const nextPower = 1 + Math.log(high / middle) / Math.log(ratio);
    this.atFloor = low * this.floor;
    this.power = power > LEAST_POWER && power < 1 ? power : 1;
    const disagreement = power > LEAST_POWER ? Math.abs(1 / power - 1 / nextPower) : Infinity;
    this.doubt = Math.abs(this.atFloor) * (disagreement < 1 / LEAST_POWER ? disagreement : 1 / LEAST_POWER);
  }

  /** `rest` is passed on to f: the distance to the other end of the range, which a subtraction would lose. */
  at(distance: number, rest?: number): number {
    if (distance < this.floor) return this.timesDistance(distance, Math.log(distance)) / distance;
    const x = this.origin + distance;
    const reached = x - this.origin;
    const exact = reached === distance || this.power === 1;
    return exact ? this.f(x, rest) : this.f(x, rest) * (distance / reached) ** (this.power - 1);
  }

  /** distance * f. The logarithm is given too, because the distance itself may have underflowed. */
  timesDistance(distance: number, logDistance: number): number {
    if (distance >= this.floor) return distance * this.at(distance);
    return this.atFloor * Math.exp(this.power * (logDistance - Math.log(this.floor)));
  }
}
