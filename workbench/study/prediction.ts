// The orders that the derivation leads one to expect of a study.
import { deriveOrders } from '../../generator/derive/orders.js';
import type { Model } from '../../generator/equation/model.js';
import { readScheme } from '../schemes/load.js';
import type { Settings } from '../solve/settings.js';
import type { Measure } from './norms.js';
import { type Refinement, sizeOf } from './refinement.js';
import type { Run } from './run.js';

/** Null where no order is derived, or where the exact solution is seen to be of the other kind. */
export interface Predicted {
  readonly smooth: number | null;
  /** For a solution that starts like t^alpha. */
  readonly singular: number | null;
}

export interface Evidence {
  readonly model: Model;
  readonly settings: Settings;
  readonly run: Run;
}

/** Whether the exact solution leaves its initial value like t^alpha. Undefined if that cannot be told. */
function startsLike(alpha: number, { model: { time }, run: { problem } }: Evidence): boolean | undefined {
  const { exact, initial } = problem;
  if (!exact || alpha > 1) return undefined;
  const [start, early, later] = [0, 1e-7, 1e-6].map((share) => {
    const state = new Float64Array(initial.length);
    exact.at(time[0] + share * (time[1] - time[0]), state);
    return state;
  });
  const change = (state: Float64Array): number =>
    state.reduce((most, u, i) => Math.max(most, Math.abs(u - start[i])), 0);
  if (change(early) === 0) return false;
  const power = Math.log10(change(later) / change(early));
  return Number.isNaN(power) ? undefined : power < (alpha + Math.min(2 * alpha, 1)) / 2;
}

function inTime(evidence: Evidence, levels: Measure['levels']): Predicted {
  const { model, settings } = evidence;
  const { report } = evidence.run;
  const { grading, order } = report;
  if (settings.solver) return { smooth: order.time, singular: null };
  const startsAsDerived =
    (settings.subSteps ?? 1) === 1 && settings.start !== 'exact' && settings.source !== 'integrated';
  if (order.time === null || grading === null || !startsAsDerived) return { smooth: null, singular: null };
  if (settings.solver) return { smooth: order.time, singular: null };
  const spec = readScheme(settings.scheme ?? report.scheme!);
  const where = levels === 'final' ? 'finalTime' : 'allLevels';
  const alphas = model.inputs.flatMap((input) =>
    input.kind === 'derivative' || input.kind === 'rate' ? input.order : [],
  );
  const found = [...new Set(alphas)].map((alpha) => {
    const { smooth, singular } = deriveOrders(spec, alpha).solution;
    return {
      uniform: smooth.finalTime.at(alpha),
      // What the first levels lose goes with the first step, which a grading shrinks.
      smooth: Math.min(grading * smooth[where].at(alpha), singular[where].ceiling.at(alpha)),
      singular: singular[where].at(alpha, grading),
    };
  });
  const least = (kind: keyof (typeof found)[number]): number => Math.min(...found.map((orders) => orders[kind]));
  // Lagged terms and interpolated delays hold the order below the scheme's own.
  const cap = order.time < least('uniform') - 1e-9 ? order.time : Infinity;
  const meshFitsScale = !model.operator.scale || settings.meshIn === 'z';
  const hasOnePower = found.length === 1 && !Number.isInteger(alphas[0]) && spec.kernel.family === 'power';
  const isSingular = hasOnePower && meshFitsScale ? startsLike(alphas[0], evidence) : false;
  return {
    smooth: isSingular === true ? null : Math.min(least('smooth'), cap),
    singular: isSingular === false ? null : Math.min(least('singular'), cap),
  };
}

/** In powers of the count that leads. Where both are refined, the slower error decides. */
export function predict(evidence: Evidence, { refined, by, meshes }: Refinement, levels: Measure['levels']): Predicted {
  const { space } = evidence.run.report.order;
  if (refined === 'space') return { smooth: typeof space === 'number' ? space : null, singular: null };
  const growth = (count: typeof by): number => Math.log(sizeOf(meshes.at(-1)!, count) / sizeOf(meshes[0], count));
  const inSpace = refined === 'both' && typeof space === 'number' ? (space * growth('cells')) / growth(by) : Infinity;
  const combined = (order: number | null): number | null =>
    order && Number(Math.min((order * growth('steps')) / growth(by), inSpace).toPrecision(12));
  const { smooth, singular } = inTime(evidence, levels);
  return { smooth: combined(smooth), singular: combined(singular) };
}
