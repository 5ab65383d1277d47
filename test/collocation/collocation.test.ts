import gamma from '@stdlib/math-base-special-gamma';
import { describe, expect, it } from 'vitest';
import * as gauss from '../../generated/gauss-4.js';
import * as radau from '../../generated/radau-5.js';
import { loadScheme, readScheme } from '../../workbench/schemes/load.js';
import { solve } from '../../workbench/solve/solve.js';

const withPoints = (rule) => ({ form: 'integral', pieces: [{ interval: 'rest', ...rule }] });
const relaxation = {
  equations: ['D(y, 0.5) = -y'],
  time: [0, 1],
  initial: { y: 1 },
  exact: { y: 'exp(t)*erfc(sqrt(t))' },
};

describe('a collocation scheme', () => {
  it("has Simpson's weights at order 1 on the points 0, 1/2, 1", async () => {
    const { module } = await loadScheme(withPoints({ points: [0, '1/2', 1] }));
    const { nodes, weights } = module.weights({ alpha: 1, steps: 1 });
    expect(nodes).toEqual([0, 0.5, 1]);
    expect(weights).toEqual([1 / 6, 2 / 3, 1 / 6].map((weight) => expect.closeTo(weight, 15)));
  });

  it('integrates polynomials of its degree exactly, through merged clusters too', () => {
    const { t, values } = radau.operator((s) => s ** 4, { alpha: 0.3, steps: 500, grading: 3 });
    const errors = values.map((value, n) => Math.abs(value - (24 / gamma(5.3)) * t[n] ** 4.3));
    expect(Math.max(...errors)).toBeLessThan(1e-14);
  });

  it('is the Padé approximant of exp at order 1', () => {
    // Four Gauss points give the diagonal approximant of degree 4.
    const numerator = (z) => 1 + z / 2 + (3 * z ** 2) / 28 + z ** 3 / 84 + z ** 4 / 1680;
    const { u } = gauss.solve({ alpha: 1, time: [0, 3], initial: [1], rhs: (_, [y]) => [-y] }, { steps: 1 });
    expect(u[1][0]).toBeCloseTo(numerator(-3) / numerator(3), 14);
  });

  it('reaches rounding level in 200 geometric steps, with the fast history as with the direct one', async () => {
    for (const history of ['auto', 'direct']) {
      const { error } = await solve(relaxation, { scheme: 'radau-9', steps: 200, grading: 'geometric', history });
      expect(error.max).toBeLessThan(2e-14);
    }
  });

  it('keeps apart the past of a kernel that oscillates', async () => {
    // With u = t the left side is the integral of cos(40 s) / sqrt(pi s) up to t.
    const problem = {
      operator: { type: 'caputo', lagWeight: 'cos(40*s)' },
      let: { f: 'manufactured' },
      equations: ['dt(u) + D(u, 0.5) = f'],
      time: [0, 6],
      initial: { u: 0 },
      exact: { u: 't' },
    };
    expect((await solve(problem, { tol: 1e-9 })).error.max).toBeLessThan(1e-11);
  });

  it.each([
    [withPoints({ points: 'radau' }), /degree/],
    [withPoints({ points: 'chebyshev', degree: 2 }), /gauss, radau or a list/],
    [withPoints({ points: [0.5, 1.5] }), /from 0 to 1/],
    [withPoints({ points: [0.5, '1/2'] }), /apart/],
    [withPoints({ points: [1], span: 2 }), /no "span"/],
    [{ ...withPoints({ points: [1] }), form: 'derivative' }, /form: integral/],
    [
      {
        form: 'integral',
        pieces: [
          { interval: 1, degree: 1 },
          { interval: 'rest', points: [1] },
        ],
      },
      /only rule/,
    ],
  ])('refuses %j', (data, message) => expect(() => readScheme(data)).toThrow(message));
});

