import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readProblem } from '../../generator/equation/read-problem.js';
import { splitComplex } from '../../generator/expression/complex.js';
import { formatFormula } from '../../generator/expression/format.js';
import { freeSymbols } from '../../generator/expression/inspect.js';
import { decodeText } from '../../generator/input/decode.js';
import { InputError } from '../../src/errors.js';

const examples = readdirSync('examples/problems').map((file) =>
  readFileSync(`examples/problems/${file}`, 'utf8').replace(/ *#.*/g, ''),
);

/** Reading ends in a model that holds none of the user's names, or in a message that says where the fault is. */
function expectModelOrMessage(text) {
  let model;
  try {
    model = readProblem({ file: 'mangled.yaml', text });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.location?.line, error.message).toBeGreaterThan(0);
    expect(error.message).not.toMatch(/undefined|\[object/);
    return;
  }
  const known = [
    't',
    'x',
    'y',
    'z',
    'i',
    'tNew',
    'tOld',
    'tOlder',
    'extrapolation',
    ...model.inputs.map(({ symbol }) => symbol),
  ];
  for (const { residual, initial } of model.unknowns) {
    expect(known).toEqual(expect.arrayContaining([...freeSymbols(residual), ...freeSymbols(initial)]));
    expect(formatFormula(splitComplex(residual).re)).not.toMatch(/NaN|Infinity/);
  }
}

test('a file with pieces cut out and put in', () => {
  const scraps = [
    ...'()[]{},:-*/^=#&!|>\'"\n\t .0eitxu',
    '__proto__',
    'constructor',
    '1e308',
    'null',
    '${x}',
    '*/',
    'α',
    '²',
    '\0',
    '- ',
    ': ',
  ];
  const edit = fc.tuple(fc.nat(999), fc.nat(4), fc.constantFrom('', ...scraps));
  const mangled = fc
    .tuple(fc.constantFrom(...examples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([example, edits]) =>
      edits.reduce(
        (text, [at, cut, scrap]) => text.slice(0, at % text.length) + scrap + text.slice((at % text.length) + cut),
        example,
      ),
    );
  fc.assert(fc.property(mangled, expectModelOrMessage), { seed: 1, numRuns: 400 });
});

test('operators and functions nested at random', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('u', 'u', 'u', 't', 'x', 'i', '0', '1', '0.5', '-2'),
      fc
        .tuple(tie('formula'), fc.constantFrom(...'+-*/^<'), tie('formula'))
        .map(([a, sign, b]) => `(${a} ${sign} ${b})`),
      fc
        .tuple(
          fc.constantFrom('dt', 'dtt', 'dx', 'dxx', 'lagged', 'exp', 'sin', 'abs', 'sqrt', 'gamma', 'conj'),
          tie('formula'),
        )
        .map(([name, a]) => `${name}(${a})`),
      fc
        .tuple(
          fc.constantFrom('D', 'I', 'delay', 'theta', 'ml', 'fractionalLaplacian'),
          tie('formula'),
          fc.constantFrom('0.5', '1', '1.5', 't/2'),
        )
        .map(([name, a, b]) => `${name}(${a}, ${b})`),
    ),
  }));
  const operator = fc.constantFrom('caputo', 'riemann-liouville', 'caputo-fabrizio', {
    scale: 'exp(t)',
    weight: '1 + t',
  });
  const problem = fc.tuple(formula, formula, operator, fc.boolean()).map(([term, exact, operator, manufactured]) => ({
    operator,
    let: { f: manufactured ? 'manufactured' : 1 },
    equations: [`D(u, 0.5) = ${term} + f`],
    time: [0, 1],
    domain: { x: [0, 1] },
    initial: { u: term.includes('1.5') || term.includes('dtt') ? [1, 'x'] : 1 },
    boundary: { u: 0 },
    history: term.includes('delay') ? { u: 1 } : undefined,
    exact: { u: exact.replace(/\bu\b/g, 't') },
  }));
  fc.assert(
    fc.property(problem, (data) => expectModelOrMessage(JSON.stringify(data, null, 1))),
    { seed: 1, numRuns: 400 },
  );
});

test('any bytes', () => {
  const decodes = fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) => {
    try {
      expectModelOrMessage(decodeText(bytes, 'mangled.yaml'));
    } catch (error) {
      if (error.code !== 'not-text') throw error;
    }
  });
  fc.assert(decodes, { seed: 1, numRuns: 200 });
});
