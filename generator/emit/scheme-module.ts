import { RUNTIME_VERSION } from '../../src/api/module.js';
import { Polynomial } from '../algebra/polynomial.js';
import { deriveOrders } from '../derive/orders.js';
import { layoutOf } from '../spec/pieces.js';
import type { SchemeSpec } from '../spec/spec.js';
import { assembleModule } from './assemble.js';
import { code, type Code, commentText, quoted } from './code.js';
import { collocationCode } from './collocation-code.js';
import { convolutionCode } from './convolution-code.js';
import { kernelCode } from './kernel-code.js';
import { offsetCode } from './offset-code.js';
import { piecesCode } from './pieces-code.js';
import { render, type View } from './render.js';
import { stencilCode } from './stencil-code.js';

/** A convolution quadrature reads no moments, so there is nothing to unroll. */
const POWER_KERNEL = code`const kernel = (alpha: number): Kernel => powerKernel(1 - alpha);`;

const SUMMARIES = {
  derivative: [
    code`D^alpha u(t) is the integral of K(t - s) u'(s) ds, with u replaced by a polynomial on each interval.`,
    code`At level n that gives a weighted sum of the increments u_j - u_(j-1).`,
  ],
  integral: [
    code`D^alpha u = F is solved as u = u_0 + the integral of K(t - s) F(s) ds, with F replaced by a polynomial on each`,
    code`interval. At level n that gives a weighted sum of the values F_j.`,
  ],
  convolution: [
    code`D^alpha u at level n is a convolution of u - u_0 with the series of a generating function to the power alpha.`,
  ],
};

/** What depends on the kind of formula. */
function formulaParts(spec: SchemeSpec): Record<string, View> {
  const { convolution, collocation, form } = spec;
  if (convolution) {
    return {
      summary: SUMMARIES.convolution,
      kernel: POWER_KERNEL,
      formula: convolutionCode(convolution),
      type: code`Scheme`,
    };
  }
  return {
    summary: SUMMARIES[form],
    kernel: kernelCode(spec, collocation?.points.length ?? layoutOf(spec).momentCount).code,
    formula: collocation ? collocationCode(collocation) : piecesCode(spec),
    type: collocation ? code`CollocationScheme` : code`Scheme`,
  };
}

function ordersText(spec: SchemeSpec): Code {
  const orders = deriveOrders(spec);
  const [interior, fixedTime, everyLevel] = [orders.interior, orders.fixedTime, orders.everyLevel].map((order) =>
    commentText(order.formula(Polynomial.x).text),
  );
  return code`interior ${interior}, at a fixed time ${fixedTime}, at the worst level ${everyLevel}`;
}

/** Spec in, the type-checked TypeScript of its module out. The same spec always gives the same text. */
export function emitScheme(spec: SchemeSpec): string {
  const body = render('scheme', {
    title: commentText(spec.description ? `${spec.name}: ${spec.description}` : spec.name),
    ...formulaParts(spec),
    orders: ordersText(spec),
    runtimeVersion: code`${RUNTIME_VERSION}`,
    stencil: stencilCode(spec.space),
    name: quoted(spec.name),
    form: quoted(spec.form),
    kernelName: quoted(spec.kernel.name),
    offset: offsetCode(spec),
    operator: spec.form === 'derivative' ? code`D^alpha u` : code`The integral of order alpha of u`,
  });
  return assembleModule({ kind: 'spec', json: spec.recorded }, body);
}
