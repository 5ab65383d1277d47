// What `solve` chooses where the user has named nothing.
import type { Model } from '../../generator/equation/model.js';
import type { loadProblem } from '../../generator/lower/load-problem.js';
import type { ProblemOptions } from '../../generator/lower/problem-module.js';
import { readSpace, type SpaceSpec } from '../../generator/space/space-spec.js';
import { InputError } from '../../src/errors.js';
import { builtInName, readScheme } from '../schemes/load.js';
import type { Settings } from './settings.js';

/** By the number of axes. */
const CELLS = [0, 100, 48, 20];
const SPECTRAL_CELLS = [0, 32, 24, 16];

/** Most accurate first. The trapezoid rule hardly damps a grid's stiff modes, so it is kept for ODE systems. */
const SCHEMES_FOR_ODES = ['product-trapezoid'];
const SCHEMES = ['l1-2', 'l1', 'cf-l1-2', 'cf-l1', 'ab-l1-2', 'ab-l1'];

/** The built-in schemes for the problem's kernel, to be tried in this order. */
export function* candidateSchemes({ axes, operator }: Model, { start, source }: Settings): Generator<string> {
  const needsIntegralForm = start === 'explicit' || source === 'integrated';
  const names = [...(axes.length === 0 || needsIntegralForm ? SCHEMES_FOR_ODES : []), ...SCHEMES].filter(builtInName);
  let found = false;
  for (const name of names) {
    if (readScheme(name).kernel.name !== operator.kernel) continue;
    found = true;
    yield name;
  }
  if (found) return;
  throw new InputError(
    'unknown-kernel',
    `No built-in scheme has the kernel "${operator.kernel}". Name a scheme whose spec defines it, with --scheme.`,
  );
}

export function problemOptions(
  { axes }: Model,
  settings: Settings,
  schemeSpace: SpaceSpec = readSpace('central2'),
): ProblemOptions {
  const space = settings.space ?? schemeSpace;
  const cells = settings.cells ?? axes.map(() => (space.kind === 'stencil' ? CELLS : SPECTRAL_CELLS)[axes.length]);
  return { space, cells, integratedSource: settings.source === 'integrated' };
}

export function collocationFor(tolerance: number): string {
  return tolerance >= 1e-5 ? 'radau-5' : 'radau-9';
}

/** What a result says about space. */
export function spaceReport(
  { space }: ReturnType<typeof loadProblem>,
  options: ProblemOptions,
  settings: Settings,
): { name: string | null; order: number | 'spectral' | null; notes: string[] } {
  if (!space) return { name: null, order: null, notes: [] };
  const chosen = settings.cells ? [] : [`Chose ${options.cells.join('x')} cells.`];
  return { name: options.space.name, order: space.order, notes: [...chosen, ...space.notes] };
}
