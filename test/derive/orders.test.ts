import { describe, expect, it } from 'vitest';
import { leadingError } from '../../generator/derive/leading-error.js';
import { deriveOffset } from '../../generator/derive/offset.js';
import { aboveOneVariable } from '../../generator/derive/order.js';
import { deriveOrders, deriveOrdersAboveOne } from '../../generator/derive/orders.js';
import { typeset } from '../../generator/derive/typeset.js';
import { hurwitzZeta } from '../../src/special/hurwitz-zeta.js';
import { moduleFor, readScheme } from '../../workbench/schemes/load.js';
import { FORWARD_CUBICS, FORWARD_QUADRATICS, MEAN, PAIRS, ramp, specOf } from './helpers.js';
import measured from './measured-orders.json';

const texts = ({ interior, fixedTime, everyLevel }) => [interior.text, fixedTime.text, everyLevel.text];

describe('truncation orders', () => {
  it.each([
    ['l1', '2 - alpha', '2 - alpha', '2 - alpha'],
    ['l1-2', '3 - alpha', '3 - alpha', '2 - alpha'],
    ['l1-2-3', '4 - alpha', '3', '2 - alpha'],
    ['l2-1sigma', '3 - alpha', '3 - alpha', '3 - alpha'],
    ['l2-coupled', '3 - alpha', '3 - alpha', '3 - alpha'],
    ['cf-l1', '2', '2', '2'],
    ['cf-l1-2', '3', '3', '3'],
    ['cf-pairs', '4', '4', '4'],
    ['product-mean', '1 + alpha', '1 + alpha', '1 + alpha'],
    ['product-trapezoid', '2', '2', '2'],
  ])('of %s are the published ones', (name, ...orders) => {
    expect(texts(deriveOrders(readScheme(name)))).toEqual(orders);
  });

  // measure-orders.py made these, at alpha = 0.37. Distinct orders differ by at least 0.37 there.
  it.each(measured.map((row, i) => [i, row]))('of invented spec %i are those that mpmath measures', (_, row) => {
    const { interior, fixedTime, everyLevel } = deriveOrders(specOf(row.spec));
    expect(Math.abs(interior.at(0.37) - row.interior)).toBeLessThan(0.1);
    expect(Math.abs(fixedTime.at(0.37) - row.fixedTime)).toBeLessThan(0.1);
    expect(Math.abs(everyLevel.at(0.37) - Math.min(row.firstLevels, row.fixedTime))).toBeLessThan(0.1);
  });

  it('gain from a constant offset at just the alpha that it suits', () => {
    const spec = specOf({ pieces: FORWARD_QUADRATICS, evaluate: 0.75 });
    expect(deriveOrders(spec).interior.text).toBe('2 - alpha');
    expect([0.5, 0.4, 1.5].map((alpha) => deriveOrders(spec, alpha).interior.at(alpha))).toEqual([2.5, 1.6, 2.5]);
  });

  it('see through the way an offset is written', () => {
    for (const evaluate of ['(4 - alpha^2)/(4 + 2*alpha)', 'sqrt(1 - alpha + alpha^2/4)', '1 - 0.5*alpha']) {
      expect(deriveOrders(specOf({ pieces: FORWARD_QUADRATICS, evaluate })).everyLevel.text).toBe('3 - alpha');
    }
    expect(deriveOrders(specOf({ pieces: FORWARD_QUADRATICS, evaluate: '1 - 0.500001*alpha' })).interior.text).toBe(
      '2 - alpha',
    );
  });

  it('at alpha = 1 are those of the classical formulas', () => {
    const at = (fields) => texts(deriveOrders(specOf(fields), 1));
    expect(at({ pieces: ramp(3) })).toEqual(['3', '3', '1']);
    expect(at({ pieces: ramp(1), evaluate: '1/2' })).toEqual(['2', '2', '2']);
    expect(at({ form: 'integral', pieces: PAIRS })).toEqual(['4', '4', '4']);
    expect(at({ form: 'integral', pieces: MEAN })).toEqual(['2', '2', '2']);
  });

  it('above 1 shift in derivative form, and meet the history term in integral form', () => {
    const above = (fields) => deriveOrdersAboveOne(specOf(fields)).interior.formula(aboveOneVariable).text;
    expect(above({ pieces: ramp(1) })).toBe('3 - alpha');
    expect(above({ form: 'integral', pieces: MEAN })).toBe('2');
  });

  it("follow a user's kernel at lag 0, with a minimum where its terms cross", () => {
    const orders = (formula, pieces) => texts(deriveOrders(specOf({ kernel: { name: 'own', formula }, pieces })));
    expect(orders('exp(-s)*s^(-alpha)', ramp(2))).toEqual(['3 - alpha', '3 - alpha', '2 - alpha']);
    expect(orders('s^(-alpha) + s^(-1/2)', ramp(1))[0]).toMatch(/^min\((2-alpha, 1.5|1.5, 2-alpha)\)$/);
    expect(texts(deriveOrders(specOf({ kernel: 'atangana-baleanu', pieces: ramp(2) })))).toEqual([
      '3',
      '3',
      '2 + alpha',
    ]);
  });
});

it('refuses a constant kernel, under which no term of the error would be left', () => {
  expect(() => deriveOrders(specOf({ kernel: { name: 'flat', formula: 2 }, pieces: ramp(1) }))).toThrow(
    /does not depend on the lag/,
  );
});

