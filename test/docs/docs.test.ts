// Runs the manual. Each page gets a folder of its own, and its blocks run there in order:
//   sh       every line that starts with "fracgen" must succeed, or fail if it ends in "# fails"
//   console  the same for "$ fracgen", and the lines after it must be in the output, where "..." skips some text
//   yaml     a complete problem or spec must be valid; any block with title=<file> is saved as that file
//   ts       must compile under strict, and run
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { readSpec } from '../../generator/spec/read-spec.js';
import { COMMANDS } from '../../workbench/cli/commands.js';
import { readJob } from '../../workbench/solve/read-job.js';
import { fracgen, scratch } from '../support/command.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');

const blocksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w*)(?: title=(\S+))?\n(.*?)^```$/gms)].map(
    ([, language, title, text]) => ({ language, title, text }),
  );

function runCommand(folder, line) {
  const words = [...line.replace(/\s+#.*/, '').matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );
  const { status, stdout, stderr } = fracgen(folder, words.slice(1));
  expect(status === 0, `${line}\n${stderr}`).toBe(!line.endsWith('# fails'));
  return stdout + stderr;
}

function checkSession(folder, text) {
  const squeeze = (lines) => lines.replace(/\s+/g, ' ').trim();
  for (const [command, ...shown] of text
    .split(/^\$ /m)
    .slice(1)
    .map((part) => part.split('\n'))) {
    const output = squeeze(runCommand(folder, command));
    for (const part of shown.join('\n').split('...')) expect(output).toContain(squeeze(part));
  }
}

function checkYaml(folder, { title = 'block.yaml', text }) {
  const data = parse(text);
  const source = { file: join(folder, title), text };
  if (data.equations && data.time && data.initial) readJob(source, {}, true);
  else if (data.pieces || data.convolution) readSpec(source);
}

function runPrograms(folder, files) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/fracgen'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--skipLibCheck'];
  for (const args of [[TSC, ...flags, ...files], ...files.map((file) => [file.replace(/ts$/, 'js')])]) {
    const env = { ...process.env, FRACGEN_CACHE: join(folder, '.cache') };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8' });
    expect(status, stdout + stderr).toBe(0);
  }
}

describe.each(PAGES)('%s', (page) => {
  it('runs', () => {
    const folder = scratch();
    for (const name of ['examples', 'schemes']) cpSync(name, join(folder, name), { recursive: true });
    const programs = [];
    for (const block of blocksOf(page)) {
      const { language, title, text } = block;
      if (title) writeFileSync(join(folder, title), text);
      if (language === 'yaml') checkYaml(folder, block);
      if (language === 'console') checkSession(folder, text);
      if (language === 'sh')
        for (const line of text.replaceAll('\\\n', ' ').match(/^fracgen .*/gm) ?? []) runCommand(folder, line);
      if (language === 'ts')
        writeFileSync(join(folder, programs[programs.push(`snippet${programs.length}.ts`) - 1]), text);
    }
    if (programs.length > 0) runPrograms(folder, programs);
  }, 300_000);

  it('links only to files that exist', () => {
    const targets = [...readFileSync(page, 'utf8').matchAll(/\]\(([^)#:\s]+)(?:#[^)]*)?\)/g)].map(
      ([, target]) => target,
    );
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
  });
});

it('the manual names every command and flag', () => {
  const manual = PAGES.map((page) => readFileSync(page, 'utf8')).join('\n');
  const names = COMMANDS.flatMap(({ syntax, flags }) => [
    `fracgen ${syntax.split(' ')[0]}`,
    ...flags.map((flag) => flag.syntax.split(' ')[0]),
  ]);
  expect([...new Set(names)].filter((name) => !new RegExp(`${name}(?![\\w-])`).test(manual))).toEqual([]);
});
