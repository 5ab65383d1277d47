// Writes the *.embedded.ts files, so that the library needs no file system to find its specs, templates and kernels.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { buildSync } from 'esbuild';
import loadWabt from 'wabt';

const BANNER = '// Written by scripts/embed.js at build time.\n';

function filesIn(folder, ending) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .sort();
}

const stem = (path) => basename(path, extname(path));

function textTable(name, paths, key) {
  const table = Object.fromEntries(paths.map((path) => [key(path), readFileSync(path, 'utf8')]));
  return `${BANNER}export const ${name}: Readonly<Record<string, string>> = ${JSON.stringify(table, null, 2)};\n`;
}

async function embedWebAssembly() {
  const wabt = await loadWabt();
  const features = { simd: true, threads: true };
  const assemble = (name, path, text) => {
    const module = wabt.parseWat(path, text, features);
    module.validate(features);
    return `export const ${name}: Uint8Array<ArrayBuffer> = new Uint8Array([${[...module.toBinary({}).buffer]}]);\n`;
  };
  for (const path of filesIn('src', '.wat')) {
    const text = readFileSync(path, 'utf8');
    // Whether a memory is shared between threads is part of its type, so each module is assembled both ways.
    const shared = text.replace(/\(memory (\d+ \d+)\)/, '(memory $1 shared)');
    const source = BANNER + assemble('bytes', path, text) + assemble('sharedMemoryBytes', path, shared);
    writeFileSync(path.replace(/\.wat$/, '.embedded.ts'), source);
  }
}

/** A worker that starts from text needs no path to a file, so it also works from inside an application's bundle. */
function embedWorker() {
  const options = { entryPoints: ['workbench/threads/worker.ts'], bundle: true, platform: 'node', write: false };
  const text = JSON.stringify(buildSync(options).outputFiles[0].text);
  writeFileSync('workbench/threads/worker.embedded.ts', `${BANNER}export const workerSource: string = ${text};\n`);
}

/** The built-in schemes that have a committed module. */
export function generatedSchemes() {
  return filesIn('schemes', '.yaml')
    .map(stem)
    .filter((name) => existsSync(`generated/${name}.ts`));
}

/** The build's identity changes with anything that could change an emitted module. */
function embedVersion() {
  const sources = [...filesIn('generator', '.ts'), ...filesIn('src', '.ts'), ...filesIn('templates', '.hbs')];
  const hash = createHash('sha256');
  for (const path of sources.filter((path) => !path.endsWith('.embedded.ts'))) hash.update(readFileSync(path));
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(
    'workbench/version.embedded.ts',
    `${BANNER}export const VERSION = '${version}';\nexport const BUILD_ID = '${hash.digest('hex')}';\n`,
  );
}

export async function embed() {
  embedVersion();
  await embedWebAssembly();
  embedWorker();
  writeFileSync('generator/emit/templates.embedded.ts', textTable('templates', filesIn('templates', '.hbs'), stem));
  writeFileSync('generator/emit/runtime.embedded.ts', textTable('runtimeSources', filesIn('src', '.ts'), String));
  const loaders = generatedSchemes().map((name) => `  '${name}': () => import('../generated/${name}.js'),\n`);
  writeFileSync(
    'workbench/built-ins.embedded.ts',
    textTable('builtInSpecs', filesIn('schemes', '.yaml'), stem) +
      `export const builtInModules: Readonly<Record<string, () => Promise<unknown>>> = {\n${loaders.join('')}};\n`,
  );
}
