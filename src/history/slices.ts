// A WebAssembly memory ends at 4 GB, so a larger history is cut into slices of columns with a memory each.
import { InputError } from '../errors.js';
import { MOST_NUMBERS } from '../simd/tiles.js';
import type { History, HistoryMethod } from './history.js';
import type { Plan } from './plans.js';

export interface Slice {
  readonly from: number;
  readonly width: number;
}

/** For what cannot be cut into slices: the history of one column, or a table of weights. */
export function checkFitsOneMemory(numbers: number, mostNumbers = MOST_NUMBERS): void {
  if (numbers <= mostNumbers) return;
  throw new InputError(
    'out-of-memory',
    `This history would need about ${Math.ceil((8 * numbers) / 1e9)} GB of memory for a single unknown, and the limit is ` +
      '4 GB. Take fewer steps, or a scheme of pieces with the history "soe".',
  );
}

/** As few slices as fit, of about equal width. */
export function slicesOf(plan: Plan<unknown>, width: number, mostNumbers = MOST_NUMBERS): Slice[] {
  checkFitsOneMemory(plan.numbers(1), mostNumbers);
  let most = width;
  for (let count = 2; plan.numbers(most) > mostNumbers; count++) most = Math.ceil(width / count);
  return Array.from({ length: Math.ceil(width / most) }, (_, i) => ({
    from: i * most,
    width: Math.min(most, width - i * most),
  }));
}

export function plannedBytes(plan: Plan<unknown>, width: number): number {
  return slicesOf(plan, width).reduce((bytes, slice) => bytes + 8 * plan.numbers(slice.width) + plan.otherBytes, 0);
}

export class SlicedHistory implements History {
  readonly method: HistoryMethod;

  constructor(
    private readonly slices: readonly Slice[],
    private readonly histories: readonly History[],
  ) {
    this.method = histories[0].method;
  }

  get newestWeight(): number {
    return this.histories[0].newestWeight;
  }

  append(samples: Float64Array, from: number): void {
    this.histories.forEach((history, i) => history.append(samples, from + this.slices[i].from));
  }

  recall(out: Float64Array, at: number): void {
    this.histories.forEach((history, i) => history.recall(out, at + this.slices[i].from));
  }
}
