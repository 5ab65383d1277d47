// Each exact solution lies in the space of the scheme's pieces, and each source is worked out by the power rule
// D^a t^p = Gamma(p + 1) / Gamma(p + 1 - a) t^(p - a). So the only error left is rounding.
import { describe, expect, it } from 'vitest';
import { solve } from '../../workbench/solve/solve.js';

const D = (power, order) => `gamma(${power} + 1)/gamma(${power} + 1 - (${order}))*t^(${power} - (${order}))`;
const ode = (equation, initial, exact, more = {}) => ({
  equations: [equation],
  time: [0, 1],
  initial: { u: initial },
  exact: { u: exact },
  ...more,
});
const errorOf = async (problem, options) => (await solve(problem, options)).error.max;

const QUADRATIC_INTEGRAL = {
  form: 'integral',
  pieces: [
    { interval: 1, nodes: [0, 1, 2] },
    { interval: 'rest', degree: 2 },
  ],
};

describe.each([1, 2.5])('with grading %d the stepper is exact for', (grading) => {
  it.each([
    ['a nonlinear coupled start', 'l2-coupled', ode(`D(u, 0.4) + u^3 = ${D(2, 0.4)} + (1 + t^2)^3`, 1, '1 + t^2')],
    ['an evaluation point inside the step', 'l2-1sigma', ode(`D(u, 0.4) + u^3 = ${D(1, 0.4)} + (1 + t)^3`, 1, '1 + t')],
    [
      'several terms with variable coefficients',
      'l2-coupled',
      ode(
        `(2 - t)*dt(u) + t*D(u, 0.3) + I(u, 0.6) = (2 - t)*2*t + t*${D(2, 0.3)} + ${D(0, -0.6)} + ${D(2, -0.6)}`,
        1,
        '1 + t^2',
      ),
    ],
    [
      'orders above 1 in derivative form',
      'l1',
      ode(
        `dtt(u) + D(u, 1.5) + dt(u) + D(u, 0.5) + u = 2 + ${D(2, 1.5)} + 3 + 2*t + 3*${D(1, 0.5)} + ${D(2, 0.5)} + 1 + 3*t + t^2`,
        [1, 3],
        '1 + 3*t + t^2',
      ),
    ],
    [
      'several terms in integral form',
      'product-trapezoid',
      ode(
        `D(u, 1.6) + t*D(u, 0.7) + I(u, 1) + u^2 = ${D(2.6, 1.6)} + t*(3*${D(1, 0.7)} + ${D(2.6, 0.7)}) + t + 1.5*t^2 + t^3.6/3.6 + (1 + 3*t + t^2.6)^2`,
        [1, 3],
        '1 + 3*t + t^2.6',
      ),
    ],
    [
      'a coupled start in integral form',
      QUADRATIC_INTEGRAL,
      ode(`D(u, 0.5) + sin(u) = ${D(2.5, 0.5)} + sin(1 + t^2.5)`, 1, '1 + t^2.5'),
    ],
    [
      'an offset in integral form',
      { form: 'integral', pieces: [{ interval: 'rest', degree: 1 }], evaluate: 0.75 },
      ode('dt(u) + u = 2 + t', 1, '1 + t'),
    ],
    ['a variable order', 'l2-coupled', ode(`D(u, 0.2 + t/2) + u = ${D(2, '0.2 + t/2')} + 1 + t^2`, 1, '1 + t^2')],
    [
      'a delay between nodes',
      'l1',
      ode(`D(u, 0.5) + delay(u, 0.31) = ${D(1, 0.5)} + t - 0.31`, 0, 't', { history: { u: 't' } }),
    ],
    [
      'a delay shorter than a step',
      'l2-coupled',
      ode(`D(u, 0.5) + delay(u, 0.001) = ${D(1, 0.5)} + t - 0.001`, 0, 't', { history: { u: 't' } }),
    ],
    [
      'the exponential kernel in integral form',
      { kernel: 'caputo-fabrizio', form: 'integral', pieces: [{ interval: 'rest', degree: 1 }] },
      ode('D(u, 0.3) = t + (1 + 0.7*t + 0.15*t^2) - u', 1, '1 + 0.7*t + 0.15*t^2', { operator: 'caputo-fabrizio' }),
    ],
  ])('%s', async (_, scheme, problem) => {
    expect(await errorOf(problem, { scheme, steps: 40, grading })).toBeLessThan(1e-12);
  });

  it.each([
    ['l2-coupled', 2],
    ['l2-1sigma', 1],
    ['product-trapezoid', 1.5],
    [QUADRATIC_INTEGRAL, 2.5],
  ])('moving boundary values through a compact stencil (%o)', async (scheme, power) => {
    const exact = `(1 + t^${power})*x^5`;
    const problem = {
      equations: [`D(u, 0.5) = dxx(u) + ${D(power, 0.5)}*x^5 - 20*(1 + t^${power})*x^3`],
      time: [0, 1],
      domain: { x: [0.5, 1] },
      initial: { u: 'x^5' },
      boundary: { u: exact },
      exact: { u: exact },
    };
    expect(await errorOf(problem, { scheme, steps: 12, grading, space: 'compact4', cells: 8 })).toBeLessThan(1e-12);
  });
});

