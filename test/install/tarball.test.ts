// What a new user does: installs the packed package in an empty folder, and works there. It needs the npm registry.
import { execFileSync, execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser } from '../support/browser.js';

const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
/** E_(1/2)(-1) = e erfc(1), by mpmath. */
const RELAXED = 0.427583576155807;

const folder = mkdtempSync(join(tmpdir(), 'fracgen-install-'));
const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, FRACGEN_CACHE: join(folder, '.cache') } };
const fracgen = (commandLine) => JSON.parse(execSync(`npx --no-install fracgen ${commandLine} --json`, options));

beforeAll(() => {
  execSync(`npm pack --silent --pack-destination "${folder}"`);
  const [tarball] = readdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
  execSync(`npm install --no-audit --no-fund --prefer-offline --engine-strict ./${tarball}`, options);
  fracgen('new mine');
  fracgen('new heat --problem');
  fracgen('generate mine.yaml heat.yaml');
}, 400_000);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('takes a new spec through the main job', () => {
  expect(fracgen('derive mine.yaml').order.everyLevel).toBe('3 - alpha');
  expect(fracgen('verify generated/mine.ts').passed).toBe(true);
  expect(fracgen('solve heat.yaml --scheme mine.yaml').error.max).toBeLessThan(1e-6);
});

it('reproduces a paper whose script imports the library', () => {
  expect(fracgen('reproduce zhang-schrodinger-2d --quick')).toMatchObject({ matched: 4, total: 4 });
});

it('makes tables, plots, reports and sweeps', () => {
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const { series } = fracgen('converge heat.yaml --scheme l1 --steps 32,64 --plot errors.svg');
  expect(series[0].rows[1].order).toBeCloseTo(1.5, 1);
  expect(read('errors.svg')).toMatch(/^<svg/);
  fracgen('report mine.yaml --out mine.html');
  expect(read('mine.html')).toContain('class="katex');
  fracgen('sweep heat.yaml --set alpha=0.3,0.6 --out runs');
  expect(read('runs/results.csv').match(/done/g)).toHaveLength(2);
});

it('is a typed library under NodeNext', () => {
  const program = `
    import { solve, type SolveResult } from 'fracgen';
    import * as builtIn from 'fracgen/schemes/l1-2';
    import { createProblem } from './generated/heat.js';
    import * as mine from './generated/mine.js';
    const result: SolveResult = await solve({ equations: ['D(y, 0.5) = -y'], time: [0, 1], initial: { y: 1 } }, { tol: 1e-9 });
    // @ts-expect-error: the options are typed
    void (() => solve('heat.yaml', { steps: 'many' }));
    const middles: number[] = [builtIn, mine].map((scheme) => scheme.solve(createProblem(), { steps: 100 }).u[100][32]);
    console.log(JSON.stringify([result.final.y, ...middles]));`;
  writeFileSync(join(folder, 'main.ts'), program);
  const strictest = ['--strict', '--verbatimModuleSyntax'];
  execFileSync(process.execPath, [TSC, ...strictest, '--module', 'nodenext', '--target', 'es2022', 'main.ts'], {
    ...options,
    stdio: 'inherit',
  });
  const values = JSON.parse(execFileSync(process.execPath, ['main.js'], options));
  expect(values).toEqual([expect.closeTo(RELAXED, 9), expect.closeTo(2, 5), expect.closeTo(2, 5)]);
});

it('gives modules that bundle without the generator, and solve in Chromium', async () => {
  const contents = `
    import { createProblem } from './generated/heat.ts';
    import { solve } from './generated/mine.ts';
    const decay = solve({ alpha: 0.5, time: [0, 1], initial: [1], rhs: (t, [y]) => [-y] }, { steps: 2000, grading: 3 });
    document.body.textContent = JSON.stringify([decay.u[2000][0], solve(createProblem(), { steps: 400 }).u[400][32]]);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    minify: true,
    // @stdlib repeats its licence for each of its files.
    legalComments: 'none',
    write: false,
  });
  const [{ text }] = outputFiles;
  expect(text).not.toMatch(/mathjs|nerdamer|Handlebars|YAML/);
  expect(text.length).toBeLessThan(250_000);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: text });
    expect(JSON.parse(await page.textContent('body'))).toEqual([expect.closeTo(RELAXED, 7), expect.closeTo(2, 6)]);
  } finally {
    await browser.close();
  }
});
