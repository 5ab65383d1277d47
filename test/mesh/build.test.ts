import { describe, expect, it } from 'vitest';
import { buildMesh } from '../../src/mesh/build.js';
import { locateTime } from '../../src/mesh/locate.js';
import { MeshPoint } from '../../src/mesh/mesh.js';
import { tabulatedMesh } from '../../src/mesh/tabulated.js';

const timesOf = (mesh) => Array.from({ length: mesh.steps + 1 }, (_, n) => mesh.time(n));
const expectRelative = (value, expected, tolerance = 1e-14) =>
  expect(Math.abs(value / expected - 1)).toBeLessThan(tolerance);

function located(mesh, k, fraction, lag) {
  const point = new MeshPoint();
  locateTime(tabulatedMesh(mesh), k, fraction, lag, point);
  return [point.interval, point.fraction];
}

const LOG = { value: Math.log, slope: (t) => 1 / t };
const powerScale = (p, shift = 0) => ({ value: (t) => shift + t ** p, slope: (t) => p * t ** (p - 1) });

describe('breakpoints', () => {
  it('restart the grading, and keep steps far below the spacing of doubles', () => {
    const mesh = buildMesh({ time: [0, 2], steps: 2000, grading: 9, breakpoints: [1] });
    expect([mesh.time(1000), mesh.time(1001), mesh.time(2000)]).toEqual([1, 1, 2]);
    expectRelative(mesh.width(1001), 1e-27);
  });

  it.each([1, 0.1, Math.PI])('at multiples of the lag %d lead from node to node', (lag) => {
    const mesh = buildMesh({ time: [0, 4 * lag], steps: 402, grading: 12, breakpoints: [lag, 2 * lag, 3 * lag] });
    expect(mesh.steps).toBe(404);
    for (let k = 1; k <= mesh.steps; k++) {
      expect(located(mesh, k, 1, lag)).toEqual([Math.max(k - 101, 0), 1]);
      expect(located(mesh, k, 1, 2 * lag)).toEqual([Math.max(k - 202, 0), 1]);
    }
    expect(located(mesh, 203, 0.75, lag)).toEqual([102, expect.closeTo(0.75, 13)]);
  });

  it('let any other lag fall between nodes', () => {
    const mesh = buildMesh({ time: [0, 8], steps: 4, grading: 2, breakpoints: [4] });
    expect(timesOf(mesh)).toEqual([0, 1, 4, 5, 8]);
    expect(located(mesh, 3, 1, 2.5)).toEqual([2, 0.5]);
  });

  it('leave a mesh uniform where they fall on its nodes', () => {
    expect(buildMesh({ time: [0, 0.3], steps: 30, breakpoints: [0.2, 0.1, 0.3] }).uniform).toBe(true);
    expect(buildMesh({ time: [0, 1], steps: 10, breakpoints: [0.33] }).uniform).toBe(false);
  });
});

it.each([1, 2.5, { geometric: 1e-9 }])('refines a mesh with the grading %j and keeps its nodes', (grading) => {
  const [plain, fine] = [1, 6].map((refine) =>
    buildMesh({ time: [0, 3], steps: 50, grading, breakpoints: [1.1], refine }),
  );
  expect(timesOf(fine).filter((_, n) => n % 6 === 0)).toEqual(timesOf(plain));
  for (let k = 1; k <= fine.steps; k++) expect(fine.width(k)).toBeCloseTo(fine.time(k) - fine.time(k - 1), 13);
});

it('grows widths geometrically, by a ratio of at most 3', () => {
  const widthsOf = (steps) => {
    const mesh = buildMesh({ time: [0, 2], steps, grading: { geometric: 1e-12 } });
    return Array.from({ length: steps }, (_, i) => mesh.width(i + 1));
  };
  const widths = widthsOf(60);
  expectRelative(widths[0], 2e-12);
  expectRelative(widths[39] / widths[38], widths[1] / widths[0]);
  expectRelative(widths[59], widths[39]);
  widthsOf(6).forEach((width, i) => expectRelative(width, [1, 3, 9, 27, 27, 27][i] / 47));
});

