import { describe, expect, it } from 'vitest';
import { gradingUpTo } from '../../generator/analyse/amplification.js';
import { safeRanges, stabilityOfAny } from '../../generator/analyse/safe-ranges.js';
import { loadScheme } from '../../workbench/schemes/load.js';
import { solve } from '../../workbench/solve/solve.js';
import { PAIRS, ramp } from './helpers.js';

const schemeOf = async (reference) => (await loadScheme(reference)).module.scheme;
const stability = async (reference, alpha) => stabilityOfAny(await schemeOf(reference), alpha);
const NONE = { derivative: 0, value: 0 };

describe('the stability angle', () => {
  it.each([
    // From the symbol in mpmath.
    ['l1-2-3', 0.96, 90.6017],
    // BDF3 and BDF4 are A(86.03)- and A(73.35)-stable, and a power scales the angle.
    ['l1-2-3', 1, 180 - 86.03],
    ['bdf4', 0.5, (180 - 73.35) / 2],
    // These are as stable as the equation.
    ['l1', 0.4, 36],
    ['trapezoid', 0.7, 63],
    ['product-trapezoid', 1, 90],
    ['radau-5', 1, 90],
    ['cf-l1', 0.5, 90],
    ['ab-l1', 0.5, 45],
  ])('of %s at order %d', async (name, alpha, angle) => {
    const { maxArgument, zerosInside } = await stability(name, alpha);
    expect(maxArgument).toBeCloseTo(angle, 1);
    expect(zerosInside).toEqual(NONE);
  });

  it('comes with the zeros that void it', async () => {
    expect((await stability({ pieces: ramp(7) }, 1)).zerosInside.derivative).toBe(2);
    expect((await stability({ pieces: ramp(1), evaluate: 0.4 }, 0.5)).zerosInside).toEqual({ derivative: 0, value: 1 });
    expect((await stability({ form: 'integral', pieces: PAIRS }, 0.8)).zerosInside).toEqual({
      derivative: 0,
      value: 1,
    });
  });

  it.each([
    ['integral', 1],
    ['integral', 1.3],
    ['derivative', 1.1],
  ])("sees the zero of Simpson's rule behind its pole at z = -1, in %s form at order %d", async (form, alpha) => {
    expect((await stability({ form, pieces: PAIRS }, alpha)).zerosInside).toEqual({ derivative: 0, value: 1 });
    const problem = line(`D(u, ${alpha}) = dxx(u)`, alpha > 1 ? { initial: { u: ['sin(pi*x)', 0] } } : {});
    const result = await solve(problem, { scheme: { form, pieces: PAIRS }, steps: 200, cells: 12 });
    expect(largest(result)).toBeGreaterThan(2);
    expect(result.warnings).toEqual([expect.stringMatching(/unstable/)]);
  });

  it('passes 90 degrees where Schrödinger runs of l1-2-3 begin to blow up', async () => {
    expect(safeRanges(await schemeOf('l1-2-3'))).toEqual({ diffusion: [[0, 1]], schrodinger: [[0, 0.952]] });
  });
});

const line = (equation, fields = {}) => ({
  equations: [equation],
  time: [0, 1],
  domain: { x: [0, 1] },
  initial: { u: 'sin(pi*x)' },
  boundary: { u: 0 },
  ...fields,
});
const largest = ({ final }) => Math.max(...[final.u].flat(2).map(Math.abs));