describe('a tolerance', () => {
  const ode = (equation, initial, end, more = {}) => ({
    equations: [equation],
    time: [0, end],
    initial: { y: initial },
    ...more,
  });

  it('is 1e-6 when no mesh is named, and holds at the times asked for', async () => {
    const { tolerance, at, error } = await solve(relaxation, { at: '0:0.1:0.3' });
    expect({ tolerance, times: at.map(({ t }) => t) }).toEqual({ tolerance: 1e-6, times: [0, 0.1, 0.2, 0.3] });
    // exp(t) erfc(sqrt(t)) at 0.1, by mpmath.
    expect(at[1].values.y).toBeCloseTo(0.7235784384776156, 6);
    expect(error.max).toBeLessThan(1e-6);
  });

  it('holds at every level after jumps, which it finds', async () => {
    const exact = { y: '(max(t - 0.3, 0)^0.2 - max(t - 0.3001, 0)^0.2)/gamma(1.2)' };
    const { breakpoints, error } = await solve(ode('D(y, 0.2) = if(0.3 < t <= 0.3001, 1, 0)', 0, 1, { exact }), {
      tol: 1e-10,
    });
    expect(breakpoints).toEqual([0.3, 0.3001]);
    expect(error.max).toBeLessThan(1e-10);
  });

  it('holds across a switch that depends on the solution', async () => {
    const exact = { y: 'if(t < log(2), exp(t), 2 + 5*(t - log(2)))' };
    expect((await solve(ode('dt(y) = if(y < 2, y, 5)', 1, 2, { exact }), { tol: 1e-8 })).error.max).toBeLessThan(1e-8);
  });

  it.each([
    ['1000/sqrt(pi)*exp(-(1000*(t - 6.123))^2)', 1],
    ['if((t - 2.01)^2 < 2^-24, 2^11, 0)', 1],
    ['2e4*t/cosh(1e4*(t^2 - 2))^2', 2],
    ['1e6*exp(-1e6*t)', 1],
    ['if(y < 1, 1, 3)', 28],
  ])('sees all of dt(y) = %s', async (side, end) => {
    expect((await solve(ode(`dt(y) = ${side}`, 0, 10), { tol: 1e-9 })).final.y / end).toBeCloseTo(1, 9);
  });

  it.each([
    [1, 1e14],
    [1e4, 1e30],
  ])('holds where the rate %d amplifies a start of 1 / %d', async (rate, inverse) => {
    const exact = { y: `1/(1 + (${inverse} - 1)*exp(-${rate}*t))` };
    const problem = ode(`dt(y) = ${rate}*y*(1 - y)`, 1 / inverse, 200, { exact });
    expect((await solve(problem, { tol: 1e-4 })).error.max).toBeLessThan(1e-4);
  });

  it('holds for a scheme of pieces, by halving its steps', async () => {
    const { error, estimate } = await solve(relaxation, { scheme: 'l2-1sigma', tol: 1e-5 });
    expect(error.max).toBeLessThan(estimate);
    expect(estimate).toBeLessThan(1e-5);
  });

  it('ends at a blow-up, with sound levels before it', async () => {
    const errors = [];
    const run = solve(ode('dt(y) = y^2', 1, 2), {
      tol: 1e-5,
      onLevel: (t, { y }) => errors.push(Math.abs(y * (1 - t) - 1)),
    });
    await expect(run).rejects.toMatchObject({ code: 'blow-up', time: expect.closeTo(1, 6) });
    expect(errors.length).toBeGreaterThan(20);
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  });

  it.each([
    ['is below rounding', relaxation, { tol: 1e-17 }],
    ['is beyond the scheme', relaxation, { tol: 1e-9, scheme: 'grunwald' }],
    ['is lost to an unstable problem', ode('dt(y) = 30*(y - sin(t)) + cos(t)', 0, 3), { tol: 1e-6 }],
  ])('that %s is reported', async (_, problem, options) => {
    await expect(solve(problem, options)).rejects.toMatchObject({ code: 'tolerance-not-met' });
  });

  it('is refused beside a mesh, unless the mesh is only in the file', async () => {
    await expect(solve(relaxation, { tol: 1e-6, steps: 10 })).rejects.toThrow(/chooses the mesh/);
    expect(
      (await solve({ ...relaxation, method: { scheme: 'grunwald', steps: 2 } }, { tol: 1e-8 })).error.max,
    ).toBeLessThan(1e-8);
  });
});
