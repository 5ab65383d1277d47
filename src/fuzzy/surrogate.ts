// Many numbers as functions of a few parameters in [0, 1]: a polynomial through their values at Chebyshev's points.
import type { Vector } from '../linear/vectors.js';
import { mix } from '../global/matrix.js';

const FIRST_DEGREE = 4;
const MAX_DEGREE = 128;

/** With both ends, and rising. Doubling the degree keeps them. */
export function chebyshevPoints(degree: number): number[] {
  return Array.from({ length: degree + 1 }, (_, j) => 0.5 + 0.5 * Math.sin(Math.PI * (j / degree - 0.5)));
}

/** Every choice of one entry from each list, the first list fastest. */
function tensorGrid(lists: readonly (readonly number[])[]): number[][] {
  return lists.reduce<number[][]>((inner, list) => list.flatMap((x) => inner.map((point) => [...point, x])), [[]]);
}

export class Surrogate {
  degrees: readonly number[];
  private readonly samples = new Map<string, Vector>();

  constructor(parameters: number) {
    this.degrees = Array<number>(parameters).fill(FIRST_DEGREE);
  }

  private get points(): number[][] {
    return tensorGrid(this.degrees.map(chebyshevPoints));
  }

  /** The points whose values are still to be added. */
  get missing(): number[][] {
    return this.points.filter((point) => !this.samples.has(String(point)));
  }

  /** By point, the first parameter fastest. */
  get values(): Vector[] {
    return this.points.map((point) => this.samples.get(String(point))!);
  }

  add(point: readonly number[], values: Vector): void {
    this.samples.set(String(point), values);
  }

  /** By parameter: the last two Chebyshev coefficients, over max(1, |value|). Entries that are not finite do not count. */
  errors(): number[] {
    const { values, degrees } = this;
    let stride = 1;
    return degrees.map((degree) => {
      let error = 0;
      for (let first = 0; first < values.length; first++) {
        if (Math.floor(first / stride) % (degree + 1) > 0) continue;
        const line = Array.from({ length: degree + 1 }, (_, j) => values[first + j * stride]);
        for (const k of [degree - 1, degree]) {
          const weights = line.map(
            (_, j) => ((j % degree === 0 ? 1 : 2) * Math.cos((Math.PI * j * k) / degree)) / degree,
          );
          mix(weights, line).forEach((coefficient, i) => {
            const share = Math.abs(coefficient) / Math.max(1, Math.abs(line[degree / 2][i]));
            if (share > error) error = share;
          });
        }
      }
      stride *= degree + 1;
      return error;
    });
  }

  /** Doubles the degree in one parameter. False if that would exceed this many points. */
  refine(parameter: number, mostPoints: number): boolean {
    const degrees = this.degrees.with(parameter, 2 * this.degrees[parameter]);
    const fits = degrees[parameter] <= MAX_DEGREE && degrees.reduce((all, n) => all * (n + 1), 1) <= mostPoints;
    if (fits) this.degrees = degrees;
    return fits;
  }
}
