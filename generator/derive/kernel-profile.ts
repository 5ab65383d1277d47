import { InputError } from '../../src/errors.js';
import { range } from '../algebra/numbers.js';
import { Polynomial } from '../algebra/polynomial.js';
import { polynomialInAlpha } from '../algebra/rational-function.js';
import { dependsOn } from '../expression/inspect.js';
import { kernelFormula } from '../spec/kernel-spec.js';
import type { SchemeSpec } from '../spec/spec.js';

/** A term lag^(beta - 1) log(lag)^logarithms of a kernel at lag 0. beta = 0 is a delta, and -1 its derivative. */
export interface KernelTerm {
  readonly beta: Polynomial;
  readonly logarithms: number;
}

/** The kernel that the pieces' error meets: in integral form K, and in derivative form, after integration by parts, K'. */
export interface KernelProfile {
  readonly terms: readonly KernelTerm[];
  /** What it is at positive lags. */
  readonly memory: 'none' | 'constant' | 'varying';
}

/** How many terms of the exponential's series are followed: more than any piece's error can cancel in a row. */
const SMOOTH_TERMS = 5;

const plain = (beta: Polynomial): KernelTerm => ({ beta, logarithms: 0 });

export function kernelProfile({ kernel, form }: Pick<SchemeSpec, 'kernel' | 'form'>): KernelProfile {
  const byParts = form === 'derivative' ? 1 : 0;
  if (kernel.family === 'power') return { terms: [plain(Polynomial.x.times(byParts ? -1 : 1))], memory: 'varying' };
  if (kernel.family === 'exponential' && byParts) {
    return { terms: range(SMOOTH_TERMS).map((j) => plain(Polynomial.of(j))), memory: 'varying' };
  }
  const { formula, delta, expansion } = kernelFormula(kernel, form);
  if (byParts && !delta && !dependsOn(formula, 's')) {
    const message = `The kernel ${kernel.name} does not depend on the lag s, so its D u is a multiple of u - u(0) and has no order.`;
    throw new InputError('invalid-kernel', message);
  }
  const terms = expansion.map(({ exponent, logarithms }) => ({
    beta: polynomialInAlpha(exponent)!.plus(1 - byParts),
    logarithms,
  }));
  return {
    terms: delta ? [plain(Polynomial.of(-byParts)), ...terms] : terms,
    memory: dependsOn(formula, 's') ? 'varying' : byParts ? 'none' : 'constant',
  };
}

/** At alpha = 1 every kernel gives the classical derivative or integral. */
export function classicalProfile(form: SchemeSpec['form']): KernelProfile {
  return form === 'derivative'
    ? { terms: [plain(Polynomial.of(-1))], memory: 'none' }
    : { terms: [plain(Polynomial.one)], memory: 'constant' };
}

/** The profile with a number or a formula in place of alpha. */
export function profileAt({ terms, memory }: KernelProfile, alpha: Polynomial): KernelProfile {
  return { terms: terms.map((term) => ({ ...term, beta: term.beta.after(alpha) })), memory };
}
