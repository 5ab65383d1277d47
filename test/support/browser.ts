import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/** For `skipIf`. In CI a missing browser is a failure, and never a reason to skip. */
export const NO_BROWSER = !executablePath && !process.env.CI;

export async function launchBrowser() {
  if (!executablePath) throw new Error(`This test needs one of ${NAMES.join(', ')} on the PATH.`);
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
