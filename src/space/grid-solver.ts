import type { StepSolver, System } from '../stepping/system.js';
import { hasRows } from './colouring.js';
import { KrylovSolver } from './krylov-solver.js';
import { lineSolver } from './line-solver.js';
import type { GridSystem } from './linearisation.js';

/** Band factors on a line whose operators have rows to factor, and transforms with Krylov iteration elsewhere. */
function gridSolver(levels: number, system: GridSystem): StepSolver {
  const linearisation = system.linearise();
  if (system.grid.axes.length === 1 && !system.projected && hasRows(linearisation.terms))
    return lineSolver(system, linearisation, levels);
  const perLevel = Array.from({ length: levels }, (_, level) => (level === 0 ? linearisation : system.linearise()));
  return new KrylovSolver(system, perLevel);
}

/** The members of a `System` that follow from its linearisation. */
export function solvedOnGrid(onGrid: GridSystem): Pick<System, 'onGrid' | 'createSolver'> {
  return { onGrid, createSolver: (levels) => gridSolver(levels, onGrid) };
}