describe('a solve', () => {
  it.each([
    [0.99, 2000, true],
    [0.98, 2000, true],
    [0.95, 2000, false],
    [0.99, 100, false],
  ])('of a Schrödinger problem at order %d with %i steps warns just if it blows up', async (alpha, steps, blowsUp) => {
    const result = await solve(line(`i*D(u, ${alpha}) = dxx(u)`), { scheme: 'l1-2-3', steps, cells: 100 });
    expect(largest(result) > 2).toBe(blowsUp);
    expect(result.warnings).toEqual(blowsUp ? [expect.stringMatching(/unstable.*argument 90.0/)] : []);
  });

  it('of an oscillator warns of its own growing mode, but not of a solution that should grow', async () => {
    const run = (right, time) =>
      solve({ equations: [`D(u, 1) = ${right}`], time, initial: { u: 1 } }, { scheme: 'l1-2-3', steps: 200 });
    expect((await run('i*u', [0, 200])).warnings).toEqual([expect.stringMatching(/unstable/)]);
    expect((await run('i*u', [0, 10])).warnings).toEqual([]);
    expect((await run('u', [0, 10])).warnings).toEqual([]);
  });

  it('with an early evaluation point warns of a stiff grid alone', async () => {
    const run = (steps, cells) =>
      solve(line('D(u, 1) = dxx(u)'), { scheme: { pieces: ramp(1), evaluate: 0.4 }, steps, cells });
    const [stiff, mild] = [await run(200, 40), await run(200, 10)];
    expect([largest(stiff) > 2, largest(mild) > 2]).toEqual([true, false]);
    expect([stiff.warnings, mild.warnings]).toEqual([[expect.stringMatching(/small steps/)], []]);
  });

  const wave = (left) => line(`${left} = dxx(u)`, { time: [0, 10], initial: { u: ['sin(pi*x)', 0] } });

  it.each([
    ['dtt(u) + 30*dt(u)', 'l1-2', false],
    ['dtt(u) + 30*dt(u)', 'product-trapezoid', true],
    ['dtt(u) + 100*D(u, 1.5)', 'product-trapezoid', false],
    ['dtt(u)/100 + D(u, 0.8)', 'l1-2', true],
    ['dtt(u)/100 + D(u, 0.8)', 'bdf3', false],
    ['dtt(u)/100 + D(u, 0.8)', undefined, false],
  ])('of %s = dxx(u) by %s counts the lower term, and warns just if it blows up', async (left, scheme, blowsUp) => {
    const result = await solve(wave(left), { scheme, steps: 200, cells: 40 });
    expect(largest(result) > 2).toBe(blowsUp);
    expect(result.warnings).toEqual(blowsUp ? [expect.stringMatching(/unstable for this problem/)] : []);
  });

  it.each(['l1-2', 'product-trapezoid', undefined])(
    'of a wave on a compact stencil by %s is sound for resting ends, and for moving ones warns if it is not',
    async (scheme) => {
      const run = (exact, ends) =>
        solve(
          line('D(u, 1.5) = dxx(u)/10 + f', {
            let: { f: 'manufactured' },
            initial: { u: [exact, 0] },
            boundary: { u: ends },
            exact: { u: exact },
          }),
          { scheme, steps: 150, cells: 8, space: 'compact4' },
        );
      const resting = await run('sin(pi*x)*(1 + t^3)', 0);
      expect([resting.error.max < 1e-3, resting.warnings]).toEqual([true, []]);
      const moving = await run('exp(x)*(1 + t^3)', 'exp(x)*(1 + t^3)');
      expect(moving.error.max > 0.01).toBe(scheme !== undefined);
      expect(moving.warnings).toEqual(scheme ? [expect.stringMatching(/changing boundary values/)] : []);
    },
  );

  it('warns of a runaway that the spectrum does not foresee, but not of growth that the steps follow', async () => {
    const lagged = await solve(line('D(u, 0.5) = lagged(dxx(u))'), { scheme: 'l1', steps: 50, cells: 20 });
    expect(lagged.warnings).toEqual([expect.stringMatching(/looks unstable/)]);
    const growing = await solve(line('dt(u) = dxx(u) + 50*u'), { scheme: 'l1-2', steps: 400, cells: 8 });
    expect([largest(growing) > 1e16, growing.warnings]).toEqual([true, []]);
  });

  const graded = (exact, alpha, grading) =>
    solve(
      line(`D(u, ${alpha}) = dxx(u) + f`, {
        let: { f: 'manufactured' },
        initial: { u: 0 },
        exact: { u: `${exact}*x*(1 - x)` },
      }),
      { scheme: 'l1-2-3', steps: 160, cells: 4, grading },
    );

  it.each([
    ['t^0.3', 0.3, 12, true],
    ['t^0.4', 0.4, 9, true],
    ['t^0.8', 0.8, 4, false],
    ['t^0.4', 0.4, 2, false],
    ['t^2.4', 0.4, 9, false],
  ])('of %s at order %d on the grading %d warns just if the mesh spoils it', async (exact, alpha, grading, spoilt) => {
    const { error, warnings } = await graded(exact, alpha, grading);
    expect(error.max > 0.05).toBe(spoilt);
    expect(warnings).toEqual(spoilt ? [expect.stringMatching(/mesh amplifies.*grading of about/)] : []);
  });

  it.each([
    [0.2, 4, true],
    [1.2, 6, false],
    [1.2, 11, true],
  ])(
    'of a relaxation at order %d on the grading %d warns just if the mesh spoils it',
    async (alpha, grading, spoilt) => {
      const initial = { u: alpha > 1 ? [1, 0] : 1 };
      const problem = {
        equations: [`D(u, ${alpha}) = -u`],
        time: [0, 1],
        initial,
        exact: { u: `ml(${alpha}, -t^${alpha})` },
      };
      const { error, warnings } = await solve(problem, { scheme: 'l1-2-3', steps: 64, grading });
      expect([error.max > 0.05, warnings.length > 0]).toEqual([spoilt, spoilt]);
    },
  );

  it('is better on the recommended grading than on a milder or a steeper one', async () => {
    const grading = gradingUpTo(9, await schemeOf('l1-2-3'), 0.4, 160);
    const errorAt = async (shift) => (await graded('t^0.4', 0.4, grading + shift)).error.max;
    expect(await errorAt(0)).toBeLessThan(Math.min(await errorAt(-1), await errorAt(1)));
    expect(gradingUpTo(4, await schemeOf('l1'), 0.4, 160)).toBe(4);
  });
});
