import { describe, expect, it, vi } from 'vitest';
import { readProblem } from '../../generator/equation/read-problem.js';
import { loadProblem } from '../../generator/lower/load-problem.js';
import { readSpace } from '../../generator/space/space-spec.js';
import { Instant } from '../../src/stepping/system.js';
import { manufactured } from './manufactured.js';

/** Solves a step for a known vector twice, and returns how often the second solve applied its preconditioner. */
function iterations(right, ends, space, cells) {
  const text = JSON.stringify(manufactured(`D(u, 0.5) = ${right}`, ends));
  const { system } = loadProblem(readProblem({ file: 'problem.json', text }, {}), { space: readSpace(space), cells });
  const { nodes } = system;
  const expected = Float64Array.from({ length: nodes }, (_, node) => 1 + Math.sin(node * node));
  system.dirichlet?.indices.forEach((at) => (expected[at] = 0));

  // The equations are linear and both slopes are 1, so the right side is a difference of residuals.
  const instant = new Instant();
  const inputs = Float64Array.from([...expected, ...expected]);
  const [moved, still] = [inputs, new Float64Array(2 * nodes)].map((values) => {
    const out = new Float64Array(nodes);
    system.residual(instant, values, out);
    return out;
  });
  const solver = system.createSolver(1);
  solver.setBlock(0, 0, instant, inputs, [Float64Array.of(1), Float64Array.of(1)]);
  expect(solver.factor()).toBe(true);
  const precondition = vi.spyOn(solver, 'precondition');
  for (let round = 0; round < 2; round++) {
    precondition.mockClear();
    const x = moved.map((value, node) => value - still[node]);
    expect(solver.solve(x)).toBeUndefined();
    expect(Math.max(...x.map((value, node) => Math.abs(value - expected[node])))).toBeLessThan(1e-7);
  }
  return precondition.mock.calls.length;
}

const flux = (p) => `dx(${p}*dx(u)) + dy(${p}*dy(u))`;

describe('the solver for two and three dimensions', () => {
  it.each([
    ['compact4', ['dirichlet', 'dirichlet'], [20, 16], '2*dxx(u) + dyy(u) - u'],
    ['central2', ['neumann', 'dirichlet/neumann', 'neumann/dirichlet'], [6, 7, 8], 'laplacian(u)'],
    ['compact6', ['periodic', 'periodic'], [17, 12], 'laplacian(u) - 5*dx(u)'],
    ['legendre', ['neumann/dirichlet', 'periodic'], [12, 9], 'laplacian(u)'],
  ])('needs one transform with %s on %j', (space, ends, cells, right) => {
    expect(iterations(right, ends, space, cells)).toBe(1);
  });

  it.each([
    ['a smooth coefficient', flux('(2 + sin(5*x*y))'), ['dirichlet', 'robin']],
    ['a jump of 10,000', flux('if(x + y < 0.8, 10000, 1)'), ['dirichlet', 'neumann/dirichlet']],
    ['a degenerate coefficient on a ring', 'sin(x)^2*dxx(u) + dyy(u)', ['periodic', 'dirichlet']],
  ])('needs few iterations on any grid for %s', (_, right, ends) => {
    for (const cells of [32, 75]) expect(iterations(right, ends, 'central2', [cells])).toBeLessThan(25);
  });
});
