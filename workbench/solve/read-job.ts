import { readProblem } from '../../generator/equation/read-problem.js';
import type { Source } from '../../generator/input/document.js';
import { readScheme } from '../schemes/load.js';
import { mergeMethod, readSettings, type SolveOptions } from './settings.js';
import type { Job } from './solver.js';

/** A problem file and its flags, read and checked. */
export function readJob(source: Source, { set, ...flags }: SolveOptions, acceptsFuzzy = false): Omit<Job, 'record'> {
  const model = readProblem(source, {
    set,
    acceptsFuzzy,
    kernelOf(method) {
      const { scheme } = mergeMethod(method, flags).value;
      return scheme === undefined ? undefined : readScheme(scheme).kernel;
    },
  });
  return { model, settings: readSettings(model, flags) };
}
