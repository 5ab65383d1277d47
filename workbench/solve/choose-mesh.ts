import type { SchemeSpec } from '../../generator/spec/spec.js';
import { buildMesh } from '../../src/mesh/build.js';
import type { Mesh } from '../../src/mesh/mesh.js';
import type { Scheme } from '../../src/scheme/scheme.js';
import { densitiesOf } from '../../src/stepping/densities.js';
import type { Problem } from '../../src/stepping/problem.js';
import type { Settings } from './settings.js';
import { safeGrading } from './stability.js';

const DEFAULT_STEPS = 1024;
/** Each multiple of a lag is smoother than the last, but equal segments also put every delayed time on a node. */
const MAX_DELAY_SEGMENTS = 64;

export interface ChosenMesh {
  readonly mesh: Mesh;
  readonly grading: number | null;
  readonly notes: string[];
}

/** The solution is taken to start like t^order, for the lowest leading order among its unknowns. */
function leadingOrder(problem: Problem, scheme: Scheme): number {
  const varies = problem.system.inputs.some(({ kind }) => kind === 'variable');
  return Math.min(varies ? 0.5 : 2, ...densitiesOf(problem, scheme).map(({ highest }) => highest || 1));
}

/** A delay repeats the start's singularity at each multiple of its lag. */
function delayBreakpoints({ system, time: [start, end] }: Problem): number[] {
  const lags = new Set(system.inputs.flatMap((input) => (input.kind === 'delay' ? [input.lag] : [])));
  const times = [...lags].flatMap((lag) => {
    const count = Math.floor((end - start) / lag);
    return count > MAX_DELAY_SEGMENTS ? [] : Array.from({ length: count }, (_, i) => start + (i + 1) * lag);
  });
  return times.filter((time) => time < end);
}

export async function readNodes({ nodes }: Settings): Promise<readonly number[] | undefined> {
  return typeof nodes === 'string' ? (await import('../apply/table.js')).readNodes(nodes) : nodes;
}

export function chooseMesh(
  problem: Problem,
  spec: SchemeSpec,
  scheme: Scheme,
  settings: Settings,
  nodes?: readonly number[],
): ChosenMesh {
  const { subSteps, meshIn } = settings;
  const common = { time: problem.time, scale: problem.operator.scale, subSteps, meshIn };
  if (nodes) {
    const { steps, grading, breakpoints } = settings;
    const mesh = buildMesh({ ...common, nodes, steps, breakpoints, grading: grading === 'auto' ? 1 : grading });
    return { mesh, grading: null, notes: [] };
  }
  const { steps = DEFAULT_STEPS, grading: asked = settings.steps === undefined ? 'auto' : 1 } = settings;
  const graded = asked === 'auto' && scheme.formula.kind === 'pieces';
  const grading =
    asked !== 'auto' ? asked : graded ? safeGrading(spec, scheme, leadingOrder(problem, scheme), steps) : 1;
  const breakpoints = settings.breakpoints ?? (graded ? delayBreakpoints(problem) : []);
  const chosen = [
    ...(settings.steps === undefined ? [`${steps} steps`] : []),
    ...(asked === 'auto' ? [grading === 1 ? 'a uniform mesh' : `the grading ${Number(grading.toPrecision(3))}`] : []),
    ...(breakpoints.length > 0 && !settings.breakpoints
      ? ['a fresh start of the grading at each multiple of a delay']
      : []),
  ];
  return {
    mesh: buildMesh({ ...common, steps, grading, breakpoints }),
    grading,
    notes: chosen.length > 0 ? [`Chose ${chosen.join(' and ')}.`] : [],
  };
}
