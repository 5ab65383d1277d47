// Problems with a known solution that is linear in t, which l1 follows exactly: all of the error is the grid's.
import { solve } from '../../workbench/solve/solve.js';

const SIDES = { x: ['left', 'right'], y: ['bottom', 'top'], z: ['back', 'front'] };
const DOMAIN = { x: [0.2, 1.3], y: [-0.4, 0.5], z: [0, 0.8] };

function condition(kind, exact, axis, end) {
  const outward = `${end === 0 ? '-' : ''}d${axis}(${exact})`;
  return {
    dirichlet: { dirichlet: exact },
    neumann: { neumann: outward },
    robin: { robin: { a: '2 + t', b: 0.5, value: `(2 + t)*(${exact}) + 0.5*(${outward})` } },
    radiating: { neumann: `${outward} + (${exact})^4 - u^4` },
    clamped: { dirichlet: exact, neumann: outward },
    hinged: { dirichlet: exact, curvature: `d${axis}${axis}(${exact})` },
  }[kind];
}

function boundary(ends, exact) {
  const sides = ends.flatMap((kinds, a) => {
    const axis = 'xyz'[a];
    const [lower, upper = lower] = kinds.split('/');
    return [lower, upper].map((kind, end) => [
      SIDES[axis][end],
      kind === 'periodic' ? kind : condition(kind, exact, axis, end),
    ]);
  });
  return Object.fromEntries(sides);
}

/** Neither it nor any of its derivatives vanishes at an end. Along a periodic axis it has period 2 pi. */
export function profile(ends, shift = 0) {
  const factors = ends.map((kinds, a) =>
    kinds === 'periodic' ? `exp(sin(${'xyz'[a]} + ${shift + 0.3})/2)` : `(1 + sin(2*${'xyz'[a]} + ${shift + 0.3})/2)`,
  );
  return factors.join('*');
}

/**
 * `ends` has an entry per axis, such as 'dirichlet/robin' or 'periodic'. `equations` get their sources added.
 * An unknown's `ends` may be overridden in `others`.
 */
export function manufactured(equations, ends, { exact = { u: `(1 + t/2)*${profile(ends)}` }, others = {} } = {}) {
  const each = (value) =>
    Object.fromEntries(Object.entries(exact).map(([name, formula]) => [name, value(formula, name)]));
  const list = [equations].flat();
  return {
    let: Object.fromEntries(list.map((_, j) => [`f${j}`, 'manufactured'])),
    equations: list.map((equation, j) => `${equation} + f${j}`),
    time: [0, 1],
    domain: Object.fromEntries(
      ends.map((kinds, a) => ['xyz'[a], kinds === 'periodic' ? [0, '2*pi'] : DOMAIN['xyz'[a]]]),
    ),
    initial: each((formula) => formula.replaceAll(/\bt\b/g, '0')),
    boundary: each((formula, name) => boundary(others[name] ?? ends, formula)),
    exact,
  };
}

export function run(problem, space, cells, options = {}) {
  return solve(problem, { scheme: 'l1', steps: 2, space, cells, threads: 1, ...options });
}

/** The order seen between a grid and the one twice as fine, and the order that the result claims. */
export async function measureOrder(problem, space, cells, options = {}) {
  const [coarse, fine] = [await run(problem, space, cells, options), await run(problem, space, 2 * cells, options)];
  return { measured: Math.log2(coarse.error.max / fine.error.max), claimed: fine.order.space, error: fine.error.max };
}
