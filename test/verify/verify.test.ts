import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadModuleSource, loadScheme, readScheme } from '../../workbench/schemes/load.js';
import { checkClaims } from '../../workbench/verify/claims.js';
import { checkExactness } from '../../workbench/verify/exactness.js';
import { checkOrders } from '../../workbench/verify/orders.js';
import { checkSolutions } from '../../workbench/verify/solutions.js';
import { checkSpace } from '../../workbench/verify/space.js';
import { subjectOf } from '../../workbench/verify/subject.js';
import { checkWeights } from '../../workbench/verify/weights.js';
import { fracgen, scratch } from '../support/command.js';

const ALPHA = 0.722;
const L1 = { name: 'mine', pieces: [{ interval: 'rest', degree: 1 }] };

const failures = (checks) => checks.filter(({ passed }) => !passed).map(({ name }) => name);
const measured = (checks) => Object.fromEntries(checks.map(({ name, measured }) => [name, measured]));
const subject = async (reference) => subjectOf(await loadScheme(reference));

function editedSource(name, right, wrong) {
  const text = readFileSync(`generated/${name}.ts`, 'utf8');
  expect(text).toMatch(right);
  return text.replace(right, wrong);
}

async function edited(name, right, wrong) {
  const module = await loadModuleSource({ file: name, text: editedSource(name, right, wrong) });
  return subjectOf({ spec: readScheme(name), module });
}

function coupledStart(degree) {
  const nodes = Array.from({ length: degree + 1 }, (_, j) => j);
  return [...nodes.slice(1, -1).map((interval) => ({ interval, nodes })), { interval: 'rest', degree }];
}

