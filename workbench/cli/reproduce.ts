import { availableParallelism } from 'node:os';
import { checkDocument } from '../../generator/input/document.js';
import { FracgenError } from '../../src/errors.js';
import { reproductionText } from '../report/reproduction-text.js';
import { paperFolders, quickPart, readPaper } from '../reproduce/paper.js';
import { reproduce, type Reproduction } from '../reproduce/reproduce.js';
import { methodSchema } from '../solve/settings.js';
import type { Outcome } from './command.js';
import { monitored } from './progress.js';

/** The largest runs take several hundred megabytes each. */
const MAX_DEFAULT_THREADS = 4;

function failureOf({ papers }: Reproduction, interrupted: boolean): FracgenError | undefined {
  if (interrupted) return new FracgenError('interrupted', 'It was interrupted.');
  const entries = papers.flatMap(({ tables }) => tables.flatMap((table) => table.entries));
  const { length } = entries.filter(({ status }) => status === 'failed');
  if (length === 0) return undefined;
  return new FracgenError('not-reproduced', `${length} of the entries should match, and did not.`);
}

export async function run(
  [name]: string[],
  { quick, ...flags }: { quick?: boolean; threads?: number },
): Promise<Outcome> {
  const { threads = Math.min(availableParallelism(), MAX_DEFAULT_THREADS) } = checkDocument(
    { value: flags, locate: () => undefined as never },
    methodSchema,
  ).value;
  const papers = paperFolders(name).map(readPaper);
  return monitored('reproducing', async (monitor) => {
    const result = await reproduce(quick ? papers.map(quickPart) : papers, { threads, ...monitor });
    return { json: result, text: reproductionText(result), failure: failureOf(result, monitor.signal.aborted) };
  });
}
