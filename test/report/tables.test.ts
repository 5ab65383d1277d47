import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { csv, tableLatex, tableMarkdown, tableText } from '../../workbench/report/table.js';
import { fracgen, scratch } from '../support/command.js';

const tableOf = (text) => ({ caption: 'Errors', spans: [], headings: ['a', 'b'], blocks: [[[text, '1']]], notes: [] });

test("a user's text stays text", () => {
  expect(tableLatex(tableOf('[\\input{x}] & 5%_'))).toContain(
    '\n{[}\\textbackslash{}input\\{x\\}] \\& 5\\%\\_ & 1 \\\\\n',
  );
  expect(tableMarkdown(tableOf('a|b\n<i>*'))).toContain('| a\\|b \\<i\\>\\* | 1 |');
  expect(tableText(tableOf('\u001b[2J'))).not.toContain('\u001b');
  expect(parse(csv([['=1+1', 'a,"b"', -2, null]]))).toEqual([["'=1+1", 'a,"b"', '-2', '']]);
});

test('a saved study gives the same table from another folder', () => {
  const folder = scratch({ 'p.yaml': readFileSync('examples/problems/relaxation.yaml') });
  const flags = '--steps 8,16 --alpha 0.3,0.5 --scheme l1-2,l1 --set rate=2 --grading 1/alpha';
  const first = fracgen(folder, `converge p.yaml ${flags} --save studies/s.yaml --out table.csv`);
  expect(first.stdout).toMatch(
    /l1-2, alpha = 0.3 +l1-2, alpha = 0.5 +l1, alpha = 0.3 +l1, alpha = 0.5\nN +error +order/,
  );
  expect(fracgen(join(folder, 'studies'), 'converge s.yaml').stdout).toBe(first.stdout);

  const rows = parse(readFileSync(join(folder, 'table.csv')), { columns: true });
  const solved = fracgen(folder, 'solve p.yaml --steps 16 --scheme l1 --set rate=2 --grading 2 --json').json;
  expect(rows).toHaveLength(8);
  expect(Number(rows[7].error)).toBeCloseTo(solved.error.final, 14);
});
