import { describe, expect, it } from 'vitest';
import { readSpace } from '../../generator/space/space-spec.js';
import { closures, consistentStencil, deriveStencil, dirichletClosures } from '../../generator/space/stencil.js';

const text = (fractions) => fractions.map((fraction) => fraction.toFraction()).join(' ');

// Expected coefficients are the classical ones: Fornberg's tables for plain stencils, Lele's for compact ones.
describe('deriveStencil', () => {
  it.each([
    ['central2', 2, '1', '1 -2 1', 2, '1/12'],
    ['central4', 2, '1', '-1/12 4/3 -5/2 4/3 -1/12', 4, '-1/90'],
    ['central4', 1, '1', '1/12 -2/3 0 2/3 -1/12', 4, '-1/30'],
    ['compact4', 2, '1/12 5/6 1/12', '1 -2 1', 4, '-1/240'],
    ['compact4', 1, '1/6 2/3 1/6', '-1/2 0 1/2', 4, '-1/180'],
    ['compact6', 2, '2/15 11/15 2/15', '1/20 4/5 -17/10 4/5 1/20', 6, '23/75600'],
    [{ offsets: [2, 0, 1] }, 2, '1', '1 -2 1', 1, '1'],
  ])('solves %j for derivative %i', (space, derivative, mass, weights, order, error) => {
    const stencil = deriveStencil(readSpace(space), derivative);
    expect([text(stencil.mass), text(stencil.weights), stencil.order]).toEqual([mass, weights, order]);
    expect(stencil.leadingError.coefficient.toFraction()).toBe(error);
  });

  it('finds the true order of given coefficients', () => {
    const given = (massWeights) =>
      readSpace({ offsets: [-1, 0, 1], weights: [1, -2, 1], mass: [-1, 0, 1], massWeights });
    expect(deriveStencil(given(['1/8', 0.75, '1/8']), 2).order).toBe(2);
    expect(deriveStencil(given(['1/12', '5/6', '1/12']), 2).order).toBe(4);
    expect(deriveStencil(given(['1/4', '3/2', '1/4']), 2).order).toBe('inconsistent');
    expect(() => consistentStencil(given([0, 0, 0]), 2)).toThrow(/inconsistent/);
  });
});

describe('closures', () => {
  it('keeps the order of a wide stencil beside a prescribed value', () => {
    const stencil = consistentStencil(readSpace('central4'), 2);
    expect(dirichletClosures(stencil, 0).map((row) => text(row.weights))).toEqual(['5/6 -5/4 -1/3 7/6 -1/2 1/12']);
    expect(dirichletClosures(stencil, 1).map((row) => row.offsets)).toEqual([[-4, -3, -2, -1, 0, 1]]);
    expect(dirichletClosures(consistentStencil(readSpace('compact4'), 2), 0)).toEqual([]);
  });

  it('gives the ghost-point formula where the slope is known', () => {
    const [row] = closures(consistentStencil(readSpace('central2'), 2), 0, { order: 1, known: 1 });
    expect(text([...row.weights, row.knownWeight])).toBe('-2 2 -2');
  });
});

describe('readSpace', () => {
  it.each([
    ['compat4', /Did you mean "compact4"/],
    [{ offsets: [-1, 1] }, /at least 3/],
    [{ offsets: [-1, 0, 0, 1] }, /0 twice/],
    [{ offsets: [-1, 0, 99] }, /limit is 8/],
    [{ offsets: [-1, 0, 1], weights: [1, -2] }, /2 coefficients/],
    [{ offsets: [-1, 0, 1], weights: [1, '2/0', 1] }, /"2\/0"/],
    [{ offsets: [-1, 0, 1], mass: [-1, 0, 1], weights: [1, -2, 1] }, /massWeights/],
  ])('refuses %j', (value, message) => {
    expect(() => readSpace(value)).toThrow(message);
  });
});