it('cuts the first step into sub-steps', () => {
  const mesh = buildMesh({ time: [0, 12], steps: 3, subSteps: 4 });
  expect(timesOf(mesh)).toEqual([0, 1, 2, 3, 4, 8, 12]);
  expect([mesh.width(4), mesh.width(5), mesh.elapsed(3), mesh.elapsed(5)]).toEqual([1, 4, 3, 8]);
  expect([4, 5.5, 8].map((lag) => located(mesh, 5, 1, lag))).toEqual([
    [4, 1],
    [3, 0.5],
    [0, 1],
  ]);
});

it('takes listed nodes, and sees when they are uniform', () => {
  expect(buildMesh({ time: [0, 0.4], nodes: [0, 0.1, 0.2, 0.3, 0.4] }).uniform).toBe(true);
  expect(timesOf(buildMesh({ time: [0, Math.PI], nodes: [0, 1, 3.14159265] }))).toEqual([0, 1, Math.PI]);
});

describe('a scale function', () => {
  it('keeps the digits of tiny widths', () => {
    const mesh = buildMesh({ time: [1, 2], steps: 1000, grading: 8, scale: LOG });
    for (const k of [1, 2, 50, 500, 1000]) {
      const [before, after] = [((k - 1) / 1000) ** 8, (k / 1000) ** 8];
      const step = Number(BigInt(k) ** 8n - BigInt(k - 1) ** 8n) / 1e24;
      expectRelative(mesh.width(k), Math.log1p(step / (1 + before)));
      expectRelative(mesh.elapsed(k), Math.log1p(after));
    }
  });

  it('may have an infinite slope at the start', () => {
    const mesh = buildMesh({ time: [0, 1], steps: 100, grading: 10, scale: powerScale(0.5, 7) });
    for (const k of [1, 2, 3, 100]) expectRelative(mesh.width(k), (k ** 5 - (k - 1) ** 5) / 1e10, 1e-12);
  });

  it.each([0.1, 0.5, 2, 7])('t^%d is inverted for a mesh stated in z', (p) => {
    const mesh = buildMesh({ time: [0, 1], steps: 200, grading: 3, scale: powerScale(p), meshIn: 'z' });
    for (const n of [1, 2, 77, 199]) expectRelative(mesh.time(n), (n / 200) ** (3 / p), 1e-13);
    expectRelative(mesh.timeWithin(1, 0.5), (0.5 / 200 ** 3) ** (1 / p), 1e-13);
  });

  it.each(['t', 'z'])('measures fractions of a step in z, for a mesh in %s', (meshIn) => {
    const mesh = buildMesh({ time: [0, 2], steps: 1, scale: powerScale(2), meshIn });
    expectRelative(mesh.timeWithin(1, 0.25), 1);
    expect(located(mesh, 1, 1, 1)).toEqual([1, expect.closeTo(0.25, 14)]);
  });
});

it.each([
  [{ steps: 10, breakpoints: [2] }, /outside the time range/],
  [{ steps: 10, subSteps: 0.5 }, /sub-steps/],
  [{ steps: 10, meshIn: 'z' }, /scale function/],
  [{ steps: 10, scale: LOG }, /-Infinity at t = 0/],
  [
    { steps: 1, scale: { value: (t) => t + Math.sin(9 * t) / 4, slope: (t) => 1 + 2.25 * Math.cos(9 * t) } },
    /must increase/,
  ],
  [{ steps: 4, scale: { value: () => 1, slope: () => 0 } }, /must increase/],
  [{ nodes: [0, 0.5, 0.5, 1] }, /must increase/],
  [{ nodes: [0, 0.5, 2] }, /run from 0 to 2/],
  [{ nodes: [0, 1], steps: 5 }, /"steps" cannot be given/],
  [{}, /number of steps/],
])('refuses %j', (request, message) => {
  expect(() => buildMesh({ time: [0, 1], ...request })).toThrow(message);
});
