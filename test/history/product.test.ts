import { describe, expect, it } from 'vitest';
import { Arena } from '../../src/simd/arena.js';
import { ADD, Product, REPLACE } from '../../src/simd/product.js';
import { bytes } from '../../src/simd/tiles.embedded.js';
import { simdIsSupported } from '../../src/simd/tiles.js';
import { Regions, Workspace } from '../../src/simd/workspace.js';
import { randomNumbers } from './helpers.js';

/** Small whole numbers, so that every order of summation gives the same result. */
function setUp(width, rows, count, simd) {
  const regions = new Regions(width);
  const [target, source] = [regions.rows(2 * rows), regions.rows(count)];
  const [weights, changes] = [regions.table(rows * (count + 1)), regions.table(rows)];
  const workspace = new Workspace(regions, { simd });
  const random = randomNumbers(width + rows);
  for (let i = 0; i < regions.size; i++) workspace.data[i] = Math.floor(19 * random()) + 1;
  return { regions, workspace, target, source, weights, changes };
}

describe.each([true, false])('a product with simd %s', (simd) => {
  it.each([1, 2, 3, 6, 7, 16, 270])('equals the triple loop at width %i, and writes nothing else', (width) => {
    for (const rows of [1, 2, 5, 8]) {
      for (const count of [0, 1, 6, width > 6 ? 51 : 1027]) {
        for (const mode of ['add', 'replace', 'rescale', 'toeplitz']) {
          const { regions, workspace, target, source, weights, changes } = setUp(width, rows, count, simd);
          const { stride, columns, size } = regions;
          const [first, step] = mode === 'toeplitz' ? [weights + rows - 1, -1] : [weights, count];
          const expected = workspace.data.slice(0, size);
          for (let i = 0; i < rows; i++) {
            const kept = mode === 'replace' ? 0 : mode === 'rescale' ? 1 + expected[changes + i] : 1;
            for (let c = 0; c < columns; c++) {
              const at = target + 2 * i * stride + c;
              expected[at] *= kept;
              for (let k = 0; k < count; k++)
                expected[at] += expected[first + i * step + k] * expected[source + k * stride + c];
            }
          }
          const product = new Product()
            .into(target, rows, 2 * stride)
            .weighted(first, step)
            .of(source, count);
          workspace.multiply(product, mode === 'replace' ? REPLACE : mode === 'rescale' ? changes : ADD);
          const wrong = expected.findIndex((value, i) => value !== workspace.data[i]);
          expect(wrong, `${rows} rows, ${count} terms, ${mode}`).toBe(-1);
        }
      }
    }
  });
});

it('has tiles that run here, and that a browser may compile on its main thread', () => {
  expect(simdIsSupported()).toBe(true);
  expect(bytes.length).toBeLessThan(4096);
});

describe.each([0, 200, 1e5])('an arena of capacity %i', (capacity) => {
  const arena = new Arena(capacity);
  const [out, base, values] = [1, 2, 3].map((seed) => {
    const array = arena.allocate(5000);
    array.set(array.map(randomNumbers(seed)));
    return array;
  });

  it('adds a multiple with the bits of the plain loop', () => {
    const expected = out.map((old, i) => (i >= 1 && i < 104 ? base[i + 1] + 0.3 * values[i + 4] : old));
    expect(arena.addScaled(out, 1, base, 2, 0.3, values, 5, 103)).toBe(true);
    expect(out).toEqual(expected);
  });

  it('substitutes in two directions at once', () => {
    const expected = out.slice();
    for (let i = 100; i < 175; i++) expected[i] = expected[i] * base[i] - values[i] * expected[i - 1];
    for (let i = 300; i > 225; i--) expected[i] = expected[i] * base[i] - values[i] * expected[i + 1];
    arena.substitute(out, base, values, 100, 300, 75);
    expect(Math.max(...out.map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(2e-15);
  });

  it('reports a result that is not finite, wherever it is', () => {
    for (const at of [0, 1, 2, 3, 102]) {
      values[at] = at % 2 ? NaN : -Infinity;
      expect(arena.addScaled(out, 0, base, 0, 1, values, 0, 103)).toBe(false);
      values[at] = 0;
    }
  });
});

it('reaches addresses beyond 2 GB, where a signed 32-bit number ends', () => {
  const regions = new Regions(16);
  regions.table(4e8);
  const [target, source, weights] = [regions.rows(3), regions.rows(2), regions.table(6)];
  const workspace = new Workspace(regions, { simd: true });
  workspace.data.fill(2, source, regions.size);
  workspace.multiply(new Product().into(target, 3, regions.stride).weighted(weights, 2).of(source, 2));
  expect(workspace.view(target + 2 * regions.stride, 16)).toEqual(new Float64Array(16).fill(8));
});
