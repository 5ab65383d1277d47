// Müntz-Legendre collocation, as Esmaeili uses it: u = u(0) + u'(0) t + s^m Q(s), with one polynomial Q for the whole run.
import { lagrangeAt } from '../collocation/points.js';
import { SolveError } from '../errors.js';
import { combine, difference, largestEntry, type Vector } from '../linear/vectors.js';
import type { Approximation, Work } from './approximation.js';
import { CoupledLevels, inputsOf, joined, type Levels, prescribedAt, residualAt, split } from './coupled-levels.js';
import { mix } from './matrix.js';
import { collocationPoints, MuntzBasis } from './muntz-basis.js';
import { DATA_SAMPLES, type PowerProblem, scaledPower } from './powers.js';

/** Where Newton's method fails on the whole interval, it starts on a part of it, and lengthens that by steps. */
const LENGTHENINGS = 36;
const LENGTHENING = 2 ** (1 / 3);
/** A residual this many times those beside it, and above rounding, is a feature of the data that no point has seen. */
const OUTLIER = 30;
const ROUNDING = 1e-9;

class Collocation {
  readonly points: readonly number[];
  /** By field. */
  private readonly bases: readonly MuntzBasis[];

  constructor(
    private readonly powers: PowerProblem,
    private readonly power: number,
    degree: number,
  ) {
    // An order above 1 has a given slope, so its functions must vanish faster than t.
    const lowests = powers.highestOrders.map((order) => (order > 1 ? Math.floor(1 / power + 1e-9) + 1 : 1));
    this.points = collocationPoints(degree, Math.min(...lowests));
    const distinct = new Map(
      [...new Set(lowests)].map((lowest) => [lowest, new MuntzBasis(this.points, power, lowest)]),
    );
    this.bases = lowests.map((lowest) => distinct.get(lowest)!);
  }

  /** The equations of a run of this length. */
  levels(length = this.powers.span): Levels {
    const { powers, bases } = this;
    const elapsed = this.points.map((s) => length * s ** (1 / this.power));
    return {
      times: elapsed.map((each) => powers.timeAt(each)),
      known: elapsed.map((each) => this.startInputs(each)),
      matrices: powers.problem.system.inputs.map(({ field }, slot) => {
        const order = powers.orders[slot];
        return bases[field].operator(order).map((row, i) => combine([elapsed[i] ** -order, row]));
      }),
    };
  }

  /** Its error holds what a comparison of two degrees can miss: a layer before the first point, or a pulse between two. */
  approximation(samples: readonly Vector[]): Approximation {
    const { powers, points, bases } = this;
    const { nodes, fields } = powers.problem.system;
    const byField = bases.map((_, field) => samples.map((sample) => split(sample, fields)[field]));
    const pulse = powers.varies ? this.unseenResidual(samples) : 0;
    const atStart = mix(lagrangeAt(points, 0), samples);
    const layer = atStart.map((value, i) => (bases[Math.floor(i / nodes)].lowest === 1 ? Math.abs(value) : 0));
    return (t) => {
      const elapsed = powers.elapsedAt(t);
      const s = (elapsed / powers.span) ** this.power;
      const gains = joined(bases.map((basis, field) => mix(basis.at(s), byField[field])));
      const state = combine([1, gains], [1, this.startInputs(elapsed)]);
      return { state, error: layer.map((jump) => (s === 0 ? 0 : pulse + (s < points[0] ? jump : 0))) };
    };
  }

  private startInputs(elapsed: number): Vector {
    return this.powers.startInputs((power) => scaledPower(elapsed, power));
  }

  /** The residual at any s, and the size of the inputs there. */
  private residuals(samples: readonly Vector[]): (s: number) => { size: number; scale: number } {
    const { powers, bases } = this;
    const { system } = powers.problem;
    const { inputs } = system;
    const matrices = inputs.map(({ field }, slot) => bases[field].operator(powers.orders[slot]));
    const known = samples.map(() => new Float64Array(inputs.length * system.nodes));
    const atPoints = inputsOf(system, { known, matrices }, joined(samples)).map((all) => split(all, inputs.length));
    const bySlot = inputs.map((_, slot) => atPoints.map((all) => all[slot]));
    return (s) => {
      const elapsed = powers.span * s ** (1 / this.power);
      const time = powers.timeAt(elapsed);
      const rows = new Map([...new Set(bases)].map((basis) => [basis, basis.at(s)]));
      const gains = inputs.map(({ field }, slot) =>
        combine([elapsed ** -powers.orders[slot], mix(rows.get(bases[field])!, bySlot[slot])]),
      );
      const values = combine([1, joined(gains)], [1, this.startInputs(elapsed)]);
      const residual = residualAt(system, time, values);
      for (const [index, value] of prescribedAt(system, time)) residual[index] = value - values[index];
      return { size: largestEntry(residual), scale: largestEntry(values) };
    };
  }

  private unseenResidual(samples: readonly Vector[]): number {
    const { points } = this;
    const at = this.residuals(samples);
    const between = points.map((s, j) => at((s + (points[j - 1] ?? 0)) / 2).size);
    let unseen = 0;
    for (let k = 1; k < DATA_SAMPLES; k++) {
      const s = (k / DATA_SAMPLES) ** this.power;
      const j = points.findIndex((point) => point >= s);
      const { size, scale } = at(s);
      // The largest of the neighbours may have met the pulse itself.
      const usual = between.slice(Math.max(0, j - 2), j + 3).sort((a, b) => b - a)[1];
      if (j > 0 && size > OUTLIER * usual + ROUNDING * scale) unseen = Math.max(unseen, size);
    }
    return unseen;
  }
}

/** The solution with `degree` functions of t^power per field. */
export function* collocate(
  powers: PowerProblem,
  power: number,
  degree: number,
  guess?: Approximation,
): Work<Approximation> {
  const { problem, span, initial } = powers;
  const collocation = new Collocation(powers, power, degree);
  const newton = new CoupledLevels(problem.system, degree);
  const whole = collocation.levels();
  const zeros = whole.times.map(() => new Float64Array(initial.length));
  let found = newton.solve(
    whole,
    guess ? whole.times.map((t, i) => difference(guess(t).state, whole.known[i])) : zeros,
  );
  if (typeof found === 'string' && !problem.system.linear) {
    found = zeros;
    for (let left = LENGTHENINGS; left >= 0 && typeof found !== 'string'; left--) {
      yield;
      found = newton.solve(collocation.levels(span / LENGTHENING ** left), found);
    }
  }
  if (typeof found === 'string') throw new SolveError('no-solution', `at degree ${degree}, ${found}`, problem.time[0]);
  yield;
  return collocation.approximation(found);
}
