import { InputError } from '../errors.js';
import { checkExtent, roundingAt } from './graded.js';
import { listedMesh } from './listed.js';
import type { Mesh } from './mesh.js';
import { notIncreasing, Scale, type ScaleFunction } from './scale.js';
import { meshStatedInT, meshStatedInZ } from './scaled.js';
import { type Grading, segmentedMesh } from './segmented.js';
import { subdividedMesh } from './sub-mesh.js';

export interface MeshRequest {
  readonly time: readonly [number, number];
  readonly steps?: number;
  readonly grading?: Grading;
  /** The grading starts afresh after each of these times. */
  readonly breakpoints?: readonly number[];
  /** Multiplies the steps of every segment, so that the nodes of the plain mesh stay nodes. */
  readonly refine?: number;
  /** All times, in place of the four above. */
  readonly nodes?: ArrayLike<number>;
  /** The first step is cut into this many. */
  readonly subSteps?: number;
  readonly scale?: ScaleFunction;
  /** The variable that `steps` and `grading` divide. Breakpoints and nodes are always times. Default t. */
  readonly meshIn?: 't' | 'z';
}

function refuse(message: string): never {
  throw new InputError('invalid-mesh', message);
}

export function buildMesh(request: MeshRequest): Mesh {
  return subdividedMesh(mainMesh(request), request.subSteps ?? 1);
}

function mainMesh(request: MeshRequest): Mesh {
  const { time, steps, grading = 1, refine = 1, nodes, meshIn = 't' } = request;
  if (meshIn === 'z' && !request.scale)
    refuse('A mesh can be stated in z only when the operator has a scale function.');
  const inT = (mesh: Mesh): Mesh => (request.scale ? meshStatedInT(mesh, new Scale(request.scale, ...time)) : mesh);
  if (nodes) return inT(meshOfNodes(nodes, request));
  if (steps === undefined) refuse('A mesh needs a number of steps, or its nodes.');
  checkExtent(...time, steps);
  const ends = segmentEnds(request);
  if (meshIn === 't' || !request.scale) return inT(segmentedMesh(ends, steps, grading, refine));

  const scale = new Scale(request.scale, ...time);
  const rises = ends.map((end) => scale.rise(time[0], end - time[0]));
  const flat = rises.findIndex((rise, i) => i > 0 && !(rise > rises[i - 1]));
  if (flat >= 0) throw notIncreasing(ends[flat]);
  return meshStatedInZ(segmentedMesh(rises, steps, grading, refine), scale, ...time);
}

function segmentEnds({ time: [start, end], breakpoints = [] }: MeshRequest): number[] {
  const rounding = roundingAt(Math.abs(start) + Math.abs(end));
  const ends = [start];
  for (const breakpoint of breakpoints.toSorted((a, b) => a - b)) {
    if (!(breakpoint >= start - rounding && breakpoint <= end + rounding)) {
      refuse(`The breakpoint ${breakpoint} lies outside the time range [${start}, ${end}].`);
    }
    if (breakpoint > ends[ends.length - 1] + rounding && breakpoint < end - rounding) ends.push(breakpoint);
  }
  return [...ends, end];
}

function meshOfNodes(nodes: ArrayLike<number>, request: MeshRequest): Mesh {
  const clash = (['steps', 'grading', 'breakpoints', 'refine'] as const).find((key) => request[key] !== undefined);
  if (clash) refuse(`The nodes fix the whole mesh, so "${clash}" cannot be given as well.`);
  if (request.meshIn === 'z') refuse('Nodes are times, so their mesh cannot be stated in z.');
  const [start, end] = request.time;
  const times = Float64Array.from(nodes);
  const mesh = listedMesh(times);
  const last = times.length - 1;
  // A file holds pi or 1/3 to the digits that its writer kept.
  if (Math.max(Math.abs(times[0] - start) / mesh.width(1), Math.abs(times[last] - end) / mesh.width(last)) > 1e-6) {
    refuse(`The nodes run from ${times[0]} to ${times[last]}, but the problem's time runs from ${start} to ${end}.`);
  }
  times[0] = start;
  times[last] = end;
  return listedMesh(times);
}
