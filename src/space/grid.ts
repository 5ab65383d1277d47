export interface GridAxis {
  readonly nodes: Float64Array;
  readonly length: number;
  /** The node at the upper end is then left out, being the first again. */
  readonly periodic: boolean;
}

/** The first and last index along each axis. */
export type Box = readonly (readonly [number, number])[];

export function uniformAxis(start: number, end: number, cells: number, periodic = false): GridAxis {
  const nodes = new Float64Array(periodic ? cells : cells + 1);
  for (let i = 0; i < nodes.length; i++) nodes[i] = i === cells ? end : start + ((end - start) * i) / cells;
  return { nodes, length: end - start, periodic };
}

/** Slot i holds the point half way to node i + 1. With no such node, it repeats the slot before. */
export function midpoints({ nodes, length, periodic }: GridAxis): Float64Array {
  const cells = periodic ? nodes.length : nodes.length - 1;
  return nodes.map((_, i) => nodes[Math.min(i, cells - 1)] + length / (2 * cells));
}

/** An index on a periodic axis. */
export function wrap(index: number, count: number): number {
  return ((index % count) + count) % count;
}

/** Changes two real lines at once, or one complex line. They are interleaved. */
export type LineMap = (pair: Float64Array) => void;

/** A tensor grid, numbered with the first axis fastest. */
export class Grid {
  readonly size: number;
  readonly strides: readonly number[];
  private readonly pair: Float64Array;

  constructor(readonly axes: readonly GridAxis[]) {
    const counts = axes.map((axis) => axis.nodes.length);
    const product = (factors: number[]): number => factors.reduce((a, b) => a * b, 1);
    this.size = product(counts);
    this.strides = counts.map((_, axis) => product(counts.slice(0, axis)));
    this.pair = new Float64Array(2 * Math.max(0, ...counts));
  }

  indexAlong(axis: number, node: number): number {
    return Math.floor(node / this.strides[axis]) % this.axes[axis].nodes.length;
  }

  /** The positions in a state of some boxes of nodes, one box after another. */
  positions(parts: readonly { readonly field: number; readonly box: Box }[]): Int32Array {
    const positions: number[] = [];
    const visit = (box: Box, axis: number, at: number): void => {
      if (axis < 0) positions.push(at);
      else for (let i = box[axis][0]; i <= box[axis][1]; i++) visit(box, axis - 1, at + i * this.strides[axis]);
    };
    for (const { field, box } of parts) visit(box, box.length - 1, field * this.size);
    return Int32Array.from(positions);
  }

  /** Maps every line along an axis, in place. Without an imaginary part, the lines are taken two at a time. */
  mapLines(axis: number, map: LineMap, real: Float64Array, imaginary?: Float64Array): void {
    const { pair } = this;
    const count = this.axes[axis].nodes.length;
    const stride = this.strides[axis];
    const lines = (this.size / count) | 0;
    const other = imaginary ?? real;
    for (let line = 0; line < lines; line += imaginary ? 1 : 2) {
      const partner = imaginary ? line : Math.min(line + 1, lines - 1);
      const first = line * count - (line % stride) * (count - 1);
      const second = partner * count - (partner % stride) * (count - 1);
      for (let i = 0; i < count; i++) {
        pair[2 * i] = real[first + i * stride];
        pair[2 * i + 1] = other[second + i * stride];
      }
      map(pair);
      for (let i = 0; i < count; i++) {
        real[first + i * stride] = pair[2 * i];
        other[second + i * stride] = pair[2 * i + 1];
      }
    }
  }
}
