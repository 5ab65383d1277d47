import { describe, expect, it } from 'vitest';
import { layoutOf, piecesAt } from '../../generator/spec/pieces.js';
import { readSpec } from '../../generator/spec/read-spec.js';

const read = (text) => readSpec({ text, file: 'folder/my scheme.yaml' });
const withRules = (...rules) => `pieces:\n${rules.map((rule) => `  - { ${rule} }\n`).join('')}`;
const nodesAt = (spec, level) => piecesAt(spec.rules, level).map(({ nodes }) => nodes.join(' '));

describe('pieces', () => {
  it('takes the first rule that matches', () => {
    const spec = read(
      withRules(
        'interval: last, degree: 1',
        'interval: 1, nodes: [0, 1, 2]',
        'interval: rest, nodes: [k-2, k-1, k, k+1]',
      ),
    );
    expect(nodesAt(spec, 1)).toEqual(['0 1']);
    expect(nodesAt(spec, 4)).toEqual(['0 1 2', '0 1 2 3', '1 2 3 4', '3 4']);
    expect(layoutOf(spec).coupled).toBe(1);
  });

  it('counts spans back from the level', () => {
    const spec = read(withRules('interval: 1, nodes: [0, 1, 2]', 'interval: rest, span: 2, degree: 2'));
    expect(nodesAt(spec, 4)).toEqual(['0 1 2', '0 1 2', '2 3 4', '2 3 4']);
    expect(nodesAt(spec, 5)).toEqual(['0 1 2', '1 2 3', '1 2 3', '3 4 5', '3 4 5']);
    expect(layoutOf(spec)).toMatchObject({ coupled: 2, period: 2, ahead: 1 });
  });

  it('names a spec after its file, and records a spec that reads back the same', () => {
    const spec = read(`${withRules('interval: rest, degree: 1')}evaluate: 1 - alpha/3`);
    expect(spec.name).toBe('my-scheme');
    expect(readSpec({ text: spec.recorded, file: 'other.json' })).toEqual(spec);
  });
});

describe('a faulty spec', () => {
  it.each([
    [withRules('interval: rest, degree: 3'), /before the start.*\{ interval: 1, degree: 1 \}/, 2],
    [withRules('interval: rest, nodes: [k-1, k, k+1]'), /not yet computed.*\{ interval: last, degree: 1 \}/, 2],
    [withRules('interval: 1, degree: 1'), /interval: rest/, 2],
    [withRules('interval: rest, degree: 1', 'interval: 1, degree: 1'), /never used/, 3],
    [withRules('interval: 1, degree: 1', 'interval: rest, nodes: [k-2, k]'), /both ends/, 3],
    [withRules('interval: 1, nodes: [0, 1, k]', 'interval: rest, degree: 1'), /twice/, 2],
    [withRules('interval: rest, nodes: [0, k-1, k]'), /absolute node/, 2],
    [withRules('interval: rest, degree: 100000'), /degree must be a whole number from 0 to 12/, 2],
    [withRules('interval: rest, degree: 2, nodes: [k-1, k]'), /degree 1, not 2/, 2],
    [withRules('interval: rest, degree: 0, value: mean'), /form: integral/, 2],
    [withRules('interval: first, degree: 1'), /last, last-1/, 2],
    [`${withRules('interval: rest, degree: 1')}evaluate: 1 + alpha`, /at most 1/, 3],
    [`${withRules('interval: rest, degree: 1')}evaluate: 1 - alpah`, /"alpha"/, 3],
    [`name: ../up\n${withRules('interval: rest, degree: 1')}`, /name of a scheme/, 1],
  ])('%s is refused at its line', (text, message, line) => {
    expect(() => read(text)).toThrow(message);
    expect(() => read(text)).toThrow(expect.objectContaining({ location: expect.objectContaining({ line }) }));
  });
});
