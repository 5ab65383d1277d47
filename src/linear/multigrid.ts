import { IncompleteLu } from './incomplete-lu.js';
import { SparseMatrix } from './sparse-matrix.js';

/** Unknowns on a tensor grid: one grid function after another, each with the first axis fastest. */
export interface MultigridShape {
  readonly axes: readonly { readonly count: number; readonly periodic: boolean }[];
  /** 0 for an unknown that is held at zero. Its row and column of the matrix are empty. */
  readonly free: Uint8Array;
}

/** A V-cycle, with linear interpolation, Galerkin coarse matrices, and incomplete factors as the smoother. */
export class Multigrid {
  /** To be filled before `factor`. */
  readonly matrix: SparseMatrix;
  private readonly smoother: IncompleteLu;
  private readonly right: Float64Array;
  private readonly residual: Float64Array;
  private readonly coarse?: Transfers & { grid: Multigrid; interpolated: SparseMatrix; correction: Float64Array };

  constructor(shape: MultigridShape) {
    const size = shape.free.length;
    this.matrix = new SparseMatrix(size);
    this.smoother = new IncompleteLu(this.matrix);
    this.right = new Float64Array(size);
    this.residual = new Float64Array(size);
    // With two nodes to an axis the matrix is dense, and its factors are complete.
    if (shape.axes.every(({ count }) => count <= 2)) return;
    const transfers = coarsen(shape);
    const correction = new Float64Array(transfers.shape.free.length);
    this.coarse = {
      ...transfers,
      grid: new Multigrid(transfers.shape),
      interpolated: new SparseMatrix(size),
      correction,
    };
  }

  factor(): void {
    this.smoother.factor();
    if (!this.coarse) return;
    const { grid, interpolated, interpolation, restriction } = this.coarse;
    interpolated.setToProduct(this.matrix, interpolation);
    grid.matrix.setToProduct(restriction, interpolated);
    grid.factor();
  }

  /** Overwrites a right side with an approximate solution. */
  cycle(x: Float64Array): void {
    const { smoother, residual, coarse } = this;
    this.right.set(x);
    smoother.solve(x);
    if (!coarse) return;

    this.findResidual(x);
    coarse.restriction.addProduct(1, residual, coarse.correction.fill(0));
    coarse.grid.cycle(coarse.correction);
    coarse.interpolation.addProduct(1, coarse.correction, x);
    this.findResidual(x);
    smoother.solve(residual);
    for (let at = 0; at < x.length; at++) x[at] += residual[at];
  }

  private findResidual(x: Float64Array): void {
    this.residual.set(this.right);
    this.matrix.addProduct(-1, x, this.residual);
  }
}

interface Transfers {
  readonly shape: MultigridShape;
  readonly interpolation: SparseMatrix;
  readonly restriction: SparseMatrix;
}

/** Keeps every second node of each axis, and the last where that is an end. */
function coarsen({ axes, free }: MultigridShape): Transfers {
  const counts = axes.map(({ count, periodic }) => (count <= 2 ? count : (count + (periodic ? 1 : 2)) >> 1));
  const parents = axes.map(({ count, periodic }, a) =>
    Array.from({ length: count }, (_, i) => {
      if (count <= 2) return [i];
      const kept = i % 2 === 0 || (i === count - 1 && !periodic);
      return kept ? [(i + 1) >> 1] : [i >> 1, ((i + 1) >> 1) % counts[a]];
    }),
  );
  const parts = axes.reduce((size, { count }) => size / count, free.length);
  const forEachPair = (visit: (fine: number, coarse: number, weight: number) => void): void => {
    const descend = (a: number, fine: number, coarse: number, weight: number): void => {
      if (a < 0) return visit(fine, coarse, weight);
      parents[a].forEach((above, i) => {
        for (const j of above) descend(a - 1, fine * axes[a].count + i, coarse * counts[a] + j, weight / above.length);
      });
    };
    for (let part = 0; part < parts; part++) descend(axes.length - 1, part, part, 1);
  };

  const coarseFree = new Uint8Array(counts.reduce((size, count) => size * count, parts));
  forEachPair((fine, coarse, weight) => {
    if (weight === 1) coarseFree[coarse] = free[fine];
  });
  const interpolation = new SparseMatrix(free.length);
  const restriction = new SparseMatrix(coarseFree.length);
  forEachPair((fine, coarse, weight) => {
    if (!free[fine] || !coarseFree[coarse]) return;
    interpolation.add(fine, coarse, weight);
    restriction.add(coarse, fine, weight);
  });
  const coarseAxes = axes.map(({ periodic }, a) => ({ count: counts[a], periodic }));
  return { shape: { axes: coarseAxes, free: coarseFree }, interpolation, restriction };
}
