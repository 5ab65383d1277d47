import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { JSON_SCHEMAS } from '../../workbench/json-schemas.js';

const FOLDERS = {
  spec: ['schemes', 'examples/schemes'],
  problem: ['examples/problems', 'examples/models'],
  study: ['examples/studies'],
};

describe.each(Object.entries(JSON_SCHEMAS))('the JSON Schema of a %s', (name, schema) => {
  it('is published (refresh it with vitest --update)', async () => {
    await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(`../../schemas/${name}.json`);
  });

  it('accepts the examples, and not a mistyped key', () => {
    const accepts = new Ajv({ strict: false }).compile(schema);
    const files = FOLDERS[name].flatMap((folder) =>
      readdirSync(folder)
        .filter((file) => file.endsWith('.yaml'))
        .map((file) => join(folder, file)),
    );
    const examples = files.map((file) => parse(readFileSync(file, 'utf8')));
    expect(files.filter((_, i) => !accepts(examples[i]))).toEqual([]);
    expect(accepts({ ...examples[0], mistyped: 1 })).toBe(false);
  });
});
