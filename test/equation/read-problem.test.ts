import { describe, expect, test } from 'vitest';
import { formatFormula } from '../../generator/expression/format.js';
import { readKernel } from '../../generator/spec/kernel-spec.js';
import { equations, read, ROD } from './problems.js';

const residuals = (model) => model.unknowns.map(({ residual }) => formatFormula(residual));
const PAIR = { initial: '{ u: 1, v: 0 }' };

describe('a model', () => {
  test('has parameters folded and lets inlined, in any order, after overrides', () => {
    const keys = { parameters: '{ b: 2*α, α: 0.1 }', let: '{ f: g*b, g: u + t }', ...equations('D(u, alpha) = f') };
    const model = read(keys, { set: { alpha: '1/4' } });
    expect(residuals(model)).toEqual(['d1 - 0.5*(u0 + t)']);
    expect(model.inputs[1]).toEqual({ kind: 'derivative', order: 0.25, unknown: 0, symbol: 'd1' });
  });

  test('lets declared names hide constants, and share their spelling with functions', () => {
    const keys = { parameters: '{ gamma: 3, i: 2, D: 5, e: 7 }', initial: '{ I: 1 }' };
    const model = read({ ...keys, ...equations('D(I, 0.5) = gamma(gamma)*i*D*e*I') });
    expect(residuals(model)).toEqual(['d1 - 140*u0']);
    expect(model.unknowns[0].complex).toBe(false);
  });

  test.each([
    [
      ['dt(v) = u', 'dt(u) = v'],
      ['rate3 - u1', 'rate2 - u0'],
    ],
    [
      ['dt(u) + dt(v) = 0', 'dt(u) = v'],
      ['rate2 - u1', 'rate2 + rate3'],
    ],
    [
      ['v = u^2', 'dt(u) = v'],
      ['rate2 - u1', 'u1 - u0^2'],
    ],
    [
      ['0 = u - t', 'dt(u) = v'],
      ['-(u0 - t)', 'rate2 - u1'],
    ],
  ])('matches the equations %j to unknowns', (texts, expected) => {
    expect(residuals(read({ ...PAIR, ...equations(...texts) }))).toEqual(expected);
  });

  test.each([
    [
      ['dt(u) = i*u', 'dt(v) = abs(u)^2 + conj(u)*u + im(u)'],
      [true, false],
    ],
    [
      ['dt(u) = v', 'dt(v) = i'],
      [true, true],
    ],
    [
      ['dt(u) = i*i*u', 'dt(v) = re(exp(i*t))'],
      [false, false],
    ],
  ])('infers which unknowns of %j are complex', (texts, complex) => {
    expect(read({ ...PAIR, ...equations(...texts) }).unknowns.map((unknown) => unknown.complex)).toEqual(complex);
  });

  test.each([
    ['D(x*u - 1, 0.5) = D(dxx(u), 0.5)', 'x*d1 - dxx(d1)'],
    ['dt(t*u^2) = dx(x^2)*dx(u)', 'u0^2 + 2*(t*u0*rate1) - 2*(x*dx(u0))'],
    ['dt(u) = lagged(t*u)*dxx(u)', 'rate1 - tOld*level2*dxx(u0)'],
    ['dt(u) = extrapolated(u^2, 1)', 'rate1 - (2*level2^2 - level3^2)'],
    ['dt(u) = theta(dxx(u), 0.25)', 'rate1 - (0.25*dxx(level2) + 0.75*dxx(level3))'],
  ])('reads %s', (equation, residual) => {
    expect(residuals(read({ ...ROD, ...equations(equation) }))).toEqual([residual]);
  });

  test('lists its time levels once each', () => {
    const { timeLevels } = read(equations('dt(u) = lagged(u) + lagged(t) + extrapolated(u) + theta(u, 0.5)'));
    expect(timeLevels).toEqual([{ kind: 'lagged' }, { kind: 'extrapolated' }, { kind: 'theta', weight: 0.5 }]);
  });

  test('takes a source with a pole of gamma in it to the classical limit', () => {
    expect(residuals(read(equations('D(u, 1) = t^-1/(2*t*gamma(0))')))).toEqual(['d1']);
  });

  test("uses the scheme's own kernel", () => {
    const kernelOf = () => readKernel({ name: 'fading', formula: 'exp(-s)' });
    expect(read({ operator: 'Fading' }, { kernelOf }).operator.kernel).toBe('fading');
  });

  test('keeps a spare slope only when a parameter is overridden', () => {
    const keys = { parameters: '{ a: 1.5 }', initial: '{ u: [1, 2] }', ...equations('D(u, a) = -u') };
    expect(read(keys).unknowns[0].slope.value).toBe(2);
    expect(read(keys, { set: { a: 0.5 } }).unknowns[0].slope).toBeUndefined();
  });
});

describe('warnings', () => {
  const riemann = (source) => ({ operator: 'riemann-liouville', ...equations(`D(u, 0.5) = ${source} - u`) });

  test.each([
    [riemann('0'), [/no source balances/]],
    [riemann('2/sqrt(pi*t)'), [/no source balances/]],
    [riemann('1/sqrt(pi*t)'), []],
    [riemann('ml(1, 0.5, t)/sqrt(t)'), []],
    [riemann('1/sqrt(pi*sin(t))'), []],
    [{ ...riemann('0'), initial: '{ u: 0 }' }, []],
    [{ exact: '{ u: t }' }, [/does not start/]],
    [{ exact: '{ u: 1 + t }', operator: '{ weight: 2 + t }' }, []],
  ])('%j', (keys, warnings) => {
    expect(read(keys).warnings).toEqual(warnings.map((pattern) => expect.stringMatching(pattern)));
  });
});

