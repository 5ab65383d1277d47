import { describe, expect, test } from 'vitest';
import * as z from 'zod/mini';
import { parseFormula } from '../../generator/expression/parse.js';
import { decodeText } from '../../generator/input/decode.js';
import { readDocument } from '../../generator/input/document.js';

describe('decoding', () => {
  const text = 'f: 2·t² – 1 # café\n';
  const utf16 = Buffer.from(text, 'utf16le');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['the Western code page', Buffer.from(text.replace('–', '\x96'), 'latin1')],
  ])('%s', (_, bytes) => {
    expect(decodeText(bytes, 'f')).toBe(text);
  });

  test('the Greek code page', () => {
    expect(decodeText(Buffer.from('f: \xf0*t^\xe1', 'latin1'), 'f')).toBe('f: π*t^α');
  });

  test('refuses what is not text', () => {
    expect(() => decodeText(Buffer.from('PK\x03\x04\x14\0\0\0\x08\0\0\0', 'latin1'), 'book.xlsx')).toThrow(
      /book.xlsx is not text/,
    );
  });
});

describe('documents', () => {
  const schema = z.strictObject({
    form: z.optional(z.enum(['derivative', 'integral'])),
    time: z.optional(z.tuple([z.number(), z.number()])),
    lines: z.optional(z.array(z.string())),
    names: z.optional(z.record(z.string(), z.union([z.number(), z.string()]))),
    rule: z.optional(z.union([z.string(), z.strictObject({ maxDegree: z.int().check(z.maximum(8)) })])),
  });
  const read = (text) => readDocument({ file: 'f.yaml', text }, schema);

  test.each([
    ['FORM: Integral\rRule: {maxdegree: "3"}', { form: 'integral', rule: { maxDegree: 3 } }],
    ['names:\r\n\u00a0\u00a0A:\u00a01\r\n\u00a0\u00a0a: 2', { names: { A: 1, a: 2 } }],
    ['time: [−1, 2]\nnames: { f: “ml(a, t)”, g: ‘t’ }', { time: [-1, 2], names: { f: 'ml(a, t)', g: 't' } }],
    ['rule: "he said: “no”, twice"', { rule: 'he said: “no”, twice' }],
    ['lines:\n  – a\n    – b\n  – c', { lines: ['a – b', 'c'] }],
    ['{"$schema": "x", "names": {"constructor": 1}}', { names: { constructor: 1 } }],
    ['```yaml\nnames:\n\ta: 1\n```\n', { names: { a: 1 } }],
    ['names: {a: &one 1, b: *one}', { names: { a: 1, b: 1 } }],
  ])('reads %j', (text, value) => {
    expect(read(text).value).toEqual(value);
  });

  const bomb = Array.from({ length: 9 }, (_, i) => `k${i + 1}: &k${i + 1} [${`*k${i}, `.repeat(9)}]`);
  test.each([
    ['form: integral\nruel: a', /Unknown key "ruel". Did you mean "rule"/, 2, 1],
    ['form: integral\nForm: integral', /twice/, 2, 1],
    ['names: {a: 1, a: 2}', /twice/, 1, 15],
    ['form: intergal', /"derivative" or "integral".*Did you mean "integral"/, 1, 7],
    ['form:', /has no value/, 1, 6],
    ['rule: {}', /needs the key "maxDegree": a whole number/, 1, 7],
    ['Rule: {maxDegree: 2.5}', /"rule.maxDegree" must be a whole number, not 2.5/, 1, 19],
    ['rule: {maxDegree: 9}', /at most 8/, 1, 19],
    ['time: [0, 0,5]', /comma/, 1, 7],
    ['names: {a: 0,5}', /comma/, 1, 14],
    ['names: {f: ml(a, t)}', /comma cuts a formula/, 1, 12],
    ['names:\n  a:1', /space after/, 2, 3],
    ['names:\n  b: 1\n\ta: 1', /spaces/, 3, 1],
    ['names: {a: .inf}', /finite/, 1, 12],
    ['names: {__proto__: 1}', /cannot be a key/, 1, 9],
    ['rule: !!js/function f', /tag/, 1, 7],
    ['rule: a\n---\nrule: b', /one document/, 2, 1],
    ['# nothing', /empty/, 1, 1],
    ['lines: &a [*a]', /nest/, 1, expect.any(Number)],
    ['['.repeat(20_000), /nest/, 1, expect.any(Number)],
    [`k0: &k0 1\n${bomb.join('\n')}`, /aliases/, expect.any(Number), expect.any(Number)],
  ])('refuses case %#', (text, message, line, column) => {
    const location = expect.objectContaining({ line, column });
    expect(() => read(text)).toThrow(
      expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message), location }),
    );
  });

  test.each([
    ['rule: 1 + oops', 1, 11],
    ['rule: "1 + oops"', 1, 12],
    ['rule: 1 +\n    2*oops', 2, 7],
    ['rule: >- # long\n  1 +\n  2 * oops\nform: integral', 3, 7],
  ])('points into the formula of %j', (text, line, column) => {
    const { value, locate } = read(text);
    const parse = () => parseFormula(value.rule, locate(['rule']), { variables: [] });
    expect(parse).toThrow(expect.objectContaining({ location: expect.objectContaining({ line, column }) }));
  });
});
