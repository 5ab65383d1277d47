import { kernelFormula } from '../../../generator/spec/kernel-spec.js';
import type { SchemeSpec } from '../../../generator/spec/spec.js';
import { ONE, Precise, ZERO } from './decimal.js';
import { preciseFunction } from './evaluate.js';
import { exponentialMoments, type Moments, powerMoments, withDelta } from './moments.js';
import { quadratureMoments } from './quadrature.js';

/** The moments of a spec's kernel in derivative form, or of its inverse in integral form. */
export function preciseMoments({ kernel, form }: SchemeSpec, alpha: number): Moments {
  const order = new Precise(alpha);
  const rest = ONE.minus(order);
  // At alpha = 1 the exponential kernel stands for the classical derivative too.
  if (kernel.family === 'power' || alpha === 1) return powerMoments(form === 'derivative' ? rest : order);
  if (kernel.family === 'exponential') {
    if (form === 'integral') return withDelta(rest, exponentialMoments(order, ZERO));
    return exponentialMoments(ONE.div(rest), order.div(rest));
  }
  const { formula, delta } = kernelFormula(kernel, form);
  const moments = quadratureMoments(preciseFunction(formula, alpha));
  return delta ? withDelta(preciseFunction(delta, alpha)(ZERO), moments) : moments;
}
