import type { Form } from '../../src/scheme/scheme.js';
import { formatFormula } from '../expression/format.js';
import { dependsOn } from '../expression/inspect.js';
import { Printer } from '../expression/print.js';
import { kernelFormula, type KernelSpec, type LagKernel } from '../spec/kernel-spec.js';
import { foldLagFormula } from '../spec/lag-kernel.js';
import { type Code, code, commentText, identifier, joinCode, quoted } from './code.js';

export interface KernelCode {
  /** Defines `function kernel(alpha: number): Kernel`. */
  readonly code: Code;
  /** The values that it takes from the runtime. It also uses the type `Kernel`. */
  readonly imports: readonly string[];
}

/** The series serve intervals whose half width is below these multiples of the lag, and of the decay length. */
const POWER_REACH = 1 / 32;
const EXPONENTIAL_REACH = 1 / 4;
const NEGLIGIBLE = Number.EPSILON / 4;

/**
 * Moment i of K(middle - h xi) is the sum over k of (-h)^n K^(n)(middle) / seriesDenominator(i, k), with n = i + 2k:
 * the mean of xi^n P_i(xi) / n! is 1 / (2^k k! (2i + 2k + 1)!!).
 */
function seriesDenominator(i: number, k: number): bigint {
  let product = 1n;
  for (let j = 1; j <= k; j++) product *= BigInt(2 * j);
  for (let j = 1; j <= i + k; j++) product *= BigInt(2 * j + 1);
  return product;
}

/** How many terms moment i needs, if each derivative n multiplies the size of h^n K^(n) by at most growth(n). */
function termCount(i: number, growth: (n: number) => number): number {
  let count = 0;
  for (let size = 1; size > NEGLIGIBLE; count++) {
    const n = i + 2 * count;
    size *= (growth(n + 1) * growth(n + 2)) / Number(seriesDenominator(i, count + 1) / seriesDenominator(i, count));
  }
  return count;
}

function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** c_0 + square (c_1 + square (...)). */
function horner(coefficients: readonly Code[]): Code {
  return coefficients
    .slice(0, -2)
    .reduceRight(
      (inner, coefficient) => code`${coefficient} + square * (${inner})`,
      code`${coefficients[coefficients.length - 2]} + square * ${coefficients[coefficients.length - 1]}`,
    );
}

/** Writes out[i] = scale * step^i * (a polynomial in step^2). */
function seriesLines(step: Code, coefficients: readonly (readonly Code[])[]): Code {
  const lines = coefficients.map((row, i) =>
    i === 0 ? code`out[0] = scale * (${horner(row)});` : code`scale *= ${step};\nout[${i}] = scale * (${horner(row)});`,
  );
  return joinCode([code`const square = ${step} * ${step};`, ...lines], '\n');
}

function scaleKeyword(momentCount: number): Code {
  return momentCount > 1 ? code`let` : code`const`;
}

function powerCode(isDerivative: boolean, momentCount: number): KernelCode {
  // The n-th derivative of lag^(power - 1) brings the factor n - power, and 0 <= power <= 2.
  const counts = upTo(momentCount).map((i) => termCount(i, (n) => n * POWER_REACH));
  const highest = Math.max(...counts.map((count, i) => i + 2 * (count - 1)));
  const derivatives = upTo(highest).map((n) => code`const r${n + 1} = r${n} * (${n + 1} - power);`);
  const names = counts.map((count, i) => upTo(count).map((k) => code`c${i}_${k}`));
  const coefficients = names.flatMap((row, i) =>
    row.map((name, k) => code`const ${name} = r${i + 2 * k}${over(seriesDenominator(i, k))};`),
  );
  const formula = isDerivative ? code`lag^(-alpha) / Gamma(1 - alpha)` : code`lag^(alpha - 1) / Gamma(alpha)`;
  return {
    imports: ['FixedPower', 'gamma', 'powerKernel'],
    code: code`/** K(lag) = ${formula}. Distant intervals take a series about their middle, whose terms do not cancel. */
function kernel(alpha: number): Kernel {
const power = ${isDerivative ? code`1 - alpha` : code`alpha`};
const general = powerKernel(power);
if (power === 0) return general;
const decay = new FixedPower(${isDerivative ? code`-alpha` : code`alpha - 1`});
// r_n = (-1)^n K^(n)(1).
const r0 = 1 / gamma(power);
${joinCode(derivatives, '\n')}
// c_i_k multiplies d^(i + 2k) in moment i, where d is the half width over the lag of the middle.
${joinCode(coefficients, '\n')}
return {
memory: general.memory,
moments(interval, out) {
const half = 0.5 * interval.width;
const middle = interval.lag + half;
const d = half / middle;
if (d > 1 / ${1 / POWER_REACH} || out.length !== ${momentCount}) return general.moments(interval, out);
${scaleKeyword(momentCount)} scale = decay.of(middle);
${seriesLines(code`d`, names)}
},
};
}`,
  };
}

