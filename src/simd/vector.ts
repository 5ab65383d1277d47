import { TILE_COLUMNS, type Arithmetic, type Product } from './product.js';
import { ScalarArithmetic } from './scalar.js';
import { instantiate, type Tile, type Tiles } from './tiles.js';

/** Products in WebAssembly SIMD. Rows have 1, 2, 4 or 6 columns, or a multiple of 8. */
export class VectorArithmetic implements Arithmetic {
  private readonly tiles: Tiles;
  private readonly scalar: ScalarArithmetic;

  constructor(
    memory: WebAssembly.Memory,
    private readonly stride: number,
  ) {
    this.tiles = instantiate(memory);
    this.scalar = new ScalarArithmetic(new Float64Array(memory.buffer), stride);
  }

  sum(product: Product, first: number, count: number, from: number, to: number, keep: boolean): void {
    const { tiles, scalar, stride } = this;
    const { rows } = product;
    if (stride >= TILE_COLUMNS) {
      const paired = rows & ~1;
      this.run(tiles.twoByEight, product, 0, paired, first, count, from, to, keep);
      this.run(tiles.oneByEight, product, paired, rows, first, count, from, to, keep);
      return;
    }
    const tiled = rows & ~3;
    if (stride > 1) {
      for (let c = from; c < to; c += 2) this.run(tiles.fourByTwo, product, 0, tiled, first, count, c, c + 2, keep);
      scalar.sumRows(product, tiled, first, count, from, to, keep);
      return;
    }
    const even = count & ~1;
    if (even > 0) {
      this.run(tiles.fourByOne, product, 0, tiled, first, even, 0, 1, keep);
      scalar.sumRows(product, tiled, first, even, 0, 1, keep);
    }
    if (even < count) scalar.sum(product, first + even, 1, 0, 1, keep || even > 0);
  }

  rescale(product: Product, from: number, to: number): void {
    const { target, targetStep, rows, before } = product;
    if (this.stride === 1) this.scalar.rescale(product, from, to);
    else this.tiles.rescale((target + from) << 3, targetStep << 3, rows, before << 3, to - from);
  }

  /** Runs a tile on the rows top..bottom-1. */
  private run(
    tile: Tile,
    { target, targetStep, weights, weightStep, source }: Product,
    top: number,
    bottom: number,
    first: number,
    count: number,
    from: number,
    to: number,
    keep: boolean,
  ): void {
    if (top === bottom) return;
    tile(
      (target + top * targetStep + from) << 3,
      targetStep << 3,
      bottom - top,
      (weights + top * weightStep + first) << 3,
      weightStep << 3,
      (source + first * this.stride + from) << 3,
      this.stride << 3,
      count,
      to - from,
      keep ? -1 : 0,
    );
  }
}
