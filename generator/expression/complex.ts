import { InputError } from '../../src/errors.js';
import {
  add,
  call,
  divide,
  isNumber,
  lambda,
  multiply,
  negate,
  num,
  ONE,
  power,
  subtract,
  sym,
  ZERO,
} from './build.js';
import { IMAGINARY_UNIT, type Call, type Expression } from './expression.js';
import { FUNCTIONS, QUADRATURES } from './functions.js';
import { argumentsOf, lambdaParts, memoized } from './inspect.js';
import { ruleTree } from './rules.js';

/** Real formulas for the two parts of a complex one. */
export interface Parts {
  readonly re: Expression;
  readonly im: Expression;
}

/** The parts of a complex symbol. A symbol without them is real. */
export type SymbolParts = (name: string) => Parts | undefined;

const MAX_MULTIPLIED_POWER = 64;

function real(re: Expression): Parts {
  return { re, im: ZERO };
}

function isReal({ im }: Parts): boolean {
  return isNumber(lambdaParts(im)?.body ?? im, 0);
}

function byPart(part: (name: keyof Parts) => Expression): Parts {
  return { re: part('re'), im: part('im') };
}

function times(a: Parts, b: Parts): Parts {
  return {
    re: subtract(multiply(a.re, b.re), multiply(a.im, b.im)),
    im: add(multiply(a.re, b.im), multiply(a.im, b.re)),
  };
}

function squaredModulus(re: Expression, im: Expression): Expression {
  return add(multiply(re, re), multiply(im, im));
}

function over(a: Parts, b: Parts): Parts {
  if (isReal(b)) return byPart((part) => divide(a[part], b.re));
  const numerator = times(a, { re: b.re, im: negate(b.im) });
  return byPart((part) => divide(numerator[part], squaredModulus(b.re, b.im)));
}

function wholePower(base: Parts, n: number): Parts {
  if (n < 0) return over(real(ONE), wholePower(base, -n));
  if (n <= 1) return n === 0 ? real(ONE) : base;
  const half = wholePower(base, Math.floor(n / 2));
  return n % 2 === 0 ? times(half, half) : times(times(half, half), base);
}

function byRule(rule: string, values: Readonly<Record<string, Parts>>): Parts {
  return splitComplex(ruleTree(rule), (name) => values[name]);
}

function raised(a: Parts, b: Parts): Parts {
  const n = isReal(b) && b.re.kind === 'number' ? b.re.value : NaN;
  if (isReal(a) && isReal(b)) {
    // abs(u)^2 is smooth, and needs no root.
    const [re, im] = argumentsOf(a.re, 'modulus') ?? [];
    return real(re && n % 2 === 0 ? power(squaredModulus(re, im), num(n / 2)) : power(a.re, b.re));
  }
  if (Number.isInteger(n) && Math.abs(n) <= MAX_MULTIPLIED_POWER) return wholePower(a, n);
  if (isReal(b)) return byRule('abs(a)^b*exp(i*b*arg(a))', { a, b });
  return byRule('if(abs(a) == 0, 0, exp(b*(log(abs(a)) + i*arg(a))))', { a, b });
}

/** A call that is linear in the arguments at `data`, and whose other arguments are real. */
function linear(name: string, args: readonly Parts[], data: readonly number[]): Parts {
  if (args.some((arg, i) => !data.includes(i) && !isReal(arg))) refuseComplex(name);
  return byPart((part) => {
    const chosen = args.map((arg, i) => (data.includes(i) ? arg[part] : arg.re));
    return data.every((i) => isNumber(lambdaParts(chosen[i])?.body ?? chosen[i], 0)) ? ZERO : call(name, ...chosen);
  });
}

function refuseComplex(name: string): never {
  const what = FUNCTIONS.get(name)?.internal ? 'A comparison' : name;
  throw new InputError(
    'complex-argument',
    `${what} is given a complex value where it needs a real one. Use re, im or abs.`,
  );
}

function ofFunction(name: string, args: readonly Parts[]): Parts {
  const last = args[args.length - 1];
  if (isReal(last) && (name === 're' || name === 'conj')) return last;
  if (isReal(last) && name !== 'im' && name !== 'arg' && args.every(isReal)) {
    return real(call(name, ...args.map(({ re }) => re)));
  }
  const rule = FUNCTIONS.get(name)?.complex;
  if (!rule || !args.slice(0, -1).every(isReal)) refuseComplex(name);
  return byRule(rule, { a: args[0], b: args[1], x: real(last.re), y: real(last.im) });
}

function ofCall(node: Call, args: readonly Parts[]): Parts {
  const { name } = node;
  const [a, b] = args;
  const variable = lambdaParts(node)?.variable;
  if (variable) return byPart((part) => lambda(variable, b[part]));
  switch (name) {
    case 'add':
    case 'subtract':
    case 'negate':
      return byPart((part) => call(name, ...args.map((arg) => arg[part])));
    case 'multiply':
      return times(a, b);
    case 'divide':
      return over(a, b);
    case 'power':
      return raised(a, b);
    case 'if':
      return linear(name, args, [1, 2]);
    default:
      return FUNCTIONS.has(name) ? ofFunction(name, args) : linear(name, args, QUADRATURES.get(name)?.data ?? [0]);
  }
}

/**
 * The real and imaginary parts. A function of a real argument is real, so sqrt(-1) is not i. A call that is not in the
 * table of functions is taken for a real linear operator on its first argument.
 */
export function splitComplex(expression: Expression, partsOf: SymbolParts = () => undefined): Parts {
  const split: (node: Expression) => Parts = memoized((node) => {
    if (node.kind === 'number') return real(node);
    if (node.kind === 'call') return ofCall(node, node.args.map(split));
    return partsOf(node.name) ?? (node.name === IMAGINARY_UNIT ? { re: ZERO, im: ONE } : real(node));
  });
  return split(expression);
}

export function joinComplex({ re, im }: Parts): Expression {
  return add(re, multiply(sym(IMAGINARY_UNIT), im));
}