describe('a wrong coefficient in an emitted module', () => {
  test.each([
    ['the series of the kernel', 'l1-2', 'r3 / 30', 'r3 / 31', ['weights.uniform', 'weights.graded']],
    ['the uniform path', 'l1-2', '-= (1 / 2) * m[1]', '-= 0.50000001 * m[1]', ['weights.uniform']],
    ['the path for any mesh', 'l1-2', '(back1 + 1)', '(back1 + 1.0000001)', ['weights.graded']],
    [
      'a start-up level',
      'l1-2',
      /case 1:\s*this.linear\(next\(\), w, 1/,
      'case 1: this.linear(next(), w, 0',
      ['weights.uniform', 'weights.graded'],
    ],
    ['the rules that histories use', 'l1-2', 'if (k === 1)', 'if (k <= 2)', ['weights.uniform', 'weights.graded']],
    ['a generating function', 'bdf2', /numerator: \[/, 'numerator: [1e-9 + ', ['weights.uniform']],
    ['a collocation matrix', 'gauss-4', '-0.44932565', '-0.44932566', ['weights.uniform', 'weights.graded']],
  ])('in %s fails the weights', async (_, name, right, wrong, expected) => {
    expect(failures(checkWeights(await edited(name, right, wrong)))).toEqual(expected);
  });

  test('fails exactness', async () => {
    const checks = checkExactness(await edited('l2-coupled', '(back1 + 1)', '(back1 + 1.0001)'));
    expect(checks).toMatchObject([{ derived: 2, measured: 1, passed: false }]);
  });

  test('in the bound of the starting weights fails their exactness', async () => {
    expect(failures(checkExactness(await edited('trapezoid', 'exactBelow: 2', 'exactBelow: 1')))).toContain(
      'exactness.start',
    );
  });

  test('in the offset fails the orders and the leading error', async () => {
    const checks = checkOrders(await edited('l2-1sigma', /offset: .*,/, 'offset: 0.7,'), ALPHA);
    expect(failures(checks)).toEqual(['order.interior', 'order.fixedTime', 'order.everyLevel', 'leadingError']);
    expect(measured(checks)['order.interior']).toBeCloseTo(2 - ALPHA, 2);
  });

  test('in the corrections of the first steps fails the solutions', async () => {
    const checks = checkSolutions(
      await edited('bdf2', /sourceCorrections: \[\s*\[/, 'sourceCorrections: [[0.9 * '),
      ALPHA,
    );
    expect(failures(checks)).toEqual(['solution.singular']);
    expect(measured(checks)['solution.singular']).toBeCloseTo(1, 1);
  });

  test('in the stencil fails the space checks', async () => {
    const checks = await checkSpace(await edited('l1', '= v[i];', '= 1.001 * v[i];'));
    expect(failures(checks)).toEqual(['order.space', 'space.exactness']);
  });
});

describe('a spec fails', () => {
  test.each([
    [{ interior: '2 - alpha', everyLevel: '2' }, ['expect.everyLevel']],
    [{ fixedTime: '1 + alpha' }, ['expect.fixedTime']],
    [{ interior: 'min(2 - alpha, 1.9)' }, ['expect.interior']],
    [{ interior: '(4 - 2*alpha)/2', space: 4 }, ['expect.space']],
  ])('for the claims %o', (claims, expected) => {
    expect(failures(checkClaims(readScheme({ ...L1, expect: claims })))).toEqual(expected);
  });

  test.each([
    [{ offsets: [-1, 0, 1], weights: [1.5, -3, 1.5] }, /inconsistent/],
    [{ offsets: [0, 1, 2] }, /unstable/],
  ])('for the stencil %j', async (space, note) => {
    const [check] = await checkSpace(await subject({ ...L1, space }));
    expect(check).toMatchObject({ passed: false, note: expect.stringMatching(note) });
  });
});

describe('no false alarm', () => {
  test('at degree 8, whose errors lie far below rounding', async () => {
    const octic = await subject({
      name: 'octic',
      pieces: coupledStart(8),
      space: { offsets: [-4, -3, -2, -1, 0, 1, 2, 3, 4] },
    });
    const checks = [...checkOrders(octic, ALPHA), ...checkSolutions(octic, ALPHA), ...(await checkSpace(octic))];
    expect(failures(checks)).toEqual([]);
    expect(measured(checks)['order.everyLevel']).toBeCloseTo(9 - ALPHA, 2);
    expect(measured(checks)['order.space']).toBeCloseTo(8, 1);
    expect(checks.find(({ name }) => name === 'solution.finalTime').note).toMatch(/unstable/);
  });

  test('at a small alpha, where a plain ratio of errors is far from the order', async () => {
    const checks = checkOrders(await subject('l1'), 0.05);
    expect(failures(checks)).toEqual([]);
    expect(measured(checks)['order.interior']).toBeCloseTo(1.95, 2);
  });

  test.each(['cf-pairs', 'product-mean', 'bdf3', 'radau-5', 'ab-l1-2'])(
    'for %s, with everything measured',
    async (name) => {
      const scheme = await subject(name);
      const checks = [...checkExactness(scheme), ...checkOrders(scheme, ALPHA), ...checkSolutions(scheme, ALPHA)];
      expect(checks.filter(({ passed, measured }) => !passed || measured === null)).toEqual([]);
    },
  );

  test.each(['caputo', 'caputo-fabrizio'])('for an offset in integral form, with the kernel %s', async (kernel) => {
    const pieces = [
      { interval: 1, degree: 1 },
      { interval: 'last', degree: 1 },
      { interval: 'rest', degree: 2 },
    ];
    const checks = checkSolutions(
      await subject({ name: 'early', kernel, form: 'integral', pieces, evaluate: 0.75 }),
      0.313,
    );
    expect(checks.filter(({ passed, measured }) => !passed || measured === null)).toEqual([]);
  });

  test.each(['fourier', 'legendre'])('for the space method %s', async (space) => {
    const { module } = await loadScheme('l1');
    const checks = await checkSpace(subjectOf({ spec: readScheme({ ...L1, space }), module }));
    expect(checks).toMatchObject([{ name: 'space.spectral', passed: true }]);
  });
});

describe('the command', () => {
  test('passes a built-in scheme', () => {
    const { status, json } = fracgen(scratch(), 'verify grunwald --json');
    expect(status).toBe(0);
    expect(json).toMatchObject({ passed: true, schemes: [{ name: 'grunwald', passed: true }] });
    expect(json.schemes[0].checks).toContainEqual(
      expect.objectContaining({ name: 'order.interior', derived: 1, measured: expect.closeTo(1, 2) }),
    );
  });

  test('runs a module as it stands on disk, and names what fails', () => {
    const folder = scratch({ 'mine.ts': editedSource('bdf2', /numerator: \[/, 'numerator: [1e-9 + ') });
    const { status, stdout, stderr } = fracgen(folder, 'verify mine.ts');
    expect(status).toBe(1);
    expect(stdout).toMatch(/weights.uniform .* FAILED +The worst is node/);
    expect(stderr).toMatch(/bdf2 fails weights.uniform/);
  });

  test('refuses an unknown scheme before it verifies any', () => {
    expect(fracgen(scratch(), 'verify l1 l7')).toMatchObject({ status: 2, stdout: '' });
  });
});
