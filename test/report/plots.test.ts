import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { boundaryLocus } from '../../workbench/report/plots/locus.js';
import { SolutionPlot } from '../../workbench/report/plots/solution.js';
import { sourceOf } from '../../workbench/files/read.js';
import { loadScheme } from '../../workbench/schemes/load.js';
import { readJob } from '../../workbench/solve/read-job.js';
import { solve } from '../../workbench/solve/solve.js';
import { fracgen, scratch } from '../support/command.js';

async function locusOf(scheme, alpha) {
  const points = boundaryLocus((await loadScheme(scheme)).module.scheme, alpha).slice(1);
  expect(points.length).toBeGreaterThan(40);
  return points;
}

test('the locus of the Grünwald formula is (1 - z)^alpha on the unit circle', async () => {
  for (const { radius, angle } of await locusOf('grunwald', 0.6)) {
    expect(radius ** (1 / 0.6)).toBeCloseTo(2 * Math.cos(angle / 0.6), 5);
  }
});

test('at alpha = 1 the locus of five Radau points is where the (4, 5) Padé approximant has modulus 1', async () => {
  const modulus = (coefficients, { radius, angle }) =>
    Math.hypot(
      ...[Math.cos, Math.sin].map((wave) =>
        coefficients.reduce((sum, c, k) => sum + c * radius ** k * wave(k * angle), 0),
      ),
    );
  for (const point of await locusOf('radau-5', 1)) {
    const above = modulus([1, 4 / 9, 1 / 12, 1 / 126, 1 / 3024], point);
    expect(above / modulus([1, -5 / 9, 5 / 36, -5 / 252, 5 / 3024, -1 / 15120], point)).toBeCloseTo(1, 5);
  }
});

async function plot(problem, options, kind) {
  const picture = new SolutionPlot(readJob(sourceOf(problem, 'problem'), options).model, kind, []);
  return picture.svg(await solve(problem, { ...options, onLevel: picture.onLevel }));
}

function pointsOf(path) {
  return [...path.matchAll(/[ML](-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);
}
const markPaths = (svg) =>
  svg
    .slice(svg.indexOf('role-mark'))
    .match(/(?<=<path[^>]* d=")M[^"]*/g)
    .map(pointsOf);

test('a long run is thinned, and its phase plane keeps both ends', async () => {
  const problem = { equations: ['dt(u) = 1', 'dt(v) = -1'], time: [0, 1], initial: { u: 0, v: 1 } };
  const [line] = markPaths(await plot(problem, { steps: 20_001, scheme: 'l1' }, 'phase'));
  expect(line.length).toBeLessThan(8000);
  // The plot is 440 by 300, and its y runs down.
  expect([line[0], line.at(-1)].map(([x, y]) => [Math.round(x / 440), Math.round(y / 300)])).toEqual([
    [0, 0],
    [1, 1],
  ]);
});

test('a map has its largest values where the field has', async () => {
  const field = 'x - y';
  const square = { domain: { x: [0, 1], y: [0, 1] }, initial: { u: field }, boundary: { u: field } };
  const svg = await plot({ equations: ['dt(u) = laplacian(u)'], time: [0, 1], ...square }, { steps: 2, cells: 4 });
  const highest = markPaths(svg)[39];
  expect(highest.every(([x, y]) => x > 400 && y > 400)).toBe(true);
});

test.each([
  ['solve heat.yaml', ['>x<', '>t<', 'linearGradient']],
  ['solve relaxation.yaml --tol 1e-3 --scheme radau-5 --plot-kind mesh', ['step size']],
  ['converge relaxation.yaml --scheme l1 --steps 16,32', ['order 1.5']],
  ['derive l1 --alpha 0.5', ['α = 0.5 (45.0°)']],
])('%s draws its plot', (command, texts) => {
  const folder = scratch();
  const args = command.split(' ').map((word) => (word.endsWith('.yaml') ? resolve('examples/problems', word) : word));
  expect(fracgen(folder, [...args, '--plot', 'a.svg'])).toMatchObject({ status: 0, stderr: '' });
  for (const text of texts) expect(readFileSync(join(folder, 'a.svg'), 'utf8')).toContain(text);
});

test('a plot that the problem does not have is refused', async () => {
  await expect(plot('examples/problems/heat.yaml', {}, 'phase')).rejects.toThrow('map, curves, mesh');
  await expect(plot('examples/problems/relaxation.yaml', {}, 'phase')).rejects.toThrow('two unknowns');
});
