// Exact memory operators on plain functions, by the tanh-sinh rule on panels that are halved where it converges slowly.
import { SolveError } from '../errors.js';
import { EndBehaviour } from './end-behaviour.js';
import { gamma } from './gamma.js';
import { gaussLegendre, type GaussRule } from './gauss.js';

type RealFunction = (x: number) => number;

/** A function of time, and its derivative. */
export interface Differentiable {
  readonly value: RealFunction;
  readonly slope: RealFunction;
}

// Tolerances are relative to the integral of the integrand's size.
const WANTED_ERROR = 2e-14;
const ACCEPTED_ERROR = 1e-7;
const NEGLIGIBLE = 1e-18;
/** A formula such as 1 - cos(t) has an absolute error, however small its value. */
const FORMULA_NOISE = 1e-14;
/** Nodes on a shorter range would underflow. */
const SHORTEST = 2 ** -900;
const MAX_PANELS = 2000;
const FIRST_STEP = 1 / 2;
/** Coarser rules can agree by chance. */
const TRUSTED_STEP = 1 / 8;
const LAST_STEP = 1 / 32;

/** A node of the tanh-sinh rule on [0, 1], at `near` <= 1/2 from one end. */
interface RuleNode {
  readonly near: number;
  readonly logNear: number;
  /** The weight over `near`, per unit step. */
  readonly weight: number;
}

const ruleNodes: RuleNode[] = [];

/** The node at index * LAST_STEP in the rule's own variable. */
function ruleNode(index: number): RuleNode {
  while (ruleNodes.length <= index) {
    const tau = ruleNodes.length * LAST_STEP;
    const exponent = Math.PI * Math.sinh(tau);
    const odds = Math.exp(-exponent);
    const weight = (Math.PI * Math.cosh(tau)) / (1 + odds) / (tau === 0 ? 2 : 1);
    ruleNodes.push({ near: odds / (1 + odds), logNear: -exponent - Math.log1p(odds), weight });
  }
  return ruleNodes[index];
}

/** One factor of the integrand, and how far a panel is from the end at which that factor may be singular. */
interface Side {
  readonly factor: EndBehaviour;
  readonly gap: number;
}

class Panel {
  value = 0;
  size = 0;
  error = Infinity;

  constructor(
    private readonly left: Side,
    private readonly right: Side,
    readonly width: number,
  ) {
    for (let step = FIRST_STEP; step >= LAST_STEP; step /= 2) {
      const coarse = this.value;
      this.value /= 2;
      this.size /= 2;
      this.addNewNodes(left, right, step);
      this.addNewNodes(right, left, step);
      this.error = Math.abs(this.value - coarse);
      if (step <= TRUSTED_STEP && this.error <= WANTED_ERROR * this.size) break;
    }
  }

  halves(): Panel[] {
    const { left, right } = this;
    const half = this.width / 2;
    const beyond = ({ factor, gap }: Side): Side => ({ factor, gap: gap + half });
    return [new Panel(left, beyond(right), half), new Panel(beyond(left), right, half)];
  }

  /** Adds the nodes that this step brings, from the middle out to the `near` side. */
  private addNewNodes(near: Side, far: Side, step: number): void {
    const { width } = this;
    const logWidth = Math.log(width);
    const stride = step / LAST_STEP;
    const [first, increment] = step === FIRST_STEP ? [0, stride] : [stride, 2 * stride];
    for (let index = first; ; index += increment) {
      const node = ruleNode(index);
      const distance = width * node.near;
      const nearPart =
        near.gap === 0
          ? near.factor.timesDistance(distance, logWidth + node.logNear)
          : distance * near.factor.at(near.gap + distance);
      const term = step * node.weight * nearPart * far.factor.at(far.gap + width - distance, near.gap + distance);
      this.value += term;
      this.size += Math.abs(term);
      if (node.near < Number.EPSILON && !(Math.abs(term) > NEGLIGIBLE * this.size)) return;
    }
  }
}

let shortRule: GaussRule | undefined;

/** z(t) - z(s), for s = t - lag. Where that difference cancels, the integral of the slope is used if it agrees to rounding. */
function scaledLag({ value, slope }: Differentiable, t: number): (lag: number, s: number) => number {
  const { nodes, weights } = (shortRule ??= gaussLegendre(6));
  const end = value(t);
  const rounding = 4 * Number.EPSILON * (Math.abs(end) + Math.abs(t * slope(t)));
  return (lag, s) => {
    const difference = end - value(s);
    if (difference * WANTED_ERROR > rounding) return difference;
    const integral = (lag / 2) * weights.reduce((sum, w, i) => sum + w * slope(t - (lag * (1 + nodes[i])) / 2), 0);
    return Math.abs(integral - difference) <= rounding ? integral : difference;
  };
}

