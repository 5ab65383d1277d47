import { type GaussRule, gaussLegendre } from '../special/gauss.js';
import type { Interval, Kernel, Memory } from './kernel.js';
import { addLegendre, MOST_MOMENTS } from './legendre.js';
import { type Panel, PANEL_TERMS, PanelTable } from './panels.js';

/** Kernels are never evaluated at a smaller positive lag. */
export const SMALLEST_LAG = 2 ** -900;
/** Over this part of an interval, every Legendre polynomial is constant to rounding. */
const POINT_LIKE = 2 ** -60;

/** A kernel given by its values, and by its integral next to lag 0, where values do not suffice. */
export interface KernelFunction {
  /** Names it in messages. */
  readonly subject: string;
  readonly at: (lag: number) => number;
  /** The integral from 0 to the lag: exact up to `reach`, and a rough estimate beyond. */
  mass(lag: number): number;
  readonly reach: number;
}

/** [n * PANEL_TERMS + i] is the mean of (-xi)^n P_i(xi) over [-1, 1]. */
const POWER_MEANS = new Float64Array(PANEL_TERMS * PANEL_TERMS);
for (let i = 0, diagonal = 1; i < PANEL_TERMS; i++, diagonal *= -i / (2 * i + 1)) {
  for (let n = i, mean = diagonal; n < PANEL_TERMS; n += 2, mean *= (n * (n - 1)) / ((n - i) * (n + i + 1))) {
    POWER_MEANS[n * PANEL_TERMS + i] = mean;
  }
}

const rulesByCount = new Array<GaussRule | undefined>(MOST_MOMENTS + 1);

class TabulatedKernel implements Kernel {
  readonly memory: Memory;
  private readonly table: PanelTable;
  private readonly taylor = new Float64Array(PANEL_TERMS);

  constructor(private readonly source: KernelFunction) {
    this.memory = { kind: 'function', at: source.at };
    this.table = new PanelTable(source.at, source.subject);
  }

  moments(interval: Interval, out: Float64Array): void {
    for (let i = 0; i < out.length; i++) out[i] = 0;
    const { lag, width } = interval;
    if (lag > 0) {
      const panel = this.table.panelAt(lag + 0.5 * width);
      const x = (lag + 0.5 * width - panel.centre) / panel.radius;
      const h = (0.5 * width) / panel.radius;
      if (Math.abs(x) + h <= 1) return this.expand(panel.coefficients!, x, h, out);
    }
    this.integrate(interval, out);
  }

  /** From the Taylor series of one polynomial about the interval's middle, so that moment i falls like h^i. */
  private expand(coefficients: Float64Array, x: number, h: number, out: Float64Array): void {
    const { taylor } = this;
    const degree = coefficients.length - 1;
    let source = coefficients;
    // Derivatives beyond the highest moment matter until their power of h drops below rounding.
    for (let n = 0, power = 1, beyond = 1; n <= degree && beyond > Number.EPSILON; n++, power *= h) {
      let sum = 0;
      for (let j = degree; j >= n; j--) taylor[j] = sum = sum * x + source[j];
      source = taylor;
      const top = Math.min(n, out.length - 1);
      for (let i = n & 1; i <= top; i += 2) out[i] += sum * power * POWER_MEANS[n * PANEL_TERMS + i];
      if (n >= out.length - 1) beyond *= h;
    }
  }

  /** Panel by panel, from the far end towards lag 0. */
  private integrate(interval: Interval, out: Float64Array): void {
    const { lag, width, covered } = interval;
    let far = lag + covered * width;
    let farOffset = covered * width;
    while (far > lag) {
      if (lag === 0 && far <= POINT_LIKE * width) {
        const rest = this.source.mass(far) / width;
        if (far <= this.source.reach || Math.abs(rest) < POINT_LIKE * Math.abs(out[0])) {
          return addLegendre(rest, 2 * covered - 1, out);
        }
      }
      const panel = this.table.panelAt(far);
      const nearOffset = Math.max(panel.low - lag, 0);
      addPanel(panel, interval, nearOffset, farOffset, out);
      far = panel.low;
      farOffset = nearOffset;
    }
  }
}

/** Adds the part of the interval between two offsets from its near end, by a Gauss rule that is exact there. */
function addPanel(panel: Panel, { lag, width, covered }: Interval, near: number, far: number, out: Float64Array): void {
  const { nodes, weights } = (rulesByCount[out.length] ??= gaussLegendre(
    Math.ceil((PANEL_TERMS + out.length - 1) / 2),
  ));
  const half = (far - near) / 2;
  for (let j = 0; j < nodes.length; j++) {
    const offset = near + half * (1 + nodes[j]);
    addLegendre((half * panel.at(lag + offset) * weights[j]) / width, 2 * (covered - offset / width) - 1, out);
  }
}

/** Moments by exact integration of a piecewise polynomial that matches the kernel to rounding. */
export function tabulatedKernel(source: KernelFunction): Kernel {
  return new TabulatedKernel(source);
}
