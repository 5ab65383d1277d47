// Installs the dependencies if they are missing or out of date, and builds. It may import nothing that needs installing.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const INSTALLED = 'node_modules/.package-lock.json';

if (!existsSync(INSTALLED) || statSync(INSTALLED).mtimeMs < statSync('package-lock.json').mtimeMs) {
  // This builds too, through the prepare script.
  execSync('npm ci --include=dev --no-audit --no-fund', { stdio: 'inherit' });
} else {
  execSync('npm run -s build', { stdio: 'inherit' });
}
