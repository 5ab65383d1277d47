import Fraction from 'fraction.js';
import * as z from 'zod/mini';
import { InputError, type SourceLocation } from '../../src/errors.js';
import { didYouMean } from '../input/suggest.js';

/** Finite differences: sum_j massWeights_j u''(mass_j) = sum_j weights_j u(offsets_j) / h^2, by rising offset. */
export interface StencilSpec {
  readonly kind: 'stencil';
  readonly name: string;
  readonly offsets: readonly number[];
  readonly mass: readonly number[];
  /** Coefficients of the second derivative that the user gave. Those not given are derived. */
  readonly weights?: readonly Fraction[];
  readonly massWeights?: readonly Fraction[];
  /** For fractional derivatives: the rising shifts of the Grünwald differences. */
  readonly shifts?: readonly number[];
  /** `zero` lets their mass operator take the derivative as 0 at and beyond the ends. */
  readonly closure?: 'zero';
}

export interface SpectralSpec {
  readonly kind: 'fourier' | 'legendre';
  readonly name: string;
  /** Data and products are projected on the modes, and not just sampled at the nodes. */
  readonly projected?: boolean;
}

export type SpaceSpec = StencilSpec | SpectralSpec;

/** No offset lies further from the centre than this. */
const MAX_STENCIL_REACH = 8;
const MAX_SHIFTS = 6;

const coefficients = z.optional(z.array(z.union([z.number(), z.string()])));
const stencilSchema = z.strictObject({
  offsets: z.optional(z.array(z.int())),
  mass: z.optional(z.array(z.int())),
  weights: coefficients,
  massWeights: coefficients,
  shifts: z.optional(z.array(z.int()).check(z.minLength(1), z.maxLength(MAX_SHIFTS))),
  closure: z.optional(z.literal('zero')),
});

export const spaceSchema = z.union([z.string(), stencilSchema]);

type StencilEntry = z.infer<typeof stencilSchema>;
type Refuse = (message: string) => never;

const STENCILS = new Map<string, StencilEntry>([
  ['central2', { offsets: [-1, 0, 1] }],
  ['central4', { offsets: [-2, -1, 0, 1, 2] }],
  ['compact4', { offsets: [-1, 0, 1], mass: [-1, 0, 1] }],
  ['compact6', { offsets: [-2, -1, 0, 1, 2], mass: [-1, 0, 1] }],
]);
const SPECTRAL: readonly SpectralSpec[] = [
  { kind: 'fourier', name: 'fourier' },
  { kind: 'fourier', name: 'fourier-galerkin', projected: true },
  { kind: 'legendre', name: 'legendre' },
];

const SPACE_NAMES: readonly string[] = [...STENCILS.keys(), ...SPECTRAL.map(({ name }) => name)];

/** Checks the value of a `space` key or flag. */
export function readSpace(value: z.infer<typeof spaceSchema>, location?: SourceLocation): SpaceSpec {
  const refuse: Refuse = (message) => {
    throw new InputError('invalid-space', message, location);
  };
  if (typeof value !== 'string') return readStencil('custom', value, refuse);

  const name = value.toLowerCase();
  const spectral = SPECTRAL.find((method) => method.name === name);
  if (spectral) return spectral;
  const entry = STENCILS.get(name);
  if (entry) return readStencil(name, entry, refuse);
  return refuse(
    `There is no space method "${value}".${didYouMean(value, SPACE_NAMES)} ` +
      `Use one of ${SPACE_NAMES.join(', ')}, or a stencil such as { offsets: [-1, 0, 1], mass: [-1, 0, 1] }.`,
  );
}

function readStencil(name: string, entry: StencilEntry, refuse: Refuse): StencilSpec {
  if (!entry.offsets && !entry.shifts) refuse('A stencil needs "offsets", as in { offsets: [-1, 0, 1] }.');
  const [offsets, weights] = readPoints('offsets', entry.offsets ?? [-1, 0, 1], entry.weights, refuse);
  const [mass, massWeights] = readPoints('mass', entry.mass ?? [0], entry.massWeights, refuse);
  if (offsets.length < 3) refuse('A stencil needs at least 3 offsets, to hold a second derivative.');
  if (mass.length === 0) refuse('The list "mass" is empty. Leave it out for a stencil with no mass operator.');
  if (weights && mass.length > 1 && !massWeights) {
    refuse('A stencil that gives its "weights" must also give the "massWeights" that go with them.');
  }
  if (entry.closure && mass.length === 1) refuse('"closure" concerns the mass operator, and this stencil has none.');
  const shifts = entry.shifts && readPoints('shifts', entry.shifts, undefined, refuse)[0];
  return { kind: 'stencil', name, offsets, mass, weights, massWeights, shifts, closure: entry.closure };
}

/** Offsets in rising order, with their coefficients in the same order. */
function readPoints(
  key: string,
  offsets: readonly number[],
  given: readonly (number | string)[] | undefined,
  refuse: Refuse,
): [number[], Fraction[] | undefined] {
  const far = offsets.find((offset) => Math.abs(offset) > MAX_STENCIL_REACH);
  if (far !== undefined) refuse(`"${key}" holds ${far}, but the limit is ${MAX_STENCIL_REACH} points to each side.`);
  const repeated = offsets.find((offset, j) => offsets.indexOf(offset) !== j);
  if (repeated !== undefined) refuse(`"${key}" lists ${repeated} twice.`);
  if (given && given.length !== offsets.length) {
    refuse(`"${key}" has ${offsets.length} entries, but ${given.length} coefficients are given for them.`);
  }
  const rising = offsets.toSorted((a, b) => a - b);
  return [rising, given && rising.map((offset) => readCoefficient(given[offsets.indexOf(offset)], refuse))];
}

function readCoefficient(value: number | string, refuse: Refuse): Fraction {
  // From a double, fraction.js guesses a nearby fraction; from text it is exact.
  const text = String(value).replaceAll(' ', '');
  if (/^[+-]?\d{1,30}(\.\d{1,30}|\/[1-9]\d{0,30})?$/.test(text)) return new Fraction(text);
  return refuse(`The coefficient "${value}" is not a whole number, a decimal or a fraction such as 5/6.`);
}
