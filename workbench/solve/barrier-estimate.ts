// Adds the a posteriori estimators to a run with linear pieces.
import type { Model } from '../../generator/equation/model.js';
import { TIME } from '../../generator/equation/symbols.js';
import { dependsOn, nodesOf } from '../../generator/expression/inspect.js';
import { InputError } from '../../src/errors.js';
import { EstimatorSums } from '../../src/estimate/estimators.js';
import { MAX_STEPS } from '../../src/estimate/increments.js';
import type { LinearJob } from './barrier-problem.js';
import type { Job, Solver, SolverReport } from './solver.js';

/** The estimators cost far more than the run. */
const SHARE_OF_RUN = 0.1;
/** The share of the squared residual by which two quadrature rules may differ, if it is to count as known. */
const MAX_DOUBT = 0.1;

/** Whether the data switch at some time. A quadrature rule can then miss a short pulse altogether. */
function dataSwitch({ unknowns }: Model): boolean {
  const sides = unknowns.flatMap(({ boundary = [] }) =>
    boundary.flatMap((axis) => (axis === 'periodic' ? [] : [axis.lower, axis.upper])),
  );
  return nodesOf(...unknowns.map(({ residual }) => residual), ...sides.map(({ value }) => value)).some(
    (node) =>
      node.kind === 'call' && ['if', 'sign', 'floor', 'ceil'].includes(node.name) && dependsOn(node.args[0], TIME),
  );
}

function conclude(sums: EstimatorSums, model: Model, report: Partial<SolverReport>): Partial<SolverReport> {
  const { estimators, quadratureDoubt } = sums;
  const square = estimators.residual ** 2;
  const resolved = quadratureDoubt <= MAX_DOUBT * square && !dataSwitch(model);
  const doubt = 'The residual may vary too fast within a step for its quadrature, so the estimate is not a bound.';
  return {
    ...report,
    estimators,
    estimate: Math.sqrt(square + quadratureDoubt),
    estimateKind: resolved ? 'bound' : 'estimate',
    notes: [
      ...(report.notes ?? []),
      'The estimate is of the absolute time error at the end, in the L2 norm.',
      ...(resolved ? [] : [doubt]),
    ],
  };
}

function checkStepCount(steps: number): void {
  if (steps <= MAX_STEPS) return;
  throw new InputError(
    'invalid-setting',
    `"estimate" takes at most ${MAX_STEPS} steps: its work grows with their square.`,
  );
}

/** Keeps the levels of the solver that `create` makes, and goes through them once it has finished. */
export async function withEstimators(
  { model, settings, record }: Job,
  { linear, kernel, pulseCentres }: LinearJob,
  create: (record: Job['record']) => Promise<Solver>,
): Promise<Solver> {
  checkStepCount(settings.steps ?? 0);
  const sums = new EstimatorSums(linear, kernel, pulseCentres);
  const levels: { time: number; state: Float64Array }[] = [];
  const solver = await create((time, state) => {
    // Far from t = 0 the first levels of a graded mesh can round to one time. The bound holds for any broken line.
    if (time !== levels.at(-1)?.time) checkStepCount(levels.push({ time, state: state.slice() }) - 1);
    record(time, state);
  });
  let solved = 0;
  let summed = 0;
  const finished = (): boolean => solved >= 1 && summed === levels.length - 1;
  return {
    ...solver,
    async advance(steps) {
      if (solved < 1) return SHARE_OF_RUN * (solved = await solver.advance(steps));
      // One step at a time: `steps` was sized for those of the run, which are much cheaper.
      const [before, { time, state }] = [levels[summed], levels[++summed]];
      sums.add(time - before.time, levels.at(-1)!.time - time, state);
      return finished() ? 1 : SHARE_OF_RUN + (1 - SHARE_OF_RUN) * (summed / levels.length) ** 2;
    },
    report: () => (finished() ? conclude(sums, model, solver.report()) : solver.report()),
  };
}
