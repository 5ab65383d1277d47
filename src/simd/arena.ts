import { createMemory, instantiate, MOST_NUMBERS, type Tiles } from './tiles.js';

/** A shorter loop is over before a call to WebAssembly has paid. */
export const SHORTEST_VECTOR = 64;

/** Hands out arrays that lie in one WebAssembly memory, so that SIMD loops reach them without a copy. */
export class Arena {
  private readonly buffer: ArrayBuffer | undefined;
  private readonly tiles: Tiles | undefined;
  private usedBytes = 0;

  /** What is never written of the capacity takes no memory. With capacity 0 all arrays are ordinary ones. */
  constructor(capacity: number) {
    const memory = capacity > 0 ? createMemory(Math.min(capacity, MOST_NUMBERS), false) : undefined;
    this.buffer = memory?.buffer;
    this.tiles = memory && instantiate(memory);
  }

  /** Zeros. An ordinary array once the capacity is used up. */
  allocate(length: number): Float64Array {
    const { buffer, usedBytes } = this;
    if (!buffer || usedBytes + 8 * length > buffer.byteLength) return new Float64Array(length);
    this.usedBytes += 64 * Math.ceil(length / 8);
    return new Float64Array(buffer, usedBytes, length);
  }

  /**
   * out[at + i] = base[baseAt + i] + factor * values[valuesAt + i] for i < count, on any arrays. `out` may be one of the
   * others at the same position. False if a result is not finite.
   */
  addScaled(
    out: Float64Array,
    at: number,
    base: Float64Array,
    baseAt: number,
    factor: number,
    values: Float64Array,
    valuesAt: number,
    count: number,
  ): boolean {
    let done = 0;
    let finite = true;
    if (count >= SHORTEST_VECTOR && this.tiles && this.holds(out) && this.holds(base) && this.holds(values)) {
      done = count & ~3;
      finite =
        this.tiles.addScaled(address(out, at), address(base, baseAt), factor, address(values, valuesAt), done) === 1;
    }
    for (let i = done; i < count; i++) {
      const result = base[baseAt + i] + factor * values[valuesAt + i];
      out[at + i] = result;
      if (result - result !== 0) finite = false;
    }
    return finite;
  }

  /**
   * Two independent substitutions of `count` rows each: x[i] = x[i] scales[i] - links[i] x[i - 1] for i rising from `up`,
   * and the same with x[i + 1] for i falling from `down`.
   */
  substitute(
    x: Float64Array,
    scales: Float64Array,
    links: Float64Array,
    up: number,
    down: number,
    count: number,
  ): void {
    let done = 0;
    if (2 * count >= SHORTEST_VECTOR && this.tiles && this.holds(x) && this.holds(scales) && this.holds(links)) {
      done = count & ~1;
      this.tiles.substitute(address(x, 0), address(scales, 0), address(links, 0), 8 * up, 8 * down, done);
    }
    for (let i = up + done, j = down - done; i < up + count; i++, j--) {
      x[i] = x[i] * scales[i] - links[i] * x[i - 1];
      x[j] = x[j] * scales[j] - links[j] * x[j + 1];
    }
  }

  private holds(array: Float64Array): boolean {
    return array.buffer === this.buffer;
  }
}

function address(array: Float64Array, index: number): number {
  return (array.byteOffset + 8 * index) | 0;
}
