// Legendre wavelets with the block-pulse operational matrix P = H F H^-1, as Belhamiti and Absar use them.
// Each field's highest derivative is a polynomial on each element. H takes it to its means on the element's cells, F
// integrates those, and H^-1 takes the result back. P is block triangular, so the elements are solved in turn.
// A polynomial is held by its values at the element's Gauss points: the same space, in another basis.
import { gaussPoints, lagrangeAt } from '../collocation/points.js';
import { SolveError } from '../errors.js';
import { combine, difference, scale, type Vector } from '../linear/vectors.js';
import { gaussLegendre } from '../special/gauss.js';
import type { System } from '../stepping/system.js';
import type { Approximation, Work } from './approximation.js';
import { CoupledLevels, inputsOf, joined, residualAt } from './coupled-levels.js';
import { identity, inverse, type Matrix, matrixOf, mix, times } from './matrix.js';
import { DATA_SAMPLES, type PowerProblem, scaledPower } from './powers.js';

/** The first element's quadrature is cut at 1/4, 1/16, ..., since data are often singular at the start. */
const START_PANELS = 14;

/** F: by distance in cells, the mean of I^order of a pulse. */
function pulseWeights(order: number, width: number, cells: number): Vector {
  const ramp = (p: number): number => (p > 0 ? scaledPower(p, order + 1) : 0);
  return new Float64Array(cells).map((_, p) => width ** order * (ramp(p + 1) - 2 * ramp(p) + ramp(p - 1)));
}

/** H: the means on the cells, from the values at the points. */
function cellMeans(points: readonly number[]): Matrix {
  const { length } = points;
  const weights = gaussLegendre(length).weights.map((weight) => weight / 2);
  const samples = (cell: number): Vector[] =>
    points.map((x) => Float64Array.from(lagrangeAt(points, (cell + x) / length)));
  return points.map((_, cell) => mix(weights, samples(cell)));
}

/** Projects the residual onto an element's polynomials, by a quadrature on these panels of [0, 1]. */
class Projection {
  private readonly places: number[] = [];
  private readonly toPlaces: number[][];
  private readonly toPoints: number[][];

  constructor(points: readonly number[], edges: readonly number[]) {
    const fine = gaussLegendre(2 * points.length + 2);
    const weights = edges.slice(1).flatMap((end, panel) => {
      const half = (end - edges[panel]) / 2;
      this.places.push(...fine.nodes.map((node) => end + half * (node - 1)));
      return [...fine.weights.map((weight) => half * weight)];
    });
    this.toPlaces = this.places.map((place) => lagrangeAt(points, place));
    this.toPoints = Array.from(gaussLegendre(points.length).weights, (norm, j) =>
      weights.map((weight, k) => (2 * weight * this.toPlaces[k][j]) / norm),
    );
  }

  residuals(system: System, timeAt: (place: number) => number): (inputs: readonly Vector[]) => Vector[] {
    const times = this.places.map(timeAt);
    return (inputs) => {
      const residuals = times.map((time, k) => residualAt(system, time, mix(this.toPlaces[k], inputs)));
      return this.toPoints.map((row) => mix(row, residuals));
    };
  }
}

/** The operational matrices, and the highest derivatives so far. */
class Integrals {
  /** By input: its values on an element, from those of its field. */
  readonly matrices: readonly Matrix[];
  private readonly width: number;
  private readonly fromMeans: Matrix;
  /** By input: the order of the integral that gives it, and that integral's F. */
  private readonly depths: readonly number[];
  private readonly weights: readonly Vector[];
  /** By field: the means of its highest derivative, from its values. */
  private readonly toDensity: readonly Matrix[];
  /** By cell. */
  private readonly densities: Vector[] = [];

  constructor(
    private readonly powers: PowerProblem,
    points: readonly number[],
    cells: number,
  ) {
    const { inputs, fields } = powers.problem.system;
    const toMeans = cellMeans(points);
    this.width = powers.span / cells;
    this.fromMeans = inverse(toMeans);
    this.depths = inputs.map(({ field }, slot) => powers.highestOrders[field] - powers.orders[slot]);
    this.weights = this.depths.map((depth) => pulseWeights(depth, this.width, cells));
    const blocks = this.weights.map((pulse) => matrixOf(points.length, (i, j) => (j <= i ? pulse[i - j] : 0)));
    this.toDensity = blocks.slice(0, fields).map((block) => times(inverse(block), toMeans));
    this.matrices = inputs.map(({ field }, slot) =>
      slot < fields ? identity(points.length) : times(this.fromMeans, times(blocks[slot], this.toDensity[field])),
    );
  }