function exponentialCode(momentCount: number): KernelCode {
  const coefficients = upTo(momentCount).map((i) =>
    upTo(termCount(i, () => EXPONENTIAL_REACH)).map((k) =>
      i + k === 0 ? code`1` : code`(1${over(seriesDenominator(i, k))})`,
    ),
  );
  return {
    imports: ['exponentialKernel', 'powerKernel'],
    code: code`/** K(lag) = exp(-alpha lag / (1 - alpha)) / (1 - alpha). Short intervals take a series about their middle. */
function kernel(alpha: number): Kernel {
if (alpha === 1) return powerKernel(0);
const factor = 1 / (1 - alpha);
const rate = alpha / (1 - alpha);
const general = exponentialKernel(factor, rate);
return {
// One exponential, so the past obeys S_n = exp(-rate tau_n) S_(n-1) + the newest piece, and no history is stored.
memory: general.memory,
moments(interval, out) {
const z = 0.5 * rate * interval.width;
if (z > 1 / ${1 / EXPONENTIAL_REACH} || interval.covered < 1 || out.length !== ${momentCount}) return general.moments(interval, out);
${scaleKeyword(momentCount)} scale = factor * Math.exp(-rate * interval.lag - z);
${seriesLines(code`z`, coefficients)}
},
};
}`,
  };
}

/** A division by an exact integer, rounded only where a double cannot hold it. */
function over(denominator: bigint): Code {
  return denominator === 1n ? code`` : code` / ${Number(denominator)}`;
}

const INVERSE_OF_EXPONENTIAL: KernelCode = {
  imports: ['exponentialKernel', 'kernelWithDelta'],
  code: code`/** The inverse of the exponential kernel: (1 - alpha) delta(lag) + alpha. */
function kernel(alpha: number): Kernel {
return kernelWithDelta(1 - alpha, exponentialKernel(alpha, 0));
}`,
};

function formulaCode(name: string, { formula, delta }: LagKernel): KernelCode {
  const printer = new Printer(identifier);
  const tree = foldLagFormula(formula, {
    constant: (part) => printer.inline(part),
    lag: quoted('s'),
    call: (callee, args) => code`[${quoted(callee)}, [${joinCode(args, ', ')}]]`,
  });
  const { statements, values } = printer.block([formula]);
  const body = statements.length > 0 ? code`{\n${joinCode(statements, '\n')}\nreturn ${values[0]};\n}` : values[0];
  const fields = [
    code`at: (${dependsOn(formula, 's') ? code`s` : code``}) => ${body},`,
    code`tree: ${tree},`,
    ...(delta ? [code`delta: ${printer.inline(delta)},`] : []),
  ];
  const usesAlpha = [formula, delta].some((part) => part && dependsOn(part, 'alpha'));
  const text = `${delta ? `(${formatFormula(delta)}) delta(s) + ` : ''}${formatFormula(formula)}`;
  return {
    imports: ['formulaKernel', ...printer.imports],
    code: code`/** K(s) = ${commentText(text)}, at the lag s. */
function kernel(alpha: number): Kernel {
return formulaKernel(${quoted(name)}, alpha, (${usesAlpha ? code`alpha` : code``}) => ({
${joinCode(fields, '\n')}
}));
}`,
  };
}

/** The kernel of a scheme module, specialised to the number of moments that its pieces read. */
export function kernelCode({ kernel, form }: { kernel: KernelSpec; form: Form }, momentCount: number): KernelCode {
  switch (kernel.family) {
    case 'power':
      return powerCode(form === 'derivative', momentCount);
    case 'exponential':
      return form === 'derivative' ? exponentialCode(momentCount) : INVERSE_OF_EXPONENTIAL;
    case 'formula':
      return formulaCode(kernel.name, kernelFormula(kernel, form));
  }
}
