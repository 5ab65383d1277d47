import { multiplyColumns, Product, TILE_COLUMNS, type Arithmetic } from '../../src/simd/product.js';

const FIELDS = ['target', 'targetStep', 'rows', 'weights', 'weightStep', 'source', 'count', 'before'] as const;

/** Slots of the shared array. The product's fields follow them. */
const UNCLAIMED = 0;
const UNFINISHED = 1;
const FAILED = 2;
const ROWS_ID = 3;
const COLUMNS = 4;
const SHARE_COLUMNS = 5;
const PRODUCT = 6;

/**
 * One product at a time, in shares of columns that any thread may claim. The posting thread claims shares too, so it
 * never waits for a worker that is starting, busy or gone: only for a share that one has in hand.
 */
export class JobBoard {
  private readonly slots: Int32Array;
  private readonly product = new Product();

  constructor(readonly buffer = new SharedArrayBuffer(4 * (PRODUCT + FIELDS.length))) {
    this.slots = new Int32Array(buffer);
  }

  post(rowsId: number, columns: number, product: Product, mostShares: number): void {
    const { slots } = this;
    const shareColumns = TILE_COLUMNS * Math.ceil(columns / (TILE_COLUMNS * mostShares));
    const shares = Math.ceil(columns / shareColumns);
    slots[ROWS_ID] = rowsId;
    slots[COLUMNS] = columns;
    slots[SHARE_COLUMNS] = shareColumns;
    for (let i = 0; i < FIELDS.length; i++) slots[PRODUCT + i] = product[FIELDS[i]];
    Atomics.store(slots, UNFINISHED, shares);
    Atomics.store(slots, UNCLAIMED, shares);
    Atomics.notify(slots, UNCLAIMED);
  }

  /** Computes shares until none is left to claim. */
  work(arithmeticOf: (rowsId: number) => Arithmetic): void {
    const { slots, product } = this;
    for (let share = this.claim(); share >= 0; share = this.claim()) {
      try {
        for (let i = 0; i < FIELDS.length; i++) product[FIELDS[i]] = slots[PRODUCT + i];
        const from = share * slots[SHARE_COLUMNS];
        const to = Math.min(from + slots[SHARE_COLUMNS], slots[COLUMNS]);
        multiplyColumns(arithmeticOf(slots[ROWS_ID]), product, from, to);
      } catch (error) {
        Atomics.store(slots, FAILED, 1);
        throw error;
      } finally {
        if (Atomics.sub(slots, UNFINISHED, 1) === 1) Atomics.notify(slots, UNFINISHED);
      }
    }
  }

  waitForJob(): void {
    Atomics.wait(this.slots, UNCLAIMED, 0);
  }

  /** False if a share failed, or was not returned in time. Short waits are counted, so a suspended process does not time out. */
  waitForShares(seconds: number): boolean {
    const { slots } = this;
    for (let waits = 0, left; (left = Atomics.load(slots, UNFINISHED)) > 0;) {
      if (Atomics.wait(slots, UNFINISHED, left, 100) === 'timed-out' && ++waits >= 10 * seconds) return false;
    }
    return Atomics.load(slots, FAILED) === 0;
  }

  /** A share's number, or -1. */
  claim(): number {
    for (;;) {
      const left = Atomics.load(this.slots, UNCLAIMED);
      if (left === 0 || Atomics.compareExchange(this.slots, UNCLAIMED, left, left - 1) === left) return left - 1;
    }
  }
}
