import type { SchemeSpec } from '../../generator/spec/spec.js';
import { buildMesh } from '../../src/mesh/build.js';
import type { Mesh } from '../../src/mesh/mesh.js';
import type { Grading } from '../../src/mesh/segmented.js';
import { type AnyScheme, isCollocation } from '../../src/scheme/scheme.js';
import { densitiesOf } from '../../src/stepping/densities.js';
import type { Problem } from '../../src/stepping/problem.js';
import type { Settings } from './settings.js';
import type { Job } from './solver.js';
import { safeGrading } from './stability.js';

const DEFAULT_STEPS = 1024;

interface MeshContext extends Omit<Job, 'record'> {
  readonly problem: Problem;
  readonly spec: SchemeSpec;
  readonly scheme: AnyScheme;
}

export interface ChosenMesh {
  readonly mesh: Mesh;
  readonly grading: number | null;
  readonly breakpoints: readonly number[];
  readonly notes: string[];
}

/** The solution is taken to start like t^order, for the lowest leading order among its unknowns. */
function leadingOrder({ problem, scheme }: MeshContext): number {
  const varies = problem.system.inputs.some(({ kind }) => kind === 'variable');
  return Math.min(varies ? 0.5 : 2, ...densitiesOf(problem, scheme).map(({ highest }) => highest || 1));
}

function gradingFor(context: MeshContext, asked: NonNullable<Settings['grading']>, steps: number): Grading {
  const { spec, scheme } = context;
  if (typeof asked === 'number') return asked;
  // The first step h leaves an error of about h^(2 order), which is rounding for this h.
  const smallest = Math.max(1e-140, 10 ** (-8 / Math.min(leadingOrder(context), 1)));
  if (asked === 'geometric' || isCollocation(scheme)) return { geometric: smallest };
  return spec.convolution ? 1 : safeGrading(spec, scheme, leadingOrder(context), steps);
}

function describeGrading(grading: Grading): string {
  if (typeof grading !== 'number') return 'a geometric mesh';
  return grading === 1 ? 'a uniform mesh' : `the grading ${Number(grading.toPrecision(3))}`;
}

export async function chooseMesh(context: MeshContext): Promise<ChosenMesh> {
  const { model, settings, problem, spec } = context;
  const { subSteps, meshIn, refine, nodes } = settings;
  const common = { time: problem.time, scale: problem.operator.scale, subSteps, meshIn };
  if (nodes !== undefined) {
    const times = typeof nodes === 'string' ? (await import('../apply/table.js')).readNodes(nodes) : nodes;
    // The mesh refuses these beside its nodes.
    const clashing = {
      steps: settings.steps,
      breakpoints: settings.breakpoints,
      grading: settings.grading === undefined ? undefined : 1,
    };
    return { mesh: buildMesh({ ...common, ...clashing, nodes: times }), grading: null, breakpoints: [], notes: [] };
  }
  const { steps = DEFAULT_STEPS, grading: asked = settings.steps === undefined ? 'auto' : 1 } = settings;
  const grading = gradingFor(context, asked, steps);
  const searches = typeof asked !== 'number' && !spec.convolution && !settings.breakpoints;
  const breakpoints = searches
    ? (await import('./breakpoints.js')).findBreakpoints(model)
    : (settings.breakpoints ?? []);
  const chosen = [
    ...(settings.steps === undefined ? [`${steps} steps`] : []),
    ...(asked === 'auto' ? [describeGrading(grading)] : []),
    ...(searches && breakpoints.length > 0 ? ['a fresh start after each jump or delay'] : []),
  ];
  return {
    mesh: buildMesh({ ...common, steps, grading, breakpoints, refine }),
    grading: typeof grading === 'number' ? grading : null,
    breakpoints,
    notes: chosen.length > 0 ? [`Chose ${chosen.join(' and ')}.`] : [],
  };
}
