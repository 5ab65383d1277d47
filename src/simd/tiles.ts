import { bytes, sharedMemoryBytes } from './tiles.embedded.js';

export type Tile = (
  target: number,
  targetStep: number,
  rows: number,
  weights: number,
  weightStep: number,
  source: number,
  sourceStep: number,
  count: number,
  columns: number,
  mask: number,
) => void;

export type Tiles = Readonly<Record<'twoByEight' | 'oneByEight' | 'fourByTwo' | 'fourByOne', Tile>> & {
  rescale(target: number, targetStep: number, rows: number, changes: number, columns: number): void;
  addScaled(out: number, base: number, factor: number, values: number, count: number): number;
  substitute(values: number, scales: number, links: number, up: number, down: number, count: number): void;
};

const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;
/** How many doubles a WebAssembly memory can address. */
export const MOST_NUMBERS = ((MOST_PAGES - 1) * PAGE_BYTES) / 8;

let supported: boolean | undefined;
let privateModule: WebAssembly.Module | undefined;
let sharedModule: WebAssembly.Module | undefined;

export function simdIsSupported(): boolean {
  return (supported ??= typeof WebAssembly === 'object' && WebAssembly.validate(bytes));
}

export function tryToAllocate<T>(allocate: () => T): T | undefined {
  try {
    return allocate();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Undefined without SIMD. A memory also reserves far more addresses than it uses, so it can fail where an array does not. */
export function createMemory(numbers: number, shared: boolean): WebAssembly.Memory | undefined {
  if (!simdIsSupported()) return undefined;
  const pages = Math.max(1, Math.ceil((8 * numbers) / PAGE_BYTES));
  return tryToAllocate(() => new WebAssembly.Memory({ initial: pages, maximum: pages, shared }));
}

/** The module is under the 4 kB up to which browsers compile synchronously. */
export function instantiate(memory: WebAssembly.Memory): Tiles {
  const module =
    memory.buffer[Symbol.toStringTag] === 'ArrayBuffer'
      ? (privateModule ??= new WebAssembly.Module(bytes))
      : (sharedModule ??= new WebAssembly.Module(sharedMemoryBytes));
  return new WebAssembly.Instance(module, { host: { memory } }).exports as unknown as Tiles;
}
