// Reads the leading term c tau^order off a sequence of errors, by Richardson's extrapolation. A plain ratio of two
// errors would not do: the next term is often only tau^0.3 smaller, and its coefficient may be the larger one.
import { range, sum, worstOf } from './check.js';

export interface ErrorSample {
  readonly step: number;
  /** With its sign. */
  readonly error: number;
  /** What rounding may have added to it. */
  readonly noise: number;
}

export interface LeadingTerm {
  readonly order: number;
  readonly coefficient: number;
  /** If not, the order is that between the two finest meshes, and is still changing. */
  readonly settled: boolean;
}

/** How near an extrapolated order must come to an exponent to be taken for it. */
const MATCH = 0.02;
/** A term that is a smaller part of the error than this is an artefact of the elimination, or of rounding. */
const SIGNIFICANT = 1e-4;
/** An order that changes by less than this from one mesh to the next has settled. */
const SETTLED = 0.005;
const NEAR = 0.1;
const MAX_ORDER = 30;

/** An error below this part of its terms is too near their rounding to show an order. */
const ROUNDING = 2e-13;

export function sampleOf(step: number, terms: readonly number[]): ErrorSample {
  return { step, error: sum(terms), noise: ROUNDING * sum(terms.map(Math.abs)) };
}

/** A term tau^exponent log(tau)^logarithms. */
export interface Rung {
  readonly exponent: number;
  readonly logarithms: number;
}

/** The exponents that an error can hold: 0 and the given ones, plus whole numbers. Each logarithm repeats its own. */
export function exponentLadder(bases: readonly Rung[]): number[] {
  const rungs = new Map<string, number[]>();
  for (const { exponent, logarithms } of [{ exponent: 0, logarithms: 0 }, ...bases]) {
    for (let rung = exponent; rung < MAX_ORDER; rung++) {
      const key = rung.toFixed(9);
      if ((rungs.get(key)?.length ?? 0) <= logarithms) rungs.set(key, new Array<number>(logarithms + 1).fill(rung));
    }
  }
  return [...rungs.values()].flat().sort((a, b) => a - b);
}

/** Takes the term in tau^exponent out of the values, and leaves the one in tau^kept as it is. */
function eliminate(values: readonly number[], refinement: number, exponent: number, kept: number): number[] {
  const ratio = refinement ** -exponent;
  const scale = exponent === kept ? 1 : 1 - ratio * refinement ** kept;
  return values.slice(1).map((value, i) => (value - ratio * values[i]) / scale);
}

function lastOrder(values: readonly number[], refinement: number): number {
  return Math.log(values.at(-2)! / values.at(-1)!) / Math.log(refinement);
}

/** The lowest rung whose term is left standing when the next few are eliminated: all, or those a whole step away. */
function matchRung(
  samples: readonly ErrorSample[],
  ladder: readonly number[],
  wholeSteps: boolean,
): LeadingTerm | undefined {
  const errors = samples.map(({ error }) => error);
  const { step, error } = samples[samples.length - 1];
  const refinement = samples[0].step / samples[1].step;
  // Three values must be left: between two, a change of sign can give any order by chance.
  const eliminations = samples.length - 3;
  for (const [index, exponent] of ladder.entries()) {
    const later = wholeSteps
      ? range(1, eliminations).map((j) => exponent + j)
      : ladder.slice(index + 1, index + 1 + eliminations);
    const values = later.reduce((rest, next) => eliminate(rest, refinement, next, exponent), errors);
    const [order, term] = [lastOrder(values, refinement), values.at(-1)!];
    const before = lastOrder(values.slice(0, -1), refinement);
    const found =
      Math.abs(order - exponent) < MATCH &&
      Math.abs(before - exponent) < NEAR &&
      Math.abs(term) > SIGNIFICANT * Math.abs(error);
    if (found) return { order, coefficient: term / step ** exponent, settled: true };
  }
  return undefined;
}

/** The steps of the samples fall by a constant factor. Undefined if the errors are lost in rounding. */
export function leadingTerm(samples: readonly ErrorSample[], ladder: readonly number[]): LeadingTerm | undefined {
  const usable = samples.slice(0, samples.findLastIndex(({ error, noise }) => !(Math.abs(error) <= noise)) + 1);
  if (usable.length < 3) return undefined;
  // The coarsest meshes may lie before the range in which the expansion holds. And to eliminate a term that is not
  // there magnifies the later ones, so the rungs in between are also tried as absent.
  for (let count = usable.length; count >= 3; count--) {
    const term = matchRung(usable.slice(-count), ladder, false) ?? matchRung(usable.slice(-count), ladder, true);
    if (term) return term;
  }
  const sizes = usable.map(({ error }) => Math.abs(error));
  const { step, error } = usable[usable.length - 1];
  const [before, order] = [sizes.slice(0, -1), sizes].map((values) =>
    lastOrder(values, usable[0].step / usable[1].step),
  );
  const converges = sizes[sizes.length - 1] < Math.max(...sizes) / 2;
  return { order, coefficient: error / step ** order, settled: !converges || Math.abs(order - before) < SETTLED };
}

/** The term of the lowest order. Between near orders, one that has settled is preferred. */
export function lowestTerm(terms: readonly (LeadingTerm | undefined)[]): LeadingTerm | undefined {
  const found = terms.filter((term) => term !== undefined);
  return found.length > 0 ? worstOf(found, ({ order, settled }) => (settled ? NEAR : 0) - order) : undefined;
}
