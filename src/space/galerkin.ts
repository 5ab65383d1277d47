// Fourier Galerkin: the equations are evaluated on a grid twice as fine, and projected back. That is exact for
// products of up to three factors.
import type { Problem, StateFunction } from '../stepping/problem.js';
import type { StepSolver, System } from '../stepping/system.js';
import { Grid, uniformAxis } from './grid.js';
import { KrylovSolver } from './krylov-solver.js';
import type { GridSystem, Linearisation } from './linearisation.js';
import { Modes } from './modes.js';
import { trigonometricBasis } from './trigonometric.js';

/** Maps the grid functions in one array to their places in another, or in the same, as far as both reach. */
export type Transfer = (source: Float64Array, out: Float64Array) => void;

function periodicModes(counts: readonly number[]): Modes {
  const grid = new Grid(counts.map((count) => uniformAxis(0, 1, count, true)));
  return new Modes(
    grid,
    grid.axes.map((axis) => trigonometricBasis(axis, 'periodic')),
  );
}

/** Between periodic grids with these numbers of nodes. It keeps the waves longer than two cells of the coarser. */
export function fourierTransfer(from: readonly number[], to: readonly number[]): Transfer {
  const [source, target] = [from, to].map(periodicModes);
  const origins = new Int32Array(target.grid.size).map((_, mode) => {
    const harmonics = to.map(
      (count, axis) => ((target.grid.indexAlong(axis, mode) + (count >> 1)) % count) - (count >> 1),
    );
    if (harmonics.some((harmonic, axis) => 2 * Math.abs(harmonic) >= Math.min(from[axis], to[axis]))) return -1;
    return harmonics.reduce(
      (at, harmonic, axis) => at + ((harmonic + from[axis]) % from[axis]) * source.grid.strides[axis],
      0,
    );
  });
  const [re, im] = [0, 1].map(() => new Float64Array(source.grid.size));
  const imaginary = new Float64Array(origins.length);
  return (values, out) => {
    for (let part = 0; part < Math.min(values.length / re.length, out.length / origins.length); part++) {
      const real = out.subarray(part * origins.length, (part + 1) * origins.length);
      re.set(values.subarray(part * re.length, (part + 1) * re.length));
      source.analyse(re, im);
      for (let mode = 0; mode < origins.length; mode++) {
        real[mode] = origins[mode] < 0 ? 0 : re[origins[mode]];
        imaginary[mode] = origins[mode] < 0 ? 0 : im[origins[mode]];
      }
      target.synthesise(real, imaginary);
    }
  };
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

/** An even number of nodes holds one wave too many. No equation sees it, so it is kept out of the corrections. */
function galerkinSolver(levels: number, system: GridSystem, filter: Transfer): StepSolver {
  const solver = new KrylovSolver(system, Array.from({ length: levels }, system.linearise));
  return {
    setBlock: (...block) => solver.setBlock(...block),
    factor: () => solver.factor(),
    solve(b) {
      const cause = solver.solve(b);
      filter(b, b);
      return cause;
    },
  };
}

/** From one problem by collocation on two periodic grids. The result has the nodes of the coarse one. */
export function galerkinProblem(createCoarse: () => Problem, createFine: () => Problem): Problem {
  const [coarse, fine] = [createCoarse(), createFine()];
  const [few, many] = [coarse, fine].map(({ grid }) => Object.values(grid).map((nodes) => nodes.length));
  const [refine, project, filter] = [fourierTransfer(few, many), fourierTransfer(many, few), fourierTransfer(few, few)];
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
    linearise: () => projectedLinearisation(coarse.system.onGrid!, fine.system.onGrid!, refine, project),
  };
  const system: System = {
    ...coarse.system,
    onGrid,
    residual(instant, inputs, out) {
      refine(inputs, fineInputs);
      fine.system.residual(instant, fineInputs, fineState);
      project(fineState, out);
    },
    createSolver: (levels) => galerkinSolver(levels, onGrid, filter),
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
