import { expect, test } from 'vitest';
import { uniformAxis } from '../../src/space/grid.js';
import { lobattoAxis } from '../../src/space/legendre.js';
import { quadratureWeights, transfer } from '../../workbench/study/grids.js';
import { listOf } from '../../workbench/study/lists.js';

const sample = ([x, y], f) => Float64Array.from([...y.nodes].flatMap((b) => [...x.nodes].map((a) => f(a, b))));
const local = (cells, periodic) => ({ ...uniformAxis(0, 2, cells, periodic), global: false });
const fourier = (cells) => ({ ...uniformAxis(0, 2, cells, true), global: true });
const legendre = (degree) => ({ ...lobattoAxis(0, 2, degree), global: true });
const wave = (x) => Math.sin(Math.PI * x + 1);

test.each([
  ['stencil', [local(11), local(97, true)], [local(4), local(61, true)], (x, y) => x ** 7 * wave(y)],
  ['spectral', [fourier(10), legendre(12)], [fourier(7), legendre(5)], (x, y) => wave(4 * x) * (y - 1) ** 12],
  ['odd periodic', [fourier(9), local(8)], [fourier(4), local(4)], (x, y) => wave(4 * x) * y],
])('values pass between %s grids that do not nest', (_, from, to, f) => {
  const expected = Array.from(sample(to, f), (value) => expect.closeTo(value, 9));
  expect([...transfer(from, to)(sample(from, f))]).toEqual(expected);
});

test('the weights of a norm integrate over the domain', () => {
  const axes = [legendre(4), local(3)];
  const values = sample(axes, (x, y) => x ** 6 * y);
  expect(quadratureWeights(axes).reduce((sum, weight, i) => sum + weight * values[i], 0)).toBeCloseTo(256 / 7, 11);
});

test('lists hold numbers, ranges and formulas', () => {
  expect(listOf('-0.3:0.1:0.1, 1e-9, min(2, max(1, a)), 64x32')).toEqual([
    -0.3,
    -0.2,
    -0.1,
    0,
    0.1,
    1e-9,
    'min(2, max(1, a))',
    '64x32',
  ]);
  expect(() => listOf('1:0:2')).toThrow('from:step:to');
  expect(() => listOf('1,,2')).toThrow('empty entry');
});
