// The boundary locus: each lambda for which D u = lambda u has a mode that neither grows nor decays.
import { range } from '../../../generator/algebra/numbers.js';
import { eigenvaluesAt, lagMatrices } from '../../../generator/analyse/collocation-stability.js';
import { recurrenceOf, type Series } from '../../../generator/analyse/recurrence.js';
import { RESOLUTION, taper } from '../../../generator/analyse/stability.js';
import { type AnyScheme, type CollocationScheme, isCollocation, type Scheme } from '../../../src/scheme/scheme.js';

export interface Polar {
  readonly radius: number;
  readonly angle: number;
}

const SERIES_LENGTH = 4096;
/** As shares of the first resolved angle. Between the last two, the window of the sum would show as ripples. */
const LAST_ANGLES = [0.8, 0.6, 0.45, 0.3, 0.2, 0];

/** Angles on the upper half of the unit circle at which a series of this length is resolved, denser near the ends. */
function anglesFor(length: number, count: number): number[] {
  const [first, last] = [RESOLUTION / length, Math.PI - 1e-4];
  return range(count + 1).map((i) => first + (last - first) * Math.sin((Math.PI * i) / (2 * count)) ** 2);
}

const polar = (re: number, im: number): Polar => ({ radius: Math.hypot(re, im), angle: Math.atan2(im, re) });

function summer({ terms }: Series): (theta: number) => Polar {
  const tapered = terms.map((term, lag) => term * taper(lag / terms.length));
  return (theta) => {
    const [cos, sin] = [Math.cos(theta), -Math.sin(theta)];
    let [re, im] = [0, 0];
    for (let lag = terms.length - 1; lag >= 0; lag--)
      [re, im] = [re * cos - im * sin + tapered[lag], re * sin + im * cos];
    return polar(re, im);
  };
}

function recurrenceLocus(scheme: Scheme, alpha: number): Polar[] {
  const recurrence = recurrenceOf(scheme, alpha, 1, SERIES_LENGTH);
  const [derivative, value] = [recurrence.derivative, recurrence.value].map(summer);
  return anglesFor(SERIES_LENGTH, 120).map((theta) => {
    const [above, below] = [derivative(theta), value(theta)];
    return { radius: above.radius / below.radius, angle: above.angle - below.angle };
  });
}

/** Taken by size, the branches join end to end: the first at z = -1 to the second, that at z = 1 to the third, ... */
function collocationLocus(scheme: CollocationScheme, alpha: number): Polar[] {
  const series = lagMatrices(scheme, alpha, 1);
  const tapers = series.map((_, lag) => taper(lag / series.length));
  const pointsAt = (theta: number): Polar[] => {
    const inverses = eigenvaluesAt(series, tapers, theta).map(({ re, im }) => polar(re, Math.abs(im)));
    return inverses.map(({ radius, angle }) => ({ radius: 1 / radius, angle })).sort((a, b) => a.radius - b.radius);
  };
  const angles = anglesFor(series.length, 24);
  const byAngle = angles.map(pointsAt);
  const count = series[0].length;
  const branches = range(count).flatMap((branch) =>
    (branch % 2 === 0 ? byAngle : byAngle.toReversed()).map((points) => points[branch]),
  );
  // With an even count the locus ends at z = 1, where the series' divergence spoils only the first branch.
  const ending = count % 2 === 0 ? LAST_ANGLES.map((share) => pointsAt(share * angles[0]).at(-1)!) : [];
  return [...branches, ...ending];
}

/** For a step of 1: the half that starts upwards from 0. The other half is its mirror image. */
export function boundaryLocus(scheme: AnyScheme, alpha: number): Polar[] {
  const points = isCollocation(scheme) ? collocationLocus(scheme, alpha) : recurrenceLocus(scheme, alpha);
  return [{ radius: 0, angle: 0 }, ...points.filter(({ radius }) => Number.isFinite(radius))];
}
