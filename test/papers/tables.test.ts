import { beforeAll, describe, expect, test } from 'vitest';
import { readSource } from '../../workbench/files/read.js';
import { paperFolders, quickPart, readPaper } from '../../workbench/reproduce/paper.js';
import { planBatches } from '../../workbench/reproduce/plan.js';
import { reproduce } from '../../workbench/reproduce/reproduce.js';
import { readJob } from '../../workbench/solve/read-job.js';

const PAPERS = paperFolders().map(readPaper);

/** Far closer than `fracgen reproduce` asks. The reference values have five digits or more. */
const CLOSE = 1e-4;

describe('the quick entries', () => {
  let result;
  beforeAll(async () => {
    result = await reproduce(PAPERS.map(quickPart), { threads: 1 });
  }, 300_000);

  test.each(PAPERS.map(({ name }) => name))('of %s have four digits of their reference values', (name) => {
    const { tables, matched } = result.papers.find((paper) => paper.name === name);
    expect(matched).toBeGreaterThan(0);
    const missed = tables.flatMap(({ entries, floor }) =>
      entries.filter(({ status, computed, reference }) => {
        const close = Math.abs(computed - reference) <= CLOSE * Math.abs(reference) + (floor ?? 0);
        return status === 'failed' || (status !== 'excepted' && !close);
      }),
    );
    expect(missed).toEqual([]);
  });
});

test('the settings of the other rows are valid too', () => {
  for (const paper of PAPERS) {
    const tables = paper.tables
      .filter(({ script }) => !script)
      .map((table) => ({ ...table, rows: table.rows.slice(-1) }));
    const runs = planBatches([{ ...paper, tables }]).flatMap(({ batch }) => batch.runs);
    for (const { problem, options } of runs) expect(() => readJob(readSource(problem), options)).not.toThrow();
  }
});

test('the manual lists every paper with its number of entries', () => {
  const listed = [...readSource('docs/papers.md').text.matchAll(/^\| \[([\w-]+)\]\(#.*?\|.*?\| +(\d+) \|/gm)];
  const entriesOf = ({ tables }) => tables.flatMap(({ rows }) => rows.flatMap(({ figures }) => figures)).length;
  expect(listed.map(([, name, count]) => [name, Number(count)])).toEqual(
    PAPERS.map((paper) => [paper.name, entriesOf(paper)]),
  );
});
