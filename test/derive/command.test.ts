import katex from 'katex';
import { expect, it } from 'vitest';
import { fracgen, scratch } from '../support/command.js';

it('gives the orders, the leading error, the angle and the stencil as JSON', () => {
  const { json } = fracgen(scratch(), 'derive l1 --alpha 0.5 --json');
  expect(json).toMatchObject({
    evaluate: '1',
    order: { interior: '2 - alpha', fixedTime: '2 - alpha', everyLevel: '2 - alpha', space: '2' },
    leadingError: { derivative: 2, coefficient: expect.closeTo(-0.2345744854, 9) },
    stability: { maxArgument: 45, zeroInside: false },
    stencil: { weights: ['1', '-2', '1'], mass: ['1'] },
  });
});

it('prints a LaTeX document whose formulas parse and whose words are escaped', () => {
  const spec =
    'description: 100% of a_b & $c\nconvolution: (1 - z)*(3 - z)/2\ncorrections: first-steps\nspace: compact4';
  const { stdout } = fracgen(scratch({ 'mine.yaml': spec }), 'derive mine.yaml --latex');
  expect(stdout).toMatch(/^\\documentclass[^]*100\\% of a\\_b \\& \\\$c[^]*\\end\{document\}\n$/);
  const formulas = [...stdout.matchAll(/\\begin\{align\*\}[^]*?\\end\{align\*\}|(?<!\\)\$(.*?)\$/g)];
  expect(formulas.length).toBeGreaterThan(20);
  for (const [whole, inline] of formulas) katex.renderToString(inline ?? whole, { displayMode: true });
});

it('refuses an order out of range', () => {
  expect(fracgen(scratch(), 'derive l1 --alpha 2.5')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/at most 2/),
  });
});