describe('collocation', () => {
  const orders = (points, degree, alpha) =>
    texts(deriveOrders(specOf({ form: 'integral', pieces: [{ interval: 'rest', points, degree }] }), alpha));

  it('has the orders of the Gauss, Radau and Lobatto methods at alpha = 1', () => {
    expect([orders('gauss', 3, 1)[0], orders('radau', 4, 1)[0], orders([0, '1/2', 1], 2, 1)[0]]).toEqual([
      '8',
      '9',
      '4',
    ]);
  });

  it('gains only alpha from orthogonal points under the singular kernel', () => {
    expect(orders('radau', 2)).toEqual(['3 + alpha', '3 + alpha', '3 + alpha']);
    expect(orders(['1/4', 1], 1)).toEqual(['2', '2', '2']);
  });
});

describe('the leading error', () => {
  it('has the zeta values that mpmath gives', () => {
    expect(leadingError(readScheme('l1'), 0.5)).toEqual({
      derivative: 2,
      coefficient: expect.closeTo(-0.23457448539057768, 13),
    });
    expect(leadingError(readScheme('l1-2'), 0.3)).toEqual({
      derivative: 3,
      coefficient: expect.closeTo(-0.088566112804096, 13),
    });
    expect(hurwitzZeta(-8.7, 0.3)).toBeCloseTo(0.004752854043954182, 12);
    expect(hurwitzZeta(-0.01, 0.9)).toBeCloseTo(-0.39157256336626967, 13);
  });

  it('is null where it is an integral over the past', () => {
    for (const name of ['cf-l1', 'product-trapezoid']) expect(leadingError(readScheme(name), 0.5)).toBeNull();
  });

  it.each([
    ['a span', { pieces: PAIRS, evaluate: 0.9 }],
    ['a lower last piece', { pieces: FORWARD_CUBICS }],
    ['an offset that cancels a term', { pieces: FORWARD_QUADRATICS, evaluate: '1 - alpha/2' }],
  ])('is the error of the emitted operator, with %s', async (_, fields) => {
    const [spec, alpha, steps] = [specOf(fields), 0.9, 1000];
    const { t, values } = (await moduleFor(spec)).operator((s) => s ** 5, { alpha, steps });
    const { derivative, coefficient } = leadingError(spec, alpha);
    // Gamma(6) / Gamma(5.1), and the derivatives of t^5.
    const error = values[steps] - 4.296185664674621 * t[steps] ** (5 - alpha);
    const predicted = coefficient * [1, 5, 20, 60, 120][derivative] * steps ** (alpha - derivative);
    expect(error / predicted).toBeCloseTo(1, 1);
  });
});

describe('evaluate: auto', () => {
  const auto = (fields) => specOf({ ...fields, evaluate: 'auto' });
  const written = (spec) => typeset(deriveOffset(spec).formula).text;

  it("finds Alikhanov's offset", () => {
    expect(written(auto({ pieces: FORWARD_QUADRATICS }))).toBe('1 - alpha/2');
  });

  it('solves a quadratic, whose root gains an order', () => {
    const spec = auto({ pieces: FORWARD_CUBICS });
    expect(written(spec)).toContain('^(1/2)');
    // At alpha = 1 the slope of the quadratic through -1, 0, 1 is exact for cubics at 1/sqrt(3).
    expect(deriveOffset(spec).at(1)).toBeCloseTo(1 / Math.sqrt(3), 14);
    expect(deriveOrders(spec).interior.text).toBe('4 - alpha');
  });

  it('computes a root without a formula in the emitted module, where the history term then leads', async () => {
    const spec = auto({ pieces: ramp(1) });
    const { scheme } = await moduleFor(spec);
    // The root of zeta(alpha - 1, sigma), by mpmath.
    expect(scheme.offset(0.3)).toBeCloseTo(0.7121816162591648, 12);
    expect(scheme.offset(1)).toBeCloseTo(0.5, 12);
    expect(texts(deriveOrders(spec))).toEqual(['2', '2', '2 - alpha']);
    expect(leadingError(spec, 0.3)).toBeNull();
  });

  it('takes the level where no offset gains anything', () => {
    expect(written(auto({ kernel: 'caputo-fabrizio', pieces: ramp(2) }))).toBe('1');
    expect(written(auto({ form: 'integral', pieces: ramp(1) }))).toBe('1');
  });

  it('takes the middle for the mean under a delta', () => {
    expect(written(auto({ kernel: 'caputo-fabrizio', form: 'integral', pieces: MEAN }))).toBe('1/2');
  });
});

describe('predicted orders of a solution', () => {
  const solution = (name) => deriveOrders(readScheme(name)).solution;

  it('are those that the papers observe', () => {
    const { finalTime, allLevels } = solution('l1-2-3').smooth;
    expect([finalTime.text, allLevels.text]).toEqual(['3 - alpha', '2']);
    expect(solution('l2-coupled').smooth.allLevels.text).toBe('3 - alpha');
    expect(solution('l2-1sigma').smooth.finalTime.text).toBe('2');
    expect(solution('cf-pairs').smooth.allLevels.text).toBe('4');
  });

  it('in integral form with an offset allow for the t^alpha that a smooth right side leaves in u', () => {
    const { finalTime, allLevels } = deriveOrders(specOf({ form: 'integral', pieces: ramp(1), evaluate: 0.6 })).solution
      .smooth;
    expect([finalTime.text, allLevels.text]).toEqual(['1 + alpha', 'alpha']);
  });

  it('for t^alpha are those of Stynes, O’Riordan and Gracia', () => {
    const { finalTime, allLevels } = solution('l1').singular;
    expect([finalTime.formula().text, allLevels.formula().text]).toEqual(['min(R, 2-alpha)', 'min(alpha*R, 2-alpha)']);
    expect(allLevels.bestGrading(0.4)).toBeCloseTo(4, 12);
  });
});
