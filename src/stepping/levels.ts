import type { Block, Slots, Stage } from './block.js';

/** The states of the solved levels that may still be read. Their arrays are recycled. */
export class Levels {
  /** A ring whose length is a power of two. */
  private ring: Float64Array[];
  newest = 0;
  private readonly readers: { level: number }[] = [];

  constructor(
    private readonly slots: Slots,
    initial: Float64Array,
  ) {
    this.ring = Array.from({ length: 4 }, () => slots.arena.allocate(slots.size));
    for (const state of this.ring) state.set(initial);
  }

  state(level: number): Float64Array {
    return this.ring[level & (this.ring.length - 1)];
  }

  /** Besides the last three levels, all from a reader's level on are kept. */
  addReader(): { level: number } {
    this.readers.push({ level: 0 });
    return this.readers.at(-1)!;
  }

  /** The array to write the next level into. */
  spare(): Float64Array {
    const { length } = this.ring;
    let keepFrom = this.newest;
    for (let i = 0; i < this.readers.length; i++) keepFrom = Math.min(keepFrom, this.readers[i].level);
    if (this.newest + 1 - length >= keepFrom) {
      const grown = new Array<Float64Array>(2 * length);
      for (let level = this.newest + 1 - length; level <= this.newest + length; level++) {
        grown[level & (2 * length - 1)] = level <= this.newest ? this.state(level) : new Float64Array(this.slots.size);
      }
      this.ring = grown;
    }
    return this.state(this.newest + 1);
  }

  /** Adds coefficient * (the slot's field at a level) to a slot. The level may be one that the block is solving for. */
  addTo(block: Block, stage: Stage, slot: number, level: number, coefficient: number): void {
    if (coefficient === 0) return;
    if (level > this.newest) stage.addStage(slot, block.stages[level - block.first], coefficient);
    else stage.addState(slot, this.state(level), coefficient);
  }
}
