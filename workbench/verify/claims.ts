// The orders that a spec claims under `expect`, against the derivation.
import { deriveOrders } from '../../generator/derive/orders.js';
import { evaluateReal } from '../../generator/expression/evaluate.js';
import type { Expression } from '../../generator/expression/expression.js';
import { formatFormula } from '../../generator/expression/format.js';
import { deriveStencil } from '../../generator/space/stencil.js';
import type { OrderName, SchemeSpec } from '../../generator/spec/spec.js';
import { type Check, range, worstOf } from './check.js';

/** Orders are piecewise linear in alpha, so formulas that agree on these are the same. */
const ALPHAS = range(0, 99).map((i) => (i + 0.5) / 100);
const TOLERANCE = 1e-9;

interface Derived {
  readonly text: string;
  at(alpha: number): number;
}

function spaceOrder({ space }: SchemeSpec): Derived {
  const order = space.kind === 'stencil' ? deriveStencil(space, 2).order : 'spectral';
  return { text: String(order), at: () => Number(order) };
}

function checkClaim(which: OrderName, claim: Expression, derived: Derived): Check {
  const claimed = (alpha: number): number => evaluateReal(claim, { alpha });
  const gap = (alpha: number): number => Math.abs(claimed(alpha) - derived.at(alpha));
  const worst = worstOf(ALPHAS, gap);
  const passed = gap(worst) <= TOLERANCE;
  const alpha = gap(0.5) <= TOLERANCE && !passed ? worst : 0.5;
  const note = `The spec claims ${formatFormula(claim)}${passed ? '' : `, but the ${which} order is ${derived.text}`}.`;
  return { name: `expect.${which}`, alpha, derived: derived.at(alpha), measured: claimed(alpha), passed, note };
}

export function checkClaims(spec: SchemeSpec): Check[] {
  const orders = deriveOrders(spec);
  const claims = Object.entries(spec.expect) as [OrderName, Expression][];
  return claims.map(([which, claim]) => checkClaim(which, claim, which === 'space' ? spaceOrder(spec) : orders[which]));
}
