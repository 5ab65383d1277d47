import { describe, expect, test } from 'vitest';
import { integrateSources } from '../../generator/equation/source.js';
import { evaluateComplex, evaluateReal } from '../../generator/expression/evaluate.js';
import { formatFormula } from '../../generator/expression/format.js';
import { freeSymbols, nodesOf } from '../../generator/expression/inspect.js';
import { equations, read, ROD } from './problems.js';

const [CLOSED, QUADRATURE] = [true, false];

function known(formula, keys = {}) {
  return read({ ...ROD, ...keys, exact: JSON.stringify({ u: formula }) }).unknowns[0].exact;
}

describe('operators on known functions', () => {
  // At x = 0.4 and t = 1.7, from the operators' defining integrals by mpmath's quadrature at 110 digits.
  test.each([
    ['D((1 + t)^3*sin(x) + sqrt(t), 0.3)', 'caputo', 0, CLOSED, 9.012806885153964, 0.0],
    ['D(exp(x - 2*t) + sin(x - 3*t), 0.3)', 'caputo', 0, CLOSED, -0.05445966409265639, 0.0],
    ['D(exp(2*i*t), 0.3)', 'caputo', 0, CLOSED, -1.559071187794688, -0.8701696117507342],
    ['D(ml(0.6, -t^0.6), 0.3)', 'caputo', 0, CLOSED, -0.5110984834068871, 0.0],
    ['D(t^2 + (t - 1)^2.5 + cos(t), 1.3)', 'caputo', 1, CLOSED, 3.5484023857545473, 0.0],
    ['D(t^2*exp(-t) + 1/(1 + x*t), 0.3)', 'caputo', 0, QUADRATURE, 0.10140441146439853, 0.0],
    ['D(log(1 + t), 1.3)', 'caputo', 0, QUADRATURE, -0.5095095286495386, 0.0],
    ['D(t^3, (x + t)/3)', 'caputo', 0, CLOSED, 7.576913060690534, 0.0],
    ['D(atan(t), (x + t)/3)', 'caputo', 0, QUADRATURE, 0.5350687661578352, 0.0],
    ['I(t^-0.5 + exp(t), 1.4)', 'caputo', 0, CLOSED, 6.790533816420231, 0.0],
    ['D(exp(t), 1.3)', 'riemann-liouville', 0, CLOSED, 5.431317427638368, 0.0],
    ['D(t^3 + t, 0.3)', 'caputo-fabrizio', 0, CLOSED, 7.63067747582676, 0.0],
    ['D(sin(t), 1.3)', 'caputo-fabrizio', 0, QUADRATURE, -1.2508778199664141, 0.0],
    ['D(t^2, 0.3)', 'atangana-baleanu', 0, CLOSED, 2.996285869291098, 0.0],
    ['D(log(t)^1.5, 0.3)', '{ scale: log(t) }', 1, CLOSED, 0.5640023220319262, 0.0],
    ['D(t^2, 1.3)', '{ scale: log(t) }', 1, QUADRATURE, 5.535390867623802, 0.0],
    ['I(t^3, 0.3)', '{ scale: t^2 }', 0, QUADRATURE, 5.356130444183643, 0.0],
    ['D(1 + t, 0.3)', '{ weight: exp(2*t) }', 0, QUADRATURE, 3.4877243929588153, 0.0],
    ['D(t^2, 0.3)', '{ lagWeight: exp(-2*s) }', 0, QUADRATURE, 1.6716984937279276, 0.0],
  ])('%s under %s', (formula, operator, start, closed, re, im) => {
    const result = known(formula, { operator, time: `[${start}, 2]` });
    const value = evaluateComplex(result, { x: 0.4, t: 1.7 });
    expect(Math.hypot(value.re - re, value.im - im)).toBeLessThan(2e-13 * Math.max(1, Math.abs(re)));
    expect(!formatFormula(result).includes('memory')).toBe(closed);
  });

  test.each(['caputo', 'riemann-liouville', 'caputo-fabrizio', 'atangana-baleanu'])(
    'order 1 is classical under %s',
    (operator) => {
      expect(evaluateReal(known('D(exp(t^2), 1)', { operator }), { t: 1 })).toBeCloseTo(2 * Math.E, 14);
      expect(evaluateReal(known('D(exp(t^2), t)', { operator }), { t: 1 })).toBeCloseTo(2 * Math.E, 14);
    },
  );

  test('an order that varies takes a closed form through 1', () => {
    expect(evaluateReal(known('D(t + exp(t), t)'), { t: 1 })).toBeCloseTo(1 + Math.E, 13);
  });

  test('a power of t has a constant derivative of its own order, at the start too', () => {
    for (let k = 1; k < 200; k += 3) {
      const derivative = known(`D(t^${k / 100}, ${k / 100})`);
      expect(evaluateReal(derivative, { t: 0 })).toBe(evaluateReal(derivative, { t: 2 }));
    }
  });

  test('a quadrature inside another undoes it', () => {
    expect(evaluateReal(known('I(D(atan(t), 0.3), 0.3)'), { t: 0.8 })).toBeCloseTo(Math.atan(0.8), 12);
  });

  test('a quadrature in time is not repeated at each node', () => {
    const quadratures = nodesOf(known('D((x + atan(t))^2*sin(x - t), 0.5)')).filter(
      ({ name }) => name === 'memoryDerivative',
    );
    expect(new Set(quadratures.flatMap((node) => [...freeSymbols(node)]))).toEqual(new Set(['t']));
  });

  test('terms that are singular only when apart stay together', () => {
    // The integral from 0 to 1 of (exp(t) - 1)/t is Ei(1) minus Euler's constant.
    expect(evaluateReal(known('I((exp(t) - 1)/t, 1)'), { t: 1 })).toBeCloseTo(1.3179021514544038, 7);
  });

  test('a fractional Laplacian multiplies each mode by a power of its eigenvalue', () => {
    const keys = { domain: '{ x: [0, 1], y: [0, pi] }' };
    const value = evaluateReal(known('fractionalLaplacian((t*sin(pi*x) + sin(2*pi*x))*cos(3*y), 0.7)', keys), {
      x: 0.2,
      y: 0.1,
      t: 2,
    });
    const mode = (k) => ((k * Math.PI) ** 2 + 9) ** 0.7 * Math.sin(k * Math.PI * 0.2) * Math.cos(0.3);
    expect(value).toBeCloseTo(2 * mode(1) + mode(2), 12);
  });

  test('a plane wave is such a mode', () => {
    const keys = { domain: '{ x: [0, 2*pi], y: [0, 2*pi] }' };
    const value = evaluateReal(known('fractionalLaplacian(sin(x - 2*y + t), 0.7)', keys), { x: 0.2, y: 0.3, t: 1 });
    expect(value).toBeCloseTo(5 ** 0.7 * Math.sin(0.6), 13);
  });

  test.each(['x*(1 - x)', 'sin(pi*x) + cos(2*pi*x) - 1', 'sin(x)'])(
    'a fractional Laplacian of %s is refused',
    (formula) => {
      expect(() => known(`fractionalLaplacian(${formula}, 0.7)`)).toThrow(/sines and cosines/);
    },
  );

  test('refuses a derivative that does not exist', () => {
    expect(() => known('D(sqrt(t), 1.5)')).toThrow(/too singular/);
  });
});

