import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, NO_BROWSER } from '../support/browser.js';
import { fracgen, scratch } from '../support/command.js';

const DESCRIPTION = '</p><script>document.title = 1</script><img src=x> {{title}} $x$ & more';
const SPEC = {
  name: 'mine',
  description: DESCRIPTION,
  form: 'integral',
  pieces: [{ interval: 'rest', points: ['1/3', 1] }],
  expect: { interior: 7 },
};

test.skipIf(NO_BROWSER)('a report on each kind of scheme works offline in Chromium, wide and narrow', async () => {
  const folder = scratch({ 'mine.json': JSON.stringify(SPEC) });
  // The spec's false claim fails the command, and the page says so.
  const { status, json } = fracgen(folder, 'report l1 grunwald mine.json --json');
  expect([status, json.schemes.map(({ passed }) => passed)]).toEqual([1, [true, true, false]]);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  const address = pathToFileURL(join(folder, 'report.html')).href;
  const faults = [];
  page.on('request', (request) => request.url() === address || faults.push(request.url()));
  page.on('console', (message) => faults.push(message.text()));
  await page.goto(address);

  expect(await page.locator('h2').allTextContents()).toEqual(['Comparison', 'l1', 'grunwald', 'mine']);
  expect(await page.locator('script, img').count()).toBe(0);
  const sections = await page.locator('section').allInnerTexts();
  expect(sections[0]).toContain('milliseconds');
  expect(sections[3]).toContain(DESCRIPTION);
  expect(sections[3]).toContain('checks FAILED');
  for (const text of sections.slice(1)) expect(text).toMatch(/Stability of[^]*Weights on[^]*Verification[^]*predicted/);
  expect(await page.locator('.figures > svg').count()).toBe(2 + 3 * 4);
  const fonts = await page.evaluate(async () =>
    [...(await document.fonts.ready)].filter((font) => font.status === 'loaded').map((font) => font.family),
  );
  expect(fonts).toContain('KaTeX_Math');

  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
  expect(faults).toEqual([]);
});
