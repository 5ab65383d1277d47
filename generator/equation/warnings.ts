// Problems that can be solved, but hardly as their author meant.
import { multiply, ONE, subtract, sum } from '../expression/build.js';
import { evaluateComplex, type Bindings } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { joinFactors, type Term } from '../expression/terms.js';
import { elapsedTerms, inTime } from './exact-memory.js';
import type { ModelInput, ModelUnknown } from './model.js';
import { ELAPSED } from './series.js';
import { atStart, ordinaryPoint, type Setting } from './setting.js';
import { separate } from './source.js';
import { highestOrder } from './structure.js';
import { TIME } from './symbols.js';

const ROUNDING = 1e-9;

function modulus(expression: Expression, point: Bindings): number {
  const { re, im } = evaluateComplex(expression, point);
  return Math.hypot(re, im);
}

/** The term without its power of the elapsed time, and that power. */
function splitPower({ coefficient, factors }: Term): { rest: Expression; exponent: number } {
  const power = factors.find(({ base }) => base.kind === 'symbol' && base.name === ELAPSED);
  const exponent = power?.exponent.kind === 'number' ? power.exponent.value : 0;
  return { rest: multiply(coefficient, joinFactors(factors.filter((factor) => factor !== power))), exponent };
}

/** Whether the source leaves a Riemann-Liouville derivative's u(0) t^(-order) unbalanced. */
function isUnbalanced(
  { residual, initial }: ModelUnknown,
  order: number,
  inputs: readonly ModelInput[],
  setting: Setting,
): boolean {
  const start = { ...ordinaryPoint(setting), [TIME]: setting.time[0] };
  const size = (expression: Expression): number => modulus(inTime(expression, setting), start);
  const terms = elapsedTerms(separate(residual, inputs)[1], setting).map(splitPower);
  // A source that is singular in some other way may balance it.
  if (size(initial) === 0 || !terms.every(({ rest }) => Number.isFinite(size(rest)))) return false;
  const leading = terms.filter(({ exponent }) => Math.abs(exponent + order) < ROUNDING);
  return size(sum(leading.map(({ rest }) => rest))) > ROUNDING * size(initial);
}

function startsElsewhere({ initial, exact }: ModelUnknown, setting: Setting): boolean {
  if (!exact) return false;
  const point = ordinaryPoint(setting);
  const gap = subtract(initial, atStart(multiply(setting.operator.weight ?? ONE, exact), setting));
  return modulus(gap, point) > ROUNDING * Math.max(1, modulus(initial, point));
}

export function warningsOf(
  unknown: ModelUnknown,
  index: number,
  inputs: readonly ModelInput[],
  setting: Setting,
): string[] {
  const { name } = unknown;
  const warnings: string[] = [];
  if (startsElsewhere(unknown, setting)) warnings.push(`"exact" does not start at the initial value of "${name}".`);
  if (setting.operator.riemannLiouville && isUnbalanced(unknown, highestOrder(index, inputs), inputs, setting)) {
    warnings.push(
      `The Riemann-Liouville derivative of "${name}" holds ${name}(0) t^(-alpha)/gamma(1 - alpha), and no source balances it. ` +
        'No solution then starts at this initial value, and the result depends on the mesh. Add that term, or use operator: caputo.',
    );
  }
  return warnings;
}
