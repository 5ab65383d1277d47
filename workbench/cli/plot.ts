// The flag --plot. The plotting library is slow to load, so it is reached only from here and from `report`.
import { type FracgenError, InputError } from '../../src/errors.js';
import { sourceOf } from '../files/read.js';
import { writeAtomically } from '../files/write.js';
import { readJob } from '../solve/read-job.js';
import type { SolveOptions } from '../solve/settings.js';
import { runSolve, type SolveHooks, type SolveResult } from '../solve/solve.js';
import { listOf } from '../study/lists.js';

export interface PlotFlags {
  readonly plot?: string;
  readonly plotKind?: string;
  readonly plotUnknown?: string;
}

export function checkPlotPath(path: string | undefined): void {
  if (path === undefined || /\.svg$/i.test(path)) return;
  throw new InputError(
    'invalid-output',
    `A plot is written as SVG, so its file must end in .svg, and ${path} does not.`,
  );
}

/** A run that fails is drawn as far as it came. */
export async function solveAndPlot(
  path: string,
  options: SolveOptions,
  hooks: SolveHooks,
  { plot, plotKind, plotUnknown }: PlotFlags,
): Promise<{ result: SolveResult; failure?: FracgenError }> {
  if (plot === undefined && (plotKind ?? plotUnknown) === undefined) return runSolve(path, { ...options, ...hooks });
  if (plot === undefined) throw new InputError('usage', 'Name the file of the plot too, with --plot.');
  checkPlotPath(plot);
  const { model, settings } = readJob(sourceOf(path, 'problem'), options, true);
  const { SolutionPlot } = await import('../report/plots/solution.js');
  const picture = new SolutionPlot(model, plotKind, listOf(plotUnknown).map(String));
  if (picture.kind === 'mesh' && settings.at) {
    throw new InputError('invalid-plot', 'A plot of the mesh needs every level, and "at" keeps only some.');
  }
  const outcome = await runSolve(path, { ...options, ...hooks, onLevel: picture.onLevel });
  const svg = await picture.svg(outcome.result);
  if (svg === undefined) {
    return {
      ...outcome,
      failure: outcome.failure ?? new InputError('invalid-plot', 'A plot needs two times or more.'),
    };
  }
  writeAtomically(plot, svg);
  return outcome;
}
