import { describe, expect, it } from 'vitest';
import { manufactured, measureOrder, profile, run } from './manufactured.js';

const STENCILS = [
  ['central2', 2],
  ['central4', 4],
  ['compact4', 4],
  ['compact6', 6],
];

const memory = (right) => `D(u, 0.6) = ${right}`;
const wave = `(1 + i*t/2)*exp(i*x)*${profile(['dirichlet'])}`;
const pair = { u: `(1 + t)*${profile(['dirichlet'])}`, v: `(2 - t)*${profile(['dirichlet'], 1)}` };

/** A title, the problem, the cells of the coarser grid, and fewer for order 6 where that would reach rounding. */
const PROBLEMS = [
  ['Dirichlet ends', manufactured(memory('dxx(u)'), ['dirichlet']), 24],
  ['Neumann and Robin ends', manufactured(memory('dxx(u)'), ['neumann/robin']), 24],
  ['a nonlinear flux condition', manufactured(memory('dxx(u)'), ['radiating']), 24, 16],
  ['convection', manufactured(memory('(1 + x^2/9)*dxx(u) - (2 + sin(x))*dx(u) - t*u'), ['dirichlet']), 24],
  ['a constant drift', manufactured(memory('dxx(u)/2 - 3*dx(u)'), ['dirichlet']), 24],
  ['Burgers on a ring', manufactured(memory('dxx(u) - dx(u^2/2)'), ['periodic']), 24],
  ['a nonlinear flux', manufactured(memory('dx((2 + sin(x) + u^2)*dx(u))'), ['neumann/dirichlet']), 24],
  ['a derivative of a power', manufactured(memory('dxx(u^2)'), ['robin/neumann']), 24],
  ['a degenerate coefficient', manufactured(memory('(x - 0.2)*dxx(u)'), ['dirichlet']), 24],
  ['a derivative of a memory term', manufactured(memory('dxx(u) + dxx(D(u, 0.3))'), ['dirichlet']), 24],
  ['a beam', manufactured(memory('dxx(u) - dxxxx(u)'), ['clamped/hinged']), 32, 16],
  ['a third derivative', manufactured(memory('-dxxx(u) - u*dx(u)'), ['periodic']), 24],
  [
    'a complex field with a potential',
    manufactured('i*D(u, 0.6) = -dxx(u) + (x^2 + abs(u)^2)*u', ['robin/dirichlet'], { exact: { u: wave } }),
    24,
  ],
  [
    'cross-diffusion with unlike boundaries',
    manufactured(
      [memory('dxx(u) + dxx(v)/2 - u*v'), 'D(v, 0.9) = dx((1 + u^2)*dx(v)) + dx(u)'],
      ['neumann/dirichlet'],
      {
        exact: pair,
        others: { v: ['dirichlet/robin'] },
      },
    ),
    24,
  ],
  ['Cahn-Hilliard', manufactured([memory('dxx(v)'), 'v = u^3 - dxx(u)'], ['neumann'], { exact: pair }), 24],
  ['a rectangle', manufactured(memory('2*dxx(u) + dyy(u)'), ['neumann/robin', 'dirichlet/neumann']), 12],
  ['q(u) times the Laplacian', manufactured(memory('(1 + u^2)*laplacian(u)'), ['periodic', 'robin/dirichlet']), 16],
  ['a mixed derivative', manufactured(memory('laplacian(u) + dx(dy(u))/2 - dx(u)'), ['periodic', 'dirichlet']), 16],
  ['a drift in the plane', manufactured(memory('laplacian(u) + dx(u) - 2*dy(u)'), ['periodic', 'dirichlet']), 16],
];

describe.each(PROBLEMS)('%s', (_, problem, cells, fewerCells = cells) => {
  it.each(STENCILS)('converges with %s at order %i', async (space, order) => {
    const { measured, claimed } = await measureOrder(problem, space, order < 6 ? cells : fewerCells);
    expect(claimed).toBe(order);
    expect(measured).toBeGreaterThan(order - 0.35);
  });

  it('is solved by legendre to near rounding', async () => {
    const { error, order } = await run(problem, 'legendre', 24);
    expect(order.space).toBe('spectral');
    expect(error.max).toBeLessThan(1e-9);
  });
});

describe('other grids', () => {
  it('keeps order 4 in three dimensions, with all kinds of end', async () => {
    const box = manufactured(memory('laplacian(u) - dz(u)'), ['dirichlet/neumann', 'periodic', 'robin']);
    expect((await measureOrder(box, 'compact4', 10)).measured).toBeGreaterThan(3.7);
  });

  it('keeps order 2 for a clamped plate', async () => {
    const plate = manufactured(memory('-laplacian(laplacian(u))'), ['clamped', 'clamped/hinged']);
    expect((await measureOrder(plate, 'central2', 10)).measured).toBeCloseTo(2, 0);
  });

  it.each([
    [{ offsets: [-2, -1, 0, 1, 2], mass: [-2, -1, 0, 1, 2] }, 8],
    [{ offsets: [-2, -1, 0, 1, 3] }, 3],
    [{ offsets: [-1, 0, 1], weights: [1, -2, 1], mass: [-1, 0, 1], massWeights: ['1/8', '3/4', '1/8'] }, 2],
  ])('gives the stencil %j order %i', async (space, order) => {
    const { measured, claimed } = await measureOrder(manufactured(memory('dxx(u) - dx(u)'), ['periodic']), space, 32);
    expect(claimed).toBe(order);
    expect(measured).toBeCloseTo(order, 0);
  });

  it.each(['32x25', '27x30'])('solves by fourier on %s points, with a variable potential', async (cells) => {
    const torus = manufactured(memory('i*laplacian(u) - i*(1 + cos(x)*sin(y))*u - dx(u)'), ['periodic', 'periodic']);
    expect((await run(torus, 'fourier', cells)).error.max).toBeLessThan(1e-10);
  });

  // The solution is linear in t, so every time scheme leaves the same small space error.
  it.each([
    [['robin/dirichlet'], 'l2-coupled'],
    [['robin/dirichlet'], 'l2-1sigma'],
    [['neumann/dirichlet', 'periodic'], 'l2-coupled'],
    [['dirichlet', 'neumann', 'dirichlet/robin'], 'l2-coupled'],
  ])('solves on %j with %s', async (ends, scheme) => {
    const problem = manufactured(memory('laplacian(u) - u^2'), ends);
    const cells = ends.map((kinds) => (kinds === 'periodic' ? 24 : 12));
    expect((await run(problem, 'legendre', cells, { scheme, steps: 3, grading: 2 })).error.max).toBeLessThan(1e-9);
  });
});