function total(panels: readonly Panel[], part: 'value' | 'size' | 'error'): number {
  return panels.reduce((sum, panel) => sum + panel[part], 0);
}

interface Goal {
  readonly wanted: (size: number) => number;
  readonly accepted: (size: number) => number;
  readonly narrowest: number;
}

/** Halves the worst panel until the error is as small as wanted, or until rounding keeps it from falling. */
function refine(whole: Panel, goal: Goal): Panel[] {
  const panels = [whole];
  let checkpoint = { count: 8, error: whole.error };
  while (panels.length < MAX_PANELS) {
    const [error, size] = [total(panels, 'error'), total(panels, 'size')];
    if (!(error > goal.wanted(size))) break;
    if (panels.length === checkpoint.count) {
      if (error > checkpoint.error / 4 && error <= goal.accepted(size)) break;
      checkpoint = { count: 2 * panels.length, error };
    }
    const worst = panels.reduce((a, b) => (b.error > a.error ? b : a));
    if (worst.width < goal.narrowest) break;
    panels.splice(panels.indexOf(worst), 1, ...worst.halves());
  }
  return panels;
}

/** On a very short range both factors are powers, and their integral is Euler's beta function. */
function betweenPowerLaws(data: EndBehaviour, memory: EndBehaviour, length: number): number {
  const [a, b] = [data, memory].map(
    (factor) => (factor.timesDistance(length, Math.log(length)) / Math.sqrt(length)) * gamma(factor.power),
  );
  return (a * b) / gamma(data.power + memory.power);
}

/**
 * The integral from `start` to t of kernel(z(t) - z(s)) f(s) ds, where z(t) = t unless a scale is given.
 * The kernel may have an integrable singularity at lag 0, and f one at the start; f may also oscillate or jump.
 */
export function convolve(
  kernel: RealFunction,
  f: RealFunction,
  start: number,
  t: number,
  scale?: Differentiable,
): number {
  const length = t - start;
  if (length === 0) return 0;
  const lagOf = scale && scaledLag(scale, t);
  const data = new EndBehaviour((s) => f(s), start);
  const memory = new EndBehaviour(
    (lag, elapsed = length - lag) => kernel(lagOf ? lagOf(lag, start + elapsed) : lag),
    0,
  );
  if (length < SHORTEST) return betweenPowerLaws(data, memory, length);
  // Times are rounded to this, which limits what can be known about f.
  const resolution = Number.EPSILON * Math.max(Math.abs(start), Math.abs(t));
  const noise = FORMULA_NOISE * length * Math.abs(memory.at(length / 2));
  const goal: Goal = {
    wanted: (size) => (WANTED_ERROR + resolution / length) * size,
    accepted: (size) => (ACCEPTED_ERROR + resolution / length) * size + noise,
    narrowest: resolution,
  };
  const panels = refine(new Panel({ factor: data, gap: 0 }, { factor: memory, gap: 0 }, length), goal);

  const value = total(panels, 'value');
  const doubt = data.doubt * Math.abs(memory.at(length)) + memory.doubt * Math.abs(data.at(length));
  if (Number.isFinite(value) && total(panels, 'error') + doubt <= goal.accepted(total(panels, 'size'))) return value;
  const cause = Number.isFinite(value)
    ? 'does not converge: its integrand is too singular, or oscillates too fast'
    : 'meets a value that is not finite';
  throw new SolveError('quadrature-failed', `the exact memory integral from t = ${start} ${cause}`, t);
}

/**
 * `convolve` for f = u', the form that a fractional derivative takes. Where u' is singular at a start other than 0,
 * much of its integral lies within rounding of the start, and u supplies that part.
 */
export function convolveDerivative(
  kernel: RealFunction,
  u: Differentiable,
  start: number,
  t: number,
  scale?: Differentiable,
): number {
  if (t === start || start === 0 || Number.isFinite(u.slope(start))) return convolve(kernel, u.slope, start, t, scale);
  const atStart = kernel(scale ? scaledLag(scale, t)(t - start, start) : t - start);
  const rest = convolve((lag) => kernel(lag) - atStart, u.slope, start, t, scale);
  return rest + atStart * (u.value(t) - u.value(start));
}
