// Every function that a formula can call. Parsing, folding, evaluation, differentiation, splitting and printing read this.
import * as formula from '../../src/formula.js';
import { complexArgument } from '../../src/special/complex.js';
import { erf, erfc } from '../../src/special/erf.js';
import { digamma, gamma, reciprocalGamma } from '../../src/special/gamma.js';
import { mittagLeffler } from '../../src/special/mittag-leffler.js';

/** In rules the arguments are named a, b, c, d, and the parts of the last one x and y. */
export interface FunctionRule {
  readonly arity: number;
  /** A name in `Math`, or an export of the runtime. Absent for operators, which the printer knows. */
  readonly source?: { readonly from: 'Math' | 'runtime'; readonly name: string };
  readonly evaluate: (...args: number[]) => number;
  /** The derivative by each argument, or null where there is no formula. */
  readonly partials?: readonly (string | null)[];
  /** The value where the last argument is complex, in simpler terms. */
  readonly complex?: string;
  /** Only the generator writes it. */
  readonly internal?: boolean;
}

type MathFunction = { [Name in keyof Math]: Math[Name] extends (x: number) => number ? Name : never }[keyof Math];
type Evaluate = FunctionRule['evaluate'];

function math(name: MathFunction | 'atan2' | 'pow', partials: readonly string[], complex?: string): FunctionRule {
  return { arity: partials.length, source: { from: 'Math', name }, evaluate: Math[name], partials, complex };
}

/** `exported` has one entry, whose key is the function's name in the runtime. */
function runtime(exported: Record<string, Evaluate>, partials: readonly (string | null)[]): FunctionRule {
  const [[name, evaluate]] = Object.entries(exported);
  return { arity: partials.length, source: { from: 'runtime', name }, evaluate, partials };
}

function operator(evaluate: Evaluate, partials?: readonly string[]): FunctionRule {
  return { arity: evaluate.length, evaluate, partials, internal: true };
}

function condition(holds: (a: number, b: number) => boolean): FunctionRule {
  return operator((a, b) => Number(holds(a, b)));
}

function ofRealNumber(evaluate: Evaluate, partial: string, complex: string): FunctionRule {
  return { arity: 1, evaluate, partials: [partial], complex };
}

/** Unlike the usual formula, this one does not divide by the argument. */
function mlSlope(name: string, argument: string): string {
  return `(${name}(a, a + b - 1, ${argument}) - (b - 1)*${name}(a, a + b, ${argument}))/a`;
}

const [ML_SLOPE_RE, ML_SLOPE_IM] = [mlSlope('mlRe', 'c, d'), mlSlope('mlIm', 'c, d')];
const { mittagLefflerRe, mittagLefflerIm } = formula;

