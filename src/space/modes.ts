import type { Grid, LineMap } from './grid.js';

/** What the modes of an axis do at its lower and upper end. */
export type Ends = 'periodic' | readonly ['dirichlet' | 'neumann', 'dirichlet' | 'neumann'];

/** The eigenvectors of the second derivative along an axis. There is one per free node, and it takes that node's slot. */
export interface Basis {
  /** NaN in the slot of a Dirichlet end, which both transforms set to 0. */
  readonly wavenumbers: Float64Array;
  readonly analyse: LineMap;
  readonly synthesise: LineMap;
}

/** The first and last node of an axis whose value is not prescribed. */
export function freeRange(count: number, ends: Ends): [number, number] {
  return [ends[0] === 'dirichlet' ? 1 : 0, count - (ends[1] === 'dirichlet' ? 2 : 1)];
}

/** The tensor product of one basis per axis. */
export class Modes {
  /** The modes of a periodic axis are complex. */
  readonly complex: boolean;

  constructor(
    readonly grid: Grid,
    readonly bases: readonly Basis[],
  ) {
    this.complex = grid.axes.some((axis) => axis.periodic);
  }

  /** Replaces real values by their amplitudes. `imaginary` is touched only if those are complex. */
  analyse(real: Float64Array, imaginary: Float64Array): void {
    this.transform('analyse', false, real);
    if (this.complex) this.transform('analyse', true, real, imaginary.fill(0));
  }

  synthesise(real: Float64Array, imaginary: Float64Array): void {
    if (this.complex) this.transform('synthesise', true, real, imaginary);
    this.transform('synthesise', false, real);
  }

  private transform(
    way: 'analyse' | 'synthesise',
    periodic: boolean,
    real: Float64Array,
    imaginary?: Float64Array,
  ): void {
    for (let axis = 0; axis < this.bases.length; axis++) {
      if (this.grid.axes[axis].periodic === periodic) this.grid.mapLines(axis, this.bases[axis][way], real, imaginary);
    }
  }
}
