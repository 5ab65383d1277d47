import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readNodes, readSamples } from '../../workbench/apply/table.js';

function read(text, options) {
  const { t, values } = readSamples({ text, file: 'data.csv' }, options);
  return [[...t], [...values]];
}

it.each([
  '0,-2\n0.5,1234.5\n',
  't, y\r\n0, -2\r\n0.5, "1234.5"',
  'Creep test, run 2\n\nt;y\ns;mm\n0,0;−2\n;\n0,5;1.234,5\n',
  'sep=;\rt;y;\r0;-2;\r0.5;1,234.5;\r',
  '\t0\t-2\n\t0,5\t1 234,5\n',
  '# t y\n  0.0   -2.0D+00\n# a pause\n  5e-1   1.2345D+03\n',
  'y,time (s)\n-2,0\n1234.5,0.5\n',
  '0 -2\n0,5 1234,5\n',
  '"t","y"\n"0","-2"\n"0,5","1234,5"\n',
  'label,t,y,note\na,0,-2,\nb,.5,+1234.5,"wet, cold"\n',
])('reads %j', (text) => {
  expect(read(text)).toEqual([
    [0, 0.5],
    [-2, 1234.5],
  ]);
});

it('chooses columns by heading or number', () => {
  expect(read('n,Time,y\n1,0,5\n2,3,6\n', { columns: ['time', 1] })).toEqual([
    [0, 3],
    [1, 2],
  ]);
});

it('takes the decimal mark from an option where the numbers do not show it', () => {
  expect(read('0;1,250\n1;2,500', { decimal: 'comma' })[1]).toEqual([1.25, 2.5]);
  expect(read('0;1,250\n1;2,500', { decimal: 'point' })[1]).toEqual([1250, 2500]);
});

it.each([
  ['t,y\n0,1\n\n1,\n2,3', /column 2 is empty/, 4],
  ['t,y\n0,\n1,2\n2,3', /column 2 is empty/, 2],
  ['O,1\n1,2\n2,3', /"O" is not a finite number/, 1],
  ['NaN,NaN\n1,2\n2,3', /"NaN" is not/, 1],
  ['0,1\n#N/A,2\n2,3', /"#N\/A" is not/, 2],
  ['0,1\n1,1e999', /not a finite number/, 2],
  ['0,1\n1,2\nTotal,3', /"Total" is not/, 3],
  ['0;1,250\n1;2,500', /may mean 1.250 or 1250/, 1],
  ['0;1\n1;2.500', /may mean/, 2],
  ['0,5;1\n1;2.500', /may mean/, 2],
  ['0,5;1\n1;2.5', /lacks the decimal comma/, 2],
  ['t,y\n0,0,0,0\n0,5,1,5', /decimal marks/, 2],
  ['t,a,b\n0,1,2\n1,2,3', /1 \(t\), 2 \(a\), 3 \(b\).*--columns/, 2],
  ['"A long\ntitle"\n0,1\n1,?', /"\?" is not/, 4],
  ['0,1\n2,1\n2,3', /must increase/, 3],
  ['0,1\n1,"2\n2,3', /quotation mark/, 2],
  ['day,y\n2024-01-01,1\n2024-01-02,2', /dates/, 3],
])('refuses %j with its line', (text, message, line) => {
  const expected = { message: expect.stringMatching(message), location: expect.objectContaining({ line }) };
  expect(() => read(text)).toThrow(expect.objectContaining(expected));
});

it.each(['0\n0.25\n1\n', 'time\n0\n0,25\n1\n', 'n,t\n0,0\n1,0.25\n2,1\n'])('reads nodes from %j', (text) => {
  const folder = mkdtempSync(join(tmpdir(), 'fracgen-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'nodes.csv'), `\ufeff${text}`, 'utf16le');
  expect(readNodes(join(folder, 'nodes.csv'))).toEqual([0, 0.25, 1]);
});
