import { describe, expect, it } from 'vitest';
import { manufactured, run } from './manufactured.js';

const rod = (right, boundary, initial = 'cos(pi*x)') => ({
  equations: [`D(u, 0.5) = ${right}`],
  time: [0, 1],
  domain: { x: [0, 1] },
  initial: { u: initial },
  boundary: { u: boundary },
});
const bothEnds = (condition) => ({ left: condition, right: condition });

describe('fractionalLaplacian', () => {
  // One step of l1 over [0, 1] divides a mode of eigenvalue m by 1 + gamma(3/2) m.
  const afterOneStep = (eigenvalue) => 1 / (1 + (Math.sqrt(Math.PI) / 2) * eigenvalue ** 0.75);
  const central = (k) => 400 * Math.sin(k / 20) ** 2;
  const compact = (k) => central(k) / (1 - central(k) / 1200);
  const mixed = { left: { neumann: 0 }, right: { dirichlet: 0 } };

  it.each([
    ['central2', 0, 'sin', 2 * Math.PI, central],
    ['compact4', 0, 'sin', 3 * Math.PI, compact],
    ['compact4', bothEnds({ neumann: 0 }), 'cos', Math.PI, compact],
    ['central2', mixed, 'cos', 1.5 * Math.PI, central],
    ['central2', 'periodic', 'sin', 4 * Math.PI, central],
    ['fourier', 'periodic', 'cos', 4 * Math.PI, (k) => k * k],
    ['legendre', mixed, 'cos', Math.PI / 2, (k) => k * k],
  ])('raises the eigenvalues of %s with %j', async (space, boundary, wave, k, eigenvalue) => {
    const problem = rod('-fractionalLaplacian(u, 0.75)', boundary, `${wave}(${k}*x)`);
    const { final, grid } = await run(problem, space, 10, { steps: 1 });
    grid.x.forEach((x, i) => expect(final.u[i]).toBeCloseTo(afterOneStep(eigenvalue(k)) * Math[wave](k * x), 9));
  });

  it('is the Laplacian at power 1, in two dimensions and under a coefficient', async () => {
    const plate = (operator) => ({
      ...rod(`(1 + x*y)*(${operator}) - u^3`, { ...mixed, bottom: { dirichlet: 0 }, top: { neumann: 0 } }, '(1 - x)*y'),
      domain: { x: [0, 1], y: [0, 2] },
    });
    const power = await run(plate('-fractionalLaplacian(u, 1)'), 'central2', '7x9');
    const plain = await run(plate('laplacian(u)'), 'central2', '7x9');
    plain.final.u.forEach((value, node) => expect(power.final.u[node]).toBeCloseTo(value, 12));
  });
});

describe('compact4 with a constant drift', () => {
  // Recomputed by a separate program for the corrected scheme of Zureigat et al., "Fourth-Order Numerical Solutions
  // for a Fuzzy Time-Fractional Convection-Diffusion Equation under Caputo Generalized Hukuhara Derivative".
  it.each([
    [8, 8.0969e-5],
    [16, 5.0718e-6],
  ])('is the three-point scheme, on %i cells', async (cells, error) => {
    const problem = { ...rod('dxx(u) - dx(u) + f', 0, 0), let: { f: 'manufactured' }, exact: { u: 't*sin(pi*x)' } };
    expect((await run(problem, 'compact4', cells, { steps: 8 })).error.final / error).toBeCloseTo(1, 3);
  });
});

describe('a flux that changes in time', () => {
  // The solution is linear in t and quadratic in x, so l1 and central2 leave only rounding.
  it.each([
    ['D(dxx(u), 0.4)', '2*t^0.6/gamma(1.6)'],
    ['I(dxx(u), 0.5)', '2*t^0.5/gamma(1.5) + 2*t^1.5/gamma(2.5)'],
    ['dxx(dt(u))', '2'],
  ])('is carried over to %s', async (term, value) => {
    const ends = { left: { neumann: '-2*(1 + t)' }, right: { robin: { a: 1, b: 2, value: '12*(1 + t)' } } };
    const source = `(1 + x)^2*t^0.5/gamma(1.5) - (${value})`;
    const problem = { ...rod(`${term} + ${source}`, ends, '(1 + x)^2'), exact: { u: '(1 + t)*(1 + x)^2' } };
    expect((await run(problem, 'central2', 6)).error.max).toBeLessThan(1e-12);
  });
});

describe('a flux form', () => {
  it('conserves mass between closed ends', async () => {
    const closed = { left: { robin: { a: 3, b: 1, value: 0 } }, right: { robin: { a: -3, b: 2, value: 0 } } };
    const { final } = await run(rod('dx((1 + x)*dx(u) - 3*u)', closed, '1 + x'), 'central2', 16);
    const mass = final.u.reduce((sum, u, i) => sum + (i % 16 === 0 ? u / 32 : u / 16), 0);
    expect(mass).toBeCloseTo(1.5, 13);
  });

  it('follows a degenerate front as the form without a flux does', async () => {
    const solved = (right) => run(rod(right, 0, 'max(0, 1 - 16*(x - 0.5)^2)'), 'central2', 200, { steps: 50 });
    const [flux, power] = [await solved('dx(u^2*dx(u))'), await solved('dxx(u^3)/3')];
    expect(flux.final.u[100] / power.final.u[100]).toBeCloseTo(1, 2);
  });

  it('keeps the steady state across a jump of the coefficient', async () => {
    const steady = 'if(x < 0.5, 10*x, 4.5 + x)';
    const { final, grid, notes, warnings } = await run(
      rod('dx(if(x < 0.5, 1, 10)*dx(u))', steady, steady),
      'central2',
      8,
    );
    grid.x.forEach((x, i) => expect(final.u[i]).toBeCloseTo(Math.min(10 * x, 4.5 + x), 12));
    expect([...notes, ...warnings].join()).toMatch(/jump/);
  });
});

describe('what cannot work', () => {
  const heat = rod('dxx(u)', 0);

  it.each([
    [heat, 'fourier', 8, /needs periodic/],
    [heat, 'compact6', 4, /Use 7 or more/],
    [heat, 'legendre', 600, /limit is 512/],
    [heat, { offsets: [-1, 0, 1], weights: [1, -2, 2] }, 8, /inconsistent/],
    [manufactured('D(u, 0.5) = laplacian(u)', ['dirichlet', 'dirichlet']), 'central2', 5000, /25,010,001 nodes/],
    [rod('-dxxxx(u)', 0), 'central2', 8, /two conditions/],
    [rod('dxx(u)', bothEnds({ dirichlet: 0, neumann: 0 })), 'central2', 8, /one condition/],
    [rod('dxxx(u)', 0), 'central2', 8, /periodic axis only/],
    [rod('-fractionalLaplacian(u, 0.5)', 1), 'central2', 8, /zero Dirichlet/],
    [rod('dxx(D(u, 0.2 + x/2))', bothEnds({ neumann: 0 })), 'central2', 8, /cannot be carried over/],
    [rod('dxx(D(u, 0.2))', bothEnds({ neumann: 'u^2' })), 'central2', 8, /cannot be carried over/],
  ])('is refused with the reason: case %#', async (problem, space, cells, message) => {
    await expect(run(problem, space, cells)).rejects.toThrow(message);
  });
});
