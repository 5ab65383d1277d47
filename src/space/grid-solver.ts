import type { StepSolver } from '../stepping/system.js';
import { KrylovSolver } from './krylov-solver.js';
import { lineSolver } from './line-solver.js';
import type { GridSystem } from './linearisation.js';
import { RowOperator } from './row-operator.js';

/** Band factors on a line whose operators have rows to factor, and transforms with Krylov iteration elsewhere. */
export function gridSolver(levels: number, system: GridSystem): StepSolver {
  const linearisation = system.linearise();
  const banded =
    system.grid.axes.length === 1 &&
    linearisation.terms.every((term) => term.operators.every((operator) => operator instanceof RowOperator));
  if (banded) return lineSolver(system, linearisation, levels);
  const perLevel = Array.from({ length: levels }, (_, level) => (level === 0 ? linearisation : system.linearise()));
  return new KrylovSolver(system, perLevel);
}
