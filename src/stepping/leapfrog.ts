// Averaged leap-frog for the fields of second order in time, and then Crank-Nicolson for those of first order.
// The unknown of a step is the increment d_n = u_(n+1) - u_n: second differences of u itself would lose digits.
import { SolveError } from '../errors.js';
import type { Mesh } from '../mesh/mesh.js';
import { Block, Slots } from './block.js';
import { Newton } from './newton.js';
import type { Problem } from './problem.js';
import { instantAt, startingState } from './start.js';
import type { Input, System } from './system.js';

/** The equations of the fields of one order. Each other field has the equation `idle` = 0, which leaves it alone. */
export interface Group {
  readonly order: 1 | 2;
  readonly fields: readonly number[];
  readonly system: System;
  /** What each input of the system stands for. */
  readonly readings: readonly (Input | { readonly kind: 'idle'; readonly field: number })[];
}

/** An input as a sum of u_n, d_(n-1) and d_n. Before the first step, d_(-1) is the step times the initial slope. */
type Factors = readonly [now: number, last: number, next: number];

const NOW: Factors = [1, 0, 0];
/** By how far back from the new level. */
const LEVELS: readonly Factors[] = [[1, 0, 1], NOW, [1, -1, 0]];

/** An iteration errs by a share of its correction. Above this share of the state, that would show in the invariants. */
const LARGE_CORRECTION = 1e-5;

function orderOf(input: Input): number {
  return 'order' in input && typeof input.order === 'number' ? input.order : 0;
}

/** At t_(n+1/2). */
function atMidpoint(input: Input, step: number): Factors {
  if (input.kind === 'level') return LEVELS[input.back];
  return orderOf(input) === 0 ? [1, 0, 1 / 2] : [0, 0, 1 / step];
}

/** At t_n. The fields that are solved for are averaged over the levels on both sides. */
function atLevel(input: Input, step: number, averaged: boolean): Factors {
  if (input.kind === 'level') return LEVELS[input.back];
  if (orderOf(input) === 0) return averaged ? [1, -1 / 2, 1 / 2] : NOW;
  return orderOf(input) === 1 ? [0, 0.5 / step, 0.5 / step] : [0, -(step ** -2), step ** -2];
}

/** At t_0, where the equation gives u'' in Taylor's formula d_0 = step u' + step^2 u''/2. */
function atStart(input: Input, step: number): Factors {
  if (orderOf(input) === 0) return NOW;
  return orderOf(input) === 1 ? [0, 1 / step, 0] : [0, -2 * step ** -2, 2 * step ** -2];
}

interface Past {
  readonly state: Float64Array;
  readonly last: Float64Array;
  /** d_n: known for the groups that are done and at Dirichlet nodes, and a guess elsewhere. */
  readonly next: Float64Array;
}

class GroupEquations {
  private readonly block: Block;
  private readonly newton: Newton;

  constructor(
    private readonly group: Group,
    private readonly mesh: Mesh,
  ) {
    this.block = new Block(new Slots(group.system, false), 1);
    this.newton = new Newton(group.system, this.block);
  }

  /** Writes the group's fields of `past.next`. Returns the cause of a failure. */
  solve(level: number, past: Past): string | undefined {
    const { block, newton } = this;
    const { nodes } = block.slots;
    const partsOf = (array: Float64Array): Float64Array[] =>
      this.group.fields.map((field) => array.subarray(field * nodes, (field + 1) * nodes));
    const [states, increments, samples] = [past.state, past.next, block.samples].map(partsOf);
    this.place(level);
    this.prepare(level, past);
    samples.forEach((part, j) => part.set(increments[j]));
    block.evaluate();
    let cause = newton.solve();
    if (!cause && newton.linear && samples.some((part, j) => isFar(part, increments[j], states[j]))) {
      block.evaluate();
      cause = newton.solve();
    }
    samples.forEach((part, j) => increments[j].set(part));
    return cause ?? (samples.every((part) => part.every(Number.isFinite)) ? undefined : newton.explainNonFinite());
  }

  private place(level: number): void {
    const { mesh, group } = this;
    const { instant } = this.block.stages[0];
    const starts = group.order === 2 && level === 0;
    instant.time = group.order === 2 ? mesh.time(level) : mesh.timeWithin(level + 1, 1 / 2);
    instant.extrapolation = group.order === 2 || level === 0 ? 0 : 1 / 2;
    for (const back of LEVELS.keys()) instant.levelTimes[back] = mesh.time(starts ? 0 : Math.max(level + 1 - back, 0));
  }

  private prepare(level: number, { state, last, next }: Past): void {
    const { order, fields, readings } = this.group;
    const [stage] = this.block.stages;
    const step = this.mesh.width(1);
    const rule = order === 1 ? atMidpoint : level === 0 ? atStart : atLevel;
    readings.forEach((reading, slot) => {
      const isSolved = fields.includes(reading.field);
      stage.clear(slot);
      if (reading.kind === 'idle') stage.slopes[0][slot][0] = 1;
      else {
        const [onState, onLast, onNext] = rule(reading, step, isSolved);
        if (onState !== 0) stage.addState(slot, state, onState);
        if (onLast !== 0) stage.addState(slot, last, onLast);
        if (isSolved) stage.slopes[0][slot][0] = onNext;
        else if (onNext !== 0) stage.addState(slot, next, onNext);
      }
    });
  }
}

function isFar(found: Float64Array, guess: Float64Array, state: Float64Array): boolean {
  let [correction, size] = [0, 0];
  for (let i = 0; i < found.length; i++) {
    correction = Math.max(correction, Math.abs(found[i] - guess[i]));
    size = Math.max(size, Math.abs(state[i]));
  }
  return correction > LARGE_CORRECTION * size;
}

export class Leapfrog {
  level = 0;
  private readonly past: Past;
  private readonly groups: readonly GroupEquations[];

  /** The groups come in the order in which a step solves them. The mesh is uniform. */
  constructor(
    private readonly problem: Problem,
    groups: readonly Group[],
    private readonly mesh: Mesh,
  ) {
    const state = startingState(problem);
    const last = state.map((_, i) => mesh.width(1) * (problem.initialSlope?.[i] ?? 0));
    this.past = { state, last, next: last.slice() };
    this.groups = groups.map((group) => new GroupEquations(group, mesh));
  }

  get state(): Float64Array {
    return this.past.state;
  }

  /** Throws a SolveError if it fails. */
  step(): void {
    const { state, last, next } = this.past;
    const time = this.mesh.time(this.level + 1);
    const { dirichlet } = this.problem.system;
    if (dirichlet) {
      const values = new Float64Array(dirichlet.indices.length);
      dirichlet.values(instantAt(time), values);
      dirichlet.indices.forEach((index, i) => (next[index] = values[i] - state[index]));
    }
    for (const group of this.groups) {
      const cause = group.solve(this.level, this.past);
      if (cause) throw new SolveError('step-failed', cause, time);
    }
    for (let i = 0; i < state.length; i++) state[i] += next[i];
    last.set(next);
    this.level++;
  }
}
