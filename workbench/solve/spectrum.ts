// Eigenvalues of a problem's linearisation M D u + A u = 0, by a few steps of Arnoldi's method on M (A + shift M)^-1.
// D is the highest derivative of some of the fields. Their lower terms are reported as multiples of M.
import { eigenvalues } from '../../generator/analyse/eigenvalues.js';
import type { LowerTerm } from '../../generator/analyse/recurrence.js';
import { dot, largestEntry } from '../../src/linear/vectors.js';
import { isMemory, signedOrder } from '../../src/stepping/densities.js';
import type { Problem } from '../../src/stepping/problem.js';
import { initialState, instantAt } from '../../src/stepping/start.js';
import type { Input } from '../../src/stepping/system.js';

export interface Eigenvalue {
  readonly re: number;
  readonly im: number;
}

/** The fields whose highest derivative has this order, and the step on whose scale they are examined. */
export interface Principal {
  readonly order: number;
  readonly fields: readonly number[];
  readonly step: number;
}

/** M v or its like for a lower order, and the solution of (A + shift M) v = w in place, which is false if it fails. */
interface Pencil {
  mass(v: Float64Array, order?: number): Float64Array;
  solve(w: Float64Array): boolean;
}

const BREAKDOWN = 1e-9;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

const isValue = (input: Input): boolean => input.kind === 'value' || (input.kind === 'level' && input.back === 0);

/** The memory terms of other fields count as they do within one step. */
function slopeOf(input: Input, { order, fields, step }: Principal): number {
  if (!isMemory(input)) return isValue(input) ? 1 : 0;
  return fields.includes(input.field) && signedOrder(input) < order ? 0 : step ** -signedOrder(input);
}

/** About the initial state, at the middle of the time span: at its start a coefficient may be singular. */
function pencilOf(problem: Problem, principal: Principal): Pencil | undefined {
  const { system, time } = problem;
  const { nodes, fields } = system;
  const instant = instantAt((time[0] + time[1]) / 2);
  const state = initialState(problem, instant.time);
  const inputs = new Float64Array(system.inputs.length * nodes);
  const place = (into: Float64Array, values: Float64Array, applies: (input: Input) => boolean): void =>
    system.inputs.forEach((input, slot) => {
      if (applies(input)) into.set(values.subarray(input.field * nodes, (input.field + 1) * nodes), slot * nodes);
    });
  place(inputs, state, (input) => !isMemory(input));
  const resting = new Float64Array(fields * nodes);
  system.residual(instant, inputs, resting);

  const solver = system.createSolver(1);
  const slopes = system.inputs.map((input) => Float64Array.of(slopeOf(input, principal)));
  solver.setBlock(0, 0, instant, inputs, slopes);
  if (!solver.factor()) return undefined;
  return {
    solve: (w) => solver.solve(w) === undefined,
    mass(v, order = principal.order) {
      // The residual is affine in the derivatives, so a large step loses nothing to rounding.
      const scale = 1e8 * Math.sqrt((1 + dot(resting, resting)) / dot(v, v));
      const shifted = inputs.slice();
      place(
        shifted,
        v.map((value) => value * scale),
        (input) => isMemory(input) && signedOrder(input) === order && principal.fields.includes(input.field),
      );
      const moved = new Float64Array(resting.length);
      system.residual(instant, shifted, moved);
      return moved.map((value, i) => (value - resting[i]) / scale);
    },
  };
}

/** The columns of the Hessenberg matrix, one by one, until the Krylov space is exhausted. */
function* arnoldi(pencil: Pencil, start: Float64Array): Generator<number[]> {
  const basis: Float64Array[] = [];
  for (let next = start, length = Math.sqrt(dot(start, start)); ;) {
    basis.push(next.map((value) => value / length));
    const solved = basis.at(-1)!.slice();
    if (!pencil.solve(solved)) return;
    next = pencil.mass(solved);
    const column = basis.map(() => 0);
    for (const [j, direction] of [...basis.entries(), ...basis.entries()]) {
      const share = dot(next, direction);
      for (let i = 0; i < next.length; i++) next[i] -= share * direction[i];
      column[j] += share;
    }
    length = Math.sqrt(dot(next, next));
    if (!Number.isFinite(length)) return;
    yield [...column, length];
    if (length <= BREAKDOWN * Math.hypot(...column)) return;
  }
}

