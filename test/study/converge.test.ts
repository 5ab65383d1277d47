import { describe, expect, test } from 'vitest';
import { converge } from '../../workbench/study/converge.js';
import { readStudy, studyText } from '../../workbench/study/study-file.js';

// At alpha = 1 the scheme l1 is backward Euler, and sin(pi x) is a mode of the second difference. So each discrete
// solution here has a closed form, which gives the expected errors.
const DECAY = {
  parameters: { alpha: 1 },
  equations: ['D(u, alpha) = -5*u'],
  time: [0, 1],
  initial: { u: 1 },
  exact: { u: 'ml(alpha, -5*t^alpha)' },
  method: { scheme: 'l1' },
};
const ROD = {
  ...DECAY,
  equations: ['D(u, alpha) = dxx(u)/pi^2'],
  domain: { x: [0, 1] },
  initial: { u: 'sin(pi*x)' },
  boundary: { u: 0 },
  exact: { u: 'ml(alpha, -t^alpha)*sin(pi*x)' },
};
const euler = (steps, n = steps) => (1 + 5 / steps) ** -n;
const rod = (steps, cells) => (1 + (((2 * cells) / Math.PI) * Math.sin(Math.PI / (2 * cells))) ** 2 / steps) ** -steps;
const levelsOf = (steps) => Array.from({ length: steps + 1 }, (_, n) => n);

const column = (series, name) => series.rows.map((row) => row[name]);
function expectErrors(series, expected, digits = 11) {
  expect(column(series, 'error')).toEqual(expected.map((error) => expect.closeTo(Math.abs(error), digits)));
}

describe('errors', () => {
  const steps = [4, 12, 36];

  test('against the exact solution, at the end and over all levels', async () => {
    const { series, reference } = await converge(DECAY, { steps, levels: ['final', 'all'] });
    const errors = steps.map((N) => levelsOf(N).map((n) => euler(N, n) - Math.exp((-5 * n) / N)));
    const [final, all] = [errors.map((byLevel) => byLevel.at(-1)), errors.map((byLevel) => Math.max(...byLevel))];
    expect(reference).toBe('exact');
    expectErrors(series[0], final);
    expectErrors(series[1], all);
    expect(series[0].rows[2].order).toBeCloseTo(Math.log(final[1] / final[2]) / Math.log(3), 8);
  });

  test('against the next mesh, which keeps the ratio of the list', async () => {
    const { series } = await converge(DECAY, { steps, reference: 'next', levels: 'all' });
    expectErrors(
      series[0],
      steps.map((N) => Math.max(...levelsOf(N).map((n) => euler(N, n) - euler(3 * N, 3 * n)))),
    );
  });

  test('against a fine run, whose own error spoils the last order', async () => {
    const { series } = await converge(DECAY, { steps, referenceSteps: 200 });
    expectErrors(
      series[0],
      steps.map((N) => euler(N) - euler(200)),
    );
    expect(column(series[0], 'spoiled')).toEqual([null, null, 'reference']);
  });

  test('in both norms, with the steps tied to the cells', async () => {
    const cells = [4, 8, 16];
    const { series, refined, by } = await converge(ROD, { cells, steps: 'M^2', norm: ['max', 'l2'] });
    const errors = cells.map((M) => rod(M * M, M) - Math.exp(-1));
    expect([refined, by, series[0].predicted.smooth]).toEqual(['both', 'cells', 2]);
    expectErrors(series[0], errors);
    expectErrors(
      series[1],
      errors.map((error) => error / Math.SQRT2),
    );
  });

  test('against a fine grid that lacks the coarse nodes', async () => {
    const { series } = await converge(ROD, { cells: [4, 6], steps: 5, referenceCells: 61 });
    expectErrors(
      series[0],
      [4, 6].map((M) => rod(5, M) - rod(5, 61)),
    );
  });

  test('of one unknown, or of a part of it', async () => {
    const problem = {
      ...DECAY,
      equations: ['D(u, 1) = -5*u', 'D(w, 1) = -5*w'],
      initial: { u: 1, w: '3 + 4*i' },
      exact: { u: 'exp(-5*t)', w: '(3 + 4*i)*exp(-5*t)' },
    };
    const { series } = await converge(problem, { steps, unknown: ['u', 're(w)', 'im(w)', 'w'] });
    [1, 3, 4, 5].forEach((size, i) =>
      expectErrors(
        series[i],
        steps.map((N) => size * (euler(N) - Math.exp(-5))),
      ),
    );
  });
});

