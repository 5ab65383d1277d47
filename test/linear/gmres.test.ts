import { describe, expect, it } from 'vitest';
import { Gmres } from '../../src/linear/gmres.js';

/** diagonal * x_i - x_(i+1) on a ring, with no preconditioner. */
const ring = (diagonal) => ({
  multiply: (x, out) => out.forEach((_, i) => (out[i] = diagonal * x[i] - x[(i + 1) % x.length])),
  precondition: () => {},
});

describe('Gmres', () => {
  it('converges across restarts', () => {
    const size = 600;
    const expected = Float64Array.from({ length: size }, (_, i) => Math.sin(i * i));
    const x = new Float64Array(size);
    ring(1.05).multiply(expected, x);
    expect(new Gmres(ring(1.05), size, 1e-12).solve(x.slice(), x, 1000)).toBeUndefined();
    x.forEach((value, i) => expect(value).toBeCloseTo(expected[i], 8));
  });

  it('is not deceived by a preconditioner that drops an unknown', () => {
    const blind = { ...ring(2), precondition: (x) => (x[0] = 0) };
    const x = new Float64Array(8).fill(1);
    expect(new Gmres(blind, x.length, 1e-12).solve(x.slice(), x, 50)).toMatch(/did not converge/);
  });

  it('says so when it does not converge', () => {
    // On a shift, GMRES makes no progress until its basis is as long as the ring.
    const x = new Float64Array(300).fill(1, 0, 1);
    expect(new Gmres(ring(0), x.length, 1e-12).solve(x.slice(), x, 1000)).toMatch(/did not converge/);
  });
});
