import Fraction from 'fraction.js';
import { gaussPoints, radauPoints } from '../../src/collocation/points.js';
import { InputError, type SourceLocation } from '../../src/errors.js';
import type { Path } from '../input/document.js';
import { matchName } from '../input/names.js';
import { MAX_DEGREE, type RuleData } from './rules.js';

/** Every interval has these points of its own, as fractions of its step. */
export type CollocationSpec = { readonly points: readonly number[] } & (
  { readonly family: 'gauss' | 'radau' } | { readonly family: 'listed'; readonly exact: readonly Fraction[] }
);

/** Closer points cost the interpolation its digits. */
const LEAST_GAP = 1e-3;

type Refuse = (path: Path, message: string) => never;

function listedPoints(list: readonly (number | string)[], refuse: Refuse): CollocationSpec {
  const exact = list.map((entry, i) => {
    // From a double, fraction.js guesses a nearby fraction; from text it is exact.
    const text = String(entry).replaceAll(' ', '');
    const point = /^\d{1,20}(\.\d{1,20}|\/[1-9]\d{0,20})?$/.test(text) ? new Fraction(text) : undefined;
    return point?.lte(1)
      ? point
      : refuse(['points', i], `The point "${entry}" must be a fraction of the step from 0 to 1, like 1/3.`);
  });
  exact.sort((a, b) => a.compare(b));
  const points = exact.map(Number);
  if (points.some((point, i) => point - points[i - 1] < LEAST_GAP))
    refuse(['points'], `Points must be at least ${LEAST_GAP} apart.`);
  return { family: 'listed', exact, points };
}

/** Undefined if no rule has `points`. Paths start inside `pieces`. */
export function readCollocation(
  rules: readonly RuleData[],
  locate: (path: Path) => SourceLocation,
): CollocationSpec | undefined {
  const index = rules.findIndex((rule) => rule.points !== undefined);
  if (index < 0) return undefined;
  const refuse: Refuse = (path, message) => {
    throw new InputError('invalid-rule', message, locate([index, ...path]));
  };
  const { interval, points = [], degree, ...others } = rules[index];
  if (rules.length > 1 || !matchName(String(interval), ['rest'])) {
    refuse([], 'A piece with its own points needs no start-up rules: it must be the only rule, with "interval: rest".');
  }
  for (const key of Object.keys(others)) refuse([key], `A piece with its own points takes no "${key}".`);
  const count = typeof points === 'string' ? (degree ?? NaN) + 1 : points.length;
  if (!Number.isInteger(count) || count < 1 || count > MAX_DEGREE + 1 || (degree ?? count - 1) !== count - 1) {
    refuse(
      ['degree'],
      `The degree must be a whole number from 0 to ${MAX_DEGREE}, and one less than the number of points.`,
    );
  }
  if (typeof points !== 'string') return listedPoints(points, refuse);
  const family = matchName(points, ['gauss', 'radau'] as const);
  if (!family) return refuse(['points'], `"points" must be gauss, radau or a list like [1/3, 1], not "${points}".`);
  return { family, points: (family === 'gauss' ? gaussPoints : radauPoints)(count) };
}
