import { Arena, SHORTEST_VECTOR } from '../simd/arena.js';
import { Instant, type System } from './system.js';

/** Room for the arrays of a coupled start, and of the steps after it. */
const ARENA_STAGES = 64;

/**
 * Where a stage keeps what the equations read. The system's inputs come first. If the equations hold inside the
 * interval, the fields' values at the level follow them; otherwise the value inputs serve as those.
 */
export class Slots {
  readonly nodes: number;
  readonly fields: number;
  /** The length of a state. */
  readonly size: number;
  readonly fieldOf: Int32Array;
  readonly slopeLengths: readonly number[];
  /** The slot of field 0 at the level. */
  readonly level: number;
  /** Holds the arrays that each step sweeps. */
  readonly arena: Arena;

  constructor(system: System, separateLevel: boolean) {
    this.nodes = system.nodes;
    this.fields = system.fields;
    this.size = system.nodes * system.fields;
    this.level = separateLevel ? system.inputs.length : 0;
    const inputs = separateLevel ? [...system.inputs, ...system.inputs.slice(0, system.fields)] : system.inputs;
    this.arena = new Arena(this.nodes < SHORTEST_VECTOR ? 0 : ARENA_STAGES * inputs.length * this.nodes);
    this.fieldOf = Int32Array.from(inputs, (input) => input.field);
    this.slopeLengths = inputs.map((input) => (input.kind === 'variable' && input.perNode ? system.nodes : 1));
  }
}

/** One level's equations: inputs = known + the sum over the block's levels of slope * sample. */
export class Stage {
  level = 0;
  readonly instant = new Instant();
  readonly known: Float64Array;
  readonly inputs: Float64Array;
  /** By the level of the block that the sample belongs to, then by slot. */
  readonly slopes: readonly (readonly Float64Array[])[];
  /** Added to the residual. */
  forcing: Float64Array | undefined = undefined;

  constructor(
    private readonly slots: Slots,
    columns: number,
  ) {
    this.known = slots.arena.allocate(slots.fieldOf.length * slots.nodes);
    this.inputs = slots.arena.allocate(this.known.length);
    this.slopes = Array.from({ length: columns }, () => slots.slopeLengths.map((length) => new Float64Array(length)));
  }

  /** Multiplies a slot, its slopes too. */
  scale(slot: number, factor: number): void {
    const { known, slopes } = this;
    const { nodes } = this.slots;
    for (let i = slot * nodes; i < (slot + 1) * nodes; i++) known[i] *= factor;
    for (let column = 0; column < slopes.length; column++) slopes[column][slot][0] *= factor;
  }

  /** Adds coefficient * (the slot's field in a state) to a slot. */
  addState(slot: number, state: Float64Array, coefficient: number): void {
    const { known } = this;
    const { nodes, fieldOf, arena } = this.slots;
    arena.addScaled(known, slot * nodes, known, slot * nodes, coefficient, state, fieldOf[slot] * nodes, nodes);
  }

  /** The same for the state at a stage of this block, which is not yet solved. */
  addStage(slot: number, other: Stage, coefficient: number): void {
    const { known, slopes } = this;
    const { nodes, fieldOf, level } = this.slots;
    const source = level + fieldOf[slot];
    for (let i = 0; i < nodes; i++) known[slot * nodes + i] += coefficient * other.known[source * nodes + i];
    for (let column = 0; column < slopes.length; column++) {
      slopes[column][slot][0] += coefficient * other.slopes[column][source][0];
    }
  }

  clear(slot: number): void {
    const { known, slopes } = this;
    const { nodes } = this.slots;
    if (nodes === 1) known[slot] = 0;
    else known.fill(0, slot * nodes, (slot + 1) * nodes);
    for (let column = 0; column < slopes.length; column++) slopes[column][slot][0] = 0;
  }
}

/** Consecutive levels that are solved together: several at a coupled start, and then one at a time. */
export class Block {
  readonly stages: readonly Stage[];
  /** One state-sized run per level. */
  readonly samples: Float64Array;

  constructor(
    readonly slots: Slots,
    levels: number,
  ) {
    this.stages = Array.from({ length: levels }, () => new Stage(slots, levels));
    this.samples = slots.arena.allocate(levels * slots.size);
  }

