import { InputError } from '../errors.js';
import type { Executor } from './executor.js';
import { ADD, multiplyColumns, REPLACE, TILE_COLUMNS, type Arithmetic, type Product } from './product.js';
import { ScalarArithmetic } from './scalar.js';
import { createMemory, tryToAllocate } from './tiles.js';
import { VectorArithmetic } from './vector.js';

export interface WorkspaceOptions {
  /** False keeps to TypeScript, and true takes WebAssembly SIMD where it is supported. */
  readonly simd?: boolean;
  readonly executor?: Executor;
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** Hands out the positions of rows and tables in a workspace that is yet to be allocated. */
export class Regions {
  /** The width, padded to whole tiles. */
  readonly columns: number;
  readonly stride: number;
  size = 0;

  constructor(readonly width: number) {
    this.columns = width === 1 ? 1 : roundUp(width, width <= TILE_COLUMNS - 2 ? 2 : TILE_COLUMNS);
    // An odd number of cache lines per row keeps a column's entries out of each other's cache sets.
    this.stride = this.columns % (2 * TILE_COLUMNS) === 0 ? this.columns + TILE_COLUMNS : this.columns;
  }

  rows(count: number): number {
    return this.table(count * this.stride);
  }

  table(numbers: number): number {
    const at = this.size;
    this.size += roundUp(numbers, TILE_COLUMNS);
    return at;
  }
}

/** Below this many multiplications a product is over before another thread has woken. */
const LEAST_SHARED_WORK = 2_000_000;
/** A smaller workspace has no such products, and copies to and from shared memory are slower. */
const LEAST_SHARED_SIZE = 200_000;
const LEAST_SHARED_COLUMNS = 64;

/** One array that holds a history's rows and weights, with the products between them. */
export class Workspace {
  readonly data: Float64Array;
  readonly width: number;
  readonly stride: number;
  private readonly columns: number;
  private readonly arithmetic: Arithmetic;
  private readonly multiplyShared?: (product: Product) => void;

  constructor({ width, columns, stride, size }: Regions, { simd = true, executor }: WorkspaceOptions) {
    this.width = width;
    this.columns = columns;
    this.stride = stride;
    const shared = executor !== undefined && columns >= LEAST_SHARED_COLUMNS && size >= LEAST_SHARED_SIZE;
    const memory = simd ? createMemory(size, shared) : undefined;
    const data = memory ? new Float64Array(memory.buffer) : tryToAllocate(() => new Float64Array(size));
    if (!data) {
      const megabytes = Math.ceil((8 * size) / 1e6);
      throw new InputError('out-of-memory', `The history needs ${megabytes} MB, which could not be allocated.`);
    }
    this.data = data;
    this.arithmetic = memory ? new VectorArithmetic(memory, stride) : new ScalarArithmetic(data, stride);
    if (memory && shared) this.multiplyShared = executor.attach({ memory, stride, columns });
  }

  multiply(product: Product, before = ADD): void {
    const { rows, count } = product;
    if (rows === 0) return;
    product.before = before;
    if (count === 0 && before === REPLACE) this.clear(product);
    else if (this.multiplyShared && rows * count * this.columns >= LEAST_SHARED_WORK) this.multiplyShared(product);
    else multiplyColumns(this.arithmetic, product, 0, this.columns);
  }

  view(at: number, length: number): Float64Array {
    return this.data.subarray(at, at + length);
  }

  /** Copies values[from .. from + width) to a row. */
  write(row: number, values: Float64Array, from: number): void {
    const { data, width } = this;
    if (width > TILE_COLUMNS && values.length === width) data.set(values, row);
    else for (let i = 0; i < width; i++) data[row + i] = values[from + i];
  }

  private clear({ target, targetStep, rows }: Product): void {
    for (let i = 0, at = target; i < rows; i++, at += targetStep) this.data.fill(0, at, at + this.columns);
  }
}
