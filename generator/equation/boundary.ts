import { divide, isNumber } from '../expression/build.js';
import type { Expression } from '../expression/expression.js';
import type { Document, Path } from '../input/document.js';
import type { Axis, AxisBoundary, Condition } from './model.js';
import { refuse } from './refuse.js';
import type { Formula, ProblemDocument, SideEntry } from './schema.js';

type BoundaryEntry = NonNullable<ProblemDocument['value']['boundary']>[string];

const SIDES = { x: ['left', 'right'], y: ['bottom', 'top'], z: ['back', 'front'] } as const;
const SIDE_NAMES: readonly string[] = Object.values(SIDES).flat();

export interface BoundaryReader {
  readonly axes: readonly Axis[];
  readonly locate: Document<unknown>['locate'];
  /** A coefficient, and a value of the state or of its derivative. Only a flux can read the unknowns. */
  readonly read: (role: 'coefficient' | 'value' | 'flux', text: Formula, path: Path) => Expression;
}

function readCondition(entry: SideEntry, path: Path, { read, locate }: BoundaryReader): Condition {
  const location = locate(path);
  if (typeof entry !== 'object') return { kind: 'dirichlet', value: read('value', entry, path), location };
  const { dirichlet, neumann, curvature, robin } = entry;
  const count = Object.keys(entry).length;
  if (robin && count === 1) {
    const [a, b] = (['a', 'b'] as const).map((key) => read('coefficient', robin[key], [...path, 'robin', key]));
    const value = read(isNumber(b, 0) ? 'value' : 'flux', robin.value, [...path, 'robin', 'value']);
    if (!isNumber(b, 0)) return { kind: 'robin', a, b, value, location };
    if (isNumber(a, 0)) refuse('invalid-boundary', 'A Robin condition with a = 0 and b = 0 says nothing.', location);
    return { kind: 'dirichlet', value: divide(value, a), location };
  }
  if (neumann !== undefined && count === 1) {
    return { kind: 'neumann', value: read('flux', neumann, [...path, 'neumann']), location };
  }
  if (dirichlet === undefined || robin || count > 2) {
    const fourth = 'for a fourth derivative, dirichlet together with neumann or curvature';
    return refuse('invalid-boundary', `A side takes one of dirichlet, neumann and robin or, ${fourth}.`, location);
  }
  const [kind, text] = neumann === undefined ? (['curvature', curvature] as const) : (['neumann', neumann] as const);
  const second = text === undefined ? undefined : { kind, value: read('value', text, [...path, kind]) };
  return { kind: 'dirichlet', value: read('value', dirichlet, [...path, 'dirichlet']), second, location };
}

/** One unknown's entry under `boundary`: one condition for all sides, or one for each. */
export function readBoundary(entry: BoundaryEntry, path: Path, reader: BoundaryReader): AxisBoundary[] {
  const { axes, locate } = reader;
  const wanted: readonly string[] = axes.flatMap(({ name }) => SIDES[name]);
  const keys = typeof entry === 'object' ? Object.keys(entry) : [];
  const bySide = typeof entry === 'object' && keys.some((key) => SIDE_NAMES.includes(key)) ? entry : undefined;
  const fail = (message: string, where = path): never =>
    refuse('invalid-boundary', `${message} The sides of this domain are ${wanted.join(', ')}.`, locate(where, true));
  const stranger = bySide && keys.find((key) => !wanted.includes(key));
  if (stranger) fail(`"${stranger}" is not one of the sides.`, [...path, stranger]);

  return axes.map(({ name }) => {
    const [lower, upper] = SIDES[name].map((side) => {
      const sideEntry = bySide ? (bySide[side] ?? fail(`The side "${side}" has no condition.`)) : entry;
      return sideEntry === 'periodic' ? 'periodic' : readCondition(sideEntry, bySide ? [...path, side] : path, reader);
    });
    if (lower !== 'periodic' && upper !== 'periodic') return { lower, upper };
    return lower === upper
      ? 'periodic'
      : refuse('invalid-boundary', `${SIDES[name].join(' and ')} must both be periodic, or neither.`, locate(path));
  });
}

/** All unknowns share one grid, on which a periodic axis has a node less. */
export function checkPeriodicAlike(
  boundaries: readonly (readonly AxisBoundary[] | undefined)[],
  { axes, locate }: BoundaryReader,
): void {
  axes.forEach(({ name }, axis) => {
    const kinds = new Set(boundaries.flatMap((boundary) => (boundary ? [boundary[axis] === 'periodic'] : [])));
    if (kinds.size > 1) {
      refuse('invalid-boundary', `Along ${name}, all unknowns must be periodic or none.`, locate(['boundary'], true));
    }
  });
}
