import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const INSTALL_TESTS = 'test/install/*.test.ts';

// `--mode install` runs the tests that need the npm registry, and only those.
export default defineConfig(({ mode }) => ({
  resolve: { alias: { 'fracgen/runtime': fileURLToPath(new URL('src/runtime.ts', import.meta.url)) } },
  test: {
    ...(mode === 'install'
      ? { include: [INSTALL_TESTS] }
      : { include: ['test/**/*.test.ts'], exclude: [INSTALL_TESTS] }),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // vitest would leave one of two cores idle.
    maxWorkers: 2,
  },
}));