  get first(): number {
    return this.stages[0].level;
  }

  /** Newton's first guess: the samples that would leave the state as it is, and 0 at the given positions. */
  guessSamples(state: Float64Array, except: Int32Array): void {
    const { stages, samples } = this;
    const { nodes, fields, size, level } = this.slots;
    for (let row = 0; row < stages.length; row++) {
      const { known, slopes } = stages[row];
      for (let field = 0; field < fields; field++) {
        let slope = 0;
        for (let column = 0; column < slopes.length; column++) slope += slopes[column][level + field][0];
        if (slope === 0) continue;
        for (let i = field * nodes, end = i + nodes; i < end; i++) {
          samples[row * size + i] = (state[i] - known[level * nodes + i]) / slope;
        }
      }
      for (let i = 0; i < except.length; i++) samples[row * size + except[i]] = 0;
    }
  }

  /** Moves what these samples would add to the first level's values into their known parts. */
  assumeSamples(samples: Float64Array): void {
    const { known, slopes } = this.stages[0];
    const { nodes, level } = this.slots;
    samples.forEach((sample, i) => (known[level * nodes + i] += slopes[0][level + Math.floor(i / nodes)][0] * sample));
  }

  /** Makes the values at the levels independent of the samples. */
  fixLevels(): void {
    const { fields, level } = this.slots;
    for (const { slopes } of this.stages) {
      for (const slopeOf of slopes) slopeOf.slice(level, level + fields).forEach((slope) => slope.fill(0));
    }
  }

  /** Brings the inputs up to date with the samples. */
  evaluate(): void {
    const { stages, samples } = this;
    const { nodes, size, fieldOf, arena } = this.slots;
    for (let row = 0; row < stages.length; row++) {
      const { known, inputs, slopes } = stages[row];
      for (let column = 0; column < stages.length; column++) {
        const base = column === 0 ? known : inputs;
        const slopeOf = slopes[column];
        for (let slot = 0; slot < fieldOf.length; slot++) {
          const slope = slopeOf[slot];
          const at = slot * nodes;
          const from = column * size + fieldOf[slot] * nodes;
          if (slope.length === 1) arena.addScaled(inputs, at, base, at, slope[0], samples, from, nodes);
          else for (let i = 0; i < nodes; i++) inputs[at + i] = base[at + i] + slope[i] * samples[from + i];
        }
      }
    }
  }

  /** The same, where the samples are zero except at these positions of a state. */
  evaluateSparse(indices: Int32Array): void {
    const { stages, samples } = this;
    const { nodes, size, fieldOf } = this.slots;
    for (let row = 0; row < stages.length; row++) {
      const { known, inputs, slopes } = stages[row];
      inputs.set(known);
      for (let slot = 0; slot < fieldOf.length; slot++) {
        for (let i = 0; i < indices.length; i++) {
          const node = indices[i] - fieldOf[slot] * nodes;
          if (node < 0 || node >= nodes) continue;
          for (let column = 0; column < stages.length; column++) {
            const slope = slopes[column][slot];
            inputs[slot * nodes + node] += slope[slope.length > 1 ? node : 0] * samples[column * size + indices[i]];
          }
        }
      }
    }
  }

  /** Writes the state at a stage. False if it is not finite. */
  writeState({ known, slopes }: Stage, out: Float64Array): boolean {
    const { samples } = this;
    const { nodes, fields, size, level } = this.slots;
    let finite = true;
    for (let column = 0; column < slopes.length; column++) {
      const base = column === 0 ? known : out;
      const shift = column === 0 ? level * nodes : 0;
      const from = column * size;
      for (let field = 0; field < fields; field++) {
        const slope = slopes[column][level + field][0];
        const at = field * nodes;
        if (!this.slots.arena.addScaled(out, at, base, shift + at, slope, samples, from + at, nodes)) finite = false;
      }
    }
    return finite;
  }
}

/** Fills in some slots of a block. */
export interface Term {
  /** Sets their known parts and slopes. */
  prepare(block: Block): void;
  /** Takes the samples of one solved level, from samples[from]. */
  append?(samples: Float64Array, from: number): void;
}
