import { existsSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { commentText, quoted } from '../../generator/emit/code.js';
import { render } from '../../generator/emit/render.js';
import { checkSchemeName } from '../../generator/spec/read-spec.js';
import { InputError } from '../../src/errors.js';
import { packagePath } from '../files/package.js';
import { writeAtomically } from '../files/write.js';
import type { Outcome } from './command.js';

export function run([path]: string[], { problem = false }: { problem?: boolean }): Outcome {
  const name = checkSchemeName(basename(path).replace(/\.ya?ml$/i, ''));
  const file = join(dirname(path), `${name}.yaml`);
  if (existsSync(file)) throw new InputError('file-exists', `${file} already exists, and is left alone.`);
  const kind = problem ? 'problem' : 'spec';
  const schema = relative(dirname(file), packagePath('schemas', `${kind}.json`)).replaceAll('\\', '/');
  const text = render(`new-${kind}`, {
    name: commentText(name),
    quotedName: quoted(name),
    schema: commentText(schema),
  });
  writeAtomically(file, `${text}\n`);
  return { json: { file }, text: `Wrote ${file}. Edit it, then run: fracgen ${problem ? 'solve' : 'derive'} ${file}` };
}