/** Whether the first columns are those of a symmetric operator, whose spectrum is real. */
function looksSymmetric(columns: readonly number[][]): boolean {
  const size = Math.hypot(...columns.flat());
  return columns.every((column, j) =>
    columns.every((other, i) => Math.abs((column[i] ?? 0) - (other[j] ?? 0)) < 1e-6 * size),
  );
}

/** Harmonic Ritz values lie in the field of values of -A M^-1, so a spectrum on the imaginary axis stays on it. */
async function harmonicRitzValues(columns: readonly number[][], shift: number): Promise<Eigenvalue[]> {
  const size = columns.length;
  if (size === 1) return [{ re: shift - columns[0][0] / Math.hypot(...columns[0]) ** 2, im: 0 }];
  const { Matrix, solve } = await import('ml-matrix');
  const hessenberg = new Matrix(
    columns.map((column) => Array.from({ length: size + 1 }, (_, i) => column[i] ?? 0)),
  ).transpose();
  const inverse = solve(hessenberg, Matrix.eye(size + 1, size), true).to2DArray();
  const values = eigenvalues(inverse.map((row) => row.map((re) => ({ re, im: 0 }))));
  // Complex arithmetic leaves a real eigenvalue a trace of an imaginary part.
  return values.map(({ re, im }) => ({ re: shift - re, im: Math.abs(im) > 1e-12 * Math.abs(re) ? Math.abs(im) : 0 }));
}

export interface SpectrumOptions {
  readonly count: number;
  /** Whether a real spectrum is of any interest. If not, the search stops as soon as it sees one. */
  readonly wantsReal: boolean;
}

export interface Spectrum {
  readonly modes: readonly Eigenvalue[];
  readonly lower: readonly LowerTerm[];
}

/** Each factor is the largest that the rough trial state meets: under a space derivative, that of the finest mode. */
function lowerTerms({ system }: Problem, principal: Principal, pencil: Pencil, trial: Float64Array): LowerTerm[] {
  const own = system.inputs.filter(isMemory).filter(({ field }) => principal.fields.includes(field));
  return [...new Set(own.map(signedOrder))]
    .filter((order) => order < principal.order)
    .map((order) => {
      const [mass, term] = [pencil.mass(trial), pencil.mass(trial, order)];
      return { order, factor: (Math.sign(dot(term, mass)) * largestEntry(term)) / largestEntry(mass) };
    });
}

/**
 * Estimates of the lambda in D u + lower terms = lambda u, which are best at the size step^-order. None if the problem
 * cannot be linearised.
 */
export async function estimateSpectrum(
  problem: Problem,
  principal: Principal,
  { count, wantsReal }: SpectrumOptions,
): Promise<Spectrum> {
  const none = { modes: [], lower: [] };
  const pencil = pencilOf(problem, principal);
  if (!pencil) return none;
  const irregular = problem.initial.map((_, i) => (((i + 1) ** 2 * GOLDEN_RATIO) % 1) - 0.5);
  problem.system.dirichlet?.indices.forEach((index) => (irregular[index] = 0));
  const columns: number[][] = [];
  for (const column of arnoldi(pencil, pencil.mass(irregular))) {
    if (columns.push(column) === count || (columns.length === 3 && !wantsReal && looksSymmetric(columns))) break;
  }
  if (columns.length === 0 || (!wantsReal && looksSymmetric(columns))) return none;
  return {
    modes: await harmonicRitzValues(columns, principal.step ** -principal.order),
    lower: lowerTerms(problem, principal, pencil, irregular),
  };
}
