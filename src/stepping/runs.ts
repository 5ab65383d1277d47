import { type Density, isMemory } from './densities.js';
import type { Input } from './system.js';

/** Adjacent slots that belong to adjacent fields and have the same weights, and so can share one history. */
export interface SlotRun {
  readonly slot: number;
  readonly field: number;
  readonly count: number;
}

function runsOf(items: readonly { slot: number; field: number; key: string }[]): SlotRun[] {
  const runs: { slot: number; field: number; count: number; key: string }[] = [];
  for (const item of items) {
    const last = runs.at(-1);
    const continues = last?.key === item.key && last.field + last.count === item.field;
    if (continues) last.count++;
    else runs.push({ ...item, count: 1 });
  }
  return runs;
}

/** The runs of the fields' values, which start at this slot. */
export function fieldRuns(densities: readonly Density[], firstSlot: number): SlotRun[] {
  return runsOf(densities.map((density, field) => ({ slot: firstSlot + field, field, key: JSON.stringify(density) })));
}

export function inputRuns(inputs: readonly Input[], densities: readonly Density[]): SlotRun[] {
  const keyOf = (input: Input, slot: number): string =>
    JSON.stringify(isMemory(input) ? [input.kind, input.order, densities[input.field]] : slot);
  return runsOf(inputs.map((input, slot) => ({ slot, field: input.field, key: keyOf(input, slot) })));
}
