import { extname, resolve } from 'node:path';
import { matchName } from '../../generator/input/names.js';
import { FracgenError, InputError } from '../../src/errors.js';
import { writeAtomically } from '../files/write.js';
import { convergenceCsv, convergenceTable, seriesName } from '../report/convergence-table.js';
import { tableLatex, tableMarkdown, tableText } from '../report/table.js';
import { type Convergence, runStudy } from '../study/converge.js';
import { listOf } from '../study/lists.js';
import { readStudy, type StudyOptions, studyText } from '../study/study-file.js';
import type { Outcome } from './command.js';
import { checkPlotPath } from './plot.js';
import { monitored } from './progress.js';
import { type SolveFlags, solveOptions } from './solve.js';

type ConvergeFlags = SolveFlags & Partial<Record<'format' | 'save' | 'plot', string>>;

const FORMATS: Readonly<Record<string, { extension: string; write(result: Convergence): string }>> = {
  text: { extension: '.txt', write: (result) => tableText(convergenceTable(result)) },
  markdown: { extension: '.md', write: (result) => tableMarkdown(convergenceTable(result)) },
  latex: { extension: '.tex', write: (result) => tableLatex(convergenceTable(result)) },
  csv: { extension: '.csv', write: convergenceCsv },
  json: { extension: '.json', write: (result) => JSON.stringify(result) },
};
const LISTS = ['alpha', 'scheme', 'space', 'grading', 'steps', 'cells', 'unknown', 'norm', 'levels'];

function writerFor(format?: string, out?: string): (result: Convergence) => string {
  const wanted = format === undefined ? extname(out ?? 'table.txt').toLowerCase() : `.${format.toLowerCase()}`;
  const entries = Object.entries(FORMATS);
  const found = entries.find(([name, { extension }]) => extension === wanted || matchName(format ?? '', [name]));
  if (found) return found[1].write;
  const known = entries.map(([name, { extension }]) => `${name} (${extension})`).join(', ');
  throw new InputError('usage', `Cannot write a table as "${format ?? out}". The formats are ${known}.`);
}

function studyOptions(flags: SolveFlags): StudyOptions {
  const asList = (text: unknown): unknown => {
    const list = listOf(text);
    return list.length === 1 ? list[0] : list;
  };
  const { set = {}, ...rest } = solveOptions(flags);
  const entries = Object.entries(rest).map(([key, value]) => [key, LISTS.includes(key) ? asList(value) : value]);
  const parameters = Object.entries(set).map(([name, values]) => [name, asList(values)]);
  return { ...Object.fromEntries(entries), set: Object.fromEntries(parameters) } as StudyOptions;
}

function checkNotInput(output: string | undefined, ...inputs: unknown[]): void {
  if (output === undefined || !inputs.some((input) => typeof input === 'string' && resolve(input) === resolve(output)))
    return;
  throw new InputError('invalid-output', `${output} is read by this study, and would be overwritten.`);
}

function failureOf({ series }: Convergence): FracgenError | undefined {
  const messages = series.flatMap((one) =>
    one.rows.flatMap(({ steps, failure }) => (failure ? `${seriesName(one)}, ${steps} steps: ${failure}` : [])),
  );
  if (messages.length === 0) return undefined;
  return new FracgenError('runs-failed', `${messages.length} of the entries failed. The first is ${messages[0]}`);
}

export async function run([path]: string[], { format, out, save, plot, ...flags }: ConvergeFlags): Promise<Outcome> {
  const write = writerFor(format, out);
  checkPlotPath(plot);
  const study = readStudy(path, studyOptions(flags));
  checkNotInput(save, study.problem);
  checkNotInput(out, study.problem, path);
  const result = await monitored('converging', (monitor) => runStudy(study, monitor));
  if (save !== undefined) writeAtomically(save, studyText(study, save));
  if (out !== undefined) writeAtomically(out, `${write(result)}\n`);
  if (plot) writeAtomically(plot, await (await import('../report/plots/convergence.js')).convergenceSvg(result));
  const text = (out === undefined ? write : FORMATS.text.write)(result);
  return { json: result, text, warnings: result.warnings, failure: failureOf(result) };
}
