// Space operators on known functions.
import { divide, isNumber, multiply, negate, num, power, sum, ZERO } from '../expression/build.js';
import { differentiate } from '../expression/differentiate.js';
import { evaluateComplex, type Bindings } from '../expression/evaluate.js';
import type { Expression } from '../expression/expression.js';
import { dependsOn } from '../expression/inspect.js';
import { checkExtent } from '../expression/parse.js';
import { expandTerms, joinFactors, joinTerms } from '../expression/terms.js';
import type { Axis } from './model.js';
import { refuse } from './refuse.js';
import { ordinaryPoint, type Setting } from './setting.js';

export function exactPartial(f: Expression, variable: string, order: number): Expression {
  return order === 0 ? f : exactPartial(checkExtent(differentiate(f, variable)), variable, order - 1);
}

export function exactLaplacian(f: Expression, { axes }: Setting): Expression {
  return sum(axes.map(({ name }) => exactPartial(f, name, 2)));
}

/** Whether all the modes meet one and the same condition at each end of the axis, or are periodic. */
function shareConditions(modes: readonly Expression[], { name, start, end }: Axis, point: Bindings): boolean {
  const slopes = modes.map((mode) => multiply(num(end - start), differentiate(mode, name)));
  const vanish = (fs: readonly Expression[], value: (at: (x: number) => number) => number): boolean =>
    fs.every((f) => Math.abs(value((x) => evaluateComplex(f, { ...point, [name]: x }).re)) < 1e-9);
  const periodic = vanish([...modes, ...slopes], (at) => at(end) - at(start));
  return periodic || [start, end].every((x) => vanish(modes, (at) => at(x)) || vanish(slopes, (at) => at(x)));
}

/** The power of minus the Laplacian, which is known only for sums of its eigenfunctions on the box. */
export function exactFractionalLaplacian(f: Expression, exponent: Expression, setting: Setting): Expression {
  const varies = (node: Expression): boolean => dependsOn(node, ...setting.axes.map(({ name }) => name));
  const fail = (): never =>
    refuse(
      'no-closed-form',
      'fractionalLaplacian of a known function needs a sum of products of sines and cosines that each fit the boundary conditions.',
    );
  const terms = expandTerms(f, varies);
  const modes = terms.map(({ factors }) => joinFactors(factors));
  if (!setting.axes.every((axis) => shareConditions(modes, axis, ordinaryPoint(setting)))) fail();
  return sum(
    terms.map(({ coefficient }, k) => {
      const [image, ...others] = expandTerms(negate(exactLaplacian(modes[k], setting)), varies);
      if (!image) return ZERO;
      const ratio = divide(joinFactors(image.factors), modes[k]);
      if (others.length > 0 || !isNumber(joinTerms(expandTerms(ratio, varies)), 1)) fail();
      return multiply(multiply(coefficient, power(image.coefficient, exponent)), modes[k]);
    }),
  );
}
