import { Interval } from '../../src/kernel/kernel.js';
import type { AnyScheme } from '../../src/scheme/scheme.js';
import { densitiesOf } from '../../src/stepping/densities.js';
import type { Problem } from '../../src/stepping/problem.js';
import { restingResidual } from '../../src/stepping/start.js';

/** A right side at the start counts as zero below this share of its later size. A grid leaves it a little off. */
const NEGLIGIBLE = { ode: 1e-8, grid: 0.05 };

/** A bounded kernel has a limit at lag 0, and its inverse holds a delta. */
function isBounded(scheme: AnyScheme, alpha: number): boolean {
  const kernel = scheme.kernel(alpha);
  if (kernel.memory.kind === 'power' || kernel.memory.kind === 'none') return false;
  const [near, nearer] = [1e-40, 1e-80].map((width) => {
    const mean = new Float64Array(1);
    kernel.moments(Object.assign(new Interval(), { lag: 0, width, covered: 1 }), mean);
    return scheme.form === 'derivative' ? mean[0] : mean[0] * width;
  });
  return Math.abs(nearer / near - 1) < 0.1;
}

/** With a bounded kernel D u is 0 at the start, so a right side that is not makes the solution jump. */
export function jumpWarnings(problem: Problem, scheme: AnyScheme): string[] {
  const { system, time, initial } = problem;
  const densities = densitiesOf(problem, scheme);
  const fields = system.inputs.flatMap((input) => {
    const leads = input.kind === 'derivative' && input.order < 1 && input.order === densities[input.field].highest;
    return leads && isBounded(scheme, input.order) ? [input.field] : [];
  });
  if (fields.length === 0) return [];
  const size = (values: Float64Array): number =>
    values.reduce(
      (most, value, i) => (fields.includes(Math.floor(i / system.nodes)) ? Math.max(most, Math.abs(value)) : most),
      0,
    );
  const [atStart, atEnd] = time.map((t) => size(restingResidual(problem, t)));
  if (!(atStart > (system.nodes > 1 ? NEGLIGIBLE.grid : NEGLIGIBLE.ode) * Math.max(atEnd, size(initial)))) return [];
  return [
    `The kernel ${scheme.kernelName} is bounded, so D u is 0 at the start, but the right side is not. The solution ` +
      'therefore jumps away from its initial value, and a fixed mesh loses its order. Make the right side vanish at the start.',
  ];
}