describe('sources', () => {
  test.each([
    'sin(pi*x)*t^(-alpha)/gamma(1 - alpha)*(1 + i)',
    '(1 - alpha)*(sin(pi*x) + i*sin(x*pi))/(gamma(2 - alpha)*t^alpha)',
    'manufactured',
  ])('the singular term of a Riemann-Liouville derivative cancels against %s', (f) => {
    const { unknowns } = read({
      ...ROD,
      ...equations('D(u, alpha) = f - u'),
      parameters: '{ alpha: 0.3 }',
      operator: 'riemann-liouville',
      let: JSON.stringify({ f }),
      initial: '{ u: (1 + i)*sin(pi*x) }',
      exact: '{ u: (1 + t^2)*(1 + i)*sin(pi*x) }',
    });
    const { re, im } = evaluateComplex(unknowns[0].residual, { t: 0, x: 0.5, u0: 0, d1: 0 });
    expect([re, im]).toEqual(f === 'manufactured' ? [-1, -1] : [0, 0]);
  });

  test.each([
    ['caputo', 1 / 0.886226925452758 / 1.5], // t^1.5 / gamma(2.5)
    ['caputo-fabrizio', 0.5 + 0.5 / 2], // (1 - alpha) t + alpha t^2 / 2
  ])('a source is taken out and integrated under %s', (operator, integral) => {
    const [source] = integrateSources(read({ operator, ...equations('2*(D(u, 0.5) - t) = u') }));
    expect(formatFormula(source.residual)).toBe('2*d1 - u0');
    expect(evaluateReal(source.integral, { t: 1 })).toBeCloseTo(integral, 14);
  });

  test.each(['dt(u) + D(u, 0.5) = t', 'u*D(u, 0.5) = t'])('but not in %s', (equation) => {
    expect(() => integrateSources(read(equations(equation)))).toThrow(/cannot be integrated exactly/);
  });
});
