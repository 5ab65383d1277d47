export type Vector = Float64Array;

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function addMultiple(target: Vector, factor: number, vector: Vector): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
}

/** The sum of factor * vector over all terms. */
export function combine(...terms: readonly (readonly [factor: number, vector: Vector])[]): Vector {
  const sum = new Float64Array(terms[0][1].length);
  for (const [factor, vector] of terms) addMultiple(sum, factor, vector);
  return sum;
}

/** Multiplies in place. */
export function scale(vector: Vector, factor: number): Vector {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
  return vector;
}

export function difference(a: Vector, b: Vector): Vector {
  return combine([1, a], [-1, b]);
}

/** The point at this fraction of the way from a to b. */
export function between(a: Vector, b: Vector, fraction: number): Vector {
  return combine([1 - fraction, a], [fraction, b]);
}

export function largestEntry(vector: Vector): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
  return largest;
}
