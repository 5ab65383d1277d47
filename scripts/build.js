// Bundles the command and the library into dist/. With --types, also writes their declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { embed, generatedSchemes } from './embed.js';

// Large packages that few commands need stay outside the bundle. The rest start several times faster inside it.
const EXTERNAL = ['ts-morph', 'handlebars', 'nerdamer', 'cli-progress', 'vega', 'vega-lite', 'katex', 'piscina'];

await embed();
rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    cli: 'workbench/cli/main.ts',
    index: 'workbench/index.ts',
    'reproduce-worker': 'workbench/reproduce/worker.ts',
    runtime: 'src/runtime.ts',
    'sweep-worker': 'workbench/study/sweep/worker.ts',
    ...Object.fromEntries(generatedSchemes().map((name) => [`schemes/${name}`, `generated/${name}.ts`])),
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'node20',
  external: ['node:*', 'commander', ...EXTERNAL],
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);

if (process.argv.includes('--types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--incremental', 'false'];
  execFileSync(process.execPath, [tsc, ...flags, '--outDir', 'dist/types'], { stdio: 'inherit' });
}