describe('the first levels', () => {
  const relaxation = ode('D(u, 0.5) = -u', 1, 'exp(t)*erfc(sqrt(t))');
  const levels = async (options) => {
    const values = [];
    await solve(relaxation, { ...options, steps: 4, onLevel: (_, { u }) => values.push(u) });
    return values;
  };
  // exp(t) erfc(sqrt(t)) at t = 1/4, 1/2 and 3/4, by mpmath.
  const EXACT = [0.6156903441929259, 0.5231565837302468, 0.4671612768502572];

  it.each(['l2-coupled', QUADRATIC_INTEGRAL])('can come from the exact solution (%o)', async (scheme) => {
    const [, first, second, third] = await levels({ scheme, start: 'exact' });
    expect([first, second]).toEqual(EXACT.slice(0, 2).map((value) => expect.closeTo(value, 14)));
    expect(Math.abs(third - EXACT[2])).toBeGreaterThan(1e-5);
  });

  it('have starting weights for the powers of a solution above order 1', async () => {
    const relaxation = ode('D(u, 1.1) = -9*u', [1, 0], 'ml(1.1, -9*t^1.1)');
    const [coarse, fine] = await Promise.all(
      [50, 200].map((steps) => errorOf(relaxation, { scheme: 'trapezoid', steps })),
    );
    expect(coarse).toBeLessThan(0.01);
    expect(Math.log2(coarse / fine) / 2).toBeGreaterThan(1.8);
  });

  it('can be one explicit step', async () => {
    expect((await levels({ scheme: 'product-mean', start: 'explicit' }))[1]).toBeCloseTo(
      1 - 1 / Math.sqrt(Math.PI),
      14,
    );
  });
});

describe("Newton's method", () => {
  it('gets through a step far longer than the time scale of stiff kinetics', async () => {
    // Backward Euler: u - 1 = -1e12 u^2.
    const { final } = await solve(ode('dt(u) = -1e12*u^2', 1, 0), { scheme: 'l1', steps: 1 });
    expect(final.u).toBeCloseTo((Math.sqrt(1 + 4e12) - 1) / 2e12, 15);
  });

  it('shortens a correction that leaves the domain of a root', async () => {
    // Backward Euler: u - 1 = -30 sqrt(u).
    const { final } = await solve(ode('dt(u) = -30*sqrt(u)', 1, 0), { scheme: 'l1', steps: 1 });
    expect(final.u).toBeCloseTo(((Math.sqrt(904) - 30) / 2) ** 2, 14);
  });

  it('starts an equation that is 0/0 at the initial state', async () => {
    // u = 2t and v = t.
    const problem = { equations: ['dt(u) = 2', 'dt(v) = 2 - 2*v/u'], time: [0, 1], initial: { u: 0, v: 0 } };
    for (const options of [{ steps: 5 }, { tol: 1e-9 }])
      expect((await solve(problem, options)).final.v).toBeCloseTo(1, 13);
  });

  it('keeps the digits of a small unknown beside a large one', async () => {
    const problem = { equations: ['dt(u) = 0', 'dt(v) = -1e12*v^2'], time: [0, 1], initial: { u: 1e6, v: 1e-12 } };
    const { final } = await solve(problem, { scheme: 'l1', steps: 1 });
    expect(final.v * 1e12).toBeCloseTo((Math.sqrt(5) - 1) / 2, 13);
  });
});