  /** The inputs at the next element's points, if the highest derivatives were 0 on it. */
  past(): Vector[] {
    const { powers, densities, width } = this;
    const { inputs, nodes } = powers.problem.system;
    const means = this.fromMeans.map((_, i) => {
      const cell = densities.length + i;
      const sums = powers.startInputs(
        (p) => (scaledPower((cell + 1) * width, p + 1) - scaledPower(cell * width, p + 1)) / width,
      );
      inputs.forEach(({ field }, slot) => {
        for (let earlier = 0; this.depths[slot] > 0 && earlier < densities.length; earlier++) {
          const weight = this.weights[slot][cell - earlier];
          const density = densities[earlier];
          for (let node = 0; node < nodes; node++) sums[slot * nodes + node] += weight * density[field * nodes + node];
        }
      });
      return sums;
    });
    return times(this.fromMeans, means);
  }

  /** Takes what an element's values have beyond those of its past. */
  add(gains: readonly Vector[]): void {
    const { nodes } = this.powers.problem.system;
    const byField = this.toDensity.map((matrix, field) => {
      const ofField = gains.map((gain) => gain.subarray(field * nodes, (field + 1) * nodes));
      return times(matrix, ofField);
    });
    this.densities.push(...gains.map((_, cell) => joined(byField.map((means) => means[cell]))));
  }
}

/** The projection of each element. Its panels end where the data jump, and are short enough to see a pulse. */
function projections(
  powers: PowerProblem,
  points: readonly number[],
  elements: number,
  jumps: readonly number[],
): (element: number) => Projection {
  const panels = powers.varies ? Math.ceil(DATA_SAMPLES / elements / (2 * points.length + 2)) : 1;
  const edges = Array.from({ length: panels + 1 }, (_, k) => k / panels);
  const plain = new Projection(points, edges);
  const graded = Array.from({ length: START_PANELS }, (_, k) => 4 ** -(k + 1) / panels);
  const cuts = [...graded, ...jumps.map((t) => (powers.elapsedAt(t) / powers.span) * elements)];
  return (element) => {
    const inside = cuts.map((cut) => cut - element).filter((cut) => cut > 0 && cut < 1);
    return inside.length === 0
      ? plain
      : new Projection(
          points,
          [...edges, ...inside].sort((a, b) => a - b),
        );
  };
}

/** `jumps` are the times at which the data are not smooth. */
export function* expandInWavelets(
  powers: PowerProblem,
  elements: number,
  degree: number,
  jumps: readonly number[],
): Work<Approximation> {
  const { system } = powers.problem;
  const size = system.fields * system.nodes;
  const points = gaussPoints(degree + 1);
  const integrals = new Integrals(powers, points, elements * points.length);
  const { matrices } = integrals;
  const projectionOf = projections(powers, points, elements, jumps);
  const newton = new CoupledLevels(system, points.length);
  const values: Vector[][] = [];

  for (let element = 0; element < elements; element++) {
    const timeAt = (place: number): number => powers.timeAt((powers.span * (element + place)) / elements);
    const past = integrals.past();
    const pastValues = past.map((inputs) => inputs.subarray(0, size));
    // The samples are the values themselves, so that prescribed ones are exact whatever their derivatives do.
    const known = inputsOf(system, { known: past, matrices }, scale(joined(pastValues), -1));
    for (const inputs of known) inputs.fill(0, 0, size);
    const residuals = projectionOf(element).residuals(system, timeAt);
    const guess = points.map(() => values.at(-1)?.at(-1) ?? powers.initial);
    const found = newton.solve({ times: points.map(timeAt), known, matrices, residuals }, guess);
    if (typeof found === 'string') throw new SolveError('no-solution', found, timeAt(0));
    integrals.add(found.map((state, i) => difference(state, pastValues[i])));
    values.push(found);
    yield;
  }
  // The expansion does not keep the initial value. How far it is off shows a layer that no size resolves.
  const layer = difference(mix(lagrangeAt(points, 0), values[0]), powers.initial);
  return (t) => {
    const place = (powers.elapsedAt(t) / powers.span) * elements;
    const element = Math.min(Math.floor(place), elements - 1);
    const state = mix(lagrangeAt(points, place - element), values[element]);
    return { state, error: combine([Number(place * points.length < 1), layer]) };
  };
}
