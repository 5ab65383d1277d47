import { describe, expect, it } from 'vitest';
import { BandedSolver } from '../../src/linear/banded-solver.js';
import { Instant } from '../../src/stepping/system.js';

const noise = (seed) => Math.sin(12.9898 * seed * seed + 1);

/** Sets a matrix of noise plus `diagonal` times the identity, and returns the error in solving for a known vector. */
function errorOfSolve(shape, levels, diagonal) {
  const { nodes, fields, reach, periodic } = shape;
  const state = nodes * fields;
  const fixed = new Set(shape.fixed);
  const x = Float64Array.from({ length: levels * state }, (_, at) => (fixed.has(at % state) ? 0 : noise(at + 0.5)));
  const b = new Float64Array(x.length);
  let row, column;
  let seed = 0;
  const solver = new BandedSolver(shape, levels, (instant, inputs, slopes, block) => {
    for (let at = 0; at < state; at++) {
      for (let by = 0; by < state; by++) {
        const distance = Math.abs((at % nodes) - (by % nodes));
        if (Math.min(distance, periodic ? nodes - distance : distance) > reach) continue;
        const value = row === column && at === by ? diagonal : noise(++seed);
        block.add(Math.floor(at / nodes), at % nodes, Math.floor(by / nodes), by % nodes, value);
        if (!fixed.has(at)) b[row * state + at] += value * x[column * state + by];
      }
    }
  });
  // The second round shows that nothing is left over from the first.
  for (let round = 0; round < 2; round++) {
    b.fill(0);
    for (row = 0; row < levels; row++) {
      for (column = 0; column < levels; column++) solver.setBlock(row, column, new Instant(), x, []);
    }
    expect(solver.factor()).toBe(true);
    solver.solve(b);
  }
  return Math.max(...b.map((value, at) => Math.abs(value - x[at])));
}

describe('BandedSolver', () => {
  it.each([3, 4, 9, 10])('solves a tridiagonal system of %i rows', (nodes) => {
    expect(errorOfSolve({ nodes, fields: 1, reach: 1 }, 1, 3)).toBeLessThan(1e-14);
  });

  it.each([
    ['a tridiagonal matrix', { nodes: 10, fields: 1, reach: 1 }, 1],
    ['a dense matrix', { nodes: 1, fields: 7, reach: 0 }, 2],
    ['fields and levels', { nodes: 12, fields: 2, reach: 2, fixed: Int32Array.of(0, 11, 12) }, 3],
    ['a ring', { nodes: 11, fields: 2, reach: 2, periodic: true }, 1],
  ])('pivots past a zero diagonal in %s', (_, shape, levels) => {
    expect(errorOfSolve(shape, levels, 0)).toBeLessThan(1e-11);
  });

  it.each([0, NaN, Infinity])('reports a pivot of %d', (pivot) => {
    const solver = new BandedSolver({ nodes: 4, fields: 1, reach: 1 }, 1, (instant, inputs, slopes, block) => {
      for (let node = 0; node < 4; node++) block.add(0, node, 0, node, node === 2 ? pivot : 1);
    });
    solver.setBlock(0, 0, new Instant(), new Float64Array(4), []);
    expect(solver.factor()).toBe(false);
  });
});