describe('orders', () => {
  test('follow a grading that is a formula of alpha', async () => {
    const options = { alpha: [0.4, 0.6], grading: [1, '(2 - alpha)/alpha'], steps: [512, 1024], levels: 'all' };
    const { series } = await converge(
      { ...DECAY, equations: ['D(u, alpha) = -u'], exact: { u: 'ml(alpha, -t^alpha)' } },
      options,
    );
    // min(R alpha, 2 - alpha), by Stynes, O'Riordan and Gracia.
    [0.4, 0.6, 1.6, 1.4].forEach((order, i) => {
      expect(series[i].predicted).toEqual({ smooth: null, singular: expect.closeTo(order, 9) });
      expect(Math.abs(series[i].rows[1].order - order)).toBeLessThan(0.07);
    });
  });

  test('are marked where the other error takes over', async () => {
    const inTime = await converge(ROD, { steps: [4, 8, 1024], cells: 32 });
    expect(column(inTime.series[0], 'spoiled')).toEqual([null, null, 'space']);
    const inSpace = await converge(ROD, { steps: 1000, cells: [4, 8, 64] });
    expect(column(inSpace.series[0], 'spoiled')).toEqual([null, null, 'time']);
    const cancelled = await converge(ROD, { steps: [4, 8, 1024], cells: 32, reference: 'next' });
    expect(column(cancelled.series[0], 'spoiled')).toEqual([null, null, null]);
    const sameGrid = await converge(ROD, { steps: [4, 8], cells: 4, referenceSteps: 512, referenceCells: 4 });
    expect(column(sameGrid.series[0], 'spoiled')).toEqual([null, null]);
  });

  test('are marked where only rounding is left', async () => {
    const line = { ...DECAY, let: { f: 'manufactured' }, equations: ['D(u, 0.3) = f - u'], exact: { u: '1 + t/3' } };
    expect(column((await converge(line, { steps: [7, 14] })).series[0], 'spoiled')).toEqual([null, 'rounding']);
  });
});

test('a mesh that fails leaves the others standing', async () => {
  const problem = { ...DECAY, equations: ['D(u, 1) = u^2'], time: [0, 0.5], exact: { u: '1/(1 - t)' } };
  const [first, , last] = (await converge(problem, { steps: [1, 100, 200] })).series[0].rows;
  expect(first).toMatchObject({ error: null, failure: expect.stringContaining('stopped') });
  expect(last.order).toBeCloseTo(1, 1);
});

test('the paths in a saved study start from its folder', () => {
  const study = readStudy('examples/studies/tied-heat.yaml', { scheme: ['l1', 'mine.yaml'] });
  expect(studyText(study, 'examples/s.yaml')).toContain('problem: problems/heat.yaml\nscheme: [l1, ../mine.yaml]\n');
});

test.each([
  [DECAY, { steps: 16 }, 'needs several meshes'],
  [DECAY, { steps: [16, 8] }, 'must rise'],
  [DECAY, { steps: [8, 16.5] }, 'whole number'],
  [DECAY, { cells: [8, 16] }, 'no domain'],
  [ROD, { steps: [4, 8, 16], cells: [4, 8] }, 'pair up'],
  [DECAY, { unknown: 'v' }, 'not an unknown'],
  [{ ...DECAY, exact: undefined }, { reference: 'exact' }, 'no exact solution'],
  [DECAY, { steps: [4, 8], referenceSteps: 8 }, 'needs more steps'],
  [DECAY, { steps: [4, 8], referenceSteps: 50, levels: 'all' }, 'cannot be compared at every level'],
  [{ version: 2, problem: DECAY }, {}, 'version 2'],
  [{ problem: DECAY, nrom: 'l2' }, {}, 'Unknown key "nrom"'],
])('refuses a study that cannot work: %#', async (problem, options, message) => {
  await expect(converge(problem, options)).rejects.toThrow(message);
});
