// Fourier Galerkin: the equations are evaluated on a grid twice as fine, and projected back. That is exact for
// products of two factors, and but for the highest mode of three.
import type { Problem, StateFunction } from '../stepping/problem.js';
import type { System } from '../stepping/system.js';
import { Grid, uniformAxis, wrap } from './grid.js';
import { solvedOnGrid } from './grid-solver.js';
import type { GridSystem, Linearisation } from './linearisation.js';
import { Modes } from './modes.js';
import { trigonometricBasis } from './trigonometric.js';

/** Maps the grid functions in one array to their places in another, as far as both reach. */
export type Transfer = (source: Float64Array, out: Float64Array) => void;

function periodicModes(counts: readonly number[]): Modes {
  const grid = new Grid(counts.map((count) => uniformAxis(0, 1, count, true)));
  return new Modes(
    grid,
    grid.axes.map((axis) => trigonometricBasis(axis, 'periodic')),
  );
}

function transfer(
  source: Modes,
  target: Modes,
  links: readonly { from: number; to: number; share: number }[],
): Transfer {
  const [re, im] = [0, 1].map(() => new Float64Array(source.grid.size));
  const { size } = target.grid;
  const imaginary = new Float64Array(size);
  return (values, out) => {
    for (let part = 0; part < Math.min(values.length / re.length, out.length / size); part++) {
      const real = out.subarray(part * size, (part + 1) * size).fill(0);
      imaginary.fill(0);
      re.set(values.subarray(part * re.length, (part + 1) * re.length));
      source.analyse(re, im);
      for (const { from, to, share } of links) {
        real[to] += share * re[from];
        imaginary[to] += share * im[from];
      }
      target.synthesise(real, imaginary);
    }
  };
}

/**
 * Between a periodic grid with these numbers of nodes and one twice as fine: trigonometric interpolation, and the
 * orthogonal projection. The highest mode of an even number is a cosine, and so two modes of the fine grid.
 */
export function fourierTransfers(counts: readonly number[]): { refine: Transfer; project: Transfer } {
  const [coarse, fine] = [counts, counts.map((count) => 2 * count)].map(periodicModes);
  const links = Array.from({ length: fine.grid.size }, (_, mode) => mode).flatMap((mode) => {
    const harmonics = counts.map((count, axis) => ((fine.grid.indexAlong(axis, mode) + count) % (2 * count)) - count);
    const excesses = harmonics.map((harmonic, axis) => 2 * Math.abs(harmonic) - counts[axis]);
    if (excesses.some((excess) => excess > 0)) return [];
    const slot = harmonics.reduce(
      (at, harmonic, axis) => at + wrap(harmonic, counts[axis]) * coarse.grid.strides[axis],
      0,
    );
    return [{ from: slot, to: mode, share: 0.5 ** excesses.filter((excess) => excess === 0).length }];
  });
  const reversed = links.map(({ from, to }) => ({ from: to, to: from, share: 1 }));
  return { refine: transfer(coarse, fine, links), project: transfer(fine, coarse, reversed) };
}

/** The products are exact. The terms are those of collocation, which differs only by aliasing and so preconditions well. */
function projectedLinearisation(
  coarse: GridSystem,
  fine: GridSystem,
  refine: Transfer,
  project: Transfer,
): Linearisation {
  const [collocated, exact] = [coarse.linearise(), fine.linearise()];
  const inputs = new Float64Array(fine.inputFields.length * fine.grid.size);
  const response = new Float64Array(fine.ends.length * fine.grid.size);
  return {
    terms: collocated.terms,
    update(instant, values) {
      collocated.update(instant, values);
      refine(values, inputs);
      exact.update(instant, inputs);
    },
    apply(change, out) {
      refine(change, inputs);
      exact.apply(inputs, response);
      project(response, out);
    },
  };
}

/** From one problem by collocation on two periodic grids. The result has the nodes of the coarse one. */
export function galerkinProblem(createCoarse: () => Problem, createFine: () => Problem): Problem {
  const [coarse, fine] = [createCoarse(), createFine()];
  const { refine, project } = fourierTransfers(Object.values(coarse.grid).map((nodes) => nodes.length));
  const fineInputs = new Float64Array(fine.system.inputs.length * fine.system.nodes);
  const fineState = new Float64Array(fine.initial.length);
  const projected = (values: Float64Array): Float64Array => {
    const out = new Float64Array(coarse.initial.length);
    project(values, out);
    return out;
  };
  const overTime =
    (data: StateFunction): StateFunction =>
    (t, out) => {
      data(t, fineState);
      project(fineState, out);
    };
  const onGrid: GridSystem = {
    ...coarse.system.onGrid!,
    projected: true,
    linearise: () => projectedLinearisation(coarse.system.onGrid!, fine.system.onGrid!, refine, project),
  };
  const system: System = {
    ...coarse.system,
    ...solvedOnGrid(onGrid),
    residual(instant, inputs, out) {
      refine(inputs, fineInputs);
      fine.system.residual(instant, fineInputs, fineState);
      project(fineState, out);
    },
  };
  return {
    ...coarse,
    system,
    initial: projected(fine.initial),
    initialSlope: fine.initialSlope && projected(fine.initialSlope),
    past: fine.past && overTime(fine.past),
    integratedSource: fine.integratedSource && overTime(fine.integratedSource),
  };
}