describe('refusals', () => {
  const chain = (count, link) =>
    JSON.stringify(Object.fromEntries(Array.from({ length: count }, (_, k) => [`a${k}`, link(k)])));
  const manufactured = { let: '{ f: manufactured }', exact: '{ u: 1 + t }' };

  test.each([
    [{ let: '{ f: g + 1, g: 2*f }' }, /f -> g -> f/],
    [{ let: chain(40, (k) => (k ? `sin(a${k - 1})*cos(a${k - 1})` : 't')) }, /operations long/],
    [{ let: chain(300, (k) => (k < 299 ? `a${k + 1}` : 't')) }, /definitions/],
    [{ let: chain(500, (k) => (k ? `sin(a${k - 1})` : 't')) }, /operations deep/],
    [{ ...ROD, exact: `{ u: "${'dxxxx('.repeat(20)}exp(sin(x))${')'.repeat(20)}" }` }, /operations/],
    [{ let: '{ "f(t)": t }' }, /cannot be a name/],
    [{ let: '{ "a;process.exit()": t }' }, /cannot be a name/],
    [{ parameters: '{ u: 1 }' }, /already declared under "initial"/],
    [{ parameters: '{ t: 1 }' }, /is the time/],
    [{ parameters: '{ a: t }' }, /under "let"/],
    [{ exact: '{ U: 1 }' }, /Did you mean "u"/],
    [{ exact: '{ u: u }' }, /cannot read the unknown "u"/],
    [{ time: '[1, 0]' }, /lower end/],
    [{ time: '[0, T]' }, /Unknown name "T"/],
    [{ initial: '{ u: log(t) }' }, /log\(0\)/],
    [{ initial: '{ u: [0,5] }' }, /no slope.*comma/],
    [{ initial: '{ u: 1, v: 1 }' }, /one equation/],
    [{ history: '{ u: 1 }' }, /no equation has a delay/],
    [{ boundary: '{ u: 0 }' }, /needs a "domain"/],
    [{ operator: 'caputo-fabrizzio' }, /Did you mean "caputo-fabrizio"/],
    [{ operator: 'Hadamard' }, /scale: log\(t\)/],
    [{ operator: '{ scale: log(t) }' }, /finite and increasing/],
    [{ operator: '{ scale: sin(3*t) }' }, /finite and increasing/],
    [{ operator: '{ weight: t - 0.3 }' }, /never 0/],
    [{ operator: '{ lagWeight: exp(-t) }' }, /in s alone/],
    [{ operator: '{ lagWeight: exp(-s) }', parameters: '{ s: 1 }' }, /is the lag/],
    [{ operator: '{ rule: exact }' }, /there is none/],
    [{ operator: '{ scale: t^2 }', initial: '{ u: [1, 0] }', ...equations('D(u, 1.5) = -u') }, /flat at the start/],
    [equations('D(u, 0.5)'), /one "="/],
    [equations('D(u, 0.5) = u = 1'), /out of place/],
    [equations('D(u, 0.5)^2 = u'), /nonlinear in D/],
    [equations('dt(u)*D(u, 0.5) = u'), /nonlinear in D/],
    [equations('D(u^2, 0.5) = u'), /add an unknown/],
    [equations('D(u, 2.5) = u'), /at most 2/],
    [equations('D(u, u) = u'), /without unknowns/],
    [equations('D(u, 0.5 + t) = u'), /between 0 and 1/],
    [equations('D(u, 1.5) = u'), /slope/],
    [equations('D(u, 0.5) = x'), /"domain"/],
    [equations('D(u, 0.5) = dxx(u)'), /"domain"/],
    [equations('u_t = u'), /dt\(u\)/],
    [equations('dt(u) = sqrt(-1)*u'), /with i/],
    [equations('dt(u) = delay(u, 1)'), /history/],
    [equations('dt(u) = delay(u, t/2)'), /real constant/],
    [equations('dt(u) = lagged(dt(u))'), /cannot stand inside lagged/],
    [equations('dt(u) = max(u, i)'), /complex/],
    [equations('t = 1'), /No equation determines "u"/],
    [{ ...PAIR, ...equations('dt(u) = 1', 'dt(u) = u') }, /No equation determines "v"/],
    [manufactured, /No equation uses/],
    [equations('dt(u) = manufactured'), /value of a let/],
    [{ ...manufactured, ...equations('dt(u) = f^2') }, /must be a term/],
    [{ ...manufactured, ...equations('dt(u) = dt(f)') }, /inside dt/],
    [{ ...manufactured, exact: undefined, ...equations('dt(u) = f') }, /under "exact"/],
    [{ ...ROD, boundary: undefined, ...equations('dt(u) = dxx(u)') }, /needs boundary conditions/],
    [{ ...ROD, boundary: '{ u: { left: 0 } }' }, /"right" has no condition/],
    [{ ...ROD, boundary: '{ u: { left: 0, right: 0, top: 0 } }' }, /"top" is not one of the sides/],
    [{ ...ROD, boundary: '{ u: { left: 0, right: periodic } }' }, /both be periodic/],
    [{ ...ROD, boundary: '{ u: { curvature: 0 } }' }, /one of dirichlet/],
    [
      { ...ROD, ...PAIR, ...equations('dt(u) = v', 'dt(v) = u'), boundary: '{ u: 0, v: periodic }' },
      /periodic or none/,
    ],
  ])('case %#', (keys, message) => {
    const location = expect.objectContaining({ file: 'problem.yaml' });
    expect(() => read(keys)).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message), location }),
    );
  });

  test('an override of what is not a parameter', () => {
    expect(() => read({ parameters: '{ alpha: 1 }' }, { set: { alpah: 1 } })).toThrow(/"alpah".*Did you mean "alpha"/);
  });
});
