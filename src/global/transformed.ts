// A linear problem with constant coefficients, in the Laplace domain.
import { SolveError } from '../errors.js';
import { combine, difference, type Vector } from '../linear/vectors.js';
import type { Problem } from '../stepping/problem.js';
import type { Input, StepSolver, System } from '../stepping/system.js';
import { type ComplexNumber, product, raised, real } from '../special/complex-number.js';
import { factorLevels, inputsOf, joined, prescribedAt, residualAt, split } from './coupled-levels.js';

export type Transform = (s: ComplexNumber) => ComplexNumber;

/** The real and the imaginary parts of a state. */
export type ComplexState = readonly [re: Vector, im: Vector];

export interface LinearProblem {
  /** Its data are constants, but at time k = 1, 2, ... they also hold the factor of the k-th function of time. */
  readonly system: System;
  /** The transforms of those functions, which are real. */
  readonly functions: readonly Transform[];
  /** The transform of the kernel that D applies to u', or above order 1 to u''. */
  kernel(order: number): Transform;
}

/** What one function of time multiplies. */
interface Datum {
  readonly residual: Vector;
  readonly prescribed: Vector;
}

/** s times an input's transform is slope * W + ofValue * u(0) + ofSlope * u'(0). */
type Symbols = readonly [slope: ComplexNumber, ofValue: ComplexNumber, ofSlope: ComplexNumber];

const ZERO = real(0);
const ONE = real(1);
const PARTS = ['re', 'im'] as const;

/** Solves for W = s U(s) - u(0), which stays of the size of u. Its two parts are two coupled levels of the system. */
export class Transformed {
  solves = 0;
  private readonly solver: StepSolver;
  private readonly constant: Datum;
  private readonly data: readonly Datum[];
  private readonly symbols: readonly ((s: ComplexNumber) => Symbols)[];

  constructor(
    private readonly linear: LinearProblem,
    readonly start: Pick<Problem, 'initial' | 'initialSlope' | 'time'>,
  ) {
    const { system, functions } = linear;
    this.solver = system.createSolver(2);
    this.constant = this.dataAt(0);
    this.data = functions.map((_, k) => {
      const { residual, prescribed } = this.dataAt(k + 1);
      return {
        residual: difference(residual, this.constant.residual),
        prescribed: difference(prescribed, this.constant.prescribed),
      };
    });
    this.symbols = system.inputs.map((input) => this.symbolsOf(input));
  }

  /** The transform of u - u(0). */
  at(s: ComplexNumber): ComplexState {
    const { system, functions } = this.linear;
    const { solver, constant, data } = this;
    const symbols = this.symbols.map((of) => of(s));
    const levels = {
      times: [0, 0],
      known: PARTS.map((part) => this.knownInputs(symbols, part)),
      matrices: symbols.map(([{ re, im }]) => [Float64Array.of(re, -im), Float64Array.of(im, re)]),
    };
    const factors = functions.map((transform) => product(s, transform(s)));
    const varying = (key: keyof Datum, part: (typeof PARTS)[number]): (readonly [number, Vector])[] =>
      data.map((datum, k) => [factors[k][part], datum[key]]);

    const prescribed = joined([
      combine([1, constant.prescribed], ...varying('prescribed', 're')),
      combine([0, constant.prescribed], ...varying('prescribed', 'im')),
    ]);
    const inputs = inputsOf(system, levels, prescribed);
    const correction = joined([
      combine([1, residualAt(system, 0, inputs[0])], ...varying('residual', 're')),
      combine([1, residualAt(system, 0, inputs[1])], [-1, constant.residual], ...varying('residual', 'im')),
    ]);
    const failure = factorLevels(solver, levels, inputs) ? solver.solve(correction) : 'its equations are singular.';
    if (failure || !correction.every(Number.isFinite)) {
      const cause = `the Laplace transform could not be found: ${failure ?? 'it is not finite.'}`;
      throw new SolveError('no-solution', cause, this.start.time[0]);
    }
    this.solves++;
    const [re, im] = split(difference(prescribed, correction), 2);
    const over = raised(s, -1);
    return [combine([over.re, re], [-over.im, im]), combine([over.im, re], [over.re, im])];
  }

  /** Prescribed values count from the initial ones. */
  private dataAt(time: number): Datum {
    const { system } = this.linear;
    const { initial } = this.start;
    const prescribed = new Float64Array(initial.length);
    for (const [index, value] of prescribedAt(system, time)) prescribed[index] = value - initial[index];
    return { residual: residualAt(system, time, new Float64Array(system.inputs.length * system.nodes)), prescribed };
  }

  private symbolsOf(input: Input): (s: ComplexNumber) => Symbols {
    if (input.kind === 'integral') return (s) => [raised(s, -input.order), raised(s, -input.order), ZERO];
    if (input.kind !== 'derivative' && input.kind !== 'rate') return () => [ONE, ONE, ZERO];
    const kernel = input.kind === 'rate' ? () => ONE : this.linear.kernel(input.order);
    return (s) => {
      const first = product(s, kernel(s));
      return input.order > 1 ? [product(s, first), ZERO, product(real(-1), first)] : [first, ZERO, ZERO];
    };
  }

  private knownInputs(symbols: readonly Symbols[], part: (typeof PARTS)[number]): Vector {
    const { inputs, nodes } = this.linear.system;
    const { initial, initialSlope = new Float64Array(initial.length) } = this.start;
    return joined(
      inputs.map(({ field }, slot) => {
        const [, ofValue, ofSlope] = symbols[slot];
        const [value, slope] = [initial, initialSlope].map((data) => data.subarray(field * nodes, (field + 1) * nodes));
        return combine([ofValue[part], value], [ofSlope[part], slope]);
      }),
    );
  }
}