describe('a bounded kernel', () => {
  const problem = (side, operator) => ode(`D(u, 0.5) = ${side}`, 1, 'if(t > 0, exp(-t/3)*2/3, 1)', { operator });

  it.each(['caputo-fabrizio', 'atangana-baleanu'])(
    '(%s) warns just where the right side does not start at 0',
    async (operator) => {
      expect((await solve(problem('-u', operator), { steps: 8 })).warnings).toEqual([expect.stringMatching(/jumps/)]);
      expect((await solve(problem('1 - u + t', operator), { steps: 8 })).warnings).toEqual([]);
    },
  );

  it('is solved to a tolerance through that jump', async () => {
    // u = 1 - u/2 - (the integral of u)/2 for t > 0.
    expect(await errorOf(problem('-u', 'caputo-fabrizio'), { tol: 1e-10 })).toBeLessThan(1e-10);
  });
});

describe('a failed step', () => {
  it.each([
    ['D(u, 0.5) = log(0.55 - t)', 'l1', /not finite/, 0.6],
    ['D(u, 0.5) = u^2 + sqrt(0.15 - t) - 1', 'l1', /not finite/, 0.2],
    ['dt(u) = 10*u', 'l1', /singular/, 0.1],
    ['dt(u) = 30*u^2', 'l1', /blow up/, 0.1],
    ['D(u, 0.5) = 1/sqrt(t)', 'product-trapezoid', /derivative form/, 0],
  ])('of %s names its time and cause', async (equation, scheme, message, time) => {
    const run = solve(ode(equation, 1, 0), { scheme, steps: 10 });
    await expect(run).rejects.toThrow(message);
    await expect(run).rejects.toMatchObject({ name: 'SolveError', time: expect.closeTo(time, 12) });
  });
});

describe('a combination that cannot work', () => {
  it.each([
    ['D(u, 0.5) + D(u, 0.2) = -u', { scheme: 'l2-1sigma' }, /one constant order/],
    ['u = 1 - I(u, 0.6)', { scheme: 'l2-1sigma' }, /one constant order/],
    ['D(u, 0.55 + t) = -u', { scheme: 'l1' }, /1.05 at t = 0.5/],
    ['D(u, 0.5 + t/4) = -u', { scheme: 'product-trapezoid' }, /derivative form/],
    ['D(u, 0.5) = -u', { scheme: 'cf-l1' }, /kernel caputo-fabrizio/],
    ['D(u, 0.5) = -u', { scheme: 'l2-coupled', steps: 1 }, /first 2 levels together/],
    ['D(u, 0.5) = -u', { scheme: 'l1', start: 'explicit' }, /integral form/],
    ['D(u, 0.5) = -u', { scheme: 'l1', source: 'integrated' }, /integral form/],
    ['D(u, 0.5) = -u', { scheme: 'l1', cells: 8 }, /no domain/],
    ['D(u, 0.5) = -u', { scheme: 'l1', steps: 1e12, history: 'direct' }, /GB/],
  ])('%s with %o is refused', async (equation, options, message) => {
    const run = solve(ode(equation, 1, 0), { steps: 10, ...options });
    await expect(run).rejects.toThrow(message);
    await expect(run).rejects.toMatchObject({ name: 'InputError' });
  });
});