export const FUNCTIONS: ReadonlyMap<string, FunctionRule> = new Map(
  Object.entries<FunctionRule>({
    add: operator((a, b) => a + b, ['1', '1']),
    subtract: operator((a, b) => a - b, ['1', '-1']),
    multiply: operator((a, b) => a * b, ['b', 'a']),
    divide: operator((a, b) => a / b, ['1/b', '-(a/b)/b']),
    negate: operator((a) => -a, ['-1']),
    power: { ...math('pow', ['b*a^(b - 1)', 'a^b*log(a)']), internal: true },

    less: condition((a, b) => a < b),
    lessOrEqual: condition((a, b) => a <= b),
    greater: condition((a, b) => a > b),
    greaterOrEqual: condition((a, b) => a >= b),
    equal: condition((a, b) => a === b),
    unequal: condition((a, b) => a !== b),
    and: condition((a, b) => a !== 0 && b !== 0),
    or: condition((a, b) => a !== 0 || b !== 0),
    not: operator((a) => Number(a === 0)),
    if: { arity: 3, evaluate: (holds, a, b) => (holds ? a : b) },

    exp: math('exp', ['exp(a)'], 'exp(x)*(cos(y) + i*sin(y))'),
    expm1: math('expm1', ['exp(a)'], 'expm1(x)*cos(y) - 2*sin(y/2)^2 + i*exp(x)*sin(y)'),
    log: math('log', ['1/a'], 'log(abs(a)) + i*arg(a)'),
    log1p: math('log1p', ['1/(1 + a)'], 'log1p(x*(2 + x) + y^2)/2 + i*arg(1 + a)'),
    log2: math('log2', ['1/(log(2)*a)'], 'log(a)/log(2)'),
    log10: math('log10', ['1/(log(10)*a)'], 'log(a)/log(10)'),
    sqrt: math('sqrt', ['0.5/sqrt(a)'], 'sqrt(abs(a))*exp(i*arg(a)/2)'),
    cbrt: math('cbrt', ['1/(3*cbrt(a)^2)']),

    sin: math('sin', ['cos(a)'], 'sin(x)*cosh(y) + i*cos(x)*sinh(y)'),
    cos: math('cos', ['-sin(a)'], 'cos(x)*cosh(y) - i*sin(x)*sinh(y)'),
    tan: math('tan', ['1 + tan(a)^2'], '(tan(x) + i*tanh(y))/(1 - i*tan(x)*tanh(y))'),
    sinh: math('sinh', ['cosh(a)'], 'sinh(x)*cos(y) + i*cosh(x)*sin(y)'),
    cosh: math('cosh', ['sinh(a)'], 'cosh(x)*cos(y) + i*sinh(x)*sin(y)'),
    tanh: math('tanh', ['1/cosh(a)^2'], '(tanh(x) + i*tan(y))/(1 + i*tanh(x)*tan(y))'),
    asin: math('asin', ['1/sqrt(1 - a^2)']),
    acos: math('acos', ['-1/sqrt(1 - a^2)']),
    atan: math('atan', ['1/(1 + a^2)']),
    atan2: math('atan2', ['b/(a^2 + b^2)', '-a/(a^2 + b^2)']),
    asinh: math('asinh', ['1/sqrt(a^2 + 1)']),
    acosh: math('acosh', ['1/sqrt(a^2 - 1)']),
    atanh: math('atanh', ['1/(1 - a^2)']),

    abs: math('abs', ['sign(a)'], 'modulus(x, y)'),
    sign: math('sign', ['0'], 'if(abs(a) == 0, 0, a/abs(a))'),
    floor: math('floor', ['0']),
    ceil: math('ceil', ['0']),
    min: math('min', ['a <= b', 'a > b']),
    max: math('max', ['a >= b', 'a < b']),

    re: ofRealNumber((a) => a, '1', 'x'),
    im: ofRealNumber(() => 0, '0', 'y'),
    conj: ofRealNumber((a) => a, '1', 'x - i*y'),
    arg: ofRealNumber((a) => complexArgument(a, 0), '0', 'angle(x, y)'),
    // At 0 any slope up to 1 is valid. Taking 0 keeps the Jacobian of abs(u)*u finite there.
    modulus: {
      ...math('hypot', ['if(modulus(a, b) == 0, 0, a/modulus(a, b))', 'if(modulus(a, b) == 0, 0, b/modulus(a, b))']),
      internal: true,
    },
    angle: { ...runtime({ complexArgument }, ['-b/(a^2 + b^2)', 'a/(a^2 + b^2)']), internal: true },

    gamma: runtime({ gamma }, ['gamma(a)*digamma(a)']),
    reciprocalGamma: { ...runtime({ reciprocalGamma }, ['-reciprocalGamma(a)*digamma(a)']), internal: true },
    digamma: runtime({ digamma }, [null]),
    erf: runtime({ erf }, ['2/sqrt(pi)*exp(-a^2)']),
    erfc: runtime({ erfc }, ['-2/sqrt(pi)*exp(-a^2)']),
    ml: {
      ...runtime({ mittagLeffler }, [null, null, mlSlope('ml', 'c')]),
      complex: 'mlRe(a, b, x, y) + i*mlIm(a, b, x, y)',
    },
    mlRe: { ...runtime({ mittagLefflerRe }, [null, null, ML_SLOPE_RE, `-${ML_SLOPE_IM}`]), internal: true },
    mlIm: { ...runtime({ mittagLefflerIm }, [null, null, ML_SLOPE_IM, ML_SLOPE_RE]), internal: true },
  }),
);

/** Functions that parsing rewrites, as `name/arity`. */
export const ABBREVIATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'ml/2': 'ml(a, 1, b)',
    'ln/1': 'log(a)',
    'pow/2': 'a^b',
    'cot/1': '1/tan(a)',
    'sec/1': '1/cos(a)',
    'csc/1': '1/sin(a)',
    'coth/1': '1/tanh(a)',
    'sech/1': '1/cosh(a)',
    'csch/1': '1/sinh(a)',
    'arcsin/1': 'asin(a)',
    'arccos/1': 'acos(a)',
    'arctan/1': 'atan(a)',
    'mod/2': 'a - b*floor(a/b)',
  }),
);

interface Quadrature {
  readonly evaluate: (...args: never) => number;
  /** The arguments in which it is linear. */
  readonly data: readonly number[];
}

/** Calls of the runtime's functions of these names, some of whose arguments are lambdas. */
export const QUADRATURES: ReadonlyMap<string, Quadrature> = new Map<string, Quadrature>([
  ['memoryIntegral', { evaluate: formula.memoryIntegral, data: [1] }],
  ['memoryDerivative', { evaluate: formula.memoryDerivative, data: [1, 2] }],
]);
