// `npm start`: takes one spec that is not built in through the whole loop.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SPEC = 'examples/schemes/centred-cubic.yaml';
const PROBLEM = 'examples/problems/heat.yaml';

function show(title, ...args) {
  console.log(`\n== ${title} ==\n$ fracgen ${args.join(' ')}\n`);
  execFileSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' });
}

const folder = mkdtempSync(join(tmpdir(), 'fracgen-'));
try {
  console.log(`\n== Define: ${SPEC} ==\n\n${readFileSync(SPEC, 'utf8').trimEnd()}`);
  show('Derive its weights and orders', 'derive', SPEC, '--alpha', '0.5');
  show('Generate its module', 'generate', SPEC, '--out', folder);
  show('Verify that module', 'verify', join(folder, 'centred-cubic.ts'));
  show('Solve a problem with it', 'solve', PROBLEM, '--scheme', SPEC, '--steps', '200', '--cells', '64');
  console.log('\nStart a scheme of your own with: npx fracgen new my-scheme');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
