import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { identifier } from '../../generator/emit/code.js';
import { call, lambda, num, substitute, sym } from '../../generator/expression/build.js';
import { splitComplex } from '../../generator/expression/complex.js';
import { differentiate } from '../../generator/expression/differentiate.js';
import { evaluateComplex, evaluateReal } from '../../generator/expression/evaluate.js';
import { formatFormula } from '../../generator/expression/format.js';
import { FUNCTIONS } from '../../generator/expression/functions.js';
import { parseFormula } from '../../generator/expression/parse.js';
import { Printer } from '../../generator/expression/print.js';
import * as runtime from '../../src/runtime.js';

function compiled(expression) {
  const printer = new Printer(identifier);
  const { statements, values } = printer.block([expression]);
  const source = `${statements.join('\n')}\nreturn ${values[0]};`;
  const run = new Function('runtime', 'x', 'y', `const {${[...printer.imports]}} = runtime;\n${source}`);
  return { source, at: (x, y) => run(runtime, x, y) };
}

describe('parsing', () => {
  test.each([
    ['-x^2', -9],
    ['2^-x*8', 1],
    ['2**3**2', 512],
    ['2*x.', 6],
    ['−2·x² + 1', -17],
    ['x⁻¹', 1 / 3],
    ['2πx', 6 * Math.PI],
    ['x^2 SIN(Pi/2)', 9],
    ['2(x + 1)(x\u00a0– 1)', 16],
    ['x^{1 + 1}/[2 + 1]', 3],
    ['Ln(e) + Γ(α + 3.5) + √(4)', 9],
    ['1.5e−1 × 𝑥', 0.45],
    ['if(1 < x ≤ 3 and not (x == 2), 5, 6)', 5],
    ['8*(x > 4) + (x != 4)', 1],
    ['mod(-1, x) + ml(1, 0)', 3],
  ])('%s', (text, value) => {
    expect(evaluateReal(parseFormula(text), { x: 3, alpha: 0.5 })).toBeCloseTo(value, 13);
  });

  test.each([
    ['1/2x', /ambiguous/, 4],
    ['x/2^x x', /ambiguous/, 7],
    ['e^-2x', /ambiguous/, 5],
    ['0,5*x', /comma/, 2],
    ['sin(0,5)', /point, not a comma/, 1],
    ['ml(1,5, x)', /decimal comma/, 1],
    ['not x < 1', /brackets/, 1],
    ['2*pix', /pi\*x/, 3],
    ['1 000', /operator is missing/, 3],
    ['x(1 - x)', /x\*\(/, 1],
    ['1 + sinn(x)', /Did you mean "sin/, 5],
    ['2*X', /Did you mean "x"/, 3],
    ['sin x', /sin\(\.\.\.\)/, 1],
    ['ml(x', /never closed/, 3],
    ['x + * 2', /"\*" is out of place/, 5],
    ['x +', /missing after "\+"/, 3],
    ['|x|', /abs/, 1],
    ['x.constructor', /character "\."/, 2],
    ['constructor(x)', /Unknown function/, 1],
    ['1e999', /too large/, 1],
    ['('.repeat(70) + 'x' + ')'.repeat(70), /nested/, 65],
  ])('refuses %s', (text, message, column) => {
    const parse = () => parseFormula(text, { file: 'f', line: 1, column: 1, text }, { variables: ['x'] });
    expect(parse).toThrow(
      expect.objectContaining({
        message: expect.stringMatching(message),
        location: expect.objectContaining({ column }),
      }),
    );
  });

  test('keeps the digits of a literal, and the words that mathjs reserves', () => {
    expect(formatFormula(parseFormula('0.10/3 + in*to - true'))).toBe('0.10/3 + in*to - true');
  });
});

describe('the table of functions', () => {
  const smooth = [...FUNCTIONS].filter(([, rule]) => rule.partials);

  test.each(smooth)('the derivatives of %s match difference quotients', (name, rule) => {
    const point = [name === 'acosh' ? 1.7 : 0.7, 1.2, -0.4, 0.3].slice(0, rule.arity);
    for (const index of point.keys()) {
      if (rule.partials[index] === null) continue;
      const formula = call(name, ...point.map((value, i) => (i === index ? sym('x') : num(value))));
      const at = (step) => evaluateReal(formula, { x: point[index] + step });
      expect(evaluateReal(differentiate(formula, 'x'), { x: point[index] })).toBeCloseTo(
        (at(1e-5) - at(-1e-5)) / 2e-5,
        7,
      );
    }
  });

  // From Python's cmath and scipy.special.wofz, at z = -0.6 + 0.8j.
  test.each([
    ['exp(z)', 0.3823607490345031, 0.3936933699085822],
    ['log(z)', 2.7755575615628914e-17, 2.214297435588181],
    ['log10(z)', 1.2054093331916087e-17, 0.961657157568468],
    ['sqrt(z)', 0.447213595499958, 0.8944271909999159],
    ['sin(z)', -0.7551725760865239, 0.7329854969137857],
    ['cos(z)', 1.1038326938102017, 0.5014623584193467],
    ['tan(z)', -0.3170392678265828, 0.8080651722597162],
    ['sinh(z)', -0.44356082221258636, 0.8504006948556228],
    ['cosh(z)', 0.8259215712470895, -0.4567073249470405],
    ['tanh(z)', -0.8473188881809384, 0.561099223207919],
    ['expm1(z)', -0.6176392509654969, 0.3936933699085822],
    ['log1p(z)', -0.11157177565710481, 1.1071487177940904],
    ['log2(z)', 4.004283129768647e-17, 3.1945559293762176],
    ['sign(2*z)', -0.6, 0.8],
    ['z^-3', 0.936, -0.35199999999999987],
    ['z^0.3', 0.7873551730214274, 0.6164996605971474],
    ['z^z', 0.040796740955229865, -0.16512308602238593],
    ['(-2)^z', 0.01272185944704951, -0.051905473728657475],
    ['conj(z)/(1 + z)', -1.1, 0.19999999999999996],
    ['re(z) + im(z)*arg(z) + arg(-1)', 4.313030602060338, 0.0],
    ['ml(0.5, z)', 0.41026357594891316, 0.2802901951290697],
  ])('%s of a complex number', (text, re, im) => {
    const formula = substitute(parseFormula(text), { z: parseFormula('x + i*y') });
    const value = evaluateComplex(formula, { x: -0.6, y: 0.8 });
    expect(Math.hypot(value.re - re, value.im - im)).toBeLessThan(1e-13);
    expect(compiled(splitComplex(formula).im).at(-0.6, 0.8)).toBeCloseTo(im, 13);
  });

  test('refuses a complex value where only a real one has a meaning', () => {
    expect(() => splitComplex(parseFormula('if(i*x < 1, 1, 2)'))).toThrow(/comparison/);
    expect(() => splitComplex(parseFormula('gamma(i)'))).toThrow(/gamma/);
  });

  test.each(['abs(z)^2*z', 'abs(z)*z'])('%s has a finite Jacobian at 0', (text) => {
    const { re } = splitComplex(parseFormula(text), () => ({ re: sym('x'), im: sym('y') }));
    expect(evaluateReal(differentiate(re, 'x'), { x: 0, y: 0 })).toBe(0);
  });
});

describe('printing', () => {
  test('names a common subexpression and multiplies small powers out', () => {
    expect(compiled(parseFormula('sin(x)^3 + sin(x)')).source).toBe(
      'const w0 = Math.sin(x);\nreturn w0 * w0 * w0 + w0;',
    );
  });

  test('computes outside an integrand what does not vary in it', () => {
    const integral = call(
      'memoryIntegral',
      lambda('s', num(1)),
      lambda('s', parseFormula('sin(y)*(s + 1)^2')),
      num(0),
      sym('x'),
    );
    const { source, at } = compiled(integral);
    expect(source).toMatch(/^const w\d = Math.sin\(y\);/);
    expect(at(2, 1)).toBeCloseTo((26 / 3) * Math.sin(1), 12);
  });

  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('x', 'y', '0', '1', '2', '0.5'),
      fc
        .tuple(tie('formula'), fc.constantFrom('+', '-', '*'), tie('formula'))
        .map(([a, sign, b]) => `(${a} ${sign} ${b})`),
      fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => `(${a}/-(2*(1 + ${b}^2)))`),
      fc.tuple(tie('formula'), fc.constantFrom(-1.5, -1, 0, 0.3, 1, 2.5, 3)).map(([a, n]) => `((2 + sin(${a}))^${n})`),
      fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => `(-if(x < y, ${a}, ${b}))`),
    ),
  }));

  test('folding, formatting and printing keep the value of any formula', () => {
    const keepsValue = fc.property(formula, (text) => {
      const written = parseFormula(text);
      const folded = substitute(written, {});
      const point = { x: 0.3, y: -0.7 };
      const expected = evaluateReal(written, point);
      const values = [written, folded].flatMap((form) => [
        compiled(form).at(point.x, point.y),
        evaluateReal(parseFormula(formatFormula(form)), point),
      ]);
      for (const value of values) expect(Math.abs(value - expected)).toBeLessThan(1e-11 * (1 + Math.abs(expected)));
    });
    fc.assert(keepsValue, { seed: 1, numRuns: 300 });
  });
});
