// Reads the leading term c tau^order off a sequence of errors, by Richardson's extrapolation. A plain ratio of two
// errors would not do: the next term is often only tau^0.3 smaller, and its coefficient may be the larger one.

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
}

/** How near an extrapolated order must come to an exponent to be taken for it. */
const MATCH = 0.02;
/** A term that is a smaller part of the error than this is an artefact of the elimination, or of rounding. */
const SIGNIFICANT = 1e-4;
const MAX_ORDER = 30;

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

/** The steps of the samples fall by a constant factor. Undefined if the errors are lost in rounding. */
export function leadingTerm(samples: readonly ErrorSample[], ladder: readonly number[]): LeadingTerm | undefined {
  const usable = samples.slice(0, samples.findLastIndex(({ error, noise }) => !(Math.abs(error) <= noise)) + 1);
  if (usable.length < 2) return undefined;
  const errors = usable.map(({ error }) => error);
  const { step, error } = usable[usable.length - 1];
  const refinement = usable[0].step / usable[1].step;
  const lastOrder = (values: readonly number[]): number =>
    Math.log(values.at(-2)! / values.at(-1)!) / Math.log(refinement);

  for (const [index, exponent] of ladder.entries()) {
    const later = ladder.slice(index + 1, index + usable.length - 1);
    const values = later.reduce((rest, next) => eliminate(rest, refinement, next, exponent), errors);
    const [order, term] = [lastOrder(values), values.at(-1)!];
    const found = Math.abs(order - exponent) < MATCH && Math.abs(term) > SIGNIFICANT * Math.abs(error);
    if (found) return { order, coefficient: term / step ** exponent };
  }
  const order = lastOrder(errors.map(Math.abs));
  return { order, coefficient: error / step ** order };
}
