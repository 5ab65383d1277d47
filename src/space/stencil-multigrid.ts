import type { Preconditioned } from '../linear/gmres.js';
import { Multigrid } from '../linear/multigrid.js';
import { colourAxis, hasRows, type Colouring } from './colouring.js';
import type { Grid } from './grid.js';
import type { GridSystem, Term } from './linearisation.js';

/**
 * Multigrid on the entries of a stencil's Newton matrix. It sees what averaged coefficients miss: jumps, degenerate
 * coefficients and stiff Robin ends.
 */
export class StencilMultigrid {
  readonly maxIterations = 60;
  /** Made on first use: most problems never need it. */
  private work?: { multigrid: Multigrid; probe: Float64Array; response: Float64Array; columns: Int32Array };

  private constructor(
    private readonly grid: Grid,
    private readonly colourings: readonly Colouring[],
    private readonly rowScale: Float64Array,
  ) {}

  /** Undefined for spectral operators, which have no rows or rows that span their axis. */
  static of(system: GridSystem, terms: readonly Term[], rowScale: Float64Array): StencilMultigrid | undefined {
    if (!hasRows(terms)) return undefined;
    const { grid } = system;
    const colourings = grid.axes.map((_, axis) => colourAxis(system, terms, axis));
    const sparse = colourings.every(({ reach }, axis) => reach < grid.axes[axis].nodes.length - 2);
    return sparse ? new StencilMultigrid(grid, colourings, rowScale) : undefined;
  }

  /** The number of products that `factor` takes. */
  get cost(): number {
    return (this.colours * this.rowScale.length) / this.grid.size;
  }

  /** The rows of `scaled` are unscaled again, since coarse grids must sum the fluxes as they are. */
  factor(scaled: Preconditioned): void {
    const { grid, rowScale } = this;
    const size = rowScale.length;
    const { multigrid, probe, response, columns } = (this.work ??= {
      multigrid: new Multigrid({
        axes: grid.axes.map(({ nodes, periodic }) => ({ count: nodes.length, periodic })),
        free: Uint8Array.from(rowScale, (scale) => Number(scale > 0)),
      }),
      probe: new Float64Array(size),
      response: new Float64Array(size),
      columns: new Int32Array(grid.size),
    });
    multigrid.matrix.clear();
    for (let colour = 0; colour < this.colours; colour++) {
      this.findColumns(colour, columns);
      for (let start = 0; start < size; start += grid.size) {
        probe.fill(0);
        for (let node = 0; node < grid.size; node++) {
          if (columns[node] === node && rowScale[start + node] > 0) probe[start + node] = 1;
        }
        scaled.multiply(probe, response);
        for (let row = 0; row < size; row++) {
          if (response[row] !== 0)
            multigrid.matrix.add(row, start + columns[row % grid.size], response[row] / rowScale[row]);
        }
      }
    }
    multigrid.factor();
  }

  precondition(x: Float64Array): void {
    const { rowScale } = this;
    for (let at = 0; at < x.length; at++) if (rowScale[at] > 0) x[at] /= rowScale[at];
    this.work?.multigrid.cycle(x);
  }

  private get colours(): number {
    return this.colourings.reduce((count, { nearest }) => count * nearest.length, 1);
  }

  /** For each node, the node of this colour of the grid that is within reach, or a negative number. */
  private findColumns(colour: number, columns: Int32Array): void {
    const { strides, size } = this.grid;
    let rest = colour;
    columns[0] = 0;
    this.colourings.forEach(({ nearest }, axis) => {
      const table = nearest[rest % nearest.length];
      const stride = strides[axis];
      rest = Math.floor(rest / nearest.length);
      for (let i = table.length - 1; i >= 0; i--) {
        const shift = table[i] < 0 ? -size : table[i] * stride;
        for (let low = 0; low < stride; low++) columns[i * stride + low] = columns[low] + shift;
      }
    });
  }
}
