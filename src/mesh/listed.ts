import { InputError } from '../errors.js';
import { gradedMesh, roundingAt, SMALLEST_WIDTH } from './graded.js';
import type { Mesh } from './mesh.js';

class ListedMesh implements Mesh {
  readonly uniform = false;
  readonly steps: number;

  constructor(private readonly nodes: Float64Array) {
    this.steps = nodes.length - 1;
  }

  width(k: number): number {
    return this.nodes[k] - this.nodes[k - 1];
  }

  elapsed(level: number): number {
    return this.nodes[level] - this.nodes[0];
  }

  time(level: number): number {
    return this.nodes[level];
  }

  timeWithin(k: number, fraction: number): number {
    return fraction === 1 ? this.nodes[k] : this.nodes[k - 1] + fraction * this.width(k);
  }
}

/** The mesh of these times. Times that are equally spaced but for rounding give a uniform mesh, which is faster. */
export function listedMesh(times: ArrayLike<number>): Mesh {
  const nodes = Float64Array.from(times);
  if (nodes.length < 2) throw new InputError('invalid-mesh', `A mesh needs at least two times, not ${nodes.length}.`);
  nodes.forEach((time, n) => {
    if (!Number.isFinite(time)) throw new InputError('invalid-mesh', `Time ${n} of the mesh is ${time}.`);
    if (n === 0 || time - nodes[n - 1] >= SMALLEST_WIDTH) return;
    const rule = time > nodes[n - 1] ? `lie at least ${SMALLEST_WIDTH} apart` : 'increase';
    throw new InputError('invalid-mesh', `The times of a mesh must ${rule}, but ${time} follows ${nodes[n - 1]}.`);
  });
  const uniform = gradedMesh(nodes[0], nodes[nodes.length - 1], nodes.length - 1);
  const isRounded = (time: number, n: number): boolean =>
    Math.abs(time - uniform.time(n)) <= roundingAt(Math.max(Math.abs(time), Math.abs(nodes[0])));
  return nodes.every(isRounded) ? uniform : new ListedMesh(nodes);
}
